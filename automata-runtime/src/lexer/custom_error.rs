//! How a [`LexError`] becomes the type that a lexer names with `error = …`.
//!
//! That type is made by `From<LexError>` if it has that, and otherwise by `Default`. A macro cannot
//! ask which traits a type has, but method lookup can choose. Generated code calls
//! `(&PhantomData::<E>).__make_error(error)`. Lookup tries [`ByFrom`] first, since it fits that
//! receiver as it is, and [`ByDefault`] only with one more reference.

use core::marker::PhantomData;

use super::error::LexError;

/// Makes the user's error by `From<LexError>`.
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
    // The bound is on the method, so that a type with neither trait gets the message below.
    fn __make_error(&self, _error: LexError) -> E
    where
        E: ErrorType,
    {
        E::make()
    }
}

impl<E> ByDefault<E> for &PhantomData<E> {}

/// `Default` under another name, which has a helpful message when it is missing.
#[diagnostic::on_unimplemented(
    message = "the lexer cannot make a `{Self}` when no rule matches",
    note = "implement `From<automata::LexError>` or `Default` for it, \
            or write `error({Self}, callback)`"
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
