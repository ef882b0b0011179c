//! A partition of states that is refined in time proportional to the states that move (Valmari and
//! Lehtinen, 2008).

/// Each block is a stretch of `members`. Marked members gather at its front, ready to be split off.
pub(super) struct Partition {
    pub(super) members: Box<[u32]>,
    position: Box<[usize]>,
    pub(super) block_of: Box<[u32]>,
    blocks: Box<[Block]>,
    pub(super) count: usize,
}

#[derive(Clone, Copy, Default)]
struct Block {
    start: usize,
    unmarked: usize,
    end: usize,
}

impl Partition {
    /// The block of states that are not members.
    pub(super) const NONE: u32 = u32::MAX;

    /// One block that holds `members`, which are below `states`.
    pub(super) fn new(members: Vec<u32>, states: usize) -> Self {
        let mut position = vec![0; states].into_boxed_slice();
        let mut block_of = vec![Self::NONE; states].into_boxed_slice();
        for (index, &member) in members.iter().enumerate() {
            position[member as usize] = index;
            block_of[member as usize] = 0;
        }
        let mut blocks = vec![Block::default(); members.len() + 1].into_boxed_slice();
        blocks[0].end = members.len();
        Self {
            members: members.into(),
            position,
            block_of,
            blocks,
            count: 1,
        }
    }

    pub(super) fn members(&self, block: u32) -> &[u32] {
        let block = self.blocks[block as usize];
        &self.members[block.start..block.end]
    }

    /// Where a block lies in `members`. Its states stay there when it splits.
    pub(super) fn stretch(&self, block: usize) -> std::ops::Range<usize> {
        self.blocks[block].start..self.blocks[block].end
    }

    pub(super) fn blocks(&self) -> impl Iterator<Item = &[u32]> {
        (0..self.count as u32).map(|block| self.members(block))
    }

    pub(super) fn is_alone(&self, state: u32) -> bool {
        let block = &self.blocks[self.block_of[state as usize] as usize];
        block.end - block.start == 1
    }

    /// Marks a state that is not marked yet.
    pub(super) fn mark(&mut self, state: u32) {
        let block = &mut self.blocks[self.block_of[state as usize] as usize];
        let (from, to) = (self.position[state as usize], block.unmarked);
        let other = self.members[to];
        self.members[from] = other;
        self.position[other as usize] = from;
        self.members[to] = state;
        self.position[state as usize] = to;
        block.unmarked += 1;
    }

    /// Parts the marked members of `block` from the rest. The smaller part becomes the newest block.
    pub(super) fn split(&mut self, block: u32) {
        let old = &mut self.blocks[block as usize];
        let Block {
            start,
            unmarked,
            end,
        } = *old;
        old.unmarked = start;
        if unmarked == end {
            return;
        }
        let (new_start, new_end) = if unmarked - start <= end - unmarked {
            (old.start, old.unmarked) = (unmarked, unmarked);
            (start, unmarked)
        } else {
            old.end = unmarked;
            (unmarked, end)
        };
        self.blocks[self.count] = Block {
            start: new_start,
            unmarked: new_start,
            end: new_end,
        };
        let mut index = new_start;
        while index < new_end {
            self.block_of[self.members[index] as usize] = self.count as u32;
            index += 1;
        }
        self.count += 1;
    }
}
