//! A stretch of a tree, which an edit keeps or replaces as a whole.
//!
//! Invariant: the entries, runs and steps of a block depend only on its text and on the parser's
//! state where it begins. They never name another block, so an edit elsewhere leaves them true.
//!
//! A node that begins in an earlier block is therefore no entry. The block only has a [`Step`] that
//! says "make a node of all since slot 3 of the stack began". The [spine](super::spine) follows
//! those steps. To the spine, the entries of a block are a few *runs* of siblings.

use alloc::vec::Vec;
use core::ops::Range;

use super::checkpoint::Checkpoint;
use super::entry::{Entry, Marks};
use super::stack::StackChange;
use crate::Span;

#[derive(Clone, Default)]
pub(crate) struct Block {
    /// Where its text begins.
    pub(crate) start: usize,
    /// The length of its text.
    pub(crate) length: usize,
    /// An edit that touches this text makes the block stale. It has the lexer's look-ahead in it,
    /// and all that a repair has read.
    pub(crate) depends_on: Span,
    /// Whether the edit at hand has touched that text.
    pub(crate) is_stale: bool,
    /// How many of the tree's errors were found here.
    pub(crate) error_count: usize,
    /// What is needed to parse on from its end, if that is possible.
    pub(crate) checkpoint: Option<Checkpoint>,
    pub(crate) stack_change: StackChange,
    pub(crate) entries: Vec<Entry>,
    /// For each run, the index after its last entry.
    pub(crate) run_ends: Vec<u16>,
    pub(crate) steps: Vec<Step>,
}

/// An instruction for the spine. The numbers are slots of the parser's stack.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Step {
    /// The next run of the block follows.
    Run,
    /// The symbol in this slot begins here.
    Begin(u32),
    /// The symbol in the slot `to`, which was empty, now begins where that in `from` does.
    Move { from: u32, to: u32 },
    /// Mark all from where `from` begins to where `until` does, or else up to here.
    Mark {
        marks: Marks,
        from: u32,
        until: Option<u32>,
    },
    /// Make a node of all from where `slot` begins up to here.
    Node { kind: u16, slot: u32 },
    /// The start symbol ends here.
    Accept,
}

impl Block {
    #[inline(always)]
    pub(crate) fn end(&self) -> usize {
        self.start + self.length
    }

    /// The length of the tokens before the entry at `index`.
    #[inline]
    pub(crate) fn length_before(&self, index: usize) -> usize {
        let token = self.entries[..index].iter().rfind(|it| !it.tag.is_node());
        token.map_or(0, |token| self.length_through(*token))
    }

    /// The length of the tokens up to the end of `token`.
    #[inline]
    pub(crate) fn length_through(&self, token: Entry) -> usize {
        match token.value {
            Entry::TO_END_OF_BLOCK => self.length,
            length => usize::from(length),
        }
    }

    /// The text of some entries.
    #[inline]
    pub(crate) fn span_of(&self, entries: Range<usize>) -> Span {
        self.start + self.length_before(entries.start)..self.start + self.length_before(entries.end)
    }

    /// The index of the first token of the entry at `index`.
    #[inline]
    pub(crate) fn first_token(&self, index: usize) -> usize {
        let entry = self.entries[index];
        if entry.tag.is_node() {
            usize::from(entry.value)
        } else {
            index
        }
    }

    /// The parent of the entry at `index`, if that is in this block.
    #[inline]
    pub(crate) fn parent(&self, index: usize) -> Option<usize> {
        let link = usize::from(self.entries[index].link);
        (link > index).then_some(link)
    }

    /// The entry around the one at `index` whose parent in this block is `parent`.
    #[inline]
    pub(crate) fn climb_below(&self, parent: Option<usize>, mut index: usize) -> usize {
        loop {
            match self.parent(index) {
                Some(above) if Some(above) != parent => index = above,
                _ => return index,
            }
        }
    }

    /// The index of the first entry of a run, or after the last run the number of entries in runs.
    #[inline]
    pub(crate) fn run_start(&self, run: usize) -> usize {
        match run.checked_sub(1) {
            Some(previous) => usize::from(self.run_ends[previous]),
            None => 0,
        }
    }

    /// The indexes of the entries of a run.
    #[inline]
    pub(crate) fn run(&self, run: usize) -> Range<usize> {
        self.run_start(run)..self.run_start(run + 1)
    }

    /// The run that holds the entry at `index`.
    #[inline]
    pub(crate) fn run_of(&self, index: usize) -> usize {
        let ends = &self.run_ends;
        ends.partition_point(|&end| usize::from(end) <= index)
    }

    /// The index of the token that holds the byte at `offset`, which must be in this block.
    #[inline]
    pub(crate) fn token_at(&self, offset: usize) -> usize {
        let mut candidates = 0..self.entries.len() - 1;
        while !candidates.is_empty() {
            let middle = candidates.start.midpoint(candidates.end);
            if self.start + self.length_before(middle + 1) <= offset {
                candidates.start = middle + 1;
            } else {
                candidates.end = middle;
            }
        }
        candidates.start
    }
}
