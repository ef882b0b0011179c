//! Sets of bytes.

use std::fmt;
use std::ops::{BitAnd, BitOr, BitOrAssign, Not};

/// A set of bytes, with one bit for each. The operators `|`, `&` and `!` give the union, the
/// intersection and the complement.
///
/// ```
/// use automata_core::regular::ByteSet;
///
/// let hex = ByteSet::range(b'0', b'9') | ByteSet::range(b'a', b'f');
/// assert!(hex.contains(b'c'));
/// assert_eq!((!hex).len(), 240);
/// assert_eq!(format!("{hex:?}"), "[0-9a-f]");
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ByteSet {
    /// The bytes below 0x80.
    ascii: u128,
    /// The bytes from 0x80 up.
    high: u128,
}

impl ByteSet {
    /// No bytes.
    pub const EMPTY: Self = Self { ascii: 0, high: 0 };
    /// The bytes from 0x80 up.
    pub const NON_ASCII: Self = Self {
        ascii: 0,
        high: u128::MAX,
    };

    /// The bytes `first..=last`, which are none if `first` is the greater.
    pub fn range(first: u8, last: u8) -> Self {
        let up_to_last = Self::below(u32::from(last) + 1);
        let before_first = Self::below(first.into());
        Self {
            ascii: up_to_last.ascii & !before_first.ascii,
            high: up_to_last.high & !before_first.high,
        }
    }

    /// The bytes `0..end`.
    fn below(end: u32) -> Self {
        match end {
            0..128 => Self {
                ascii: (1 << end) - 1,
                high: 0,
            },
            128..256 => Self {
                ascii: u128::MAX,
                high: (1 << (end - 128)) - 1,
            },
            _ => !Self::EMPTY,
        }
    }

    /// Whether `byte` is a member.
    pub fn contains(self, byte: u8) -> bool {
        let half = if byte < 128 { self.ascii } else { self.high };
        (half >> (byte % 128)) & 1 == 1
    }

    /// The number of members.
    pub fn len(self) -> usize {
        (self.ascii.count_ones() + self.high.count_ones()) as usize
    }

    /// Whether there are no members.
    pub fn is_empty(self) -> bool {
        self.ascii | self.high == 0
    }

    /// The lowest member.
    fn first(self) -> Option<u8> {
        match self {
            Self { ascii: 0, high: 0 } => None,
            Self { ascii: 0, high } => Some(128 + high.trailing_zeros() as u8),
            Self { ascii, .. } => Some(ascii.trailing_zeros() as u8),
        }
    }

    /// The members, in order.
    pub fn iter(self) -> impl Iterator<Item = u8> {
        self.ranges().flat_map(|(first, last)| first..=last)
    }

    /// The first and last byte of each run of members, in order.
    pub fn ranges(mut self) -> impl Iterator<Item = (u8, u8)> {
        std::iter::from_fn(move || {
            let first = self.first()?;
            let gaps_after_first = !(self | Self::below(first.into()));
            let last = match gaps_after_first.first() {
                Some(gap) => gap - 1,
                None => u8::MAX,
            };
            self = self & !Self::range(first, last);
            Some((first, last))
        })
    }
}

impl FromIterator<u8> for ByteSet {
    fn from_iter<I: IntoIterator<Item = u8>>(bytes: I) -> Self {
        let mut set = Self::EMPTY;
        for byte in bytes {
            set |= Self::range(byte, byte);
        }
        set
    }
}

impl BitOr for ByteSet {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self {
            ascii: self.ascii | other.ascii,
            high: self.high | other.high,
        }
    }
}

impl BitOrAssign for ByteSet {
    fn bitor_assign(&mut self, other: Self) {
        *self = *self | other;
    }
}

impl BitAnd for ByteSet {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self {
            ascii: self.ascii & other.ascii,
            high: self.high & other.high,
        }
    }
}

impl Not for ByteSet {
    type Output = Self;

    fn not(self) -> Self {
        Self {
            ascii: !self.ascii,
            high: !self.high,
        }
    }
}

impl fmt::Debug for ByteSet {
    /// Writes the set as a character class, such as `[0-9_a-z]`.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("[")?;
        for (first, last) in self.ranges() {
            write!(f, "{}", first.escape_ascii())?;
            if first < last {
                write!(f, "-{}", last.escape_ascii())?;
            }
        }
        f.write_str("]")
    }
}
