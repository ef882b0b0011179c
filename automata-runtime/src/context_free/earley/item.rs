//! An Earley item for a grammar in Chomsky normal form.

use super::completions::Completion;

/// Stands where there is no nonterminal or no set.
pub(super) const NOTHING: u32 = u32::MAX;

/// An [`Item`] as it is kept in the list that generated code names. These sort by what they await.
pub(super) type StoredItem = [u32; 4];

/// A rule that has begun.
#[derive(Clone, Copy, Debug)]
pub(super) struct Item {
    /// The nonterminal that it waits for.
    pub(super) awaited: u32,
    /// The nonterminal that it needs after that, or [`NOTHING`].
    pub(super) then: u32,
    /// Its head, and the set in which it began.
    pub(super) completes: Completion,
}

impl Item {
    /// The item that waits for the start symbol at the start of the input.
    pub(super) const WHOLE_WORD: Self = Self {
        awaited: 0,
        then: NOTHING,
        completes: Completion {
            nonterminal: NOTHING,
            origin: 0,
        },
    };

    #[inline(always)]
    pub(super) fn load([awaited, then, nonterminal, origin]: StoredItem) -> Self {
        let completes = Completion {
            nonterminal,
            origin,
        };
        Self {
            awaited,
            then,
            completes,
        }
    }

    #[inline(always)]
    pub(super) fn store(self) -> StoredItem {
        let head = self.completes;
        [self.awaited, self.then, head.nonterminal, head.origin]
    }
}
