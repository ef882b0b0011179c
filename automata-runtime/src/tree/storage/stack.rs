//! The stack of a parser that builds a tree, and what each block does to it.
//!
//! A block keeps only the slots that it popped and those that it pushed. So all blocks together
//! take linear room, however deep the text nests.

use alloc::boxed::Box;
use alloc::vec::Vec;

use crate::lr::State;

/// Where a symbol begins: the index of its first token in the block at hand, or one of two marks.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Start(pub(crate) u16);

impl Start {
    /// Only the spine knows where. Mostly the symbol began in an earlier block.
    pub(crate) const IN_SPINE: Self = Self(u16::MAX - 1);
    /// The symbol has no tokens.
    pub(crate) const EMPTY: Self = Self(u16::MAX);

    #[inline(always)]
    pub(crate) fn index(self) -> Option<usize> {
        (self.0 < Self::IN_SPINE.0).then_some(usize::from(self.0))
    }
}

/// A symbol on the stack between two blocks.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Slot {
    state: u32,
    is_empty: bool,
}

/// How the stack at the end of a block differs from that at its start.
#[derive(Clone, Default)]
pub(crate) struct StackChange {
    /// How many slots at the bottom it left alone.
    pub(crate) kept: usize,
    popped: Box<[Slot]>,
    pushed: Box<[Slot]>,
}

impl StackChange {
    #[inline]
    pub(crate) fn apply(&self, slots: &mut Vec<Slot>) {
        slots.truncate(self.kept);
        slots.extend_from_slice(&self.pushed);
    }
}

pub(crate) struct Stack {
    /// The state in each slot. There is always a slot above the top.
    pub(crate) states: Vec<u32>,
    /// The start of the symbol in each slot. Those with an index lie above those in the spine.
    pub(crate) starts: Vec<Start>,
    pub(crate) top: usize,
    /// The stack as it was last saved.
    saved: Vec<Slot>,
    /// The slots below this one are still as they were saved.
    pub(crate) lowest_change: usize,
    /// The saved slots below this one have not changed since [`Stack::take_lowest_saved_change`].
    lowest_saved_change: usize,
}

impl Stack {
    #[inline]
    pub(crate) fn new(start: State) -> Self {
        let bottom = Slot {
            state: start.0,
            is_empty: false,
        };
        let mut stack = Self {
            states: Vec::new(),
            starts: Vec::new(),
            top: 0,
            saved: alloc::vec![bottom],
            lowest_change: 0,
            lowest_saved_change: 0,
        };
        stack.load();
        stack
    }

    /// The states from the start state to the top.
    #[inline(always)]
    pub(crate) fn states(&self) -> &[u32] {
        &self.states[..=self.top]
    }

    #[inline]
    pub(crate) fn saved(&self) -> &[Slot] {
        &self.saved
    }

    /// Makes sure that there is a slot above `top`.
    #[inline(always)]
    pub(crate) fn make_room_above(&mut self, top: usize) {
        if top + 1 >= self.starts.len() {
            self.grow(top);
        }
    }

    #[cold]
    #[inline]
    fn grow(&mut self, top: usize) {
        let slots = top + top / 2 + 32;
        self.states.resize(slots, 0);
        self.starts.resize(slots, Start::EMPTY);
    }

    /// Saves the stack, and returns how it differs from the one that was saved before.
    #[inline]
    pub(crate) fn save(&mut self) -> StackChange {
        let kept = self.lowest_change;
        let slot = |slot: usize| Slot {
            state: self.states[slot],
            is_empty: self.starts[slot] == Start::EMPTY,
        };
        let change = StackChange {
            kept,
            popped: self.saved[kept..].into(),
            pushed: (kept..self.top + 1).map(slot).collect(),
        };
        change.apply(&mut self.saved);
        self.note_saved_change(kept);
        self.lowest_change = self.saved.len();
        change
    }

    /// The change of a block at whose end the stack is not saved.
    #[inline]
    pub(crate) fn no_change(&self) -> StackChange {
        StackChange {
            kept: self.saved.len(),
            ..StackChange::default()
        }
    }

    /// Takes the latest change back from the saved stack.
    #[inline]
    pub(crate) fn undo(&mut self, change: &StackChange) {
        self.saved.truncate(change.kept);
        self.saved.extend_from_slice(&change.popped);
        self.note_saved_change(change.kept);
    }

    /// Applies `changes` to the saved stack. It goes through them from the last, and so copies
    /// only the slots that stay.
    pub(crate) fn redo<'a>(&mut self, changes: impl DoubleEndedIterator<Item = &'a StackChange>) {
        let mut changes = changes.rev().peekable();
        let Some(last) = changes.peek() else {
            return;
        };
        let mut unknown = last.kept + last.pushed.len();
        self.saved.resize(unknown, self.saved[0]);
        for change in changes {
            if change.kept < unknown {
                let slots = &mut self.saved[change.kept..unknown];
                slots.copy_from_slice(&change.pushed[..slots.len()]);
                unknown = change.kept;
            }
        }
        self.note_saved_change(unknown);
    }

    /// Goes back to the saved stack, and returns how many slots that leaves as they are.
    #[inline]
    pub(crate) fn load(&mut self) -> usize {
        self.top = self.saved.len() - 1;
        self.make_room_above(self.top);
        for index in self.lowest_change..self.saved.len() {
            let slot = self.saved[index];
            self.states[index] = slot.state;
            self.starts[index] = if slot.is_empty {
                Start::EMPTY
            } else {
                Start::IN_SPINE
            };
        }
        core::mem::replace(&mut self.lowest_change, self.saved.len())
    }

    /// How many saved slots have stayed as they are since the last call.
    #[inline]
    pub(crate) fn take_lowest_saved_change(&mut self) -> usize {
        core::mem::replace(&mut self.lowest_saved_change, self.saved.len())
    }

    #[inline]
    fn note_saved_change(&mut self, slot: usize) {
        self.lowest_change = self.lowest_change.min(slot);
        self.lowest_saved_change = self.lowest_saved_change.min(slot);
    }
}
