//! What a DFA says about each of its states.

use super::dfa::Dfa;

/// The label of a state. Generated code stores it as `value << 1 | is_final`.
#[derive(Clone, Copy)]
pub(crate) struct Label(pub(crate) u32);

impl Label {
    /// What the state says of the text that led to it.
    #[inline(always)]
    pub(crate) fn value(self) -> Value {
        Value(self.0 >> 1)
    }

    /// Whether no further byte can change the answer.
    #[inline(always)]
    pub(crate) fn is_final(self) -> bool {
        self.0 & 1 != 0
    }
}

/// A rejection, an outcome, or a decision that will choose between those.
///
/// The numbers come in that order: 0, then one for each outcome, then one for each decision.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Value(pub(super) u32);

impl Value {
    /// The value of a state that does not accept.
    pub(super) const REJECTS: Self = Self(0);

    /// The start state of the decision that this stands for, if it stands for one.
    #[inline(always)]
    pub(super) fn decision<D: Dfa>(self) -> Option<u32> {
        if D::decisions().is_empty() || self.0 <= D::outcomes() {
            return None;
        }
        Some(D::decisions()[(self.0 - D::outcomes() - 1) as usize])
    }

    /// The outcome, unless this is a rejection. It must not be a decision.
    #[inline(always)]
    pub(super) fn outcome(self) -> Option<u32> {
        self.0.checked_sub(1)
    }

    /// Whether a match may end here, which is inside the text or at its end.
    #[inline(always)]
    pub(crate) fn accepts<D: Dfa>(self, at_end: bool) -> bool {
        self != Self::REJECTS && D::accepts(self.0, at_end)
    }

    /// Whether a match may end here, which is before `bytes[at]`.
    #[inline(always)]
    pub(super) fn accepts_at<D: Dfa>(self, bytes: &[u8], at: usize) -> bool {
        self != Self::REJECTS && D::accepts_at(self.0, bytes, at)
    }
}
