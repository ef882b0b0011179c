//! Ways to run a small DFA that do not wait for a load at every byte.

/// A fast transition function for the states whose numbers are below `states`.
///
/// Those include all the states that ASCII can reach. A move to any other state shows as `DEAD`.
#[derive(Debug)]
#[non_exhaustive]
pub enum Kernel {
    /// There is no kernel, and the DFA takes one step for each byte.
    Steps,
    /// For each byte, the targets of up to ten states in one integer, which the state shifts.
    Shift {
        /// How many states it covers.
        states: u32,
        /// Whether those are all the states of the DFA.
        whole: bool,
        /// A little-endian `u64` for each byte.
        rows: &'static [u8; 2048],
    },
    /// For each byte, the targets of up to 16 states in one vector, from which the state picks.
    Shuffle {
        /// How many states it covers.
        states: u32,
        /// Whether those are all the states of the DFA.
        whole: bool,
        /// Sixteen targets for each byte.
        rows: &'static [u8; 4096],
    },
    /// A table that takes two bytes in one step.
    Pairs {
        /// How many states it covers.
        states: u32,
        /// Whether those are all the states of the DFA.
        whole: bool,
        /// The class of each byte.
        classes: &'static [u8; 256],
        /// How many classes there are.
        class_count: usize,
        /// For each pair of classes, a column with the target of each state.
        columns: &'static [u8],
    },
}

impl Kernel {
    /// Whether it covers `state`, and takes a step in about one cycle.
    #[inline(always)]
    pub(super) const fn is_quick_from(&self, state: u32) -> bool {
        match *self {
            Self::Shift { states, .. } | Self::Shuffle { states, .. } => state < states,
            Self::Steps | Self::Pairs { .. } => false,
        }
    }

    /// Whether it covers all the states of the DFA.
    #[inline(always)]
    pub(super) const fn is_whole(&self) -> bool {
        match *self {
            Self::Steps => true,
            Self::Shift { whole, .. } | Self::Shuffle { whole, .. } | Self::Pairs { whole, .. } => {
                whole
            }
        }
    }
}
