//! Going through a subtree, depth first and with no stack.

use super::storage::store::{Element, Store};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Side {
    Enter,
    Leave,
}

#[derive(Clone)]
pub(super) struct Traversal {
    top: Element,
    /// The latest element that was entered or left.
    current: Element,
    phase: Phase,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    NotBegun,
    Entered,
    /// It has been entered, but its children are passed over.
    Skipping,
    Left,
}

impl Traversal {
    #[inline]
    pub(super) fn new(top: Element) -> Self {
        Self {
            top,
            current: top,
            phase: Phase::NotBegun,
        }
    }

    #[inline]
    pub(super) fn skip_children(&mut self) {
        if self.phase == Phase::Entered {
            self.phase = Phase::Skipping;
        }
    }

    #[inline]
    pub(super) fn next(&mut self, store: &Store) -> Option<(Side, Element)> {
        let current = self.current;
        let (side, element) = match self.phase {
            Phase::NotBegun => (Side::Enter, current),
            Phase::Entered => match store.first_child(current) {
                Some(child) => (Side::Enter, child),
                None => (Side::Leave, current),
            },
            Phase::Skipping => (Side::Leave, current),
            Phase::Left if current == self.top => return None,
            Phase::Left => match store.next_sibling(current) {
                Some(sibling) => (Side::Enter, sibling),
                None => (Side::Leave, store.parent(current)?),
            },
        };
        self.current = element;
        self.phase = match side {
            Side::Enter => Phase::Entered,
            Side::Leave => Phase::Left,
        };
        Some((side, element))
    }
}
