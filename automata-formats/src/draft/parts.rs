//! The parts of a draft. Each keeps its line, for the messages of the checks.

use std::collections::HashMap;

use automata_core::regular::StateId;
use automata_core::words::{Alphabet, Names, Word};

use crate::error::cited;
use crate::syntax::{InputSymbols, Reading};

/// A DFA, an NFA, a Moore machine or a Mealy machine, with its parts in the order of the file.
#[derive(Default)]
pub(crate) struct Draft {
    pub(crate) symbols: InputSymbols,
    pub(crate) states: Names,
    pub(crate) starts: Vec<StateAtLine>,
    pub(crate) accepting: Vec<StateId>,
    pub(crate) moves: Vec<Move>,
    /// The symbols that a Moore or Mealy machine writes.
    pub(crate) outputs: Alphabet,
    /// What each state of a Moore machine writes.
    pub(crate) state_outputs: HashMap<StateId, Word>,
    /// The states of a Moore or Mealy machine in which the input may not end.
    pub(crate) unfinished: Vec<StateAtLine>,
}

/// A state, and the line that gave it some role.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct StateAtLine {
    pub(crate) state: StateId,
    pub(crate) line: usize,
}

pub(crate) struct Move {
    pub(crate) line: usize,
    pub(crate) from: StateId,
    pub(crate) reading: Reading,
    pub(crate) to: StateId,
    /// What a Mealy machine writes. It is empty for the other kinds.
    pub(crate) output: Word,
}

impl Draft {
    /// The state called `name`, which is added if it is new.
    pub(crate) fn state(&mut self, name: &str) -> StateId {
        StateId(self.states.add(name))
    }

    /// The name of a state, quoted for a message.
    pub(super) fn cited_state(&self, state: StateId) -> String {
        cited(&self.states[state.index()])
    }
}
