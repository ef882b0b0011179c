//! The vector instructions that a sieve needs, so that it is written once for all targets.

/// The bytes in a [`Lanes::Vector`].
pub(super) const LANES: usize = 32;

/// A set of instructions. A value of the type is proof that the processor has them.
pub(super) trait Lanes: Copy {
    /// 32 bytes, in one register or in two.
    type Vector: Copy;

    fn load(self, bytes: &[u8; LANES]) -> Self::Vector;

    fn load_two(self, first: &[u8; 16], second: &[u8; 16]) -> Self::Vector;

    /// `byte` in every lane.
    fn splat(self, byte: u8) -> Self::Vector;

    fn and(self, left: Self::Vector, right: Self::Vector) -> Self::Vector;

    fn or(self, left: Self::Vector, right: Self::Vector) -> Self::Vector;

    /// All bits where the two are equal, and none elsewhere.
    fn equal(self, left: Self::Vector, right: Self::Vector) -> Self::Vector;

    /// For each byte, the bits that the tables for its low and its high half have in common.
    fn look_up(self, halves: &[[u8; 16]; 2], bytes: Self::Vector) -> Self::Vector;

    #[inline(always)]
    fn is_zero(self, vector: Self::Vector) -> bool {
        self.nonzero_lanes(vector) == 0
    }

    /// A bit for each lane that is not zero.
    fn nonzero_lanes(self, vector: Self::Vector) -> u32;
}
