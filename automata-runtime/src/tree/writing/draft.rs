//! The block that is being written: shifts add tokens to it, and reductions add nodes.

use alloc::vec::Vec;

use crate::tree::storage::block::{Block, Step};
use crate::tree::storage::entry::{Entry, Marks, Tag};
use crate::tree::storage::stack::Start;

const USUAL_STEPS: usize = 32;

/// For each of a production's symbols that gets marks, its position and the bits.
pub(crate) type SymbolMarks = &'static [(u32, u16)];

/// Methods that take `starts` want those of the stack's slots, from the bottom to the top.
pub(crate) struct Draft {
    pub(crate) block: Block,
}

impl Draft {
    /// A draft that has room for `entries`, and for the few steps that go with so many.
    #[inline]
    pub(crate) fn with_room(entries: usize) -> Self {
        let block = Block {
            entries: Vec::with_capacity(entries),
            run_ends: Vec::with_capacity(USUAL_STEPS),
            steps: Vec::with_capacity(USUAL_STEPS),
            ..Block::default()
        };
        Self { block }
    }

    /// Empties the draft, for a block whose text begins at `start`.
    #[inline]
    pub(crate) fn begin_at(&mut self, start: usize) {
        let block = &mut self.block;
        block.start = start;
        block.length = 0;
        block.error_count = 0;
        block.entries.clear();
        block.run_ends.clear();
        block.steps.clear();
    }

    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.block.entries.len()
    }

    /// Adds a token that ends at `end`, and returns where it is.
    #[inline]
    pub(crate) fn add_token(&mut self, tag: Tag, end: usize) -> Start {
        self.block.length = end - self.block.start;
        let value = u16::try_from(self.block.length).unwrap_or(Entry::TO_END_OF_BLOCK);
        let index = self.len() as u16;
        self.block.entries.push(token(tag, index, value));
        Start(index)
    }

    /// Adds `space` up to `start` unless that is empty, and a token from there to `end`. Both
    /// count from the start of the block, and must be small enough for an entry.
    #[inline(always)]
    pub(crate) fn add_near_token(
        &mut self,
        space: Tag,
        start: usize,
        tag: Tag,
        end: usize,
    ) -> Start {
        let entries = &mut self.block.entries;
        let before = entries.len();
        // Whether there is a space is hard to predict. So one is always written, and the token
        // takes its place if it is empty.
        let index = before + usize::from(start > self.block.length);
        entries.push(token(space, before as u16, start as u16));
        entries.truncate(index);
        entries.push(token(tag, index as u16, end as u16));
        self.block.length = end;
        Start(index as u16)
    }

    /// Gives the slot `first`, which is empty, the start of the first symbol above it that is not.
    /// Returns `false` if there is none.
    #[inline]
    pub(crate) fn fill_empty_slot(&mut self, starts: &mut [Start], first: usize) -> bool {
        let Some(filled) = next_filled(starts, first) else {
            return false;
        };
        starts[first] = starts[filled];
        if starts[first] == Start::IN_SPINE {
            let from = filled as u32;
            let to = first as u32;
            self.block.steps.push(Step::Move { from, to });
        }
        true
    }

    /// Marks the children that the symbols from the slot `first` on have contributed.
    #[inline]
    pub(crate) fn mark_symbols(&mut self, starts: &mut [Start], first: usize, marks: SymbolMarks) {
        for &(position, bits) in marks {
            let slot = first + position as usize;
            if let Some(start) = starts[slot].index() {
                let until = next_filled(starts, slot).and_then(|next| starts[next].index());
                self.mark_entries(start, until.unwrap_or(self.len()), Marks(bits));
            } else if starts[slot] == Start::IN_SPINE {
                self.mark_in_spine(starts, slot, Marks(bits));
            }
        }
    }

    #[inline]
    fn mark_entries(&mut self, start: usize, mut end: usize, marks: Marks) {
        let entries = &mut self.block.entries[..];
        while end > start {
            let child = &mut entries[end - 1];
            child.marks.add(marks);
            end = usize::from(child.link);
        }
    }

    #[cold]
    #[inline]
    fn mark_in_spine(&mut self, starts: &mut [Start], slot: usize, marks: Marks) {
        let until = next_filled(starts, slot);
        match until {
            Some(until) => self.hand_to_spine(&mut starts[..=until]),
            None => self.end_run(self.len()),
        }
        self.block.steps.push(Step::Mark {
            marks,
            from: slot as u32,
            until: until.map(|slot| slot as u32),
        });
    }

    /// Adds a node of all the entries from `start` on.
    #[inline(always)]
    pub(crate) fn add_node(&mut self, kind: u16, start: usize) {
        let entries = &mut self.block.entries;
        let index = entries.len();
        let mut end = index;
        while end > start {
            let link = core::mem::replace(&mut entries[end - 1].link, index as u16);
            end = usize::from(link);
        }
        entries.push(Entry {
            tag: Tag::node(kind),
            marks: Marks::default(),
            link: start as u16,
            value: start as u16,
        });
    }

    /// Has the spine make a node of all since the top symbol began.
    #[inline]
    pub(crate) fn add_node_to_spine(&mut self, kind: u16, starts: &mut [Start]) {
        self.hand_to_spine(starts);
        self.end_run(self.len());
        let slot = starts.len() as u32 - 1;
        self.block.steps.push(Step::Node { kind, slot });
    }

    #[inline]
    pub(crate) fn accept(&mut self) {
        self.end_run(self.len());
        self.block.steps.push(Step::Accept);
    }

    /// Returns the block, and goes on with an empty one.
    #[inline]
    pub(crate) fn finish(&mut self, starts: &mut [Start]) -> Block {
        self.hand_to_spine(starts);
        self.end_run(self.len());
        // A clone has no spare room, and the draft keeps its own for the next block.
        let block = self.block.clone();
        self.begin_at(block.end());
        block
    }

    /// Tells the spine where each symbol begins that it does not know of yet.
    #[inline]
    fn hand_to_spine(&mut self, starts: &mut [Start]) {
        let known = starts.iter().rposition(|&start| start == Start::IN_SPINE);
        let first = known.expect("the bottom slot is in the spine") + 1;
        for (slot, start) in starts.iter_mut().enumerate().skip(first) {
            if let Some(index) = start.index() {
                self.end_run(index);
                self.block.steps.push(Step::Begin(slot as u32));
                *start = Start::IN_SPINE;
            }
        }
    }

    /// Makes a run of the entries before `end` that are in none, if there are any.
    #[inline]
    fn end_run(&mut self, end: usize) {
        let ends = &mut self.block.run_ends;
        if end > ends.last().map_or(0, |&last| usize::from(last)) {
            ends.push(end as u16);
            self.block.steps.push(Step::Run);
        }
    }
}

#[inline(always)]
fn token(tag: Tag, index: u16, end: u16) -> Entry {
    Entry {
        tag,
        marks: Marks::default(),
        link: index,
        value: end,
    }
}

/// The lowest slot above `slot` whose symbol is not empty.
#[inline]
fn next_filled(starts: &[Start], slot: usize) -> Option<usize> {
    (slot + 1..starts.len()).find(|&next| starts[next] != Start::EMPTY)
}
