//! One test of a sieve, as the runtime's `Probe` makes it.
//!
//! A byte shuffle takes four bits as its index, so the low and the high half of a byte are looked
//! up separately. That can let through more bytes than were asked for, but never fewer.

use automata_core_regular::regular::ByteSet;

/// Each bucket takes one bit of a byte.
pub(super) const BUCKETS: usize = 8;

#[derive(Debug)]
pub(crate) struct Probe {
    pub(crate) offset: usize,
    pub(crate) test: ProbeTest,
}

#[derive(Debug)]
pub(crate) enum ProbeTest {
    Byte { fold: u8, value: u8 },
    Set(Halves),
    Buckets(Halves),
}

/// Eight bits for each value of a byte's low half and of its high half.
#[derive(Debug, Default)]
pub(crate) struct Halves {
    pub(crate) low: [u8; 16],
    pub(crate) high: [u8; 16],
}

/// All the bytes that have one of some low halves and one of some high halves.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Rectangle {
    lows: u16,
    highs: u16,
}

impl Rectangle {
    /// The smallest that holds `bytes`.
    pub(super) fn around(bytes: ByteSet) -> Self {
        let mut rectangle = Self::default();
        for (high, lows) in rows(bytes).into_iter().enumerate() {
            rectangle.lows |= lows;
            rectangle.highs |= u16::from(lows != 0) << high;
        }
        rectangle
    }

    /// The smallest that holds both.
    pub(super) fn join(self, other: Self) -> Self {
        Self {
            lows: self.lows | other.lows,
            highs: self.highs | other.highs,
        }
    }

    pub(super) fn bytes(self) -> ByteSet {
        let mut bytes = ByteSet::EMPTY;
        for high in members(self.highs) {
            if self.lows == u16::MAX {
                bytes |= ByteSet::range(high << 4, high << 4 | 0x0F);
            } else {
                bytes |= members(self.lows).map(|low| high << 4 | low).collect();
            }
        }
        bytes
    }
}

impl Halves {
    /// The tables in which each of up to eight `rectangles` has one bit.
    pub(super) fn of(rectangles: &[Rectangle]) -> Self {
        let mut halves = Self::default();
        for (index, rectangle) in rectangles.iter().enumerate() {
            for low in members(rectangle.lows) {
                halves.low[usize::from(low)] |= 1 << index;
            }
            for high in members(rectangle.highs) {
                halves.high[usize::from(high)] |= 1 << index;
            }
        }
        halves
    }
}

impl ProbeTest {
    /// A test that `bytes` pass in every bucket, and all the bytes that pass it.
    pub(super) fn for_set(bytes: ByteSet) -> (Self, ByteSet) {
        let first = bytes.iter().next().unwrap_or(0);
        let fold = bytes.iter().fold(0, |fold, byte| fold | (byte ^ first));
        if bytes.len() == 1 << fold.count_ones() {
            let value = first | fold;
            return (Self::Byte { fold, value }, bytes);
        }
        let rectangles = cover(bytes);
        let mut passing = ByteSet::EMPTY;
        for rectangle in &rectangles {
            passing |= rectangle.bytes();
        }
        (Self::Set(Halves::of(&rectangles)), passing)
    }

    /// How long it takes, beside the quickest kind.
    pub(super) fn cost(&self) -> usize {
        match self {
            Self::Byte { .. } => 1,
            Self::Set(_) | Self::Buckets(_) => 3,
        }
    }
}

/// Up to eight rectangles that hold `bytes`. They hold no others unless it would take more.
fn cover(bytes: ByteSet) -> Vec<Rectangle> {
    let mut rectangles: Vec<Rectangle> = Vec::new();
    for (high, lows) in rows(bytes).into_iter().enumerate() {
        if lows == 0 {
            continue;
        }
        let highs = 1 << high;
        let alike = rectangles.iter().position(|other| other.lows == lows);
        let index = alike.unwrap_or(rectangles.len()).min(BUCKETS - 1);
        if index == rectangles.len() {
            rectangles.push(Rectangle::default());
        }
        rectangles[index] = rectangles[index].join(Rectangle { lows, highs });
    }
    rectangles
}

/// For each high half, the low halves with which it is in `bytes`.
fn rows(bytes: ByteSet) -> [u16; 16] {
    let mut rows = [0; 16];
    for (first, last) in bytes.ranges() {
        for high in first >> 4..=last >> 4 {
            let lowest = first.max(high << 4) & 0x0F;
            let highest = last.min(high << 4 | 0x0F) & 0x0F;
            rows[usize::from(high)] |= u16::MAX << lowest & u16::MAX >> (15 - highest);
        }
    }
    rows
}

/// The numbers of the bits that are set.
fn members(mut bits: u16) -> impl Iterator<Item = u8> {
    std::iter::from_fn(move || {
        let lowest = bits.trailing_zeros() as u8;
        bits &= bits.checked_sub(1)?;
        Some(lowest)
    })
}
