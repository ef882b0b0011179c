//! What a callback may return, and what each result means.

use super::action::ActionResult;
use super::cursor::Lexer;
use super::error::LexError;
use super::lexicon::Lexicon;

/// What a callback returns to say that the match gives no token.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Skip;

/// What a callback returns to choose between a token and none.
///
/// ```
/// use automata::{Filter, automaton};
///
/// #[automaton]
/// #[derive(Debug, PartialEq)]
/// enum Token {
///     #[regex(" +", |lex| match lex.slice().len() {
///         1 => Filter::Skip,
///         length => Filter::Emit(length),
///     })]
///     Spaces(usize),
///     #[token("x")]
///     X,
/// }
///
/// let tokens: Vec<_> = Token::lexer(" x   ").flatten().collect();
/// assert_eq!(tokens, [Token::X, Token::Spaces(3)]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter<T> {
    /// The match gives a token with this value.
    Emit(T),
    /// The match gives no token.
    Skip,
}

/// What a callback returns to choose between a token, none and an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FilterResult<T, E> {
    /// The match gives a token with this value.
    Emit(T),
    /// The match gives no token.
    Skip,
    /// The match gives this error.
    Error(E),
}

/// The callback that skips every match, as in `#[regex(" +", automata::skip)]`.
#[inline]
pub fn skip<'s, T: Lexicon<'s>>(_: &mut Lexer<'s, T>) -> Skip {
    Skip
}

/// How a callback's error `F` becomes the lexer's error `E`.
pub trait Conversion<F, E> {
    fn convert(error: F) -> E;
}

/// The conversion for a lexer with its own error type.
#[derive(Debug)]
pub struct ViaInto;

impl<F: Into<E>, E> Conversion<F, E> for ViaInto {
    fn convert(error: F) -> E {
        error.into()
    }
}

/// The conversion for a lexer with [`LexError`], which has no room for another error.
#[derive(Debug)]
pub struct Discard;

impl<F> Conversion<F, LexError> for Discard {
    fn convert(_: F) -> LexError {
        LexError::Rejected
    }
}

/// What a callback may return for a variant that holds a `V`. The lexer's error is `E`, and `C` is
/// the [`Conversion`] to it.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but the variant holds `{V}`",
    label = "returns `{Self}`",
    note = "return `{V}`, or an `Option`, `Result`, `Filter` or `FilterResult` of it"
)]
pub trait ValueResult<V, E, C> {
    fn resolve(self) -> ActionResult<V, E>;
}

#[diagnostic::do_not_recommend]
impl<V, E, C> ValueResult<V, E, C> for V {
    #[inline(always)]
    fn resolve(self) -> ActionResult<V, E> {
        ActionResult::Token(self)
    }
}

#[diagnostic::do_not_recommend]
impl<V, E, C> ValueResult<V, E, C> for Option<V> {
    #[inline(always)]
    fn resolve(self) -> ActionResult<V, E> {
        match self {
            Some(value) => ActionResult::Token(value),
            None => ActionResult::Failed(LexError::Rejected),
        }
    }
}

impl<V, E, F, C: Conversion<F, E>> ValueResult<V, E, C> for Result<V, F> {
    #[inline(always)]
    fn resolve(self) -> ActionResult<V, E> {
        match self {
            Ok(value) => ActionResult::Token(value),
            Err(error) => ActionResult::Error(C::convert(error)),
        }
    }
}

#[diagnostic::do_not_recommend]
impl<V, E, C> ValueResult<V, E, C> for Filter<V> {
    #[inline(always)]
    fn resolve(self) -> ActionResult<V, E> {
        match self {
            Self::Emit(value) => ActionResult::Token(value),
            Self::Skip => ActionResult::Skip,
        }
    }
}

impl<V, E, F, C: Conversion<F, E>> ValueResult<V, E, C> for FilterResult<V, F> {
    #[inline(always)]
    fn resolve(self) -> ActionResult<V, E> {
        match self {
            Self::Emit(value) => ActionResult::Token(value),
            Self::Skip => ActionResult::Skip,
            Self::Error(error) => ActionResult::Error(C::convert(error)),
        }
    }
}

/// What a callback may return for a unit variant or a skip, in a lexer of `T`. `C` is the
/// [`Conversion`] to the lexer's error.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but its rule has no place for a value",
    label = "returns `{Self}`",
    note = "return `()`, `bool`, `Skip` or a `{T}`, \
            or an `Option`, `Result`, `Filter` or `FilterResult` of one"
)]
pub trait UnitResult<'s, T: Lexicon<'s>, C> {
    /// `usual` is what the rule would give without a callback.
    fn resolve(self, usual: ActionResult<T, T::Error>) -> ActionResult<T, T::Error>;
}

impl<'s, T: Lexicon<'s>, C> UnitResult<'s, T, C> for () {
    #[inline(always)]
    fn resolve(self, usual: ActionResult<T, T::Error>) -> ActionResult<T, T::Error> {
        usual
    }
}

impl<'s, T: Lexicon<'s>, C> UnitResult<'s, T, C> for bool {
    #[inline(always)]
    fn resolve(self, usual: ActionResult<T, T::Error>) -> ActionResult<T, T::Error> {
        if self {
            usual
        } else {
            ActionResult::Failed(LexError::Rejected)
        }
    }
}

impl<'s, T: Lexicon<'s>, C> UnitResult<'s, T, C> for Skip {
    #[inline(always)]
    fn resolve(self, _: ActionResult<T, T::Error>) -> ActionResult<T, T::Error> {
        ActionResult::Skip
    }
}

#[diagnostic::do_not_recommend]
impl<'s, T: Lexicon<'s>, C> UnitResult<'s, T, C> for T {
    #[inline(always)]
    fn resolve(self, _: ActionResult<T, T::Error>) -> ActionResult<T, T::Error> {
        ActionResult::Token(self)
    }
}

impl<'s, T: Lexicon<'s>, C, U: UnitResult<'s, T, C>> UnitResult<'s, T, C> for Option<U> {
    #[inline(always)]
    fn resolve(self, usual: ActionResult<T, T::Error>) -> ActionResult<T, T::Error> {
        match self {
            Some(inner) => inner.resolve(usual),
            None => ActionResult::Failed(LexError::Rejected),
        }
    }
}

impl<'s, T: Lexicon<'s>, C, U: UnitResult<'s, T, C>> UnitResult<'s, T, C> for Filter<U> {
    #[inline(always)]
    fn resolve(self, usual: ActionResult<T, T::Error>) -> ActionResult<T, T::Error> {
        match self {
            Self::Emit(inner) => inner.resolve(usual),
            Self::Skip => ActionResult::Skip,
        }
    }
}

impl<'s, T, C, U, F> UnitResult<'s, T, C> for Result<U, F>
where
    T: Lexicon<'s>,
    C: Conversion<F, T::Error>,
    U: UnitResult<'s, T, C>,
{
    #[inline(always)]
    fn resolve(self, usual: ActionResult<T, T::Error>) -> ActionResult<T, T::Error> {
        match self {
            Ok(inner) => inner.resolve(usual),
            Err(error) => ActionResult::Error(C::convert(error)),
        }
    }
}

impl<'s, T, C, U, F> UnitResult<'s, T, C> for FilterResult<U, F>
where
    T: Lexicon<'s>,
    C: Conversion<F, T::Error>,
    U: UnitResult<'s, T, C>,
{
    #[inline(always)]
    fn resolve(self, usual: ActionResult<T, T::Error>) -> ActionResult<T, T::Error> {
        match self {
            Self::Emit(inner) => inner.resolve(usual),
            Self::Skip => ActionResult::Skip,
            Self::Error(error) => ActionResult::Error(C::convert(error)),
        }
    }
}

/// What a variant without a callback can hold: `From` under another name, with a helpful message.
#[diagnostic::on_unimplemented(
    message = "without a callback a variant gets the matched text, \
               and `{Self}` cannot be made from that",
    label = "needs a callback",
    note = "add one to the rule, such as `|lex| lex.slice().parse().ok()`",
    note = "or give the field a name, and it is parsed from the group of that name"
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

/// The matched text, as the value of a variant.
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

/// What the `result` of a callback means for a `variant` that holds a value.
#[inline(always)]
pub fn value<T, V, E, C>(
    _conversion: C,
    variant: impl FnOnce(V) -> T,
    result: impl ValueResult<V, E, C>,
) -> ActionResult<T, E> {
    match result.resolve() {
        ActionResult::Token(value) => ActionResult::Token(variant(value)),
        ActionResult::Skip => ActionResult::Skip,
        ActionResult::Error(error) => ActionResult::Error(error),
        ActionResult::Failed(error) => ActionResult::Failed(error),
        ActionResult::NeedsInput => ActionResult::NeedsInput,
    }
}

/// What the `result` of a callback means for a unit variant or a skip.
#[inline(always)]
pub fn unit<'s, T: Lexicon<'s>, C>(
    _conversion: C,
    usual: ActionResult<T, T::Error>,
    result: impl UnitResult<'s, T, C>,
) -> ActionResult<T, T::Error> {
    result.resolve(usual)
}
