//! The traits that `#[automaton]` implements for an enum.

use super::layout::{LayoutTokens, Lines, Role};
use super::modes::ModeStack;
use super::{LexError, Lexer, Source};
use crate::engine::Automaton;

/// The types that go with a set of tokens.
///
/// It holds for every `'s`, so that a callback may take a `&mut Lexer<Token>` and name no lifetimes.
pub trait Lexicon<'s>: Sized {
    /// `str`, or `[u8]` under `bytes`.
    type Source: Source + ?Sized;
    /// The type named by `extras = …`, or `()`.
    type Extras;
    /// The type named by `error = …`, or [`LexError`].
    type Error;

    #[doc(hidden)]
    type Machine: Machine;
}

/// Tokens that can be lexed from a source that lives for `'s`. Generic code takes this bound.
pub trait Lex<'s>: Lexicon<'s> {
    /// The error for a failure at the lexer's span.
    #[doc(hidden)]
    fn error(lexer: &mut Lexer<'s, Self>, error: LexError) -> Self::Error;

    /// The token of an outcome below [`Machine::PLAIN`].
    #[doc(hidden)]
    fn plain(outcome: u32) -> Self;

    /// Does what any other outcome says, for the match at the lexer's span.
    #[doc(hidden)]
    fn act(lexer: &mut Lexer<'s, Self>, outcome: u32) -> Acted<Self, Self::Error>;
}

/// The part of a lexer that knows nothing of the user's types.
pub trait Machine: Automaton {
    /// [`OneMode`](super::OneMode) or [`Modes`](super::Modes).
    type Modes: ModeStack;
    /// [`Flat`](super::Flat) or [`Layout`](super::Layout).
    type Layout: Lines;

    /// The outcomes below this just yield a unit variant.
    const PLAIN: u32;
    /// For each mode, its start state inside a line and at the start of one.
    const STARTS: &'static [[u32; 2]];
    /// Whether [`Machine::scan`] finds most matches.
    const DIRECT: bool = false;
    /// The outcomes that layout yields.
    const LAYOUT: LayoutTokens = LayoutTokens::NONE;
    /// For each outcome, what it means to layout.
    const ROLES: &'static [Role] = &[];
    /// Whether a span can lie elsewhere than just behind the lexer.
    const DETOURS: bool = Self::Modes::STACKED || Self::Layout::INDENTED;

    /// The direct code: passes over plain skips and finds the next match, or gives up.
    #[inline(always)]
    fn scan(_bytes: &[u8], start: usize, _mode: usize) -> Found {
        Found::unknown(start)
    }
}

/// A match.
#[derive(Clone, Copy, Debug)]
pub struct Found {
    /// What to do with it.
    pub outcome: u32,
    /// Its first byte.
    pub start: usize,
    /// The byte after it.
    pub end: usize,
}

impl Found {
    /// The outcome that leaves the work to the table.
    pub const UNKNOWN: u32 = u32::MAX;

    /// The direct code gives up on the token at `start`.
    #[inline(always)]
    pub const fn unknown(start: usize) -> Self {
        Self {
            outcome: Self::UNKNOWN,
            start,
            end: start,
        }
    }
}

/// What became of a match.
#[derive(Debug)]
pub enum Acted<T, E> {
    /// It is a token.
    Token(T),
    /// It is skipped.
    Skip,
    /// A callback gave this error.
    Error(E),
    /// It fails for a reason of the lexer's own.
    Fault(LexError),
    /// Its end has not arrived yet.
    Wait,
}
