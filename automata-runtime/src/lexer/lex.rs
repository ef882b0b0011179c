//! The trait through which a lexer makes the user's tokens and errors.

use super::action::ActionResult;
use super::cursor::Lexer;
use super::error::LexError;
use super::guessed::{Guessed, Rehearsal};
use super::lexicon::Lexicon;
use super::mode_stack::ModeStack;

/// Tokens that can be lexed from a source that lives for `'s`. `#[automaton]` implements it for an
/// enum, and generic code takes it as a bound.
///
/// ```
/// use automata::{Lex, Lexer};
///
/// fn count_errors<'s, T: Lex<'s>>(lexer: Lexer<'s, T>) -> usize {
///     lexer.filter(Result::is_err).count()
/// }
/// ```
pub trait Lex<'s>: Lexicon<'s> {
    /// The user's error for a failure at the lexer's span.
    #[doc(hidden)]
    fn error(lexer: &mut Lexer<'s, Self>, error: LexError) -> Self::Error;

    /// The token of a plain outcome.
    #[doc(hidden)]
    fn plain(outcome: u32) -> Self;

    /// Runs the action of any other outcome, for the match at the lexer's span.
    #[doc(hidden)]
    fn act(lexer: &mut Lexer<'s, Self>, outcome: u32) -> ActionResult<Self, Self::Error>;

    /// Takes only those steps of an action that the rule declares: it reads the body of a nested or
    /// fenced token, and changes the mode. The result is `None` if the outcome has no such steps.
    #[doc(hidden)]
    #[inline(always)]
    fn __rehearse(_lexer: &mut Lexer<'s, Guessed<Self>>, _outcome: u32) -> Option<Rehearsal<Self>> {
        None
    }

    /// The token for a match, if all that its action does is to put its `slice` into a variant. Any
    /// outcome may be passed.
    #[doc(hidden)]
    #[inline(always)]
    fn __borrow(_outcome: u32, _slice: impl FnOnce() -> &'s Self::Source) -> Option<Self> {
        None
    }
}

/// What a lexer yields.
pub(super) type Item<'s, T> = Result<T, <T as Lexicon<'s>>::Error>;

/// At the end of the input, the error for the innermost mode that is still open. It is given once.
#[inline]
pub(super) fn unclosed_mode_error<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>) -> Option<T::Error> {
    let opener = lexer.state.modes.abandon()?;
    lexer.show_input_span(opener);
    lexer.state.ended_unclosed = true;
    Some(T::error(lexer, LexError::Unclosed))
}
