//! The groups of one match, by number and by name.

use core::fmt;
use core::ops::Index;

use crate::Span;
use crate::lexer::Source;

/// The groups of one match. A closure that makes a replacement gets them, and so does a lexer's
/// callback that is a closure with two parameters.
///
/// Group 0 is the whole match, and the others are numbered by their opening parentheses. The text
/// of the source lives for `'s`.
///
/// ```
/// #[automata::automaton]
/// #[derive(Debug, PartialEq)]
/// enum Token {
///     #[regex("(?<radix>2|8|16)#([0-9a-f]+)", |_, groups| {
///         u32::from_str_radix(&groups[2], groups["radix"].parse().ok()?).ok()
///     })]
///     Number(u32),
/// }
///
/// assert_eq!(Token::lexer("16#ff").next(), Some(Ok(Token::Number(255))));
/// ```
pub struct Groups<'s, 'g, S: ?Sized = str> {
    pub(super) source: &'s S,
    /// The offset of the source in the input.
    pub(super) offset: usize,
    pub(super) whole: Span,
    /// From group 1 on.
    pub(super) places: &'g [Option<Span>],
    /// The name of each of `places`. It is empty for a group without one.
    pub(super) names: &'static [&'static str],
}

#[expect(clippy::len_without_is_empty, reason = "there is always group 0")]
impl<'s, S: Source + ?Sized> Groups<'s, '_, S> {
    /// A match with no group but itself.
    #[doc(hidden)]
    #[inline]
    pub fn whole(source: &'s S, whole: Span) -> Self {
        Self {
            source,
            offset: 0,
            whole,
            places: &[],
            names: &[],
        }
    }

    /// The text of the group with this number, if there is one and it took part in the match.
    #[inline]
    #[must_use]
    pub fn get(&self, number: usize) -> Option<&'s S> {
        Some(self.source.slice(self.place(number)?))
    }

    /// The same for the group with this name.
    #[inline]
    #[must_use]
    pub fn name(&self, name: &str) -> Option<&'s S> {
        self.get(self.number_of(name)?)
    }

    /// The byte offsets of the group with this number.
    #[inline]
    #[must_use]
    pub fn span(&self, number: usize) -> Option<Span> {
        Some(shifted(self.place(number)?, self.offset))
    }

    /// The byte offsets of the group with this name.
    #[inline]
    #[must_use]
    pub fn name_span(&self, name: &str) -> Option<Span> {
        self.span(self.number_of(name)?)
    }

    /// How many groups the pattern has, with group 0.
    #[inline]
    #[must_use]
    pub fn len(&self) -> usize {
        self.places.len() + 1
    }

    #[inline]
    fn place(&self, number: usize) -> Option<Span> {
        match number.checked_sub(1) {
            None => Some(self.whole.clone()),
            Some(index) => self.places.get(index)?.clone(),
        }
    }

    #[inline]
    fn number_of(&self, name: &str) -> Option<usize> {
        let index = self.names.iter().position(|&known| known == name)?;
        (!name.is_empty()).then_some(index + 1)
    }
}

/// A span of a source that begins at `offset` in the input. A stream's offsets wrap round.
#[inline(always)]
pub(super) fn shifted(span: Span, offset: usize) -> Span {
    span.start.wrapping_add(offset)..span.end.wrapping_add(offset)
}

/// Panics if the match has no such group.
impl<S: Source + ?Sized> Index<usize> for Groups<'_, '_, S> {
    type Output = S;

    #[inline]
    #[track_caller]
    fn index(&self, number: usize) -> &S {
        match self.get(number) {
            Some(text) => text,
            None => panic!("the match has no group {number}"),
        }
    }
}

/// Panics if the match has no such group.
impl<S: Source + ?Sized> Index<&str> for Groups<'_, '_, S> {
    type Output = S;

    #[inline]
    #[track_caller]
    fn index(&self, name: &str) -> &S {
        match self.name(name) {
            Some(text) => text,
            None => panic!("the match has no group `{name}`"),
        }
    }
}

impl<S: Source + ?Sized> fmt::Debug for Groups<'_, '_, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let texts = (0..self.len()).map(|number| self.get(number));
        f.debug_list().entries(texts).finish()
    }
}
