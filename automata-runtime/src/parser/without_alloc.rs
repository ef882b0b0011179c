//! What `parse_repairing` names without the feature `alloc`.
//!
//! Generated code cannot ask which features of this crate are on, so it always has that function.
//! With these items it compiles, and a call of it gets a message that names the feature.

use core::marker::PhantomData;

use super::gap::Gap;
use super::grammar::{Context, Error, Grammar, Values};
use super::input::IntoToken;
use crate::lexer::{Lex, Lexer, Lexicon};
use crate::lr::State;

/// The bound of generated functions that repair. Nothing implements it.
#[diagnostic::on_unimplemented(
    message = "repairing needs the feature `alloc` of the crate `automata`",
    note = "turn it on, or call `parse_recovering`"
)]
pub trait HasAlloc<'s> {}

type Repaired<'s, G, L> = (
    Option<Values<'s, G>>,
    <G as Grammar<'s>>::Vec<Error<'s, G, L>>,
);

/// Stands in for the real one.
#[derive(Debug)]
pub struct Repairer<'s, G>(PhantomData<fn(&'s ()) -> G>);

impl<'s, G: Grammar<'s>> Repairer<'s, G> {
    /// This cannot be reached, since no caller has [`HasAlloc`].
    pub fn new(_: State) -> Self {
        unreachable!("repairing needs the feature `alloc`")
    }

    /// Stands in for the real one.
    pub fn parse_lexer(
        &self,
        _: Lexer<'s, G::Token>,
        _: &mut Context<'s, G>,
    ) -> Repaired<'s, G, <G::Token as Lexicon<'s>>::Error>
    where
        G::Token: Lex<'s>,
    {
        Default::default()
    }

    /// Stands in for the real one.
    pub fn parse_tokens<I: IntoToken<G::Token>>(
        &self,
        _: impl Iterator<Item = (I, Gap)>,
        _: &mut Context<'s, G>,
    ) -> Repaired<'s, G, I::Error> {
        Default::default()
    }
}
