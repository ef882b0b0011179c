//! Sets of bytes.

use std::fmt;
use std::ops::{BitAnd, BitOr, BitOrAssign, Not};

/// A set of bytes, one bit for each.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ByteSet {
    ascii: u128,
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

    /// The bytes `first..=last`.
    pub fn range(first: u8, last: u8) -> Self {
        let (to_last, to_first) = (Self::below(u32::from(last) + 1), Self::below(first.into()));
        Self {
            ascii: to_last.ascii & !to_first.ascii,
            high: to_last.high & !to_first.high,
        }
    }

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
        (if byte < 128 { self.ascii } else { self.high }) >> (byte & 127) & 1 == 1
    }

    /// The number of members.
    pub fn len(self) -> usize {
        (self.ascii.count_ones() + self.high.count_ones()) as usize
    }

    /// Whether there are no members.
    pub fn is_empty(self) -> bool {
        self.ascii | self.high == 0
    }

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
            let last = (!(self | Self::below(first.into())))
                .first()
                .map_or(u8::MAX, |gap| gap - 1);
            self = self & !Self::range(first, last);
            Some((first, last))
        })
    }
}

impl FromIterator<u8> for ByteSet {
    fn from_iter<I: IntoIterator<Item = u8>>(bytes: I) -> Self {
        bytes
            .into_iter()
            .fold(Self::EMPTY, |set, byte| set | Self::range(byte, byte))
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
    /// As a character class: `[0-9_a-z]`.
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
