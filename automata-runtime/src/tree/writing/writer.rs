//! What a parser writes a stretch of a tree with, and how it goes back in that.
//!
//! Skips and dropped tokens are no symbols. They wait until the next token is shifted, which is
//! after the reductions that it calls for. So they lie between nodes, and never at the end of one.

use alloc::collections::VecDeque;
use alloc::vec::Vec;

use super::draft::{Draft, SymbolMarks};
use crate::Span;
use crate::engine::LONGEST_CHARACTER;
use crate::tree::error::Report;
use crate::tree::kind::SpecialKinds;
use crate::tree::storage::block::{Block, Step};
use crate::tree::storage::checkpoint::Checkpoint;
use crate::tree::storage::entry::Tag;
use crate::tree::storage::sizes::Sizes;
use crate::tree::storage::stack::{Stack, Start};

/// A token that is to be written.
#[derive(Clone, Copy)]
pub(crate) struct Leaf {
    pub(crate) tag: Tag,
    pub(crate) start: usize,
    pub(crate) end: usize,
}

impl Leaf {
    #[inline(always)]
    pub(crate) fn new(tag: Tag, span: &Span) -> Self {
        Self {
            tag,
            start: span.start,
            end: span.end,
        }
    }

    #[inline]
    fn is_dropped(&self) -> bool {
        !self.tag.is_trivia()
    }
}

/// Trivia and dropped tokens, in order. Text that none of them covers is white space.
pub(crate) type Waiting = VecDeque<Leaf>;

pub(crate) struct Writer<'a> {
    /// The blocks of the old tree before those that are written.
    pub(crate) earlier: &'a [Block],
    pub(crate) blocks: Vec<Block>,
    /// The errors of `blocks`, and then those of the draft.
    pub(crate) errors: Vec<Report>,
    pub(crate) stack: Stack,
    pub(crate) waiting: Waiting,
    draft: Draft,
    /// The text that the draft depends on besides its own.
    depends_on: Span,
    kinds: SpecialKinds,
    /// [`Sizes::full_block`].
    full_block: usize,
}

impl<'a> Writer<'a> {
    /// A writer that goes on after the blocks `earlier`, at whose end `stack` was saved.
    #[inline]
    pub(crate) fn new(
        earlier: &'a [Block],
        stack: Stack,
        kinds: SpecialKinds,
        sizes: Sizes,
    ) -> Self {
        let mut writer = Self {
            earlier,
            blocks: Vec::new(),
            errors: Vec::new(),
            stack,
            waiting: Waiting::new(),
            draft: Draft::with_room(sizes.block),
            depends_on: 0..0,
            kinds,
            full_block: sizes.full_block(),
        };
        writer.discard_draft();
        writer
    }

    /// Where the text ends that has been written.
    #[inline]
    pub(crate) fn position(&self) -> usize {
        self.draft.block.end()
    }

    /// The checkpoint at the end of the last block.
    #[inline]
    pub(crate) fn checkpoint(&self) -> Option<&Checkpoint> {
        self.last_block()?.checkpoint.as_ref()
    }

    #[inline]
    fn last_block(&self) -> Option<&Block> {
        self.blocks.last().or(self.earlier.last())
    }

    /// Writes the token of a shift into `slot`. It `is_orderly` if it is known to be neither empty
    /// nor before the end of the last.
    #[inline(always)]
    pub(crate) fn shift(&mut self, slot: usize, leaf: Leaf, is_orderly: bool) {
        self.stack.make_room_above(slot);
        let block = &self.draft.block;
        let is_usual = (is_orderly || (block.end() <= leaf.start && leaf.start < leaf.end))
            && leaf.end - block.start <= self.full_block
            && self.waiting.is_empty();
        self.stack.starts[slot] = if is_usual {
            let start = leaf.start - block.start;
            let end = leaf.end - block.start;
            let space = Tag::trivia(self.kinds.whitespace);
            self.draft.add_near_token(space, start, leaf.tag, end)
        } else {
            // If the call could see `leaf`, the main loop would keep that in memory.
            self.shift_cold(slot - 1, leaf.tag, leaf.start..leaf.end)
        };
    }

    /// Writes any token, and what waits before it. `top` is the stack's top slot.
    #[inline(never)]
    fn shift_cold(&mut self, top: usize, tag: Tag, span: Span) -> Start {
        if !span.is_empty() {
            self.write_up_to(top, span.start);
            return self.add_token(top, tag, span.end);
        }
        // An empty token clings to the token before it. Otherwise a block that ends with a dedent
        // would take in the comments of whatever follows.
        let before = self.waiting.iter().take_while(|it| it.end <= span.start);
        if let Some(dropped) = before.filter(|it| it.is_dropped()).last() {
            self.write_up_to(top, dropped.end);
        }
        self.add_token(top, tag, self.position())
    }

    /// Lets a token wait for an error node. One of the layout may lie inside or before skips that
    /// are waiting already, and takes its text from those.
    #[inline]
    pub(crate) fn drop_token(&mut self, leaf: Leaf) {
        let before = self.waiting.partition_point(|it| it.end <= leaf.start);
        let overlapping = self.waiting.split_off(before);
        if let Some(&skip) = overlapping.front().filter(|it| it.start < leaf.start) {
            let end = leaf.start;
            self.waiting.push_back(Leaf { end, ..skip });
        }
        self.waiting.push_back(leaf);
        for skip in overlapping.into_iter().filter(|it| it.end > leaf.end) {
            let start = skip.start.max(leaf.end);
            self.waiting.push_back(Leaf { start, ..skip });
        }
    }

    /// Writes the trivia and the dropped tokens before `end`.
    #[inline]
    fn write_up_to(&mut self, top: usize, end: usize) {
        let due = self.waiting.iter().take_while(|it| it.start < end);
        let mut dropped_left = due.filter(|it| it.is_dropped()).count();
        // While an error node is open, it has a slot above the top.
        let mut error_slot = None;
        while let Some(leaf) = self.take_waiting(end) {
            let highest = error_slot.unwrap_or(top);
            self.add_space(highest, leaf.start);
            if !leaf.is_dropped() {
                if leaf.end > self.position() {
                    self.add_token(highest, leaf.tag, leaf.end);
                }
                continue;
            }
            let start = self.add_token(highest, leaf.tag, leaf.end);
            if error_slot.is_none() {
                error_slot = Some(top + 1);
                self.stack.starts[top + 1] = start;
            }
            dropped_left -= 1;
            if dropped_left == 0 {
                error_slot = None;
                self.add_node(top + 1, self.kinds.error);
            }
        }
        self.add_space(top, end);
    }

    /// Takes the part before `end` of what has waited longest. Layout can put a token in the middle
    /// of a comment.
    #[inline]
    fn take_waiting(&mut self, end: usize) -> Option<Leaf> {
        let first = self.waiting.front_mut().filter(|it| it.start < end)?;
        if first.end <= end || first.is_dropped() {
            return self.waiting.pop_front();
        }
        let part = Leaf { end, ..*first };
        first.start = end;
        Some(part)
    }

    #[inline]
    fn add_space(&mut self, top: usize, end: usize) {
        if end > self.position() {
            self.add_token(top, Tag::trivia(self.kinds.whitespace), end);
        }
    }

    /// Adds a token of the text up to `end`, which is empty if that has been written already.
    #[inline]
    fn add_token(&mut self, top: usize, tag: Tag, end: usize) -> Start {
        if self.draft.len().max(self.draft.block.length) >= self.full_block {
            self.end_full_block(top);
        }
        self.draft.add_token(tag, end.max(self.position()))
    }

    /// Writes what a reduction makes of the symbols in the slots from `first` to `top`.
    #[inline(always)]
    pub(crate) fn reduce(
        &mut self,
        first: usize,
        top: usize,
        node: Option<u16>,
        marks: SymbolMarks,
    ) {
        if first > top {
            self.stack.make_room_above(first);
            self.stack.starts[first] = Start::EMPTY;
            return;
        }
        if !marks.is_empty() {
            let starts = &mut self.stack.starts[..=top];
            self.draft.mark_symbols(starts, first, marks);
        }
        if self.stack.starts[first] == Start::EMPTY {
            let starts = &mut self.stack.starts[..=top];
            if !self.draft.fill_empty_slot(starts, first) {
                return;
            }
        }
        if let Some(kind) = node {
            self.add_node(first, kind);
        }
    }

    /// Makes a node of all since the symbol in `slot` began.
    #[inline(always)]
    fn add_node(&mut self, slot: usize, kind: u16) {
        match self.stack.starts[slot].index() {
            // A node in slot 1 may turn out to be the root, which belongs to the spine.
            Some(start) if slot > 1 && self.draft.len() < self.full_block => {
                self.draft.add_node(kind, start);
            }
            _ => self.add_node_to_spine(slot, kind),
        }
    }

    #[cold]
    #[inline]
    fn add_node_to_spine(&mut self, slot: usize, kind: u16) {
        let starts = &mut self.stack.starts[..=slot];
        self.draft.add_node_to_spine(kind, starts);
    }

    /// Notes that the start symbol is complete.
    #[inline]
    pub(crate) fn accept(&mut self) {
        self.draft.accept();
    }

    /// Writes all that is left of a text of `length` bytes, and ends the last block.
    #[inline]
    pub(crate) fn end_text(&mut self, length: usize) {
        self.write_up_to(self.stack.top, length);
        self.end_block(None);
    }

    #[inline]
    pub(crate) fn report(&mut self, error: Report) {
        self.errors.push(error);
        self.draft.block.error_count += 1;
    }

    /// Notes that an edit of the text at `span` may change what has been written.
    #[inline]
    pub(crate) fn depend_on(&mut self, span: Span) {
        self.depends_on.start = self.depends_on.start.min(span.start);
        self.depends_on.end = self.depends_on.end.max(span.end);
    }

    /// Ends the block between two tokens, and saves the stack.
    #[inline]
    pub(crate) fn end_block(&mut self, checkpoint: Option<Checkpoint>) {
        let mut block = self.finish_draft(self.stack.top);
        block.stack_change = self.stack.save();
        block.checkpoint = checkpoint;
        self.depends_on = block.end()..block.end();
        self.blocks.push(block);
    }

    /// Ends the block wherever the parser is.
    #[cold]
    #[inline]
    fn end_full_block(&mut self, top: usize) {
        let mut block = self.finish_draft(top);
        block.stack_change = self.stack.no_change();
        self.blocks.push(block);
    }

    #[inline]
    fn finish_draft(&mut self, top: usize) -> Block {
        let mut block = self.draft.finish(&mut self.stack.starts[..=top]);
        // A pattern may look at the character before its match.
        self.depend_on(block.start.saturating_sub(LONGEST_CHARACTER)..block.end());
        block.depends_on = self.depends_on.clone();
        block
    }

    /// Whether no repair may reach back past the end of the last block.
    #[inline]
    pub(crate) fn is_at_floor(&self) -> bool {
        let last = self.last_block();
        last.is_none_or(|block| block.checkpoint.as_ref().is_some_and(|it| it.is_floor))
    }

    /// Where the last block begins that has reached as far down the stack as any since the floor.
    /// Most likely the last item of the top level begins in it.
    #[inline]
    pub(crate) fn start_of_shallowest_block(&self) -> usize {
        let is_floor = |block: &Block| block.checkpoint.as_ref().is_some_and(|it| it.is_floor);
        // The first block of a text has changed every slot.
        let blocks = self.earlier.iter().chain(&self.blocks).rev();
        let blocks = blocks.take_while(|it| it.start > 0 && !is_floor(it));
        let shallowest = blocks.min_by_key(|it| it.stack_change.kept);
        shallowest.map_or(0, |block| block.start)
    }

    /// Goes back to the last checkpoint at or before `position`, but not past a floor. Returns
    /// how many slots of the stack that leaves as they are.
    #[inline]
    pub(crate) fn go_back_to(&mut self, position: usize) -> usize {
        let is_early_enough = |checkpoint: &Checkpoint| checkpoint.position <= position;
        while !self.is_at_floor() && !self.checkpoint().is_some_and(is_early_enough) {
            self.pop_block();
        }
        self.discard_draft()
    }

    /// The same for the end of the first `blocks` that were written, where the stack was saved.
    #[inline]
    pub(crate) fn keep_blocks(&mut self, blocks: usize) -> usize {
        while self.blocks.len() > blocks {
            self.pop_block();
        }
        self.discard_draft()
    }

    #[inline]
    fn pop_block(&mut self) {
        if let Some(block) = self.blocks.pop() {
            self.stack.undo(&block.stack_change);
            self.errors.truncate(self.errors.len() - block.error_count);
        } else if let Some((block, earlier)) = self.earlier.split_last() {
            self.stack.undo(&block.stack_change);
            self.earlier = earlier;
        }
    }

    #[inline]
    fn discard_draft(&mut self) -> usize {
        let start = self.last_block().map_or(0, Block::end);
        let errors = self.errors.len() - self.draft.block.error_count;
        self.errors.truncate(errors);
        self.draft.begin_at(start);
        self.depends_on = start..start;
        self.waiting.clear();
        self.stack.load()
    }

    /// Where the symbol in `slot` begins, unless it is empty.
    #[inline]
    pub(crate) fn start_of(&mut self, slot: usize) -> Option<usize> {
        let start = self.stack.starts[slot];
        if start == Start::EMPTY {
            return None;
        }
        let draft = &self.draft.block;
        let mut slot = slot as u32;
        let offset = match start.index() {
            Some(index) => draft.start + draft.length_before(index),
            None => {
                let blocks = self.earlier.iter().chain(&self.blocks).chain([draft]);
                blocks.rev().find_map(|it| find_begin(it, &mut slot))?
            }
        };
        if offset < draft.start {
            // Equal stacks do not tell whether an edit has moved the start of such a symbol.
            self.depend_on(0..usize::MAX);
        }
        Some(offset)
    }
}

/// Where the symbol begins that is in `slot` at the end of `block`, if that is in the block.
/// Otherwise `slot` becomes the one that the symbol had at its start.
#[inline]
fn find_begin(block: &Block, slot: &mut u32) -> Option<usize> {
    let mut runs = block.run_ends.len();
    for &step in block.steps.iter().rev() {
        match step {
            Step::Run => runs -= 1,
            Step::Move { from, to } if to == *slot => *slot = from,
            Step::Begin(begun) if begun == *slot => {
                return Some(block.start + block.length_before(block.run_start(runs)));
            }
            _ => {}
        }
    }
    None
}
