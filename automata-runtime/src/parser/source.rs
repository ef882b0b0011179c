//! Where a parser's tokens come from.

use core::any::TypeId;
use core::fmt::Display;
use core::iter::Fuse;
use core::marker::PhantomData;

use super::boundary::{Boundary, Lexed};
use super::gap::Gap;
use super::grammar::Grammar;
use super::input::IntoToken;
use crate::Span;
use crate::captures::CaptureError;
use crate::lexer::{Lex, LexError, Lexer, Machine, Unwatched};
use crate::lr::{Tables, Terminal};

/// A token or a lexer's error, with its span.
type Spanned<T, E> = (Result<T, E>, Span);

/// Yields the tokens of one input.
pub trait TokenSource<T> {
    /// The lexer's error.
    type Error;

    /// Whether the lexer has rules that depend on the parser.
    const HAS_QUESTIONS: bool = false;

    /// The next token or error, with its span. `after` is where the one before ended.
    ///
    /// `allows` says whether the parser could take a column of its tables next. It is called only
    /// if the source has questions or the grammar has an implied token.
    fn next<'g, G: Grammar<'g, Token = T>>(
        &mut self,
        after: usize,
        allows: impl FnMut(Terminal) -> bool,
    ) -> Option<Spanned<T, Self::Error>>;

    /// The gap before what was just yielded, if the grammar depends on gaps.
    #[inline(always)]
    fn gap(&self) -> Gap {
        Gap::None
    }

    /// The length of the input, or 0 if that is not known.
    fn length(&self) -> usize;

    /// Whether `error`, which was just yielded, says that the input ends inside a token or a mode.
    fn is_unclosed(&self, error: &Self::Error) -> bool;

    /// The field that did not convert, if that is why the latest item is an error.
    #[inline(always)]
    fn field_error(&self) -> Option<CaptureError> {
        None
    }

    /// An error of the user's own type, if it is known how to display that.
    fn show(_error: &Self::Error) -> Option<&dyn Display> {
        None
    }
}

/// What a source keeps between tokens, for a grammar that depends on gaps.
struct Sequence<T, E> {
    boundary: Boundary,
    /// The gap before what was just yielded.
    latest_gap: Gap,
    /// An item that has been read, and waits behind an implied token.
    held: Option<Spanned<T, E>>,
}

impl<T, E> Sequence<T, E> {
    #[inline]
    fn new() -> Self {
        Self {
            boundary: Boundary::default(),
            latest_gap: Gap::None,
            held: None,
        }
    }

    #[inline(always)]
    fn take_held<'g, G: Grammar<'g, Token = T>>(&mut self) -> Option<Spanned<T, E>> {
        // Testing first saves a store for each token.
        if G::implied().is_none() || self.held.is_none() {
            return None;
        }
        let item = self.held.take()?;
        Some(self.pass::<G>(item))
    }

    /// Yields an item of the input.
    #[inline(always)]
    fn pass<'g, G: Grammar<'g, Token = T>>(&mut self, item: Spanned<T, E>) -> Spanned<T, E> {
        let terminal = item.0.as_ref().ok().map(G::terminal);
        self.latest_gap = self.boundary.gap;
        self.boundary.pass::<G>(terminal, item.1.end);
        item
    }

    /// Yields the implied token, which touches the token that ended at `after`.
    #[inline(always)]
    fn imply<'g, G: Grammar<'g, Token = T>>(&mut self, after: usize) -> Option<Spanned<T, E>> {
        self.latest_gap = Gap::None;
        Some((Ok(G::implied_token()?), after..after))
    }

    /// Yields the implied token if the end of the input calls for it, and otherwise nothing.
    #[inline(always)]
    fn end<'g, G: Grammar<'g, Token = T>>(
        &mut self,
        after: usize,
        allows: &mut impl FnMut(Terminal) -> bool,
    ) -> Option<Spanned<T, E>> {
        if self.boundary.implies::<G>(Some(G::Tables::end()), allows) {
            return self.imply::<G>(after);
        }
        self.latest_gap = self.boundary.gap;
        None
    }
}

/// The tokens of the parser's own lexer.
pub struct FromLexer<'s, T: Lex<'s>> {
    lexer: Lexer<'s, T>,
    length: usize,
    sequence: Sequence<T, T::Error>,
}

impl<'s, T: Lex<'s>> FromLexer<'s, T> {
    /// Reads from `lexer`, whose source has `length` bytes.
    #[inline]
    pub fn new(lexer: Lexer<'s, T>, length: usize) -> Self {
        let mut sequence = Sequence::new();
        sequence.boundary.measured = lexer.span().end;
        Self {
            lexer,
            length,
            sequence,
        }
    }
}

impl<'s, T: Lex<'s>> TokenSource<T> for FromLexer<'s, T> {
    type Error = T::Error;

    const HAS_QUESTIONS: bool = T::Machine::HAS_QUESTIONS;

    #[inline(always)]
    fn next<'g, G: Grammar<'g, Token = T>>(
        &mut self,
        after: usize,
        mut allows: impl FnMut(Terminal) -> bool,
    ) -> Option<Spanned<T, T::Error>> {
        if const { !Self::HAS_QUESTIONS && !G::NEEDS_GAPS } {
            let token = self.lexer.next()?;
            return Some((token, self.lexer.span()));
        }
        let sequence = &mut self.sequence;
        if let Some(item) = sequence.take_held::<G>() {
            return Some(item);
        }
        match sequence
            .boundary
            .lex::<G>(&mut self.lexer, &mut allows, &mut Unwatched)
        {
            Lexed::Item(item) => Some(sequence.pass::<G>((item, self.lexer.span()))),
            Lexed::ItemAfterImplied(item) => {
                sequence.held = Some((item, self.lexer.span()));
                sequence.imply::<G>(after)
            }
            Lexed::Implied => sequence.imply::<G>(after),
            Lexed::End => sequence.end::<G>(after, &mut allows),
        }
    }

    #[inline(always)]
    fn gap(&self) -> Gap {
        self.sequence.latest_gap
    }

    fn length(&self) -> usize {
        self.length
    }

    fn is_unclosed(&self, _: &T::Error) -> bool {
        self.lexer.ended_unclosed()
    }

    #[inline(always)]
    fn field_error(&self) -> Option<CaptureError> {
        self.lexer.field_error()
    }

    fn show(error: &T::Error) -> Option<&dyn Display> {
        T::__show_error(error)
    }
}

/// The tokens of any iterator, for a grammar that does not depend on gaps.
pub struct FromItems<I> {
    items: I,
    length: usize,
}

impl<I> FromItems<I> {
    /// Reads from `items`, which come from an input of `length` bytes. Pass 0 if that is not known.
    #[inline]
    pub fn new(items: I, length: usize) -> Self {
        Self { items, length }
    }
}

impl<T, I: Iterator<Item: IntoToken<T>>> TokenSource<T> for FromItems<I> {
    type Error = <I::Item as IntoToken<T>>::Error;

    #[inline(always)]
    fn next<'g, G: Grammar<'g, Token = T>>(
        &mut self,
        after: usize,
        _: impl FnMut(Terminal) -> bool,
    ) -> Option<Spanned<T, Self::Error>> {
        Some(self.items.next()?.into_token(after))
    }

    fn length(&self) -> usize {
        self.length
    }

    fn is_unclosed(&self, error: &Self::Error) -> bool {
        as_lex_error(error) == Some(LexError::Unclosed)
    }
}

/// The tokens of an iterator that also tells the gap before each.
pub struct FromItemsWithGaps<I, T, E> {
    items: Fuse<I>,
    sequence: Sequence<T, E>,
}

impl<I: Iterator, T, E> FromItemsWithGaps<I, T, E> {
    /// Reads from `items`.
    #[inline]
    pub fn new(items: I) -> Self {
        Self {
            items: items.fuse(),
            sequence: Sequence::new(),
        }
    }
}

impl<T, J, I> TokenSource<T> for FromItemsWithGaps<I, T, J::Error>
where
    J: IntoToken<T>,
    I: Iterator<Item = (J, Gap)>,
{
    type Error = J::Error;

    #[inline(always)]
    fn next<'g, G: Grammar<'g, Token = T>>(
        &mut self,
        after: usize,
        mut allows: impl FnMut(Terminal) -> bool,
    ) -> Option<Spanned<T, J::Error>> {
        let sequence = &mut self.sequence;
        if let Some(item) = sequence.take_held::<G>() {
            return Some(item);
        }
        let Some((item, gap)) = self.items.next() else {
            return sequence.end::<G>(after, &mut allows);
        };
        let item = item.into_token(after);
        let terminal = item.0.as_ref().ok().map(G::terminal);
        sequence.boundary.gap = gap;
        if sequence.boundary.implies::<G>(terminal, &mut allows) {
            sequence.held = Some(item);
            return sequence.imply::<G>(after);
        }
        Some(sequence.pass::<G>(item))
    }

    #[inline(always)]
    fn gap(&self) -> Gap {
        self.sequence.latest_gap
    }

    fn length(&self) -> usize {
        0
    }

    fn is_unclosed(&self, error: &J::Error) -> bool {
        as_lex_error(error) == Some(LexError::Unclosed)
    }
}

/// Returns `error` if its type is [`LexError`].
///
/// `Any` cannot do this, since an iterator's errors may borrow and `Any` needs `'static`.
#[allow(
    unsafe_code,
    reason = "safe code cannot ask a borrowing type for its identity"
)]
pub(super) fn as_lex_error<E>(error: &E) -> Option<LexError> {
    trait Identify {
        fn identity(&self) -> TypeId
        where
            Self: 'static;
    }

    impl<T> Identify for PhantomData<T> {
        fn identity(&self) -> TypeId
        where
            Self: 'static,
        {
            TypeId::of::<T>()
        }
    }

    let marker: &dyn Identify = &PhantomData::<E>;
    // SAFETY: Only a lifetime changes, and the marker holds no data that could outlive its own.
    let marker =
        unsafe { core::mem::transmute::<&dyn Identify, &(dyn Identify + 'static)>(marker) };
    if marker.identity() != TypeId::of::<LexError>() {
        return None;
    }
    // SAFETY: `E` is `LexError` but for lifetimes, and `LexError` has none. It is `Copy`.
    Some(unsafe { *core::ptr::from_ref(error).cast::<LexError>() })
}

#[cfg(test)]
mod tests {
    use super::{LexError, as_lex_error};

    #[test]
    fn only_a_lex_error_is_taken_for_one() {
        struct Wrapped(#[allow(dead_code, reason = "only its layout matters")] LexError);

        let error = LexError::Unclosed;
        assert_eq!(as_lex_error(&error), Some(error));
        assert_eq!(as_lex_error(&&error), None);
        assert_eq!(as_lex_error(&Wrapped(error)), None);
        assert_eq!(as_lex_error(&(error as u8)), None);
    }
}
