//! A finite automaton as a pushdown automaton that leaves its stack alone.

use super::{Pda, START};
use crate::workbench::finite::Automaton;
use crate::workbench::words::{Names, Symbol};
use crate::workbench::work::{Limits, Refusal};

impl Pda {
    /// Returns a machine that moves as `automaton` does, and never uses its stack.
    ///
    /// # Errors
    /// If the machine outgrows the limit of size.
    pub fn from_automaton(automaton: &Automaton, limits: Limits) -> Result<Self, Refusal> {
        let nfa = automaton.nfa();
        let mut pda = Self::new(&start_name(automaton), 1);
        pda.alphabet = automaton.alphabet().clone();
        let copies = Vec::from_iter(automaton.states().iter().map(|name| pda.states.add(name)));

        for start in nfa.starts() {
            if copies[start.index()] != START {
                pda.add_move(START, None, copies[start.index()]);
            }
        }
        let mut accepting = Vec::new();
        for state in nfa.states() {
            let from = copies[state.index()];
            for edge in nfa.edges(state) {
                for symbol in edge.first.0..=edge.last.0 {
                    pda.add_move(from, Some(Symbol(symbol)), copies[edge.to.index()]);
                    pda.check_size(limits)?;
                }
            }
            for to in nfa.epsilons(state) {
                pda.add_move(from, None, copies[to.index()]);
                pda.check_size(limits)?;
            }
            if automaton.is_accepting(state) {
                accepting.push(from);
            }
        }
        pda.accepting = Some(accepting);
        Ok(pda)
    }
}

/// Returns the name of the automaton's start. If it has several, the PDA needs a new state.
fn start_name(automaton: &Automaton) -> String {
    if let [start] = automaton.nfa().starts() {
        return automaton.states()[start.index()].clone();
    }
    let mut names = Names::from_iter(automaton.states());
    let new_start = names.fresh("begin");
    names[new_start as usize].clone()
}
