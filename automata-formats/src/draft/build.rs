//! Turns a draft into a machine.

use std::collections::{BTreeSet, HashMap};

use automata_core::finite::{Automaton, Builder, Mealy, Moore};
use automata_core::machine::Machine;
use automata_core::regular::{Edge, StateId};
use automata_core::words::{Names, Word};

use super::parts::Draft;
use crate::error::{Error, cited};
use crate::syntax::{FiniteKind, Reading};

/// A renumbering that moves the start to 0, where Moore and Mealy machines have it, and keeps the
/// other states in their order.
#[derive(Clone, Copy)]
struct StartFirst {
    start: StateId,
    state_count: u32,
}

impl StartFirst {
    fn new_number(self, state: StateId) -> StateId {
        if state == self.start {
            StateId(0)
        } else if state < self.start {
            StateId(state.0 + 1)
        } else {
            state
        }
    }

    /// The old numbers of the states, in their new order.
    fn old_numbers(self) -> impl Iterator<Item = StateId> {
        let others = (0..self.state_count)
            .map(StateId)
            .filter(move |&state| state != self.start);
        std::iter::once(self.start).chain(others)
    }
}

impl Draft {
    /// Checks the draft, which must have a start, and makes a machine of the given kind.
    pub(crate) fn finish(mut self, kind: FiniteKind) -> Result<Machine, Error> {
        self.starts.sort_unstable();
        self.starts.dedup_by_key(|start| start.state);
        if kind != FiniteKind::Nfa {
            self.check_determinism(kind)?;
        }
        Ok(match kind {
            FiniteKind::Dfa => Machine::Dfa(self.into_automaton()),
            FiniteKind::Nfa => Machine::Nfa(self.into_automaton()),
            FiniteKind::Moore => Machine::Moore(self.into_moore()?),
            FiniteKind::Mealy => Machine::Mealy(self.into_mealy()?),
        })
    }

    fn into_automaton(self) -> Automaton {
        let mut builder = Builder::default();
        builder.alphabet = self.symbols.alphabet;
        builder.states = self.states;
        for by in self.moves {
            match by.reading {
                Reading::Symbols(range) => builder.edge(by.from, range, by.to),
                Reading::Epsilon => builder.path(by.from, &[], by.to),
            }
        }
        for start in self.starts {
            builder.start(start.state);
        }
        for state in self.accepting {
            builder.accept(state);
        }
        builder.build()
    }

    fn into_mealy(self) -> Result<Mealy, Error> {
        let order = self.start_first();
        let unfinished = self.checked_unfinished(order)?;
        let states: Names = order
            .old_numbers()
            .map(|state| &self.states[state.index()])
            .collect();
        let mut moves = vec![Vec::new(); states.len()];
        for by in self.moves {
            let Reading::Symbols((first, last)) = by.reading else {
                unreachable!("the check of determinism refuses ε-moves");
            };
            let to = order.new_number(by.to);
            moves[order.new_number(by.from).index()].push((Edge { first, last, to }, by.output));
        }
        let mut mealy = Mealy::new(self.symbols.alphabet, self.outputs, states, moves);
        mealy.unfinished = unfinished;
        Ok(mealy)
    }

    /// A Moore machine has the moves of a Mealy machine, with the outputs on the states.
    fn into_moore(self) -> Result<Moore, Error> {
        let writes = self
            .start_first()
            .old_numbers()
            .map(|state| self.output_of(state))
            .collect::<Result<_, _>>()?;
        let mealy = self.into_mealy()?;
        let edges = mealy
            .moves
            .iter()
            .map(|moves| moves.iter().map(|&(edge, _)| edge).collect())
            .collect();
        let mut moore = Moore::new(mealy.alphabet, mealy.outputs, mealy.states, writes, edges);
        moore.unfinished = mealy.unfinished;
        Ok(moore)
    }

    fn start_first(&self) -> StartFirst {
        StartFirst {
            start: self.starts[0].state,
            state_count: self.states.len() as u32,
        }
    }

    fn output_of(&self, state: StateId) -> Result<Word, Error> {
        if let Some(output) = self.state_outputs.get(&state) {
            return Ok(output.clone());
        }
        let first_use = self
            .moves
            .iter()
            .filter(|by| by.from == state || by.to == state)
            .map(|by| by.line)
            .min();
        let name = &self.states[state.index()];
        let message = format!("{} has no output; add `{name}=…` to `output:`", cited(name));
        Err(Error::new(
            first_use.unwrap_or(self.starts[0].line),
            message,
        ))
    }

    /// The new numbers of the unfinished states. Nothing may be written on entering one.
    fn checked_unfinished(&self, order: StartFirst) -> Result<BTreeSet<StateId>, Error> {
        let lines: HashMap<StateId, usize> = self
            .unfinished
            .iter()
            .map(|marked| (marked.state, marked.line))
            .collect();
        let refusal = |state: StateId, line: usize, reason: &str| {
            let state = self.cited_state(state);
            Error::new(line, format!("{state} is unfinished, so {reason}"))
        };
        if let Some(&line) = lines.get(&order.start) {
            return Err(refusal(order.start, line, "it cannot be the start"));
        }
        for by in &self.moves {
            if !by.output.is_empty() && lines.contains_key(&by.to) {
                return Err(refusal(by.to, by.line, "a move into it must write `ε`"));
            }
        }
        let mut unfinished = BTreeSet::new();
        for marked in &self.unfinished {
            let output = self.state_outputs.get(&marked.state);
            if output.is_some_and(|output| !output.is_empty()) {
                return Err(refusal(marked.state, marked.line, "its output must be `ε`"));
            }
            unfinished.insert(order.new_number(marked.state));
        }
        Ok(unfinished)
    }
}
