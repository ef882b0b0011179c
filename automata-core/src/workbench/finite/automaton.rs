//! A finite automaton with names, and its transition table.

use std::collections::BTreeMap;

use super::naming::letters;
use crate::kernel::regular::{Dfa, Label, Nfa, StateId};
use crate::workbench::words::{Alphabet, Range, Symbol, merged, set};
use crate::workbench::work::Steps;

/// A DFA or an NFA. It has at least one start state, and a missing move rejects.
///
/// A [`Builder`](super::Builder) makes one from states and moves, and [`Automaton::thompson`] makes
/// one from an expression.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Automaton {
    pub(super) alphabet: Alphabet,
    pub(super) states: Vec<String>,
    /// The edges of each state are sorted by their first symbols.
    pub(super) nfa: Nfa,
}

impl Automaton {
    /// Gives names to the states of a DFA whose symbols are those of `alphabet`.
    ///
    /// # Panics
    /// If there is not exactly one name for each state.
    pub fn from_dfa(alphabet: Alphabet, states: Vec<String>, dfa: &Dfa) -> Self {
        assert_eq!(states.len(), dfa.state_count(), "each state needs a name");
        let mut nfa = Nfa::new();
        let start = nfa.add_dfa(dfa, Label::ACCEPT);
        nfa.add_start(start);
        Self {
            alphabet,
            states,
            nfa,
        }
    }

    /// Names the states of a DFA `A`, `B`, `C` and so on.
    pub(super) fn lettered(alphabet: &Alphabet, dfa: &Dfa) -> Self {
        Self::from_dfa(alphabet.clone(), letters(dfa.state_count()), dfa)
    }

    /// The input symbols.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The name of each state.
    pub fn states(&self) -> &[String] {
        &self.states
    }

    /// The states and moves, by number.
    pub fn nfa(&self) -> &Nfa {
        &self.nfa
    }

    /// Whether `state` accepts.
    pub fn is_accepting(&self, state: StateId) -> bool {
        self.nfa.label(state).is_some()
    }

    pub(super) fn accepting_states(&self) -> impl Iterator<Item = StateId> {
        self.nfa.states().filter(|&state| self.is_accepting(state))
    }

    /// Whether it has one start state, no ε-move, and at most one move for each state and symbol.
    pub fn is_deterministic(&self) -> bool {
        let has_no_choice = |state| {
            let edges = self.nfa.edges(state);
            let are_disjoint = edges.is_sorted_by(|edge, next| edge.last < next.first);
            are_disjoint && self.nfa.epsilons(state).is_empty()
        };
        self.nfa.starts().len() == 1 && self.nfa.states().all(has_no_choice)
    }

    /// The arrows that leave `state` in a diagram: each target, with the symbols that lead there.
    pub fn arrows(&self, state: StateId) -> Vec<(StateId, Vec<Range>)> {
        let mut by_target: BTreeMap<StateId, Vec<Range>> = BTreeMap::new();
        for edge in self.nfa.edges(state) {
            let ranges = by_target.entry(edge.to).or_default();
            ranges.push((edge.first, edge.last));
        }
        let mut arrows: Vec<_> = by_target
            .into_iter()
            .map(|(target, ranges)| (target, merged(ranges)))
            .collect();
        arrows.sort_by_key(|(target, ranges)| {
            let (lowest_symbol, _) = ranges[0];
            (lowest_symbol, *target)
        });
        arrows
    }

    /// The columns of its transition table. All the symbols of one column have the same moves.
    pub fn columns(&self) -> Vec<Range> {
        let edges = self.nfa.states().flat_map(|state| self.nfa.edges(state));
        let used = edges.map(|edge| (edge.first, edge.last));
        self.alphabet.columns(used)
    }

    /// The states that `symbol` leads to from `state`.
    pub fn targets(&self, state: StateId, symbol: Symbol) -> impl Iterator<Item = StateId> {
        self.nfa
            .edges(state)
            .iter()
            .filter(move |edge| edge.first <= symbol && symbol <= edge.last)
            .map(|edge| edge.to)
    }

    /// Returns a deterministic automaton as a [`Dfa`], with the names of that one's states.
    ///
    /// A `Dfa` starts in state 0, so the start state trades numbers with that one.
    pub(super) fn as_dfa(&self) -> Option<(Dfa, Vec<String>)> {
        if !self.is_deterministic() {
            return None;
        }
        let row = |state| (self.nfa.label(state), self.nfa.edges(state).iter().copied());
        let mut dfa = Dfa::from_states(self.nfa.states().map(row));
        let mut names = self.states.clone();
        let start = self.nfa.starts()[0];
        if start != Dfa::START {
            dfa = dfa.starting_at(start);
            names.swap(Dfa::START.index(), start.index());
        }
        Some((dfa, names))
    }
}

/// The pieces of the tables that the algorithms write as their working.
impl Automaton {
    /// Writes the transition table under `heading`.
    pub(crate) fn report(&self, heading: &str, steps: &mut Steps) {
        steps.heading(heading);
        self.write_table(steps);
    }

    /// Writes the transition table. A DFA's has single states, and an NFA's has sets.
    pub(crate) fn write_table(&self, steps: &mut Steps) {
        if steps.is_on() {
            self.write_table_as(self.is_deterministic(), self.has_epsilon_moves(), steps);
        }
    }

    /// Writes the table of an NFA with a column for ε, even if the automaton needs neither.
    pub(crate) fn report_as_nfa(&self, heading: &str, steps: &mut Steps) {
        if steps.is_on() {
            steps.heading(heading);
            self.write_table_as(false, true, steps);
        }
    }

    fn write_table_as(&self, is_deterministic: bool, has_epsilon_moves: bool, steps: &mut Steps) {
        let columns = self.columns();
        let mut header = self.header(&["state"], &columns);
        if has_epsilon_moves {
            header.push("ε".into());
        }
        let rows = self.nfa.states().map(|state| {
            let mut row = vec![self.row_name(state)];
            if is_deterministic {
                let target = |&(symbol, _): &Range| self.targets(state, symbol).next();
                let targets = columns.iter().map(target);
                row.extend(targets.map(|it| it.map_or("∅", |it| self.name(it)).to_owned()));
            } else {
                row.extend(self.target_cells(state, &columns));
            }
            if has_epsilon_moves {
                row.push(self.set_name(self.nfa.epsilons(state).iter().copied()));
            }
            row
        });
        steps.table(header, rows);
    }

    /// A table's header: the names in `leading`, and then the symbols of each column.
    pub(super) fn header(&self, leading: &[&str], columns: &[Range]) -> Vec<String> {
        let leading = leading.iter().map(|&name| name.to_owned());
        let labels = columns.iter().map(|&column| self.alphabet.label(column));
        leading.chain(labels).collect()
    }

    /// For each column, the set of states that its symbols lead to from `state`.
    pub(super) fn target_cells(&self, state: StateId, columns: &[Range]) -> Vec<String> {
        columns
            .iter()
            .map(|&(symbol, _)| self.set_name(self.targets(state, symbol)))
            .collect()
    }

    pub(super) fn name(&self, state: StateId) -> &str {
        &self.states[state.index()]
    }

    /// A state as the head of a row, where `→` marks a start state and `*` an accepting one.
    pub(super) fn row_name(&self, state: StateId) -> String {
        let mut name = String::new();
        if self.nfa.starts().contains(&state) {
            name.push('→');
        }
        if self.is_accepting(state) {
            name.push('*');
        }
        name + self.name(state)
    }

    pub(super) fn set_name(&self, states: impl IntoIterator<Item = StateId>) -> String {
        let mut states: Vec<StateId> = states.into_iter().collect();
        states.sort_unstable();
        states.dedup();
        set(states.into_iter().map(|state| self.name(state)))
    }
}
