//! Finding the few places in a long text where a match may be, by testing some bytes near each.
//!
//! With buckets, this is Hyperscan's Teddy. It departs from that in having any number of probes, at
//! any offsets, most of which are made only where the first ones pass.

use core::ops::Range;

use super::probe::Probe;

/// A position passes if one bucket allows the byte of every probe.
#[derive(Debug)]
pub struct Sieve<'a> {
    /// How many bytes before a position its *window* begins, in which the probes have offsets.
    pub behind: usize,
    /// The offsets in the window that lie inside the text wherever there is a match. It begins no
    /// later than `behind`.
    pub inside: Range<usize>,
    /// How many probes it should take to rule out most groups of positions, in ordinary text.
    pub eager: usize,
    /// There are 1 to 63. Those that are likely to rule out the most come first.
    pub probes: &'a [Probe],
    /// If there are any, these take their place where the text is all ASCII. There each character
    /// of a Unicode class is one byte, so it is known where the later ones are.
    pub ascii_probes: &'a [Probe],
}

impl Sieve<'_> {
    /// The positions that have enough text on each side.
    #[inline(always)]
    pub(crate) fn positions(&self, bytes: &[u8]) -> Range<usize> {
        let end = (bytes.len() + self.behind + 1).saturating_sub(self.inside.end);
        self.behind - self.inside.start..end
    }
}

/// What a search is given its sieve by.
///
/// Code for wider vectors cannot be inlined into its caller. A type gets a constant into it all the
/// same.
pub(crate) trait SieveSource: Copy {
    /// Whether the sieve is known at compile time.
    const IS_CONSTANT: bool;

    fn sieve(&self) -> &Sieve<'_>;
}

impl SieveSource for &Sieve<'_> {
    const IS_CONSTANT: bool = false;

    #[inline(always)]
    fn sieve(&self) -> &Sieve<'_> {
        self
    }
}
