//! Making the spine by following the steps of the blocks.
//!
//! The pieces that have no parent yet are *orphans*. They are linked as siblings already, so a node
//! takes its children by cutting them off the end of that list.
//!
//! Idea: a node depends only on the steps from its first run to the one that makes it. So after an
//! edit, a node that lies wholly before or after the new blocks is kept, and its steps are skipped.
//!
//! Cost: the steps of the new blocks, and a few for each child of the nodes around those. If the
//! number of blocks has changed, each piece is also renumbered.

use alloc::vec::Vec;
use core::iter::repeat_n;
use core::ops::Range;

use super::block::{Block, Step};
use super::entry::Marks;
use super::spine::{Branch, Content, Piece, PieceId, Run, Spine, StepId};

/// The first piece is no part of the tree. It heads the list of orphans.
const HEAD: PieceId = PieceId(0);

/// The number of a block that has been replaced.
const NO_BLOCK: u32 = u32::MAX;

/// How many blocks at each end have the steps that they had when the spine was made.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Kept {
    pub(crate) front: usize,
    pub(crate) back: usize,
}

impl Kept {
    pub(crate) const NOTHING: Self = Self { front: 0, back: 0 };
}

/// Makes `spine` that of `blocks`.
#[inline]
pub(crate) fn assemble(spine: &mut Spine, blocks: &[Block], root_kind: u16, mut kept: Kept) {
    // The pieces that edits have dropped must not take more room than the others.
    if spine.pieces.len() > 2 * spine.fresh_count {
        kept = Kept::NOTHING;
    }
    if kept == Kept::NOTHING {
        let head = Piece::after(PieceId::NONE, Content::Run(Run::default()));
        spine.pieces.clear();
        spine.pieces.push(head);
    }
    let old = kept.front..spine.runs_before.len() - kept.back;
    let new = kept.front..blocks.len() - kept.back;
    if old != new {
        renumber_blocks(&mut spine.pieces, &old, new.end);
    }
    replace_runs(spine, blocks, old, new);

    spine.pieces[0].next = PieceId::NONE;
    let assembly = Assembly {
        old_root: spine.root(),
        spine,
        blocks,
        first_new_block: kept.front as u32,
        next_step: StepId { block: 0, index: 0 },
        next_run: 0,
        last: HEAD,
        starts: Vec::new(),
        outermost: None,
        root_kind,
    };
    assembly.follow_steps();
    if kept == Kept::NOTHING {
        spine.fresh_count = spine.pieces.len();
    }
}

/// Notes in `pieces` that the `old` blocks have been replaced by others, which end at `new_end`.
#[inline]
fn renumber_blocks(pieces: &mut [Piece], old: &Range<usize>, new_end: usize) {
    let start = old.start as u32;
    let old_end = old.end as u32;
    let renumber = |block: &mut u32| {
        if *block >= old_end {
            *block = (*block - old_end).saturating_add(new_end as u32);
        } else if *block >= start {
            *block = NO_BLOCK;
        }
    };
    for piece in pieces {
        match &mut piece.content {
            Content::Run(run) => renumber(&mut run.block),
            Content::Node(branch) => {
                renumber(&mut branch.first_run.block);
                renumber(&mut branch.last_run.block);
                renumber(&mut branch.step.block);
            }
        }
    }
}

/// Drops the runs of the `old` blocks, and makes room for those of the `new` ones.
#[inline]
fn replace_runs(spine: &mut Spine, blocks: &[Block], old: Range<usize>, new: Range<usize>) {
    let runs_before = |block: usize| match spine.runs_before.get(block) {
        Some(&runs) => runs as usize,
        None => spine.runs.len(),
    };
    let old_runs = runs_before(old.start)..runs_before(old.end);
    let new_count = blocks[new].iter().map(|it| it.run_ends.len()).sum();
    let mut runs = old_runs.start as u32;
    let unmade = repeat_n(PieceId::NONE, new_count);
    spine.runs.splice(old_runs, unmade);
    spine.runs_before.truncate(old.start);
    for block in &blocks[old.start..] {
        spine.runs_before.push(runs);
        runs += block.run_ends.len() as u32;
    }
}

struct Assembly<'a> {
    spine: &'a mut Spine,
    blocks: &'a [Block],
    first_new_block: u32,
    old_root: PieceId,
    next_step: StepId,
    /// The position of the next run among those of all blocks.
    next_run: usize,
    /// The last orphan.
    last: PieceId,
    /// For each slot of the parser's stack, the last orphan before its symbol.
    starts: Vec<PieceId>,
    /// The latest node that has the root's kind and was the only symbol on the stack.
    outermost: Option<PieceId>,
    root_kind: u16,
}

impl Assembly<'_> {
    #[inline]
    fn follow_steps(mut self) {
        while let Some(block) = self.blocks.get(self.next_step.block as usize) {
            if let Some(&step) = block.steps.get(self.next_step.index as usize) {
                self.follow(step);
                self.next_step.index += 1;
            } else {
                self.next_step.block += 1;
                self.next_step.index = 0;
            }
        }
        self.add_node(self.root_kind, HEAD);
        self.piece(self.last).previous = PieceId::NONE;
    }

    #[inline]
    fn follow(&mut self, step: Step) {
        match step {
            Step::Run => match self.spine.runs[self.next_run].get() {
                Some(run) => self.keep_from(run),
                None => self.add_run(),
            },
            Step::Begin(slot) => self.set_start(slot, self.last),
            Step::Move { from, to } => self.set_start(to, self.start(from)),
            Step::Mark { marks, from, until } => self.mark(marks, from, until),
            Step::Node { kind, slot } => {
                self.add_node(kind, self.start(slot));
                self.note_node(kind, slot);
            }
            Step::Accept => self.dissolve_outermost(),
        }
    }

    #[inline]
    fn piece(&mut self, id: PieceId) -> &mut Piece {
        &mut self.spine.pieces[id.0 as usize]
    }

    #[inline]
    fn start(&self, slot: u32) -> PieceId {
        self.starts[slot as usize]
    }

    #[inline]
    fn set_start(&mut self, slot: u32, before: PieceId) {
        let slot = slot as usize;
        if slot >= self.starts.len() {
            self.starts.resize(slot + 1, HEAD);
        }
        self.starts[slot] = before;
    }

    #[inline]
    fn mark(&mut self, marks: Marks, from: u32, until: Option<u32>) {
        let before = self.start(from);
        let mut id = until.map_or(self.last, |slot| self.start(slot));
        while id != before {
            let piece = self.piece(id);
            piece.marks.add(marks);
            id = piece.previous;
        }
    }

    /// Adds a new piece as the last orphan, which follows `previous`.
    #[inline]
    fn add(&mut self, previous: PieceId, content: Content) {
        self.last = PieceId(self.spine.pieces.len() as u32);
        self.piece(previous).next = self.last;
        self.spine.pieces.push(Piece::after(previous, content));
    }

    #[inline]
    fn add_run(&mut self) {
        let block = self.next_step.block;
        let number = (self.next_run - self.runs_before(block)) as u16;
        self.add(self.last, Content::Run(Run { block, number }));
        self.spine.runs[self.next_run] = self.last;
        self.next_run += 1;
    }

    #[inline]
    fn runs_before(&self, block: u32) -> usize {
        self.spine.runs_before[block as usize] as usize
    }

    /// Adds a node whose children are the orphans after `before`.
    #[inline]
    fn add_node(&mut self, kind: u16, before: PieceId) {
        let parent = PieceId(self.spine.pieces.len() as u32);
        let mut branch = Branch {
            kind,
            first_child: self.piece(before).next,
            last_child: PieceId::NONE,
            first_run: Run::default(),
            last_run: Run::default(),
            step: self.next_step,
        };
        let mut next = branch.first_child;
        while let Some(child) = next.get() {
            let piece = self.piece(child);
            piece.parent = parent;
            next = piece.next;
        }
        if let Some(first) = branch.first_child.get() {
            self.piece(first).previous = PieceId::NONE;
            branch.last_child = self.last;
            [branch.first_run, _] = self.piece(first).outer_runs();
            [_, branch.last_run] = self.piece(self.last).outer_runs();
        }
        self.add(before, Content::Node(branch));
    }

    /// Notes that the last orphan is a node of this `kind`, and the symbol in `slot`.
    #[inline]
    fn note_node(&mut self, kind: u16, slot: u32) {
        if slot == 1 && kind == self.root_kind {
            self.outermost = Some(self.last);
        }
    }

    /// Makes an orphan of the largest old piece that begins with `run`, and skips its steps.
    #[inline]
    fn keep_from(&mut self, run: PieceId) {
        let before = self.last;
        self.last = self.largest_kept_from(run);
        self.piece(before).next = self.last;
        // Its marks are from steps that come after its own, and those are followed again.
        let kept = self.piece(self.last);
        *kept = Piece::after(before, kept.content);

        let Content::Node(branch) = kept.content else {
            self.next_run += 1;
            return;
        };
        let last_run = branch.last_run;
        self.next_run = self.runs_before(last_run.block) + usize::from(last_run.number) + 1;
        self.next_step = branch.step;
        let steps = &self.blocks[branch.step.block as usize].steps;
        let Step::Node { kind, slot } = steps[branch.step.index as usize] else {
            unreachable!("a node knows the step that has made it");
        };
        self.set_start(slot, before);
        self.note_node(kind, slot);
    }

    /// The outermost old piece that begins with `run`, and has no step in a replaced block.
    #[inline]
    fn largest_kept_from(&self, run: PieceId) -> PieceId {
        let [first_run, _] = self.spine.piece(run).outer_runs();
        let is_in_front = first_run.block < self.first_new_block;
        let mut largest = run;
        loop {
            let parent = self.spine.piece(largest).parent;
            let branch = self.spine.branch(parent);
            let ends_later = is_in_front && branch.step.block >= self.first_new_block;
            if branch.first_run != first_run || ends_later || parent == self.old_root {
                return largest;
            }
            largest = parent;
        }
    }

    /// If the start symbol is one node of the root's kind, this hands its children to the root.
    #[inline]
    fn dissolve_outermost(&mut self) {
        if self.outermost != Some(self.last) {
            return;
        }
        let before = self.piece(self.last).previous;
        let branch = *self.spine.branch(self.last);
        self.piece(before).next = branch.first_child;
        self.piece(branch.first_child).previous = before;
        self.last = branch.last_child;
    }
}
