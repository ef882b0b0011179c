//! A finite automaton as a Turing machine that only moves right.

use super::{Direction, TuringMachine};
use crate::workbench::finite::Automaton;
use crate::workbench::words::Symbol;
use crate::workbench::work::{Limits, Refusal, Steps};

impl TuringMachine {
    /// A deterministic machine for the language of `automaton`, which always halts.
    ///
    /// # Errors
    /// If the DFA outgrows the limit of states, or the machine that of size.
    pub fn from_automaton(
        automaton: &Automaton,
        limits: Limits,
        steps: &mut Steps,
    ) -> Result<Self, Refusal> {
        let dfa = automaton.determinized(limits, steps)?;
        steps.heading("DFA to Turing machine: move right on each symbol, and accept on the blank after an accepted word");
        let (nfa, mut symbols) = (dfa.nfa(), dfa.alphabet().clone());
        let blank = symbols.fresh("_");
        let mut machine = Self {
            symbols,
            blank,
            input: Some(dfa.alphabet().clone()),
            ..Self::new(&dfa.states()[nfa.starts()[0].index()], "_")
        };
        let numbers: Vec<_> = dfa
            .states()
            .iter()
            .map(|name| machine.states.add(name))
            .collect();
        machine.accepting = vec![machine.states.fresh("accept")];
        for state in nfa.states() {
            let from = numbers[state.index()];
            for edge in nfa.edges(state) {
                for symbol in (edge.first.0..=edge.last.0).map(Symbol) {
                    machine.add(
                        from,
                        symbol,
                        numbers[edge.to.index()],
                        symbol,
                        Direction::Right,
                    );
                    machine.check_size(limits)?;
                }
            }
            if dfa.is_accepting(state) {
                machine.add(from, blank, machine.accepting[0], blank, Direction::Stay);
            }
        }
        Ok(machine)
    }
}
