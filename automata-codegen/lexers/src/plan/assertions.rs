//! What a recognizer with word boundaries or line anchors needs beside its transition function.

use automata_core_regular::pattern::{Neighbour, Neighbours};
use automata_core_regular::regular::{Dfa, StateId};

use super::machine::Machine;
use super::state::State;
use crate::lower::ByNeighbour;

#[derive(Debug)]
pub(crate) struct Assertions {
    /// The start state after each kind of character.
    pub(crate) starts: [StateId; Neighbour::ALL.len()],
    /// Whether characters beyond ASCII must be told apart.
    pub(crate) needs_unicode: bool,
}

impl Assertions {
    /// The scanners of `machine` must be the values of `matches`.
    pub(super) fn of(matches: &ByNeighbour<Dfa>, machine: &Machine) -> Self {
        let ends_by_unicode = |state: &State| Neighbours::of(state.label).needs_unicode();
        Self {
            starts: matches.positions.map(|it| machine.scanner_starts[it]),
            needs_unicode: matches.needs_unicode() || machine.states.iter().any(ends_by_unicode),
        }
    }
}
