//! Two DFAs that read the same word side by side, so that they are in a pair of states.
//!
//! The product construction, the test for equivalence and the quotients all explore these pairs.
//! Invariant: pairs are numbered breadth first, so each is first reached by a shortest word.

use super::automaton::Automaton;
use crate::kernel::intern::Interner;
use crate::kernel::regular::StateId;
use crate::workbench::words::{Range, Word};
use crate::workbench::work::{Fuel, Limits, Refusal, Steps};

/// Two DFAs over one alphabet, in which no move is missing.
pub(super) struct Partners {
    pub(super) dfas: [Automaton; 2],
    /// All the symbols of one column have the same moves in both.
    pub(super) columns: Vec<Range>,
}

impl Partners {
    /// Makes both automata deterministic and complete. `steps` gets their tables.
    pub(super) fn new(
        first: &Automaton,
        second: &Automaton,
        limits: Limits,
        steps: &mut Steps,
    ) -> Result<Self, Refusal> {
        let second = second.over(&first.alphabet);
        let first = first.over(&second.alphabet);
        let dfas = [
            first.complete_dfa("The first DFA", limits, steps)?,
            second.complete_dfa("The second DFA", limits, steps)?,
        ];
        let used = dfas.iter().flat_map(Automaton::columns);
        let columns = first.alphabet.columns(used);
        Ok(Self { dfas, columns })
    }

    pub(super) fn starts(&self) -> [StateId; 2] {
        [0, 1].map(|side| self.dfas[side].nfa.starts()[0])
    }

    pub(super) fn accepts(&self, pair: [StateId; 2]) -> [bool; 2] {
        [0, 1].map(|side| self.dfas[side].is_accepting(pair[side]))
    }

    pub(super) fn name(&self, pair: [StateId; 2]) -> String {
        let [first, second] = [0, 1].map(|side| self.dfas[side].name(pair[side]));
        format!("({first},{second})")
    }

    fn step(&self, pair: [StateId; 2], (symbol, _): Range) -> [StateId; 2] {
        [0, 1].map(|side| {
            let edges = self.dfas[side].nfa.edges(pair[side]);
            edges[edges.partition_point(|edge| edge.last < symbol)].to
        })
    }
}

impl Automaton {
    /// An equivalent DFA with no missing move. `steps` gets its table under `heading`.
    pub(super) fn complete_dfa(
        &self,
        heading: &str,
        limits: Limits,
        steps: &mut Steps,
    ) -> Result<Self, Refusal> {
        let dfa = self.determinized(limits, steps)?;
        let complete = dfa.completed(limits)?;
        match complete.states.get(dfa.states.len()) {
            Some(dead) => {
                let heading = format!("{heading}, with the new state {dead} for its missing moves");
                complete.report(&heading, steps);
            }
            None => complete.report(heading, steps),
        }
        Ok(complete)
    }
}

/// The pairs that have been reached from one pair, by their numbers.
pub(super) struct Pairs<'a> {
    partners: &'a Partners,
    seen: Interner,
    /// For each pair but the first, the pair and the column that it was first reached by.
    origins: Vec<(usize, Range)>,
    limits: Limits,
}

impl<'a> Pairs<'a> {
    pub(super) fn new(partners: &'a Partners, first: [StateId; 2], limits: Limits) -> Self {
        let mut seen = Interner::new();
        seen.intern(&first.map(|state| state.0));
        Self {
            partners,
            seen,
            origins: Vec::new(),
            limits,
        }
    }

    pub(super) fn len(&self) -> usize {
        self.seen.len()
    }

    pub(super) fn get(&self, number: usize) -> [StateId; 2] {
        let states = self.seen.get(number as u32);
        [StateId(states[0]), StateId(states[1])]
    }

    /// The number of the pair that each column leads to. New pairs get the next numbers.
    pub(super) fn expand(&mut self, number: usize, fuel: &mut Fuel) -> Result<Vec<usize>, Refusal> {
        let columns = &self.partners.columns;
        fuel.spend(Fuel::ENTRY * (1 + columns.len()))?;
        let pair = self.get(number);
        let mut targets = Vec::new();
        for &column in columns {
            let next = self.partners.step(pair, column);
            let (target, is_new) = self.seen.intern(&next.map(|state| state.0));
            if is_new {
                self.origins.push((number, column));
            }
            targets.push(target as usize);
        }
        self.limits.budget().check(self.len(), 0)?;
        Ok(targets)
    }

    /// A shortest word that leads from the first pair to this one.
    pub(super) fn word(&self, mut number: usize) -> Word {
        let mut word = Word::new();
        while number > 0 {
            let (parent, (symbol, _)) = self.origins[number - 1];
            word.push(symbol);
            number = parent;
        }
        word.reverse();
        word
    }
}
