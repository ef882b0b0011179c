//! Which tokens can be lexed from a stream.

use crate::{Lex, Lexicon};

/// Tokens that can be lexed from a buffer whose contents change.
///
/// `#[automaton]` implements it unless the enum has type parameters or several lifetimes, or its
/// extras or errors borrow from the source. For `Token<'s>` it is implemented on `Token<'static>`.
pub trait Streamable: Lexicon<'static> {
    /// The type of a token that borrows from the buffer for `'a`.
    type Token<'a>: Lex<
            'a,
            Source = Self::Source,
            Extras = Self::Extras,
            Error = Self::Error,
            Machine = Self::Machine,
        >;

    /// The same token with a shorter lifetime, which generic code cannot give it otherwise.
    #[doc(hidden)]
    fn shorten<'a>(self) -> Self::Token<'a>;
}
