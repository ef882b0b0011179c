//! The test of a byte that vector instructions make cheaply.

/// Holds for each byte with `first <= byte | fold <= last`.
///
/// With a `fold` of 0x20, one test takes both cases of a range of ASCII letters.
#[derive(Clone, Copy, Debug)]
pub struct ByteTest {
    /// The bits that are set in the byte before it is compared.
    pub fold: u8,
    /// The lowest value that passes.
    pub first: u8,
    /// The highest value that passes.
    pub last: u8,
}

impl ByteTest {
    /// The bytes `first..=last`.
    pub const fn range(first: u8, last: u8) -> Self {
        Self::folded(0, first, last)
    }

    /// The bytes that lie in `first..=last` once the bits of `fold` are set.
    pub const fn folded(fold: u8, first: u8, last: u8) -> Self {
        Self { fold, first, last }
    }

    /// That byte alone.
    pub(crate) const fn only(byte: u8) -> Self {
        Self::range(byte, byte)
    }

    #[inline(always)]
    pub(super) fn holds(&self, byte: u8) -> bool {
        (self.first..=self.last).contains(&(byte | self.fold))
    }
}
