//! The grammar that every pass reads and rewrites. It knows nothing of actions or of Rust's types.
//!
//! These words have one meaning throughout the crate:
//!
//! | word | meaning | example |
//! |---|---|---|
//! | rule | what the user declares at once, with its options | `A -> "x" B? \| "y"` |
//! | alternative | one branch of a rule, made of *terms* | `A -> "x" B?` |
//! | production | an alternative that is written out as plain symbols | `A -> "x"`, `A -> "x" B` |
//! | template | a nonterminal with parameters | `Parens<T>` |
//! | instance | a template with arguments, which is a nonterminal | `Parens<B>` |
//! | helper | a nonterminal that a pass has made | `B+` |
//!
//! What a rule does when it is reduced lies in tables beside the grammar, by [`RuleId`]. Each
//! production records the [`Choice`]s that wrote it out. Whatever builds values or trees can replay
//! them against the terms of its alternative, and so learn which symbol came from which term.

mod ids;
mod model;
#[cfg(test)]
mod print;
mod production;
mod rule;
mod shape;
mod term;
mod terminals;

pub(crate) use ids::{AlternativeId, NonterminalId, RuleId, Symbol, TerminalId};
pub(crate) use model::{Alternative, Body, Grammar, Nonterminal, NonterminalKind};
pub(crate) use production::{Choice, Production};
pub(crate) use rule::{GrammarRule, Level, Preference};
pub(crate) use shape::Shape;
pub(crate) use term::{Application, Label, List, Name, Repeated, Term, TermKind};
pub(crate) use terminals::Terminals;
