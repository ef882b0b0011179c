//! The stand-in for a type of tokens on a thread that only guesses where they are.

use core::marker::PhantomData;

use super::action::ActionResult;
use super::lexicon::Lexicon;

/// Has the automaton of `T`, but neither its tokens, its errors nor its extras. No callback can
/// take a lexer of this type.
#[derive(Debug)]
pub struct Guessed<T>(PhantomData<T>);

impl<'s, T: Lexicon<'s>> Lexicon<'s> for Guessed<T> {
    type Source = T::Source;
    type Extras = ();
    type Error = ();
    type Machine = T::Machine;
}

/// What ends the rehearsal of an action early, if anything does.
pub type Rehearsal<T> = Option<ActionResult<Guessed<T>, ()>>;
