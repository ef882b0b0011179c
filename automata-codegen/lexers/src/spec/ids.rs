//! The numbers of a lexer's variants and rules.

/// A variant's position in its enum.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct VariantId(pub(super) usize);

impl VariantId {
    /// The position, counted from 0.
    pub fn index(self) -> usize {
        self.0
    }
}

/// A rule's position among all the rules of a lexer, in source order.
///
/// The core's `RuleId` is a different number: a position among the rules of one mode.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct RuleIndex(pub(super) usize);
