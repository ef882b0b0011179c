//! What a callback may return, and what each result means.

use super::{Acted, LexError, Lexer, Lexicon};

/// A callback's way to say that the match gives no token.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Skip;

/// A callback's choice between a token and none.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter<T> {
    /// A token with this value.
    Emit(T),
    /// No token.
    Skip,
}

/// A callback's choice between a token, none and an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FilterResult<T, E> {
    /// A token with this value.
    Emit(T),
    /// No token.
    Skip,
    /// This error.
    Error(E),
}

/// The callback that skips every match.
#[inline]
pub fn skip<'s, T: Lexicon<'s>>(_: &mut Lexer<'s, T>) -> Skip {
    Skip
}

/// How a callback's error `F` becomes the lexer's error `E`.
pub trait Conversion<F, E> {
    fn convert(error: F) -> E;
}

/// For a lexer with its own error type.
#[derive(Debug)]
pub struct ViaInto;

impl<F: Into<E>, E> Conversion<F, E> for ViaInto {
    fn convert(error: F) -> E {
        error.into()
    }
}

/// For a lexer with [`LexError`], which has no room for another error.
#[derive(Debug)]
pub struct Discard;

impl<F> Conversion<F, LexError> for Discard {
    fn convert(_: F) -> LexError {
        LexError::Rejected
    }
}

/// The results of a callback for a variant that holds a `V`.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but the variant holds `{V}`",
    label = "returns `{Self}`",
    note = "return `{V}`, or an `Option`, `Result`, `Filter` or `FilterResult` of it"
)]
pub trait ValueResult<V, E, C> {
    fn resolve(self) -> Acted<V, E>;
}

#[diagnostic::do_not_recommend]
impl<V, E, C> ValueResult<V, E, C> for V {
    #[inline(always)]
    fn resolve(self) -> Acted<V, E> {
        Acted::Token(self)
    }
}

#[diagnostic::do_not_recommend]
impl<V, E, C> ValueResult<V, E, C> for Option<V> {
    #[inline(always)]
    fn resolve(self) -> Acted<V, E> {
        self.map_or(Acted::Fault(LexError::Rejected), Acted::Token)
    }
}

impl<V, E, F, C: Conversion<F, E>> ValueResult<V, E, C> for Result<V, F> {
    #[inline(always)]
    fn resolve(self) -> Acted<V, E> {
        self.map_or_else(|error| Acted::Error(C::convert(error)), Acted::Token)
    }
}

#[diagnostic::do_not_recommend]
impl<V, E, C> ValueResult<V, E, C> for Filter<V> {
    #[inline(always)]
    fn resolve(self) -> Acted<V, E> {
        match self {
            Self::Emit(value) => Acted::Token(value),
            Self::Skip => Acted::Skip,
        }
    }
}

impl<V, E, F, C: Conversion<F, E>> ValueResult<V, E, C> for FilterResult<V, F> {
    #[inline(always)]
    fn resolve(self) -> Acted<V, E> {
        match self {
            Self::Emit(value) => Acted::Token(value),
            Self::Skip => Acted::Skip,
            Self::Error(error) => Acted::Error(C::convert(error)),
        }
    }
}

/// The results of a callback for a unit variant or a skip. `usual` is what the rule does without one.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but its rule has no place for a value",
    label = "returns `{Self}`",
    note = "return `()`, `bool`, `Skip` or a `{T}`, or an `Option`, `Result`, `Filter` or `FilterResult` of one"
)]
pub trait UnitResult<'s, T: Lexicon<'s>, C> {
    fn resolve(self, usual: Acted<T, T::Error>) -> Acted<T, T::Error>;
}

impl<'s, T: Lexicon<'s>, C> UnitResult<'s, T, C> for () {
    #[inline(always)]
    fn resolve(self, usual: Acted<T, T::Error>) -> Acted<T, T::Error> {
        usual
    }
}

impl<'s, T: Lexicon<'s>, C> UnitResult<'s, T, C> for bool {
    #[inline(always)]
    fn resolve(self, usual: Acted<T, T::Error>) -> Acted<T, T::Error> {
        if self {
            usual
        } else {
            Acted::Fault(LexError::Rejected)
        }
    }
}

impl<'s, T: Lexicon<'s>, C> UnitResult<'s, T, C> for Skip {
    #[inline(always)]
    fn resolve(self, _: Acted<T, T::Error>) -> Acted<T, T::Error> {
        Acted::Skip
    }
}

#[diagnostic::do_not_recommend]
impl<'s, T: Lexicon<'s>, C> UnitResult<'s, T, C> for T {
    #[inline(always)]
    fn resolve(self, _: Acted<T, T::Error>) -> Acted<T, T::Error> {
        Acted::Token(self)
    }
}

impl<'s, T: Lexicon<'s>, C, U: UnitResult<'s, T, C>> UnitResult<'s, T, C> for Option<U> {
    #[inline(always)]
    fn resolve(self, usual: Acted<T, T::Error>) -> Acted<T, T::Error> {
        self.map_or(Acted::Fault(LexError::Rejected), |inner| {
            inner.resolve(usual)
        })
    }
}

impl<'s, T: Lexicon<'s>, C, U: UnitResult<'s, T, C>> UnitResult<'s, T, C> for Filter<U> {
    #[inline(always)]
    fn resolve(self, usual: Acted<T, T::Error>) -> Acted<T, T::Error> {
        match self {
            Self::Emit(inner) => inner.resolve(usual),
            Self::Skip => Acted::Skip,
        }
    }
}

impl<'s, T: Lexicon<'s>, C: Conversion<F, T::Error>, U: UnitResult<'s, T, C>, F>
    UnitResult<'s, T, C> for Result<U, F>
{
    #[inline(always)]
    fn resolve(self, usual: Acted<T, T::Error>) -> Acted<T, T::Error> {
        self.map_or_else(
            |error| Acted::Error(C::convert(error)),
            |inner| inner.resolve(usual),
        )
    }
}

impl<'s, T: Lexicon<'s>, C: Conversion<F, T::Error>, U: UnitResult<'s, T, C>, F>
    UnitResult<'s, T, C> for FilterResult<U, F>
{
    #[inline(always)]
    fn resolve(self, usual: Acted<T, T::Error>) -> Acted<T, T::Error> {
        match self {
            Self::Emit(inner) => inner.resolve(usual),
            Self::Skip => Acted::Skip,
            Self::Error(error) => Acted::Error(C::convert(error)),
        }
    }
}

/// What a variant without a callback can hold.
#[diagnostic::on_unimplemented(
    message = "without a callback a variant gets the matched text, and `{Self}` cannot be made from that",
    label = "needs a callback",
    note = "add one to the rule, such as `|lex| lex.slice().parse().ok()`"
)]
pub trait FromText<S> {
    fn from_text(text: S) -> Self;
}

#[diagnostic::do_not_recommend]
impl<S, V: From<S>> FromText<S> for V {
    #[inline(always)]
    fn from_text(text: S) -> Self {
        text.into()
    }
}

/// The matched text, as a variant's value.
#[inline(always)]
pub fn text<'s, T: Lexicon<'s>, V: FromText<&'s T::Source>>(lexer: &Lexer<'s, T>) -> V {
    V::from_text(lexer.slice())
}

/// Calls a callback. The bound tells a closure the type of its argument.
#[inline(always)]
pub fn call<'s, T: Lexicon<'s>, R>(
    lexer: &mut Lexer<'s, T>,
    callback: impl FnOnce(&mut Lexer<'s, T>) -> R,
) -> R {
    callback(lexer)
}

/// Acts on the result of a callback for `variant`.
#[inline(always)]
pub fn value<T, V, E, C>(
    _: C,
    variant: impl FnOnce(V) -> T,
    result: impl ValueResult<V, E, C>,
) -> Acted<T, E> {
    match result.resolve() {
        Acted::Token(value) => Acted::Token(variant(value)),
        Acted::Skip => Acted::Skip,
        Acted::Error(error) => Acted::Error(error),
        Acted::Fault(fault) => Acted::Fault(fault),
        Acted::Wait => Acted::Wait,
    }
}

/// Acts on the result of a callback for a unit variant or a skip.
#[inline(always)]
pub fn unit<'s, T: Lexicon<'s>, C>(
    _: C,
    usual: Acted<T, T::Error>,
    result: impl UnitResult<'s, T, C>,
) -> Acted<T, T::Error> {
    result.resolve(usual)
}
