//! What makes a production a guard.

/// What lies between the next token and the one before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Gap {
    /// Something does, but both are on one line.
    Space,
    /// A line break does.
    LineBreak,
}

/// An empty production that the parser may reduce by only if the next token is close enough.
///
/// To reduce by a guard is to go on with the rule that it stands in. So precedence treats it as a
/// shift of the next terminal, and `Expr -> Expr no_space "("` binds as `Expr -> Expr "("` would.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Guard {
    /// The narrowest gap after which it fails.
    pub fails_after: Gap,
    /// Whether it wins the conflicts that precedence leaves, wherever it holds.
    pub is_preferred: bool,
}

impl Guard {
    /// A guard that is not preferred.
    pub fn failing_after(gap: Gap) -> Self {
        Self {
            fails_after: gap,
            is_preferred: false,
        }
    }
}
