//! The upper part of a tree: the nodes that span several blocks.
//!
//! The spine is a small tree of *pieces*. Its inner pieces are those nodes, and its leaves are the
//! runs of the blocks. It is made by following the steps of the blocks, which
//! [`assembly`](super::assembly) does. It holds no offsets, so it outlives an edit that leaves the
//! steps as they were.

use alloc::vec::Vec;

use super::entry::Marks;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct PieceId(pub(super) u32);

impl PieceId {
    pub(super) const NONE: Self = Self(u32::MAX);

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

impl Piece {
    #[inline]
    pub(super) fn after(previous: PieceId, content: Content) -> Self {
        Self {
            parent: PieceId::NONE,
            previous,
            next: PieceId::NONE,
            marks: Marks::default(),
            content,
        }
    }

    /// The first and the last run in it.
    #[inline]
    pub(super) fn outer_runs(&self) -> [Run; 2] {
        match self.content {
            Content::Run(run) => [run, run],
            Content::Node(branch) => [branch.first_run, branch.last_run],
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Content {
    Run(Run),
    Node(Branch),
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Run {
    pub(crate) block: u32,
    /// Its position among the runs of that block.
    pub(crate) number: u16,
}

/// Where a step is.
#[derive(Clone, Copy)]
pub(super) struct StepId {
    pub(super) block: u32,
    /// Its position among the steps of that block.
    pub(super) index: u32,
}

/// A node of the spine. Only the root of an empty text can lack children, and then it has no runs.
#[derive(Clone, Copy)]
pub(crate) struct Branch {
    pub(crate) kind: u16,
    pub(crate) first_child: PieceId,
    pub(crate) last_child: PieceId,
    pub(crate) first_run: Run,
    pub(crate) last_run: Run,
    /// The step that has made it.
    pub(super) step: StepId,
}

#[derive(Clone, Default)]
pub(crate) struct Spine {
    /// The root is the last. Edits leave pieces here that are no longer part of the tree.
    pub(super) pieces: Vec<Piece>,
    /// How many pieces there were when all were last made anew.
    pub(super) fresh_count: usize,
    /// The pieces of all runs, in order.
    pub(super) runs: Vec<PieceId>,
    /// For each block, the number of runs before it.
    pub(super) runs_before: Vec<u32>,
}

impl Spine {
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
}
