//! Where a buffer keeps its entries and values.
//!
//! To move memory from one core to another costs a good part of what it costs to lex. So what
//! another thread has found stays where it is, as a *segment* of the store. A buffer from one
//! thread has only its tail.

use alloc::vec::Vec;
use core::hint::select_unpredictable;
use core::mem;

use super::entry::Entry;
use crate::lexer::lex::Lex;
use crate::lexer::machine::{Found, Machine};
use crate::lexer::source::Source;

/// An index is looked up by its *page* of this many entries. At least every second segment is this
/// long, so a page has parts of three at most.
pub(super) const PAGE: usize = 256;

#[derive(Clone)]
pub(super) struct Store<Item> {
    /// The token of each plain outcome. None of them is `None`.
    plain: Vec<Option<Item>>,
    segments: Vec<Segment<Item>>,
    /// How many entries the segments have.
    entries_in_segments: usize,
    values_in_segments: usize,
    /// For each page, the segment that has its first entry.
    pages: Vec<u32>,
    /// What comes after the last segment.
    pub(super) tail: Run<Item>,
}

/// Entries that follow each other, and the values of those that are not plain.
#[derive(Clone)]
pub(super) struct Run<Item> {
    pub(super) entries: Vec<Entry>,
    /// A value is `None` before it has been made, and after it has been moved away.
    pub(super) values: Vec<Option<Item>>,
}

#[derive(Clone)]
struct Segment<Item> {
    /// Some entries at its start may not belong to the store.
    run: Run<Item>,
    /// The index that the run's very first entry would have. It may wrap round.
    origin: usize,
    /// The index in the store that follows the last entry.
    end: usize,
}

impl<Item> Default for Run<Item> {
    fn default() -> Self {
        Self {
            entries: Vec::new(),
            values: Vec::new(),
        }
    }
}

impl<Item> Run<Item> {
    /// Appends `entry` with a value of its own, which is numbered on from the `plain_outcomes`.
    #[inline(always)]
    pub(super) fn push(&mut self, mut entry: Entry, value: Option<Item>, plain_outcomes: u32) {
        let number = u32::try_from(plain_outcomes as usize + self.values.len());
        entry.value = number.expect("a token buffer has fewer than 2^32 values");
        self.values.push(value);
        self.entries.push(entry);
    }

    pub(super) fn shrink_to_fit(&mut self) {
        self.entries.shrink_to_fit();
        self.values.shrink_to_fit();
    }
}

impl<'s, T: Lex<'s>> Run<Result<T, T::Error>> {
    /// Appends the token of `found` and returns `true`, if that is plain. With `may_borrow`, it may
    /// also hold its slice of `source`.
    #[inline(always)]
    pub(super) fn push_if_simple(
        &mut self,
        found: Found,
        source: &'s T::Source,
        may_borrow: bool,
    ) -> bool {
        let plain_outcomes = T::Machine::plain_outcomes();
        let slice = || source.slice(found.start..found.end);
        if found.outcome < plain_outcomes {
            self.entries.push(Entry::of(found));
        } else if may_borrow && let Some(token) = T::__borrow(found.outcome, slice) {
            self.push(Entry::of(found), Some(Ok(token)), plain_outcomes);
        } else {
            return false;
        }
        true
    }
}

impl<Item> Store<Item> {
    pub(super) fn new(plain: Vec<Option<Item>>) -> Self {
        Self {
            plain,
            segments: Vec::new(),
            entries_in_segments: 0,
            values_in_segments: 0,
            pages: Vec::new(),
            tail: Run::default(),
        }
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.entries_in_segments + self.tail.entries.len()
    }

    /// About how many items are not plain.
    pub(super) fn value_count(&self) -> usize {
        self.values_in_segments + self.tail.values.len()
    }

    /// The entry at `index`, which must not be past the end.
    #[inline(always)]
    #[track_caller]
    pub(super) fn entry(&self, index: usize) -> Entry {
        *self.find(index).0
    }

    /// The item at `index`, which must not be past the end.
    #[inline(always)]
    #[track_caller]
    pub(super) fn item(&self, index: usize) -> &Item {
        let (entry, values) = self.find(index);
        let value = entry.value as usize;
        let is_plain = value < self.plain.len();
        let table = select_unpredictable(is_plain, &self.plain, values);
        let skipped = select_unpredictable(is_plain, 0, self.plain.len());
        let item = table[value - skipped].as_ref();
        item.expect("each entry has its value")
    }

    /// Moves the item at `index` out, unless it is plain.
    #[inline]
    pub(super) fn take(&mut self, index: usize) -> Option<Item> {
        let value = (self.entry(index).value as usize).checked_sub(self.plain.len())?;
        let run = match self.segment_of(index) {
            Some(segment) => &mut self.segments[segment].run,
            None => &mut self.tail,
        };
        run.values[value].take()
    }

    /// The entry at `index`, and the values of its run.
    // As a call, this would double the time that it takes to read a buffer.
    #[inline(always)]
    #[track_caller]
    fn find(&self, index: usize) -> (&Entry, &Vec<Option<Item>>) {
        let (run, origin) = match self.segment_of(index) {
            Some(segment) => (&self.segments[segment].run, self.segments[segment].origin),
            None => (&self.tail, self.entries_in_segments),
        };
        match run.entries.get(index.wrapping_sub(origin)) {
            Some(entry) => (entry, &run.values),
            None => past_the_end(index, self.len()),
        }
    }

    #[inline(always)]
    fn segment_of(&self, index: usize) -> Option<usize> {
        if index >= self.entries_in_segments {
            return None;
        }
        let mut segment = self.pages[index / PAGE] as usize;
        while self.segments[segment].end <= index {
            segment += 1;
        }
        Some(segment)
    }

    /// Appends the entries of `run` from `first` on, without reading them.
    pub(super) fn adopt(&mut self, mut run: Run<Item>, first: usize) {
        // The earlier ones may be no real tokens, so their values must never be cloned.
        for entry in &run.entries[..first] {
            if let Some(value) = (entry.value as usize).checked_sub(self.plain.len()) {
                run.values[value] = None;
            }
        }
        self.end_tail();
        self.add_segment(run, first);
    }

    /// Makes a segment of the tail, and begins a new one.
    pub(super) fn end_tail(&mut self) {
        let mut tail = mem::take(&mut self.tail);
        tail.shrink_to_fit();
        self.add_segment(tail, 0);
    }

    fn add_segment(&mut self, run: Run<Item>, first: usize) {
        self.entries_in_segments += run.entries.len() - first;
        self.values_in_segments += run.values.len();
        let end = self.entries_in_segments;
        self.pages
            .resize(end.div_ceil(PAGE), self.segments.len() as u32);
        let origin = end.wrapping_sub(run.entries.len());
        self.segments.push(Segment { run, origin, end });
    }
}

#[cold]
#[inline]
#[track_caller]
fn past_the_end(index: usize, len: usize) -> ! {
    panic!("there is no item {index} in a buffer of {len}")
}
