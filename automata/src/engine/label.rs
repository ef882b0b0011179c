//! What a DFA says about each of its states.

/// The state from which nothing is accepted. Every byte leads from it to itself.
pub const DEAD: u32 = 0;

/// The label of a state. Generated code stores it as `value << 1 | is_final`.
#[derive(Clone, Copy)]
pub(crate) struct Label(pub(crate) u32);

impl Label {
    /// The value of a state that does not accept.
    pub(crate) const REJECTS: u32 = 0;

    /// [`Label::REJECTS`], or an outcome plus 1. The values past the last outcome stand for the
    /// DFA's decisions, in order.
    #[inline(always)]
    pub(crate) fn value(self) -> u32 {
        self.0 >> 1
    }

    /// Whether no further byte can change the answer.
    #[inline(always)]
    pub(crate) fn is_final(self) -> bool {
        self.0 & 1 != 0
    }
}
