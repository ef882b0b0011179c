//! The upper part of a tree: the nodes that span several blocks.
//!
//! The spine is a small tree of *pieces*. Its inner pieces are those nodes, and its leaves are the
//! runs of the blocks. It is made by following the steps of all blocks, in time that is linear in
//! their number. It holds no offsets, so it outlives an edit that leaves the steps as they were.

use alloc::vec::Vec;

use super::block::{Block, Step};
use super::entry::Marks;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct PieceId(u32);

impl PieceId {
    const NONE: Self = Self(u32::MAX);

    #[inline]
    pub(crate) fn get(self) -> Option<Self> {
        (self != Self::NONE).then_some(self)
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Piece {
    pub(crate) parent: PieceId,
    pub(crate) previous: PieceId,
    pub(crate) next: PieceId,
    /// Those of a run go to each of its entries that has no parent in the block.
    pub(crate) marks: Marks,
    pub(crate) content: Content,
}

#[derive(Clone, Copy)]
pub(crate) enum Content {
    Run(Run),
    Node(Branch),
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Run {
    pub(crate) block: u32,
    /// Its position among the runs of that block.
    pub(crate) number: u16,
}

/// A node of the spine. Only the root of an empty text can lack children, and then it has no runs.
#[derive(Clone, Copy)]
pub(crate) struct Branch {
    pub(crate) kind: u16,
    pub(crate) first_child: PieceId,
    pub(crate) last_child: PieceId,
    pub(crate) first_run: Run,
    pub(crate) last_run: Run,
}

#[derive(Clone, Default)]
pub(crate) struct Spine {
    /// The root is the last.
    pieces: Vec<Piece>,
    /// The pieces of all runs, in order.
    runs: Vec<PieceId>,
    /// For each block, the number of runs before it.
    runs_before: Vec<u32>,
}

impl Spine {
    /// Makes the spine anew from the steps of `blocks`.
    #[inline]
    pub(crate) fn rebuild(&mut self, blocks: &[Block], root_kind: u16) {
        self.pieces.clear();
        self.runs.clear();
        self.runs_before.clear();
        let mut assembly = Assembly {
            spine: self,
            orphans: Vec::new(),
            starts: Vec::new(),
            outermost: None,
            root_kind,
        };
        for block in blocks {
            assembly.add_block(&block.steps);
        }
        assembly.add_node(root_kind, 0);
    }

    #[inline]
    pub(crate) fn root(&self) -> PieceId {
        PieceId(self.pieces.len() as u32 - 1)
    }

    #[inline]
    pub(crate) fn piece(&self, id: PieceId) -> &Piece {
        &self.pieces[id.0 as usize]
    }

    /// The piece of a run, which is given by its block and its number there.
    #[inline]
    pub(crate) fn piece_of_run(&self, block: usize, number: usize) -> &Piece {
        self.piece(self.runs[self.runs_before[block] as usize + number])
    }

    /// The node that `id` stands for.
    #[inline]
    pub(crate) fn branch(&self, id: PieceId) -> &Branch {
        match &self.piece(id).content {
            Content::Node(branch) => branch,
            Content::Run(_) => unreachable!("a run is never taken for a node"),
        }
    }

    #[inline]
    fn piece_mut(&mut self, id: PieceId) -> &mut Piece {
        &mut self.pieces[id.0 as usize]
    }

    /// The first and the last run below a piece.
    #[inline]
    fn outer_runs(&self, id: PieceId) -> [Run; 2] {
        match self.piece(id).content {
            Content::Run(run) => [run, run],
            Content::Node(branch) => [branch.first_run, branch.last_run],
        }
    }
}

/// A spine that is being made.
struct Assembly<'a> {
    spine: &'a mut Spine,
    /// The pieces that have no parent yet, in order.
    orphans: Vec<PieceId>,
    /// For each slot of the parser's stack, the position among those where its symbol begins.
    starts: Vec<usize>,
    /// The latest node that has the root's kind and was the only symbol on the stack.
    outermost: Option<PieceId>,
    root_kind: u16,
}

impl Assembly<'_> {
    #[inline]
    fn add_block(&mut self, steps: &[Step]) {
        let mut run = Run {
            block: self.spine.runs_before.len() as u32,
            number: 0,
        };
        self.spine.runs_before.push(self.spine.runs.len() as u32);
        for &step in steps {
            match step {
                Step::Run => {
                    let id = self.add(Content::Run(run));
                    self.spine.runs.push(id);
                    run.number += 1;
                }
                Step::Begin(slot) => self.set_start(slot, self.orphans.len()),
                Step::Move { from, to } => self.set_start(to, self.start(from)),
                Step::Mark { marks, from, until } => self.mark(marks, from, until),
                Step::Node { kind, slot } => {
                    let id = self.add_node(kind, self.start(slot));
                    if slot == 1 && kind == self.root_kind {
                        self.outermost = Some(id);
                    }
                }
                Step::Accept => self.dissolve_outermost(),
            }
        }
    }

    #[inline]
    fn start(&self, slot: u32) -> usize {
        self.starts[slot as usize]
    }

    #[inline]
    fn set_start(&mut self, slot: u32, start: usize) {
        let slot = slot as usize;
        if slot >= self.starts.len() {
            self.starts.resize(slot + 1, 0);
        }
        self.starts[slot] = start;
    }

    #[inline]
    fn mark(&mut self, marks: Marks, from: u32, until: Option<u32>) {
        let end = until.map_or(self.orphans.len(), |slot| self.start(slot));
        for &id in &self.orphans[self.start(from)..end] {
            self.spine.piece_mut(id).marks.add(marks);
        }
    }

    #[inline]
    fn add(&mut self, content: Content) -> PieceId {
        let id = PieceId(self.spine.pieces.len() as u32);
        self.spine.pieces.push(Piece {
            parent: PieceId::NONE,
            previous: PieceId::NONE,
            next: PieceId::NONE,
            marks: Marks::default(),
            content,
        });
        self.orphans.push(id);
        id
    }

    /// Adds a node whose children are the orphans from `start` on.
    #[inline]
    fn add_node(&mut self, kind: u16, start: usize) -> PieceId {
        let parent = PieceId(self.spine.pieces.len() as u32);
        let mut branch = Branch {
            kind,
            first_child: PieceId::NONE,
            last_child: PieceId::NONE,
            first_run: Run::default(),
            last_run: Run::default(),
        };
        for child in self.orphans.drain(start..) {
            let piece = self.spine.piece_mut(child);
            piece.parent = parent;
            piece.previous = branch.last_child;
            match branch.last_child.get() {
                Some(previous) => self.spine.piece_mut(previous).next = child,
                None => branch.first_child = child,
            }
            branch.last_child = child;
        }
        if branch.first_child.get().is_some() {
            [branch.first_run, _] = self.spine.outer_runs(branch.first_child);
            [_, branch.last_run] = self.spine.outer_runs(branch.last_child);
        }
        self.add(Content::Node(branch))
    }

    /// If the start symbol is one node of the root's kind, this hands its children to the root.
    #[inline]
    fn dissolve_outermost(&mut self) {
        let Some(node) = self.orphans.pop_if(|last| Some(*last) == self.outermost) else {
            return;
        };
        let mut child = self.spine.branch(node).first_child;
        while child.get().is_some() {
            self.orphans.push(child);
            child = self.spine.piece(child).next;
        }
    }
}
