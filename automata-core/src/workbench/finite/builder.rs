//! An automaton put together move by move.

use super::Automaton;
use crate::kernel::regular::{Edge, Label, Nfa, StateId};
use crate::workbench::words::{Alphabet, Names, Range, Symbol};

/// Collects states and moves in any order.
#[derive(Clone, Debug, Default)]
pub struct Builder {
    /// The symbols of the moves, and any others.
    pub alphabet: Alphabet,
    /// The states, numbered as their [`StateId`]s.
    pub states: Names,
    edges: Vec<(StateId, StateId, Range)>,
    epsilons: Vec<(StateId, StateId)>,
    starts: Vec<StateId>,
    pub(super) accepting: Vec<StateId>,
}

impl Builder {
    /// The state called `name`, which is added if it is new.
    pub fn state(&mut self, name: &str) -> StateId {
        StateId(self.states.add(name))
    }

    /// A new state, with a name like `hint`.
    pub fn fresh(&mut self, hint: &str) -> StateId {
        StateId(self.states.fresh(hint))
    }

    /// Makes `state` a start.
    pub fn start(&mut self, state: StateId) {
        self.starts.push(state);
    }

    /// Makes `state` accept.
    pub fn accept(&mut self, state: StateId) {
        self.accepting.push(state);
    }

    /// Adds a move on any symbol in a range of the alphabet.
    pub fn edge(&mut self, from: StateId, symbols: Range, to: StateId) {
        self.edges.push((from, to, symbols));
    }

    /// Adds a way from `from` to `to` that reads `word`, through new states. For the empty word it is an ε-move.
    pub fn path(&mut self, mut from: StateId, word: &[Symbol], to: StateId) {
        let Some((&last, others)) = word.split_last() else {
            return self.epsilons.push((from, to));
        };
        let hint = format!("{}_", self.states[from.index()]);
        for &symbol in others {
            let next = self.fresh(&format!("{hint}{}", self.states.len()));
            self.edge(std::mem::replace(&mut from, next), (symbol, symbol), next);
        }
        self.edge(from, (last, last), to);
    }

    /// Adds the states and moves of `other`, but not what it starts or accepts with. Returns those.
    pub(super) fn include(&mut self, other: &Automaton) -> (Vec<StateId>, Vec<StateId>) {
        self.alphabet.add_all(&other.alphabet);
        let copies: Vec<_> = other.states.iter().map(|name| self.fresh(name)).collect();
        let copy = |state: &StateId| copies[state.index()];
        for state in other.nfa.states() {
            for edge in other.nfa.edges(state) {
                if char::from_u32(edge.first.0).is_some() {
                    self.edge(copy(&state), (edge.first, edge.last), copy(&edge.to));
                    continue;
                }
                for symbol in edge.first.0..=edge.last.0 {
                    self.path(
                        copy(&state),
                        &[self.alphabet.import(&other.alphabet, Symbol(symbol))],
                        copy(&edge.to),
                    );
                }
            }
            self.epsilons.extend(
                other
                    .nfa
                    .epsilons(state)
                    .iter()
                    .map(|to| (copy(&state), copy(to))),
            );
        }
        let accepting = other
            .nfa
            .states()
            .filter(|&state| other.is_accepting(state));
        (
            other.nfa.starts().iter().map(copy).collect(),
            accepting.map(|state| copy(&state)).collect(),
        )
    }

    /// Adds an ε-move from each of `from` to each of `to`.
    pub(super) fn link(&mut self, from: &[StateId], to: &[StateId]) {
        if from.len() > 1 && to.len() > 1 {
            let hub = [self.fresh("hub")];
            self.link(from, &hub);
            return self.link(&hub, to);
        }
        self.epsilons.extend(
            from.iter()
                .flat_map(|&from| to.iter().map(move |&to| (from, to))),
        );
    }

    /// Turns every move round.
    pub(super) fn reverse(&mut self) {
        self.edges
            .iter_mut()
            .for_each(|(from, to, _)| std::mem::swap(from, to));
        self.epsilons
            .iter_mut()
            .for_each(|(from, to)| std::mem::swap(from, to));
    }

    /// The automaton. If no state was made a start, it gets one that leads nowhere.
    pub fn build(mut self) -> Automaton {
        if self.starts.is_empty() {
            self.starts = vec![self.fresh("start")];
        }
        self.edges.sort_unstable();
        self.edges.dedup_by(|next, kept| {
            let joins = (next.0, next.1) == (kept.0, kept.1) && next.2.0.0 <= kept.2.1.0 + 1;
            kept.2.1 = if joins {
                kept.2.1.max(next.2.1)
            } else {
                kept.2.1
            };
            joins
        });
        self.epsilons.sort_unstable();
        self.epsilons.dedup();
        self.starts.sort_unstable();
        self.starts.dedup();
        self.accepting.sort_unstable();

        let (mut edges, mut epsilons) = (
            self.edges.iter().peekable(),
            self.epsilons.iter().peekable(),
        );
        let mut nfa = Nfa::new();
        for state in (0..self.states.len() as u32).map(StateId) {
            let own = std::iter::from_fn(|| edges.next_if(|edge| edge.0 == state));
            let mut own: Vec<_> = own
                .map(|&(_, to, (first, last))| Edge { first, last, to })
                .collect();
            own.sort_by_key(|edge| edge.first);
            let empty: Vec<_> = std::iter::from_fn(|| epsilons.next_if(|pair| pair.0 == state))
                .map(|pair| pair.1)
                .collect();
            nfa.add_state(
                self.accepting
                    .binary_search(&state)
                    .ok()
                    .map(|_| Label::ACCEPT),
                &own,
                &empty,
            );
        }
        self.starts.iter().for_each(|&start| nfa.add_start(start));
        Automaton {
            alphabet: self.alphabet,
            states: self.states.into(),
            nfa,
        }
    }
}
