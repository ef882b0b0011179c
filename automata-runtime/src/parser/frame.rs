//! The stack as a reduction sees it.

use core::ops::Range;

use crate::Span;
use crate::lr::{self, Production, State, Tables, Target};

/// A [`Span`] that is `Copy`.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Extent {
    pub(super) start: usize,
    pub(super) end: usize,
}

impl Extent {
    #[inline(always)]
    pub(super) fn of(span: &Span) -> Self {
        Self {
            start: span.start,
            end: span.end,
        }
    }

    #[inline(always)]
    pub(super) fn span(self) -> Span {
        self.start..self.end
    }

    #[inline(always)]
    pub(super) fn is_empty(self) -> bool {
        self.start >= self.end
    }

    /// From the first to the last of `parts` that is not empty, or else an empty one at `place`.
    #[inline(always)]
    fn covering(parts: &[Self], place: usize) -> Self {
        let mut filled = parts.iter().filter(|part| !part.is_empty());
        let Some(first) = filled.next() else {
            return Self::of(&(place..place));
        };
        let last = filled.next_back().unwrap_or(first);
        Self::of(&(first.start..last.end))
    }
}

/// The states and spans of a parser during one reduction.
#[derive(Clone, Debug)]
pub struct Frame<'a> {
    states: &'a [u32],
    extents: &'a [Extent],
    /// The top slot. After [`Frame::pop`], it is that of the production's first symbol.
    pub(super) top: usize,
    /// Where an empty production lies, which is usually where the last token ended.
    end: usize,
    /// The extent of the whole production, after [`Frame::join_spans`].
    pub(super) joined: Extent,
    /// The extent to report a failure at, if that is not the whole production's.
    pub(super) blamed: Option<Extent>,
}

impl<'a> Frame<'a> {
    #[inline(always)]
    pub(super) fn new(states: &'a [u32], extents: &'a [Extent], top: usize, end: usize) -> Self {
        Self {
            states,
            extents,
            top,
            end,
            joined: Extent::default(),
            blamed: None,
        }
    }

    /// Replaces the top `length` symbols by a slot for one, and returns the state below that slot.
    #[inline(always)]
    pub fn pop(&mut self, length: usize) -> State {
        self.top = self.top + 1 - length;
        State(self.states[self.top - 1])
    }

    /// Works out the span of the `length` symbols that were popped. Empty ones do not stretch it.
    #[inline(always)]
    pub fn join_spans(&mut self, length: usize) {
        self.joined = Extent::covering(&self.extents[self.top..self.top + length], self.end);
    }

    /// Pops the symbols of `production`, joins their spans if `needs_spans`, and returns where its
    /// head leads. This is for a builder that does not have code of its own for each production.
    #[inline(always)]
    pub fn reduce<T: Tables>(&mut self, production: Production, needs_spans: bool) -> Target {
        lr::reduce::<T>(production, |length| {
            let below = self.pop(length);
            if needs_spans {
                self.join_spans(length);
            }
            below
        })
    }

    /// The span of the whole production, after [`Frame::join_spans`].
    #[inline(always)]
    pub fn span(&self) -> Span {
        self.joined.span()
    }

    /// The span of some of the popped symbols, which are counted from 0.
    ///
    /// If they cover no text, it is the empty span at the end of the symbol before them.
    #[inline]
    pub fn span_of(&self, symbols: Range<usize>) -> Span {
        let first = self.top + symbols.start;
        let parts = &self.extents[first..self.top + symbols.end];
        Extent::covering(parts, self.extents[first - 1].end).span()
    }

    /// The span between the popped symbol at `position` and the one before, of `length` in all.
    ///
    /// Empty symbols are passed over. The span never reaches out of the production: at either end
    /// of that, it is empty.
    #[inline]
    pub fn gap(&self, position: usize, length: usize) -> Span {
        let (before, after) = self.extents[self.top..self.top + length].split_at(position);
        let before = before.iter().rfind(|it| !it.is_empty());
        let after = after.iter().find(|it| !it.is_empty());
        let start = before.map_or(self.joined.start, |it| it.end);
        let end = after.map_or(self.joined.end, |it| it.start);
        start..end
    }

    /// As [`Frame::join_spans`], but as lalrpop does it: empty symbols count like any other.
    #[inline(always)]
    pub fn join_untrimmed(&mut self, length: usize) {
        self.joined = match &self.extents[self.top..self.top + length] {
            [] => Extent::of(&(self.end..self.end)),
            [only] => *only,
            [first, .., last] => Extent::of(&(first.start..last.end)),
        };
    }

    /// As [`Frame::reduce`], with [`Frame::join_untrimmed`].
    #[inline(always)]
    pub fn reduce_untrimmed<T: Tables>(&mut self, production: Production) -> Target {
        lr::reduce::<T>(production, |length| {
            let below = self.pop(length);
            self.join_untrimmed(length);
            below
        })
    }

    /// The span of some of the popped symbols, as lalrpop has it.
    ///
    /// If there are none, it is the gap between their neighbours among the symbols of `scope`. With
    /// only one neighbour it is empty, and with none it is the span of the production.
    #[inline]
    pub fn untrimmed(&self, symbols: Range<usize>, scope: Range<usize>) -> Span {
        let start_of = |position: usize| self.extents[self.top + position].start;
        let end_before = |position: usize| self.extents[self.top + position - 1].end;
        let position = symbols.start;
        if !symbols.is_empty() {
            start_of(position)..end_before(symbols.end)
        } else if scope.is_empty() {
            self.span()
        } else if position == scope.start {
            start_of(position)..start_of(position)
        } else if position == scope.end {
            end_before(position)..end_before(position)
        } else {
            end_before(position)..start_of(position)
        }
    }

    /// Says that the failure of this reduction is to be reported at some of its symbols only.
    #[cold]
    #[inline]
    pub fn blame(&mut self, symbols: Range<usize>) {
        self.blamed = Some(Extent::of(&self.span_of(symbols)));
    }
}
