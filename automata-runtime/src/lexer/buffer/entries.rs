//! The list of a buffer's entries.
//!
//! To move memory from one core to another costs a good part of what it costs to lex. So the entries
//! that another thread has found stay where they are, as a *segment* of the list. A buffer from one
//! thread has no segments.

use alloc::vec::Vec;
use core::mem;

use super::entry::Entry;

/// An index is looked up by its *page* of this many entries. At least every second segment is this
/// long, so a page has parts of three at most.
pub(super) const PAGE: usize = 256;

#[derive(Clone, Default)]
pub(super) struct Entries {
    segments: Vec<Segment>,
    /// How many entries the segments have.
    in_segments: usize,
    /// For each page, the segment that has its first entry.
    pages: Vec<u32>,
    /// The entries after the last segment.
    pub(super) tail: Vec<Entry>,
}

#[derive(Clone)]
struct Segment {
    /// Some at the start may not belong to the list.
    entries: Vec<Entry>,
    /// The index in the list that follows the last of `entries`.
    end: usize,
    renumbering: Renumbering,
}

/// What turns the values of a guess, which counts its own holes, into those of a buffer.
#[derive(Clone, Copy, Default)]
pub(super) struct Renumbering {
    /// The values below this stay as they are.
    pub(super) plain_values: u32,
    /// What is added to the others. The sum wraps round.
    pub(super) shift: u32,
}

impl Renumbering {
    #[inline(always)]
    pub(super) fn apply(self, entry: Entry) -> Entry {
        let is_plain = entry.value < self.plain_values;
        let shift = core::hint::select_unpredictable(is_plain, 0, self.shift);
        Entry {
            value: entry.value.wrapping_add(shift),
            ..entry
        }
    }
}

impl Entries {
    #[inline]
    pub(super) fn len(&self) -> usize {
        self.in_segments + self.tail.len()
    }

    #[inline]
    pub(super) fn get(&self, index: usize) -> Option<Entry> {
        if let Some(in_tail) = index.checked_sub(self.in_segments) {
            return self.tail.get(in_tail).copied();
        }
        let candidates = &self.segments[self.pages[index / PAGE] as usize..];
        let segment = candidates.iter().find(|segment| index < segment.end)?;
        let entry = segment.entries[segment.entries.len() - (segment.end - index)];
        Some(segment.renumbering.apply(entry))
    }

    /// The entry at `index`, which must not be past the end.
    #[inline]
    #[track_caller]
    pub(super) fn at(&self, index: usize) -> Entry {
        match self.get(index) {
            Some(entry) => entry,
            None => panic!("there is no item {index} in a buffer of {}", self.len()),
        }
    }

    /// Appends `entries[first..]` without reading them.
    #[inline]
    pub(super) fn adopt(&mut self, entries: Vec<Entry>, first: usize, renumbering: Renumbering) {
        let mut tail = mem::replace(&mut self.tail, Vec::with_capacity(PAGE));
        tail.shrink_to_fit();
        self.add_segment(tail, 0, Renumbering::default());
        self.add_segment(entries, first, renumbering);
    }

    #[inline]
    fn add_segment(&mut self, entries: Vec<Entry>, first: usize, renumbering: Renumbering) {
        self.in_segments += entries.len() - first;
        let page_count = self.in_segments.div_ceil(PAGE);
        self.pages.resize(page_count, self.segments.len() as u32);
        self.segments.push(Segment {
            entries,
            end: self.in_segments,
            renumbering,
        });
    }
}
