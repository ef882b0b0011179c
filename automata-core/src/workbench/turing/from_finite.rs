//! A finite automaton as a Turing machine.
//!
//! Idea: make the automaton deterministic, and move right over the input as it would. On the blank
//! after the input, go from each of its accepting states to the machine's one accepting state.
//! Cost: that of the subset construction, and then a rule for each state and symbol.

use super::{Direction, TuringMachine};
use crate::workbench::finite::Automaton;
use crate::workbench::words::Symbol;
use crate::workbench::work::{Limits, Refusal, Steps};

impl TuringMachine {
    /// Returns a deterministic machine for the language of `automaton`. It always halts.
    ///
    /// # Errors
    /// If the DFA outgrows the limit of states, or the machine outgrows the limit of size.
    pub fn from_automaton(
        automaton: &Automaton,
        limits: Limits,
        steps: &mut Steps,
    ) -> Result<Self, Refusal> {
        let dfa = automaton.determinized(limits, steps)?;
        steps.heading(
            "DFA to Turing machine: move right on each symbol, \
             and accept on the blank after an accepted word",
        );
        let mut symbols = dfa.alphabet().clone();
        let blank = symbols.fresh("_");
        let mut machine = Self::one_head_skeleton(symbols, blank, dfa.alphabet().clone());

        let graph = dfa.nfa();
        machine.states.add(&dfa.states()[graph.starts()[0].index()]);
        let copies = Vec::from_iter(dfa.states().iter().map(|name| machine.states.add(name)));
        let accept = machine.states.fresh("accept");
        machine.accepting.push(accept);

        for state in graph.states() {
            let from = copies[state.index()];
            for edge in graph.edges(state) {
                let to = copies[edge.to.index()];
                for symbol in (edge.first.0..=edge.last.0).map(Symbol) {
                    machine.add_rule(from, symbol, to, symbol, Direction::Right);
                    machine.check_size(limits)?;
                }
            }
            if dfa.is_accepting(state) {
                machine.add_rule(from, blank, accept, blank, Direction::Stay);
            }
        }
        Ok(machine)
    }
}
