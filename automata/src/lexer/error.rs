//! The error of a lexer that names no type of its own, and how it becomes such a type.

use core::fmt;
use core::marker::PhantomData;

/// Why lexing failed. The lexer's `span()` says where.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LexError {
    /// No rule matches here. The span is one character.
    #[default]
    Unrecognized,
    /// A callback returned `None`, `false` or an error. The span is the match.
    Rejected,
    /// The input ends inside a mode, or a nested or fenced token. The span begins where that opened.
    Unclosed,
    /// A rule pops the last mode. The span is the match.
    Unopened,
    /// A line is indented less than the one before, but as no enclosing block is. The span is its indentation.
    InconsistentDedent,
    /// How a line is indented depends on the width of a tab. The span is its indentation.
    InconsistentTabs,
    /// Modes or blocks nest more than 128 deep, which is the limit without the feature `alloc`.
    TooDeep,
}

impl fmt::Display for LexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Unrecognized => "unrecognized character",
            Self::Rejected => "invalid token",
            Self::Unclosed => "this is never closed",
            Self::Unopened => "this closes something that was never opened",
            Self::InconsistentDedent => "this indentation matches no enclosing block",
            Self::InconsistentTabs => "this indentation mixes tabs and spaces inconsistently",
            Self::TooDeep => "this is nested more than 128 levels deep",
        })
    }
}

impl core::error::Error for LexError {}

/// Makes the user's error `From<LexError>`. Method lookup tries this before [`ByDefault`].
pub trait ByFrom<E> {
    /// The user's error for `error`.
    fn __make_error(&self, error: LexError) -> E;
}

impl<E: From<LexError>> ByFrom<E> for PhantomData<E> {
    fn __make_error(&self, error: LexError) -> E {
        error.into()
    }
}

/// Makes the user's error by `Default`, as logos does.
pub trait ByDefault<E> {
    /// The user's error for `error`.
    fn __make_error(&self, _error: LexError) -> E
    where
        E: ErrorType,
    {
        E::make()
    }
}

impl<E> ByDefault<E> for &PhantomData<E> {}

#[diagnostic::on_unimplemented(
    message = "the lexer cannot make a `{Self}` when no rule matches",
    note = "implement `From<automata::LexError>` or `Default` for it, or write `error({Self}, callback)`"
)]
pub trait ErrorType {
    fn make() -> Self;
}

#[diagnostic::do_not_recommend]
impl<E: Default> ErrorType for E {
    fn make() -> Self {
        E::default()
    }
}
