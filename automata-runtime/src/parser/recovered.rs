//! The value of `error` in a rule.

use core::mem;
use core::ops::DerefMut;

use super::support::popped;
use crate::Span;

/// What a labelled `error` stood for. Each parser module that has one gets an alias for this type,
/// also called `Recovered`.
///
/// ```
/// #[automata::automaton(skip = " ")]
/// mod lines {
///     rules! {
///         Lines: Vec<String> -> Line*;
///         Line: String -> "a" "b" ";" { "fine".to_owned() }
///             | e:error ";" { format!("{:?}: {}", e.span, e.error.message()) };
///     }
/// }
///
/// let (lines, errors) = lines::parse_recovering("a b; a a a;");
/// assert_eq!(lines.unwrap(), ["fine", r#"5..10: expected "b", found "a""#]);
/// assert_eq!(errors.len(), 1);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Recovered<E> {
    /// A copy of the error that the parser has recovered from, as a
    /// [`ParseError`](crate::ParseError).
    ///
    /// If it is the lexer's or an action's, its kind has that error's text as a `String`. The error
    /// itself goes to the list that `parse_recovering` returns.
    pub error: E,
    /// The text that was dropped: the symbols that were popped, and the tokens that were skipped.
    pub span: Span,
}

/// The copies of errors whose terminals have been fed, but not shifted.
///
/// A plain parser shifts `error` at once. In a fork several may wait, and a later recovery may drop
/// one, or have it read again with more text. So each is looked up by its span.
#[derive(Debug, Default)]
pub struct Announced<V> {
    /// The errors in the order in which they were found. Those that have been taken are `None`.
    entries: V,
    /// Whether the last entry has yet to get its span.
    is_unplaced: bool,
    /// The position after the entry that was taken last.
    next: usize,
}

impl<E, V> Announced<V>
where
    V: Extend<Option<Recovered<E>>> + DerefMut<Target = [Option<Recovered<E>>]>,
{
    /// Keeps the error that the parser is about to recover from.
    pub fn add(&mut self, error: E) {
        let span = 0..0;
        self.entries.extend([Some(Recovered { error, span })]);
        self.is_unplaced = true;
    }

    /// Notes that `error` is about to be fed for the text at `span`.
    pub fn place(&mut self, span: Span) {
        if mem::take(&mut self.is_unplaced)
            && let Some(Some(latest)) = self.entries.last_mut()
        {
            latest.span = span;
        }
    }

    /// The value of the `error` that is shifted for the text at `span`.
    pub fn take(&mut self, span: Span) -> Recovered<E> {
        let all = 0..self.entries.len();
        let span_at = |index: usize| self.entries[index].as_ref().map(|it| &it.span);
        let is_within = |other: &Span| span.start <= other.start && other.end <= span.end;
        let position = (self.next..all.end)
            .find(|&index| span_at(index) == Some(&span))
            .or_else(|| all.clone().rfind(|&it| span_at(it).is_some_and(is_within)))
            .or_else(|| all.clone().rfind(|&it| span_at(it).is_some()));
        // No more errors are shifted than have been announced.
        let position = popped(position);
        self.next = position + 1;
        let error = popped(self.entries[position].take()).error;
        Recovered { error, span }
    }
}
