//! The trait [`Recognizer`], and the two types that its methods return.

use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;

use super::blocks;
use super::language::Language;
use super::search::Search;
use crate::Span;
use crate::captures::{Groups, NfaTable};
use crate::engine::{DEAD, Dfa, Label, longest_prefix};
use crate::lexer::Source;

/// A regular language, as `#[automaton]` declares it on a unit struct.
///
/// The struct has all these methods as its own, so only generic code needs the trait.
///
/// ```
/// use automata::{Recognizer, automaton};
///
/// #[automaton(regex = "[0-9]+")]
/// struct Number;
///
/// fn count<R: Recognizer>(text: &str) -> usize {
///     R::find_iter(text).count()
/// }
///
/// assert_eq!(count::<Number>("1, 22 and 333"), 3);
/// ```
pub trait Recognizer: Sized {
    #[doc(hidden)]
    type Machine: Language;

    /// If there are any, they find the groups of a match, and `with_groups` gives only group 0.
    #[doc(hidden)]
    const NFAS: &'static [NfaTable] = &[];

    /// Calls `then` with the groups of the match that was `found` in `haystack`.
    #[doc(hidden)]
    #[inline]
    fn with_groups<'s, S: Source + ?Sized, R>(
        haystack: &'s S,
        found: Span,
        then: impl FnOnce(&Groups<'s, '_, S>) -> R,
    ) -> R {
        then(&Groups::whole(haystack, found))
    }

    /// Whether the whole of `input` is in the language.
    #[inline]
    fn accepts(input: impl AsRef<[u8]>) -> bool {
        let bytes = input.as_ref();
        if !Self::Machine::IS_BIT_PARALLEL {
            return automaton_accepts::<Self>(bytes);
        }
        Self::Machine::accepts_short(bytes).unwrap_or_else(|| accepts_out_of_line::<Self>(bytes))
    }

    /// The length of the longest prefix of `input` that is in the language, if any is.
    #[inline]
    fn longest_prefix(input: impl AsRef<[u8]>) -> Option<usize> {
        longest_prefix::<Self::Machine>(Self::Machine::START, input.as_ref())
    }

    /// The match that begins first in `haystack`. Of several that begin there, it is the longest.
    #[inline]
    fn find(haystack: impl AsRef<[u8]>) -> Option<Span> {
        Self::find_iter(haystack).next()
    }

    /// All the matches in `haystack` that do not overlap. Each is what [`Recognizer::find`] gives
    /// from the end of the one before.
    #[inline]
    fn find_iter<H: AsRef<[u8]>>(haystack: H) -> Matches<Self, H> {
        Matches {
            haystack,
            search: Search::new(),
        }
    }

    /// A run that has read nothing yet, for input that arrives in pieces.
    #[inline]
    fn start() -> Run<Self> {
        Run::default()
    }
}

#[inline(always)]
fn automaton_accepts<R: Recognizer>(bytes: &[u8]) -> bool {
    let start = R::Machine::START;
    let state = match R::Machine::FIELD.run(start, bytes) {
        Some(state) => state,
        None => blocks::run::<R::Machine>(start, bytes),
    };
    Run::<R>::in_state(state).is_accepting()
}

/// Where short inputs have a quicker way, this one stays out of the caller's code.
#[inline(never)]
fn accepts_out_of_line<R: Recognizer>(bytes: &[u8]) -> bool {
    automaton_accepts::<R>(bytes)
}

/// An iterator over the matches in a haystack, made by [`Recognizer::find_iter`].
///
/// The whole iteration takes time linear in the haystack. As in the regex crate, an empty match is
/// not reported right after another match.
pub struct Matches<R: Recognizer, H> {
    haystack: H,
    search: Search<R::Machine>,
}

impl<R: Recognizer, H: AsRef<[u8]>> Iterator for Matches<R, H> {
    type Item = Span;

    #[inline]
    fn next(&mut self) -> Option<Span> {
        self.search.next_match(self.haystack.as_ref())
    }
}

impl<R: Recognizer, H: AsRef<[u8]>> FusedIterator for Matches<R, H> {}

impl<R: Recognizer, H: Clone> Clone for Matches<R, H> {
    fn clone(&self) -> Self {
        Self {
            haystack: self.haystack.clone(),
            search: self.search.clone(),
        }
    }
}

impl<R: Recognizer, H> fmt::Debug for Matches<R, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Matches")
            .field("at", &self.search.position())
            .finish_non_exhaustive()
    }
}

/// The state of a recognizer after the input so far, made by [`Recognizer::start`].
///
/// ```
/// #[automata::automaton(regex = "[0-9]+:[0-9]+")]
/// struct Time;
///
/// let mut run = Time::start();
/// run.feed("12:");
/// assert!(!run.is_accepting() && !run.is_dead());
/// run.feed("30");
/// assert!(run.is_accepting());
/// ```
pub struct Run<R> {
    state: u32,
    recognizer: PhantomData<fn() -> R>,
}

impl<R> Run<R> {
    #[inline]
    fn in_state(state: u32) -> Self {
        Self {
            state,
            recognizer: PhantomData,
        }
    }
}

impl<R: Recognizer> Run<R> {
    /// Reads the next piece of input, which may begin or end inside a character.
    #[inline]
    pub fn feed(&mut self, input: impl AsRef<[u8]>) {
        self.state = blocks::run::<R::Machine>(self.state, input.as_ref());
    }

    /// Whether the input so far is in the language.
    #[inline]
    pub fn is_accepting(&self) -> bool {
        let value = Label(R::Machine::label(self.state)).value();
        value.accepts::<R::Machine>(true)
    }

    /// Whether no further input can make it accept.
    #[inline]
    pub fn is_dead(&self) -> bool {
        self.state == DEAD
    }
}

impl<R: Recognizer> Default for Run<R> {
    #[inline]
    fn default() -> Self {
        Self::in_state(R::Machine::START)
    }
}

impl<R> Clone for Run<R> {
    fn clone(&self) -> Self {
        Self::in_state(self.state)
    }
}

impl<R: Recognizer> fmt::Debug for Run<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Run")
            .field("is_accepting", &self.is_accepting())
            .field("is_dead", &self.is_dead())
            .finish()
    }
}
