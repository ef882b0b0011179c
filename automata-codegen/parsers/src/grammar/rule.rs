//! What the user declares: rules, and levels of precedence.

use automata_core::lr::Associativity;
use proc_macro2::{Ident, Span};

use super::term::{Name, Term};

/// A rule as it is written, without its action.
#[derive(Clone)]
pub(crate) struct GrammarRule {
    /// The nonterminal before the arrow.
    pub(crate) head: Ident,
    /// The sequences between the `|`s. There are none if they could not be read.
    pub(crate) branches: Vec<Vec<Term>>,
    /// Its last token before the options. An error that is about the whole rule ends here.
    pub(crate) last: Span,
    /// The option `prec = Name`.
    pub(crate) precedence: Option<Name>,
    /// The option `prefer_shift`.
    pub(crate) prefers_shift: bool,
    /// The option `inline`, which holds for all rules of the same head.
    pub(crate) is_inline: bool,
}

/// One `left(…)`, `right(…)`, `nonassoc(…)` or `precedence(…)`.
#[derive(Clone)]
pub(crate) struct Level {
    pub(crate) associativity: Associativity,
    pub(crate) names: Vec<Name>,
}
