//! A partition of states into blocks, which can be refined in time proportional to the number of
//! states that move (Valmari and Lehtinen, 2008).
//!
//! To split a block, [`Partition::mark`] some of its states, and then call [`Partition::split`].

use std::ops::Range;

/// A block's number. Blocks are numbered in the order in which they come to be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct BlockId(pub(super) u32);

impl BlockId {
    /// The block that holds all members at first.
    pub(super) const FIRST: Self = Self(0);
    /// The block of a state that is not a member.
    pub(super) const NONE: Self = Self(u32::MAX);

    #[inline(always)]
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

pub(super) struct Partition {
    /// The states, ordered so that each block is a range.
    pub(super) members: Box<[u32]>,
    /// For each state, its position in `members`.
    position: Box<[usize]>,
    /// For each state, its block.
    pub(super) block_of: Box<[BlockId]>,
    /// It has room for a block for each member, and the first `count` are in use.
    blocks: Box<[Block]>,
    pub(super) count: usize,
}

/// A range of `members`. Its marked states are at the front, before the position `unmarked`.
#[derive(Clone, Copy, Default)]
struct Block {
    start: usize,
    unmarked: usize,
    end: usize,
}

impl Block {
    /// A block with no marked states.
    #[inline(always)]
    fn new(start: usize, end: usize) -> Self {
        Self {
            start,
            unmarked: start,
            end,
        }
    }
}

impl Partition {
    /// One block that holds `members`, which are all below `state_count`.
    pub(super) fn new(members: Vec<u32>, state_count: usize) -> Self {
        let mut position = vec![0; state_count].into_boxed_slice();
        let mut block_of = vec![BlockId::NONE; state_count].into_boxed_slice();
        for (index, &member) in members.iter().enumerate() {
            position[member as usize] = index;
            block_of[member as usize] = BlockId::FIRST;
        }
        let mut blocks = vec![Block::default(); members.len() + 1].into_boxed_slice();
        blocks[BlockId::FIRST.index()] = Block::new(0, members.len());
        Self {
            members: members.into(),
            position,
            block_of,
            blocks,
            count: 1,
        }
    }

    pub(super) fn members(&self, block: BlockId) -> &[u32] {
        &self.members[self.range(block)]
    }

    /// Where `block` lies in `members`. Its states stay in that range when it splits.
    #[inline(always)]
    pub(super) fn range(&self, block: BlockId) -> Range<usize> {
        let block = &self.blocks[block.index()];
        block.start..block.end
    }

    /// The members of each block.
    pub(super) fn blocks(&self) -> impl Iterator<Item = &[u32]> {
        (0..self.count as u32).map(|block| self.members(BlockId(block)))
    }

    /// Whether `state`, which must be a member, is the only one in its block.
    pub(super) fn is_alone(&self, state: u32) -> bool {
        let block = &self.blocks[self.block_of[state as usize].index()];
        block.end - block.start == 1
    }

    /// Marks a state that is not marked yet, by swapping it with the first unmarked one.
    pub(super) fn mark(&mut self, state: u32) {
        let block = &mut self.blocks[self.block_of[state as usize].index()];
        let from = self.position[state as usize];
        let to = block.unmarked;
        let other = self.members[to];
        self.members[from] = other;
        self.position[other as usize] = from;
        self.members[to] = state;
        self.position[state as usize] = to;
        block.unmarked += 1;
    }

    /// Parts the marked states of `block` from the rest, and clears the marks. Some must be marked.
    ///
    /// The smaller part becomes a new block, so a state changes its block O(log n) times.
    pub(super) fn split(&mut self, block: BlockId) {
        let old = &mut self.blocks[block.index()];
        if old.unmarked == old.end {
            old.unmarked = old.start;
            return;
        }
        let marked = Block::new(old.start, old.unmarked);
        let unmarked = Block::new(old.unmarked, old.end);
        let smaller = if marked.end - marked.start <= unmarked.end - unmarked.start {
            *old = unmarked;
            marked
        } else {
            *old = marked;
            unmarked
        };

        let new = BlockId(self.count as u32);
        self.blocks[new.index()] = smaller;
        self.count += 1;
        let mut index = smaller.start;
        while index < smaller.end {
            self.block_of[self.members[index] as usize] = new;
            index += 1;
        }
    }
}
