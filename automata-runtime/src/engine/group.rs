//! The positions that a prefilter tests at one time.

/// How many positions are in a group. Each gets one bit of a `u128`.
pub(crate) const GROUP: usize = 128;

/// The positions of one group that have passed a prefilter.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Group {
    /// The position after the group's last.
    pub(crate) end: usize,
    /// A bit for each position. The highest is for the last.
    pub(crate) passed: u128,
}

impl Group {
    /// The group of the positions `start..end`, if any has `passed`. The lowest bit is for `start`.
    #[inline(always)]
    pub(crate) fn between(start: usize, end: usize, passed: u128) -> Option<Self> {
        (passed != 0).then(|| Self {
            end,
            passed: passed << (GROUP - (end - start)),
        })
    }

    /// The first position that has passed. There must be one.
    #[inline(always)]
    pub(crate) fn first(&self) -> usize {
        self.end + self.passed.trailing_zeros() as usize - GROUP
    }

    /// The first position from `from` on that has passed. `from` must not lie before the group.
    #[inline(always)]
    pub(crate) fn first_from(&self, from: usize) -> Option<usize> {
        if from >= self.end {
            return None;
        }
        let rest = self.passed >> (GROUP - (self.end - from));
        (rest != 0).then(|| from + rest.trailing_zeros() as usize)
    }
}
