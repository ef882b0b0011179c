//! The sizes at which the runtime changes its method.

/// How many checkpoints a memo has for each kind of run.
pub(crate) const LEVELS: usize = 6;

/// Sizes that affect speed and memory, but never which tokens are found.
///
/// They are constants of each DFA, so that tests can shrink them and make rare paths common at no
/// cost to other builds.
#[derive(Debug)]
pub struct Thresholds {
    /// A run that wastes no more bytes than this is cheaper to repeat than to remember.
    pub long_run: usize,
    /// For each checkpoint, the least distance from the start of a run. The greatest is three
    /// times that, so each must be more than three times the one before.
    pub checkpoint_distances: [u32; LEVELS],
    /// Under layout, a stream keeps up to this many bytes between the start of a line and its
    /// first token, so that an indent token has its text.
    pub kept_margin: usize,
}

impl Thresholds {
    /// The thresholds of all generated code.
    pub const USUAL: Self = Self {
        long_run: 32,
        checkpoint_distances: [4, 32, 256, 1 << 12, 1 << 17, 1 << 23],
        kept_margin: 1024,
    };
}
