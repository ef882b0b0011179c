//! The types that go with a set of tokens.

use super::machine::Machine;
use super::source::Source;

/// The types that go with a set of tokens. `#[automaton]` implements it for an enum.
///
/// It holds for every lifetime `'s`, so that a callback can take a `&mut Lexer<Token>` and name no
/// lifetimes. Generic code that wants tokens takes the bound [`Lex`](crate::Lex) instead.
pub trait Lexicon<'s>: Sized {
    /// `str`, or `[u8]` under the option `bytes`.
    type Source: Source + ?Sized;
    /// The type named by `extras = …`, or `()`.
    type Extras;
    /// The type named by `error = …`, or [`LexError`](crate::LexError).
    type Error;

    #[doc(hidden)]
    type Machine: Machine;

    /// An error of the user's own type, if that type can be displayed.
    #[doc(hidden)]
    fn __show_error(_error: &Self::Error) -> Option<&dyn core::fmt::Display> {
        None
    }
}
