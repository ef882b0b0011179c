//! Finite automata with named states and symbols, and the course's algorithms on them.
//!
//! They run on the [`Nfa`] and [`Dfa`] that the macro uses.
//!
//! ```
//! use automata_core::expression::Regex;
//! use automata_core::finite::Automaton;
//! use automata_core::work::{Limits, Steps};
//!
//! let (regex, limits) = ("(a+b)*abb".parse::<Regex>()?, Limits::default());
//! let dfa = Automaton::thompson(&regex, limits)?.determinized(limits, &mut Steps::off())?;
//! assert_eq!(dfa.states().len(), 5);
//! assert_eq!(dfa.minimized(limits, &mut Steps::off())?.states().len(), 4);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod arden;
mod builder;
mod closure;
mod counting;
mod epsilon;
mod fingerprint;
mod generalized;
mod language;
mod minimization;
mod pattern;
mod run;
mod spelling;
mod state_elimination;
mod subset;
mod table_filling;
mod thompson;
mod transducer;

use std::collections::BTreeMap;

pub use builder::Builder;
pub use closure::Homomorphism;
pub(crate) use counting::Counts;
pub use language::{Class, Language};
pub use pattern::over_characters;
pub use transducer::{Mealy, Moore};

use crate::kernel::regular::{Dfa, Edge, Label, Nfa, StateId};
use crate::workbench::words::{Alphabet, Range, Symbol, merged, set};
use crate::workbench::work::Steps;

/// A DFA or an NFA. A missing move rejects. It has at least one start state.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Automaton {
    alphabet: Alphabet,
    states: Vec<String>,
    nfa: Nfa,
}

impl Automaton {
    /// Gives names to a DFA, whose symbols are those of `alphabet`.
    ///
    /// # Panics
    /// Unless there is a name for each state.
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

    /// Its symbols.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The name of each state.
    pub fn states(&self) -> &[String] {
        &self.states
    }

    /// Its states and moves, by number.
    pub fn nfa(&self) -> &Nfa {
        &self.nfa
    }

    /// Whether `state` accepts.
    pub fn is_accepting(&self, state: StateId) -> bool {
        self.nfa.label(state).is_some()
    }

    /// Whether it has one start, no ε-move, and no choice of moves.
    pub fn is_deterministic(&self) -> bool {
        let has_no_choice = |state| {
            self.nfa.epsilons(state).is_empty()
                && self.nfa.edges(state).is_sorted_by(|a, b| a.last < b.first)
        };
        self.nfa.starts().len() == 1 && self.nfa.states().all(has_no_choice)
    }

    /// The symbols that lead from `state` to each other state.
    pub fn arrows(&self, state: StateId) -> Vec<(StateId, Vec<Range>)> {
        let mut arrows = BTreeMap::<_, Vec<_>>::new();
        self.nfa.edges(state).iter().for_each(|edge| {
            arrows
                .entry(edge.to)
                .or_default()
                .push((edge.first, edge.last))
        });
        let mut arrows: Vec<_> = arrows
            .into_iter()
            .map(|(to, ranges)| (to, merged(ranges)))
            .collect();
        arrows.sort_by_key(|(to, ranges)| (ranges[0].0, *to));
        arrows
    }

    /// The columns of its transition table.
    pub fn columns(&self) -> Vec<Range> {
        self.alphabet.columns(
            self.nfa
                .states()
                .flat_map(|state| self.nfa.edges(state))
                .map(|edge| (edge.first, edge.last)),
        )
    }

    /// Where `symbol` leads from `state`.
    pub fn targets(&self, state: StateId, symbol: Symbol) -> impl Iterator<Item = StateId> {
        self.nfa
            .edges(state)
            .iter()
            .filter(move |edge| edge.first <= symbol && symbol <= edge.last)
            .map(|edge| edge.to)
    }

    /// Writes its transition table under `heading`.
    pub(crate) fn report(&self, heading: &str, steps: &mut Steps) {
        if steps.is_on() {
            let columns = self.columns();
            let rows = self.nfa.states().map(|state| {
                let cells = columns
                    .iter()
                    .map(|column| self.set_name(self.targets(state, column.0)));
                [self.row_name(state)]
                    .into_iter()
                    .chain(cells)
                    .chain([self.set_name(self.nfa.epsilons(state).iter().copied())])
                    .collect()
            });
            steps.heading(heading);
            steps.table(
                ["state".into()]
                    .into_iter()
                    .chain(columns.iter().map(|&column| self.alphabet.label(column)))
                    .chain(["ε".into()]),
                rows,
            );
        }
    }

    fn name(&self, state: StateId) -> &str {
        &self.states[state.index()]
    }

    /// A state as the head of a row: `→` marks a start, and `*` acceptance.
    fn row_name(&self, state: StateId) -> String {
        let (start, accepts) = (self.nfa.starts().contains(&state), self.is_accepting(state));
        format!(
            "{}{}{}",
            if start { "→" } else { "" },
            if accepts { "*" } else { "" },
            self.name(state)
        )
    }

    fn set_name(&self, states: impl IntoIterator<Item = StateId>) -> String {
        let mut states: Vec<_> = states.into_iter().collect();
        states.sort_unstable();
        states.dedup();
        set(states.into_iter().map(|state| self.name(state)))
    }

    /// The same states and moves as a [`Dfa`], in which the start has traded numbers with state 0.
    fn as_dfa(&self) -> Option<(Dfa, Vec<String>)> {
        let start = self.is_deterministic().then(|| self.nfa.starts()[0])?;
        let dfa = Dfa::from_states(
            self.nfa
                .states()
                .map(|state| (self.nfa.label(state), self.nfa.edges(state).iter().copied())),
        );
        let mut names = self.states.clone();
        names.swap(0, start.index());
        Some((
            if start == Dfa::START {
                dfa
            } else {
                dfa.starting_at(start)
            },
            names,
        ))
    }
}

/// `A` to `Z`, then `AA` and so on.
fn letters(count: usize) -> Vec<String> {
    let name = |index: usize| {
        let digits = std::iter::successors(Some(index), |rest| (rest / 26).checked_sub(1));
        let mut name: Vec<_> = digits.map(|rest| b'A' + (rest % 26) as u8).collect();
        name.reverse();
        String::from_utf8(name).expect("letters are ASCII")
    };
    (0..count).map(name).collect()
}

/// For each state of `dfa`, the state of the equivalent `minimal` that the same words lead to.
fn images(dfa: &Dfa, minimal: &Dfa) -> Vec<Option<StateId>> {
    let (mut images, mut pending) = (
        vec![None; dfa.state_count()],
        vec![(Dfa::START, Dfa::START)],
    );
    while let Some((state, image)) = pending.pop() {
        if images[state.index()].replace(image).is_none() {
            pending.extend(
                dfa.edges(state)
                    .iter()
                    .filter_map(|&Edge { first, to, .. }| Some((to, minimal.step(image, first)?))),
            );
        }
    }
    images
}

/// Each state of `minimal` takes the name of the first state that it stands for.
fn inherited_names(dfa: &Dfa, names: &[String], minimal: &Dfa) -> Vec<String> {
    let mut heirs = vec![0; minimal.state_count()];
    for (state, image) in images(dfa, minimal).into_iter().enumerate().rev() {
        image
            .into_iter()
            .for_each(|image| heirs[image.index()] = state);
    }
    heirs
        .into_iter()
        .map(|state| names[state].clone())
        .collect()
}
