//! One test of a sieve: is the byte at some distance from a position one that a match has there?

/// A test of the byte at `offset` in a position's window.
///
/// A sieve sorts the alternatives of a pattern into eight *buckets*. The result of a probe has a
/// bit for each bucket that allows the byte.
#[derive(Clone, Copy, Debug)]
pub struct Probe {
    /// It is less than 32.
    pub offset: u8,
    /// What is asked of the byte.
    pub test: ProbeTest,
}

/// What a [`Probe`] asks of its byte.
#[derive(Clone, Copy, Debug)]
pub enum ProbeTest {
    /// All buckets allow the bytes with `byte | fold == value`. This takes the least time.
    Byte {
        /// The bits that make no difference, such as the case of a letter.
        fold: u8,
        /// The byte with those bits set.
        value: u8,
    },
    /// All buckets allow the bytes whose two halves have some bit in common.
    Set(&'static Halves),
    /// Each bucket allows the bytes whose two halves both have its bit.
    Buckets(&'static Halves),
}

/// Eight bits for each value of a byte's low half, and then for each value of its high half. A
/// vector instruction can look up only four bits at a time.
pub(crate) type Halves = [[u8; 16]; 2];

impl ProbeTest {
    /// The buckets that allow `byte`.
    #[inline]
    pub(super) fn buckets(self, byte: u8) -> u8 {
        let look_up =
            |[low, high]: &Halves| low[usize::from(byte & 0x0F)] & high[usize::from(byte >> 4)];
        match self {
            Self::Byte { fold, value } if byte | fold == value => u8::MAX,
            Self::Set(halves) if look_up(halves) != 0 => u8::MAX,
            Self::Buckets(halves) => look_up(halves),
            _ => 0,
        }
    }
}
