//! The choice among the table constructions.

/// How lookaheads are found. The variants go from the weakest method to the strongest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// LR(0): a complete item reduces on every terminal.
    Lr0,
    /// SLR(1): a complete item reduces on the FOLLOW set of its nonterminal.
    Slr,
    /// LALR(1): a complete item reduces on the terminals that can follow it in its LR(0) state.
    Lalr,
    /// IELR(1): LALR(1), with states split where that changes an action. The parser does what that
    /// of [`Method::Canonical`] does.
    #[default]
    Ielr,
    /// Knuth's canonical LR(1), which can have thousands of times as many states.
    Canonical,
}
