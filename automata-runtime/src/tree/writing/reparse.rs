//! Parsing again what an edit can have changed.
//!
//! Idea: each block knows the text that it depends on, and is *stale* if the edit touches that.
//! The parser starts at the last checkpoint before a stale block. It stops at the first old
//! checkpoint at which its whole state is what it was before, since from there on it would only
//! write the old blocks again. Then it goes on to the next stale block, if there is one.
//!
//! Cost: that of the blocks that are parsed, and a few steps for each of the others.
//!
//! The first parse is the same, with no old blocks.

use alloc::vec::Vec;
use core::ops::Range;

use super::difference::difference;
use super::writer::{Leaf, Writer};
use crate::Span;
use crate::lr::{State, Terminal};
use crate::tree::error::{Cause, Report};
use crate::tree::kind::SpecialKinds;
use crate::tree::storage::assembly::{Kept, assemble};
use crate::tree::storage::block::Block;
use crate::tree::storage::entry::Tag;
use crate::tree::storage::sizes::Sizes;
use crate::tree::storage::splice::Splice;
use crate::tree::storage::stack::{Slot, Stack};
use crate::tree::storage::store::Store;

/// A block with this many unfinished symbols ends only when it must.
const MOST_UNFINISHED_SYMBOLS: usize = 8;

/// The parser of one grammar, on one text.
pub(crate) trait Parse {
    fn start_state(&self) -> State;

    fn kinds(&self) -> SpecialKinds;

    /// Gets ready to go on from the checkpoint at which `writer` stands.
    fn resume(&mut self, writer: &Writer<'_>);

    /// Parses up to the next checkpoint, which is near `stop` unless an error comes first.
    fn advance(&mut self, writer: &mut Writer<'_>, stop: Stop) -> Progress;

    /// Parses up to `cursor`, and returns the tokens that could come there.
    fn expected_at(&mut self, writer: &mut Writer<'_>, cursor: Cursor) -> Vec<Terminal>;
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Progress {
    AtCheckpoint,
    Finished,
}

/// Where the next checkpoint is wanted.
#[derive(Clone, Copy)]
pub(crate) struct Stop {
    /// From here on, wherever few of the block's symbols are unfinished. Those cost spine.
    pub(crate) earliest: usize,
    /// From here on, wherever it is possible.
    pub(crate) latest: usize,
}

impl Stop {
    #[inline]
    pub(crate) fn at(position: usize) -> Self {
        Self {
            earliest: position,
            latest: position,
        }
    }

    /// Whether a block may end at `position`, which is not before the earliest, with this many
    /// `unfinished` symbols. The nearer the latest position is, the more of those it may have.
    #[inline]
    pub(crate) fn allows(self, position: usize, unfinished: usize) -> bool {
        let bytes_per_symbol = (self.latest - self.earliest) / MOST_UNFINISHED_SYMBOLS;
        position - self.earliest >= bytes_per_symbol * unfinished.min(MOST_UNFINISHED_SYMBOLS)
    }
}

/// A place at which completions are wanted.
#[derive(Clone, Copy)]
pub(crate) struct Cursor {
    pub(crate) offset: usize,
    /// Where the last token before it ends, apart from trivia.
    pub(crate) last_end: usize,
}

/// Parses a whole text, which has `length` bytes.
#[inline]
pub(crate) fn parse(parser: &mut dyn Parse, sizes: Sizes, length: usize) -> (Store, Vec<Report>) {
    let mut store = Store {
        kinds: parser.kinds(),
        ..Store::default()
    };
    let stack = Stack::new(parser.start_state());
    let mut writer = Writer::new(&[], stack, store.kinds, sizes);
    if length <= sizes.longest_text {
        Comparison::default().parse_until_equal(parser, &mut writer, &[], sizes);
    } else {
        let text = 0..length;
        let excess = sizes.longest_text..length;
        writer.report(Report::new(excess, Cause::TooLong(sizes.longest_text)));
        let unread = Leaf::new(Tag::token(store.kinds.unknown), &text);
        writer.drop_token(unread);
        writer.end_text(length);
    }
    store.blocks = writer.blocks;
    store.blocks.shrink_to_fit();
    let root = store.kinds.root;
    assemble(&mut store.spine, &store.blocks, root, Kept::NOTHING);
    (store, writer.errors)
}

/// Makes `store` and `errors` those of the text after `splice`. Returns the range that has changed.
#[inline]
pub(crate) fn reparse(
    parser: &mut dyn Parse,
    sizes: Sizes,
    store: &mut Store,
    errors: &mut Vec<Report>,
    splice: Splice,
) -> Span {
    let stale_count = follow(&mut store.blocks, splice);
    for error in errors.iter_mut() {
        error.follow(splice);
    }
    let mut stack = Stack::new(parser.start_state());
    let mut update = Update {
        store,
        errors,
        sizes,
        splice,
        stale_count,
        done: 0,
        errors_done: 0,
        comparison: Comparison::default(),
        changed: splice.start..splice.new_end,
        kept: None,
    };
    while update.stale_count > 0 {
        stack = update.replace_next_stale(parser, stack);
    }
    let changed = update.changed;
    if let Some(kept) = update.kept {
        assemble(&mut store.spine, &store.blocks, store.kinds.root, kept);
    }
    changed
}

/// The tokens that could come at `cursor`.
#[inline]
pub(crate) fn expected_at(
    parser: &mut dyn Parse,
    sizes: Sizes,
    store: &Store,
    cursor: Cursor,
) -> Vec<Terminal> {
    let ended = store
        .blocks
        .partition_point(|it| it.end() <= cursor.last_end);
    let earlier = up_to_last_checkpoint(&store.blocks[..ended]);
    let mut stack = Stack::new(parser.start_state());
    stack.redo(earlier.iter().map(|block| &block.stack_change));
    let mut writer = Writer::new(earlier, stack, store.kinds, sizes);
    parser.resume(&writer);
    parser.expected_at(&mut writer, cursor)
}

/// Moves `blocks` along with the text, and finds the stale ones. Returns how many there are.
#[inline]
fn follow(blocks: &mut [Block], splice: Splice) -> usize {
    let mut stale_count = 0;
    for block in blocks {
        if block.depends_on.end < splice.start {
            continue;
        }
        if splice.touches(&block.depends_on) {
            block.is_stale = true;
            stale_count += 1;
        } else {
            let span = &block.depends_on;
            block.depends_on = splice.shift(span.start)..splice.shift(span.end);
            block.start = splice.shift(block.start);
        }
        block.checkpoint.take_if(|it| !it.follow(splice));
    }
    stale_count
}

#[inline]
fn up_to_last_checkpoint(blocks: &[Block]) -> &[Block] {
    let last = blocks.iter().rposition(|it| it.checkpoint.is_some());
    &blocks[..last.map_or(0, |last| last + 1)]
}

#[inline]
fn count_errors(blocks: &[Block]) -> usize {
    blocks.iter().map(|block| block.error_count).sum()
}

/// A tree whose stale blocks are being replaced, from the first to the last.
struct Update<'a> {
    store: &'a mut Store,
    errors: &'a mut Vec<Report>,
    sizes: Sizes,
    splice: Splice,
    /// How many stale blocks are left.
    stale_count: usize,
    /// How many blocks at the front are up to date, and how many errors those have.
    done: usize,
    errors_done: usize,
    comparison: Comparison,
    changed: Span,
    /// The blocks whose steps are as they were, unless all are.
    kept: Option<Kept>,
}

impl Update<'_> {
    /// Replaces the next stale block and those that change with it. The `stack` that it takes, and
    /// the one that it returns, was saved after the blocks that are done.
    #[inline]
    fn replace_next_stale(&mut self, parser: &mut dyn Parse, mut stack: Stack) -> Stack {
        let blocks = &self.store.blocks;
        let rest = &blocks[self.done..];
        let sound = rest.iter().take_while(|block| !block.is_stale).count();
        let kept = up_to_last_checkpoint(&rest[..sound]);
        stack.redo(kept.iter().map(|block| &block.stack_change));
        let (earlier, old) = blocks.split_at(self.done + kept.len());

        let mut writer = Writer::new(earlier, stack, self.store.kinds, self.sizes);
        let comparison = &mut self.comparison;
        let passed = comparison.parse_until_equal(parser, &mut writer, old, self.sizes);

        // A repair may have gone back into the earlier blocks.
        let replaced = writer.earlier.len()..earlier.len() + passed;
        self.errors_done += count_errors(kept);
        self.errors_done -= count_errors(&earlier[replaced.start..]);
        let Writer {
            blocks,
            errors,
            stack,
            ..
        } = writer;
        self.replace(replaced, blocks, errors);
        stack
    }

    #[inline]
    fn replace(&mut self, replaced: Range<usize>, new: Vec<Block>, errors: Vec<Report>) {
        let old = &self.store.blocks[replaced.clone()];
        self.stale_count -= old.iter().filter(|block| block.is_stale).count();
        let old_steps = old.iter().map(|block| &block.steps);
        if !old_steps.eq(new.iter().map(|block| &block.steps)) {
            let earlier_front = self.kept.map_or(usize::MAX, |it| it.front);
            let earlier_back = self.kept.map_or(usize::MAX, |it| it.back);
            self.kept = Some(Kept {
                front: earlier_front.min(replaced.start),
                back: earlier_back.min(self.store.blocks.len() - replaced.end),
            });
        }
        if let Some(span) = difference(old, &new, self.splice) {
            self.changed = self.changed.start.min(span.start)..self.changed.end.max(span.end);
        }

        let old_errors = self.errors_done..self.errors_done + count_errors(old);
        self.errors_done += errors.len();
        self.errors.splice(old_errors, errors);
        self.done = replaced.start + new.len();
        self.store.blocks.splice(replaced, new);
    }
}

/// Follows the old parse beside the new one.
#[derive(Default)]
struct Comparison {
    /// The old parser's stack, after the old blocks that the new one has passed.
    old_stack: Vec<Slot>,
    /// This many slots at its bottom are known to be those of the new parser.
    equal_slots: usize,
}

impl Comparison {
    /// Writes blocks in place of the `old` ones, until the rest of those can stay. Returns how many
    /// of them are replaced.
    #[inline]
    fn parse_until_equal(
        &mut self,
        parser: &mut dyn Parse,
        writer: &mut Writer<'_>,
        old: &[Block],
        sizes: Sizes,
    ) -> usize {
        self.begin_with(&mut writer.stack);
        parser.resume(writer);
        let mut passed = 0;
        // The first old block that has a checkpoint and has not been passed.
        let mut next = next_checkpoint(old, 0);
        loop {
            let stop = choose_stop(writer.position(), &old[next..], sizes);
            if parser.advance(writer, stop) == Progress::Finished {
                return old.len();
            }
            while let Some(checkpoint) = old.get(next).and_then(|it| it.checkpoint.as_ref())
                && checkpoint.position <= writer.position()
            {
                self.pass(&old[passed..=next]);
                passed = next + 1;
                if writer.checkpoint() == Some(checkpoint) && self.is_equal(&mut writer.stack) {
                    return passed;
                }
                next = next_checkpoint(old, passed);
            }
        }
    }

    #[inline]
    fn begin_with(&mut self, stack: &mut Stack) {
        let equal = self.equal_slots.min(stack.take_lowest_saved_change());
        self.old_stack.truncate(equal);
        self.old_stack.extend_from_slice(&stack.saved()[equal..]);
        self.equal_slots = self.old_stack.len();
    }

    #[inline]
    fn pass(&mut self, blocks: &[Block]) {
        for block in blocks {
            block.stack_change.apply(&mut self.old_stack);
            self.equal_slots = self.equal_slots.min(block.stack_change.kept);
        }
    }

    /// Whether the stacks are equal. It looks at a slot again only if that has changed.
    #[inline]
    fn is_equal(&mut self, stack: &mut Stack) -> bool {
        let known = self.equal_slots.min(stack.take_lowest_saved_change());
        let new_stack = stack.saved();
        let pairs = self.old_stack[known..].iter().zip(&new_stack[known..]);
        self.equal_slots = known + pairs.take_while(|(old, new)| old == new).count();
        self.equal_slots == self.old_stack.len().max(new_stack.len())
    }
}

/// The first of `blocks`, from the index `from` on, that has a checkpoint, or else their number.
#[inline]
fn next_checkpoint(blocks: &[Block], from: usize) -> usize {
    let mut rest = from..blocks.len();
    let next = rest.find(|&index| blocks[index].checkpoint.is_some());
    next.unwrap_or(blocks.len())
}

/// Where a block should end that begins at `start`.
///
/// That is at one of the checkpoints of the `old` blocks, unless it would get too small or too
/// large. So blocks keep their size over any number of edits.
#[inline]
fn choose_stop(start: usize, old: &[Block], sizes: Sizes) -> Stop {
    let after = |bytes: usize| start.saturating_add(bytes);
    let nearby = old.iter().take(sizes.block);
    let mut positions = nearby.filter_map(|block| Some(block.checkpoint.as_ref()?.position));
    match positions.find(|&position| position > after(sizes.block / 2)) {
        Some(position) if position <= after(3 * sizes.block) => Stop::at(position),
        _ => Stop {
            earliest: after(sizes.block),
            latest: after(2 * sizes.block),
        },
    }
}
