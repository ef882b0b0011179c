//! The traits that `#[automaton]` implements for a parser module.

use core::fmt::Display;
use core::ops::Deref;

use super::error::ParseError;
use super::frame::Frame;
use super::labels::Labels;
use crate::Span;
use crate::lr::{Growable, Production, State, Tables, Target, Terminal};

/// The parts of one parser.
///
/// `'s` is the lifetime that [`PushParser`](crate::PushParser) shows for the source. Nothing here
/// has to outlive it, so tokens, values and contexts may each borrow for lifetimes of their own.
pub trait Grammar<'s> {
    /// The LR tables. Their last two terminals are `error` and the end of the input.
    type Tables: Tables;
    /// The user's enum.
    type Token;
    /// What is made of the tokens.
    type Builder: Builder<Token = Self::Token>;
    /// `Vec`, which this crate cannot name without the feature `alloc`.
    type Vec<T>: Growable<T>;

    /// The name of each terminal, as errors show it.
    const NAMES: &'static [&'static str];
    /// The most symbols that may be on the stack.
    const MAX_DEPTH: usize = usize::MAX;
    /// What follows `error` in each rule that has only terminals there, and at least one.
    const ERROR_RULE_ENDINGS: &'static [&'static [Terminal]] = &[];
    /// The option `implied`.
    const IMPLIED: Option<Implied> = None;
    /// Whether the grammar depends on the gaps between its tokens.
    const NEEDS_GAPS: bool = Self::IMPLIED.is_some() || !Self::Tables::TWINS.is_empty();

    /// Whether [`Grammar::labels`] has an answer. If not, the code for labels is never compiled.
    const HAS_LABELS: bool = false;

    /// Whether tokens are refined by [`Grammar::refine_at_once`], as those of a tree are.
    const REFINES_AT_ONCE: bool = false;

    /// Reads [`Self::NAMES`].
    #[inline(always)]
    fn names() -> &'static [&'static str] {
        Self::NAMES
    }

    /// Reads [`Self::MAX_DEPTH`].
    #[inline(always)]
    fn max_depth() -> usize {
        Self::MAX_DEPTH
    }

    /// Reads [`Self::IMPLIED`].
    #[inline(always)]
    fn implied() -> Option<Implied> {
        Self::IMPLIED
    }

    /// What errors are worded with, if the grammar has any labels.
    fn labels() -> Option<&'static Labels> {
        None
    }

    /// In a grammar with labels, whether some rule has `terminal` as an opener.
    #[inline(always)]
    fn is_opener(_terminal: Terminal) -> bool {
        true
    }

    /// The terminal that `token` is.
    fn terminal(token: &Self::Token) -> Terminal;

    /// The terminal of the variant at this position, among those that `#[cfg]` leaves in the enum.
    #[inline(always)]
    fn terminal_of_kind(kind: u32) -> Terminal {
        Terminal(kind)
    }

    /// The token of [`Grammar::IMPLIED`].
    #[inline(always)]
    fn implied_token() -> Option<Self::Token> {
        None
    }

    /// The columns that `#[refine]` functions can give a token which the lexer puts in `column`.
    #[inline(always)]
    fn refinements(_column: Terminal) -> &'static [Terminal] {
        &[]
    }

    /// Asks those functions about `token`. If one says yes, this returns the token that it becomes,
    /// with the position of its column among the refinements.
    #[inline(always)]
    fn refine(
        token: Self::Token,
        _span: &crate::Span,
        _context: &mut <Self::Builder as Builder>::Context,
    ) -> (Self::Token, Option<usize>) {
        (token, None)
    }

    /// The terminal that those functions make of a token that has just been lexed from `text`.
    ///
    /// This serves only where none of them takes a context, so that the time of asking is free.
    #[inline(always)]
    fn refine_at_once(token: &Self::Token, _text: &[u8]) -> Terminal {
        Self::terminal(token)
    }

    /// Whether the variant of this terminal has `#[placeholder]`.
    #[inline]
    fn has_placeholder(_terminal: Terminal) -> bool {
        false
    }

    /// The token of that placeholder.
    #[inline]
    fn placeholder(_terminal: Terminal) -> Option<Self::Token> {
        None
    }

    /// Whether a symbol can end with `error` and then this terminal, which has a value.
    ///
    /// Recovery keeps a clone of such a token, in case the action that consumes it fails.
    #[inline]
    fn can_close_error(_terminal: Terminal) -> bool {
        false
    }

    /// Shows the builder an error that the parser will recover from, if `error` has a value.
    /// `lex_error` is the text of the lexer's error, if it is one.
    fn announce_error<L, V: Deref<Target = [&'static str]>>(
        _values: &mut Values<'s, Self>,
        _error: &ParseError<Self::Token, L, Failure<'s, Self>, V>,
        _lex_error: &dyn Display,
    ) {
    }

    /// A clone of `token`, if its type is `Clone`.
    fn copy(token: &Self::Token) -> Option<Self::Token>;
}

/// A terminal that a line break stands for, and where it does.
#[derive(Clone, Copy, Debug)]
pub struct Implied {
    /// The terminal that is inserted.
    pub terminal: Terminal,
    /// A line break after one of these is always that terminal. If there are none, a line break is
    /// that terminal wherever the next token does not fit without it.
    pub after: &'static [Terminal],
    /// Before one of these, it is inserted even without a line break, if the token needs it to fit.
    pub before: &'static [Terminal],
}

/// Builds something from the shifts and reductions of a parse.
pub trait Builder {
    /// The user's enum.
    type Token;
    /// What has been built so far.
    type Values: Default;
    /// What `#[context]` arguments borrow.
    type Context: ?Sized;
    /// The error of `fallible` actions.
    type Failure;

    /// Whether the parser must keep the span of each symbol. That is so if a reduction asks for a
    /// span or can fail.
    const NEEDS_SPANS: bool;

    /// Whether an empty production lies where the next token starts, as in lalrpop, and not where
    /// the last one ended.
    const PUTS_EMPTY_AHEAD: bool = false;

    /// Whether the terminal `error` has a value.
    const ERROR_HAS_VALUE: bool = false;

    /// Takes a token that has been shifted.
    fn shift(values: &mut Self::Values, token: Self::Token);

    /// Says that `error` is about to be fed for the text at `span`, if it has a value.
    fn place_error(_values: &mut Self::Values, _span: Span) {}

    /// Pushes the value of an `error` that has been shifted, if it has one.
    fn shift_error(_values: &mut Self::Values, _span: Span) {}

    /// Reduces by `production`, and returns where its head leads.
    ///
    /// It calls [`Frame::reduce`] before it builds anything. The code of a small grammar takes the
    /// steps of that method itself, with each production's length and head as constants.
    ///
    /// # Errors
    /// If an action fails. The values of the production's symbols are gone, and no new one is made.
    fn reduce(
        production: Production,
        frame: &mut Frame<'_>,
        values: &mut Self::Values,
        context: &mut Self::Context,
    ) -> Result<Target, Self::Failure>;

    /// Drops the value of the symbol on top, which led to `state`, if it has one.
    fn discard(values: &mut Self::Values, state: State);

    /// Whether a token of this kind may carry a value. If not, recovery can shift it without one.
    fn terminal_has_value(terminal: Terminal) -> bool;

    /// Whether the symbol that leads to `state` may have a value.
    fn state_has_value(state: State) -> bool;
}

pub(super) type Values<'s, G> = <<G as Grammar<'s>>::Builder as Builder>::Values;
pub(super) type Context<'s, G> = <<G as Grammar<'s>>::Builder as Builder>::Context;
pub(super) type Failure<'s, G> = <<G as Grammar<'s>>::Builder as Builder>::Failure;
pub(super) type Names<'s, G> = <G as Grammar<'s>>::Vec<&'static str>;

/// The error of the grammar `G`, when its tokens come from a lexer whose error is `L`.
pub(super) type Error<'s, G, L> =
    ParseError<<G as Grammar<'s>>::Token, L, Failure<'s, G>, Names<'s, G>>;

/// The terminal `error`.
#[inline(always)]
pub(super) fn error_terminal<T: Tables>() -> Terminal {
    Terminal(T::end().0 - 1)
}
