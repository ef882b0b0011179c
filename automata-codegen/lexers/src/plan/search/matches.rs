//! A recognizer's automaton, as a search sees it.

use automata_core_regular::pattern::{Neighbour, Neighbours};
use automata_core_regular::regular::{ByteSet, StateId};

use crate::plan::byte_runs::Endings;
use crate::plan::state::State;

/// All that a recognizer can match.
pub(crate) struct Matches<'a> {
    pub(crate) states: &'a [State],
    /// The start state after each kind of character.
    pub(crate) starts: [StateId; Neighbour::ALL.len()],
    pub(crate) endings: Endings,
}

impl Matches<'_> {
    /// Whether the empty text matches whatever stands around it, so that no position can be
    /// skipped.
    pub(super) fn may_be_empty_anywhere(&self) -> bool {
        let start = self.starts[Neighbour::Other as usize];
        self.starts.iter().all(|&other| other == start) && self.ends_anywhere(start)
    }

    /// Whether every match ends at the end of the text.
    pub(super) fn end_only_with_the_text(&self) -> bool {
        let edge = Neighbours::matching(|after| after == Neighbour::Edge);
        let mut states = self.states.iter();
        states.all(|state| (self.endings)(state).is_subset(edge))
    }

    /// The set of bytes at each offset, if the matches are just the texts with one byte of each.
    pub(super) fn as_sequence(&self) -> Option<Vec<ByteSet>> {
        let mut id = self.starts[0];
        if self.starts.iter().any(|&other| other != id) {
            return None;
        }
        // Every state leads to a match, so a chain of single moves does not run in a circle.
        let mut sets = Vec::new();
        while self.states[id.index()].label.is_none() {
            let [(to, bytes)] = *self.states[id.index()].moves_by_target() else {
                return None;
            };
            sets.push(bytes);
            id = to;
        }
        (self.ends_anywhere(id) && self.states[id.index()].edges.is_empty()).then_some(sets)
    }

    /// Whether a match may end in this state whatever follows.
    pub(super) fn ends_anywhere(&self, id: StateId) -> bool {
        (self.endings)(&self.states[id.index()]) == Neighbours::ALL
    }
}
