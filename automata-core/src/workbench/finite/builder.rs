//! Putting an automaton together move by move.

use std::mem;

use super::automaton::Automaton;
use crate::kernel::regular::{Edge, Label, Nfa, StateId};
use crate::workbench::words::{Alphabet, Names, Range, Symbol};

/// Collects states and moves in any order, and then builds an [`Automaton`].
///
/// ```
/// use automata_core::finite::Builder;
/// use automata_core::work::Steps;
///
/// let mut builder = Builder::default();
/// let a = builder.alphabet.add("a");
/// let even = builder.state("even");
/// let odd = builder.state("odd");
/// builder.start(even);
/// builder.accept(odd);
/// builder.path(even, &[a], odd);
/// builder.path(odd, &[a], even);
///
/// let automaton = builder.build();
/// assert!(automaton.accepts(&[a, a, a], &mut Steps::off()));
/// ```
#[derive(Clone, Debug, Default)]
pub struct Builder {
    /// The symbols of the moves, and any others.
    pub alphabet: Alphabet,
    /// The states, numbered as their [`StateId`]s.
    pub states: Names,
    moves: Vec<Move>,
    epsilons: Vec<EpsilonMove>,
    starts: Vec<StateId>,
    pub(super) accepting: Vec<StateId>,
}

/// The order of the fields is the order in which `merge_moves` needs them sorted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Move {
    from: StateId,
    to: StateId,
    first: Symbol,
    last: Symbol,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct EpsilonMove {
    from: StateId,
    to: StateId,
}

/// The states at which the words of an included automaton begin and end.
pub(super) struct Ends {
    pub(super) starts: Vec<StateId>,
    pub(super) accepting: Vec<StateId>,
}

impl Builder {
    /// An empty builder that already has the symbols of `alphabet`.
    pub(super) fn over(alphabet: &Alphabet) -> Self {
        Self {
            alphabet: alphabet.clone(),
            ..Self::default()
        }
    }

    /// Returns the state called `name`, and adds it if it is new.
    pub fn state(&mut self, name: &str) -> StateId {
        StateId(self.states.add(name))
    }

    /// Adds a new state. Its name is `hint`, or a variant of it if that is taken.
    pub fn fresh(&mut self, hint: &str) -> StateId {
        StateId(self.states.fresh(hint))
    }

    /// Makes `state` a start state.
    pub fn start(&mut self, state: StateId) {
        self.starts.push(state);
    }

    /// Makes `state` accept.
    pub fn accept(&mut self, state: StateId) {
        self.accepting.push(state);
    }

    /// Adds a move on any symbol in a range of the alphabet.
    pub fn edge(&mut self, from: StateId, symbols: Range, to: StateId) {
        let (first, last) = symbols;
        self.moves.push(Move {
            from,
            to,
            first,
            last,
        });
    }

    /// Adds moves from `from` to `to` that read `word`, with new states between them.
    ///
    /// For the empty word, this is one ε-move.
    pub fn path(&mut self, from: StateId, word: &[Symbol], to: StateId) {
        let Some((&last, others)) = word.split_last() else {
            self.epsilons.push(EpsilonMove { from, to });
            return;
        };
        let mut current = from;
        for &symbol in others {
            let hint = format!("{}_{}", self.states[from.index()], self.states.len());
            let next = self.fresh(&hint);
            self.edge(current, (symbol, symbol), next);
            current = next;
        }
        self.edge(current, (last, last), to);
    }

    /// Adds a copy of the states and moves of `other`.
    ///
    /// The copies of its start and accepting states are returned, and not yet marked as such.
    pub(super) fn include(&mut self, other: &Automaton) -> Ends {
        let copies: Vec<StateId> = other.states.iter().map(|name| self.fresh(name)).collect();
        self.copy_moves(other, &copies)
    }

    /// The same as `include`, but a state whose name is here already is that same state.
    pub(super) fn merge(&mut self, other: &Automaton) -> Ends {
        let copies: Vec<StateId> = other.states.iter().map(|name| self.state(name)).collect();
        self.copy_moves(other, &copies)
    }

    fn copy_moves(&mut self, other: &Automaton, copies: &[StateId]) -> Ends {
        self.alphabet.add_all(&other.alphabet);
        let copy = |state: StateId| copies[state.index()];
        for state in other.nfa.states() {
            let from = copy(state);
            for edge in other.nfa.edges(state) {
                let symbols = (edge.first, edge.last);
                self.foreign_edge(from, symbols, &other.alphabet, copy(edge.to));
            }
            for &target in other.nfa.epsilons(state) {
                self.path(from, &[], copy(target));
            }
        }
        Ends {
            starts: other.nfa.starts().iter().copied().map(copy).collect(),
            accepting: other.accepting_states().map(copy).collect(),
        }
    }

    /// Adds a move whose symbols are numbered as in another `alphabet`.
    fn foreign_edge(&mut self, from: StateId, symbols: Range, alphabet: &Alphabet, to: StateId) {
        let (first, last) = symbols;
        // A character has the same number in every alphabet, but a long name does not.
        if char::from_u32(first.0).is_some() {
            self.edge(from, symbols, to);
            return;
        }
        for number in first.0..=last.0 {
            let symbol = self.alphabet.import(alphabet, Symbol(number));
            self.edge(from, (symbol, symbol), to);
        }
    }

    /// Lets ε-moves lead from each of `sources` to each of `targets`.
    pub(super) fn link(&mut self, sources: &[StateId], targets: &[StateId]) {
        // A state in the middle needs m + n moves, where direct ones would be m × n.
        if sources.len() > 1 && targets.len() > 1 {
            let hub = self.fresh("hub");
            self.link(sources, &[hub]);
            self.link(&[hub], targets);
            return;
        }
        for &from in sources {
            for &to in targets {
                self.epsilons.push(EpsilonMove { from, to });
            }
        }
    }

    /// Turns every move round.
    pub(super) fn reverse(&mut self) {
        for Move { from, to, .. } in &mut self.moves {
            mem::swap(from, to);
        }
        for EpsilonMove { from, to } in &mut self.epsilons {
            mem::swap(from, to);
        }
    }

    /// Builds the automaton with these start states and accepting states.
    pub(super) fn build_with(mut self, ends: Ends) -> Automaton {
        self.starts.extend(ends.starts);
        self.accepting.extend(ends.accepting);
        self.build()
    }

    /// The same as `build_with`, but several start states get a new one in front of them.
    pub(super) fn build_with_one_start(mut self, mut ends: Ends) -> Automaton {
        if ends.starts.len() != 1 {
            let start = self.fresh("start");
            self.link(&[start], &ends.starts);
            ends.starts = vec![start];
        }
        self.build_with(ends)
    }

    /// Builds the automaton. If no state was made a start state, it gets one that has no moves.
    pub fn build(mut self) -> Automaton {
        if self.starts.is_empty() {
            let start = self.fresh("start");
            self.start(start);
        }
        let moves = merge_moves(self.moves);
        let epsilons = sorted_set(self.epsilons);
        let accepting = sorted_set(self.accepting);

        // Both lists are sorted by their source states, so each state takes the next stretch.
        let mut moves = moves.into_iter().peekable();
        let mut epsilons = epsilons.into_iter().peekable();
        let mut nfa = Nfa::new();
        for state in (0..self.states.len() as u32).map(StateId) {
            let mut edges = Vec::new();
            while let Some(own) = moves.next_if(|next| next.from == state) {
                edges.push(Edge::new(own.first.0, own.last.0, own.to));
            }
            edges.sort_by_key(|edge| edge.first);

            let mut epsilon_targets = Vec::new();
            while let Some(own) = epsilons.next_if(|next| next.from == state) {
                epsilon_targets.push(own.to);
            }

            let accepts = accepting.binary_search(&state).is_ok();
            nfa.add_state(accepts.then_some(Label::ACCEPT), &edges, &epsilon_targets);
        }
        for start in sorted_set(self.starts) {
            nfa.add_start(start);
        }
        Automaton {
            alphabet: self.alphabet,
            states: self.states.into(),
            nfa,
        }
    }
}

impl Automaton {
    /// The same automaton over a larger alphabet: the symbols of `alphabet`, and then its own.
    pub fn over(&self, alphabet: &Alphabet) -> Self {
        let mut builder = Builder::over(alphabet);
        let ends = builder.include(self);
        builder.build_with(ends)
    }
}

/// Sorts the moves, and joins those between the same two states whose ranges overlap or touch.
fn merge_moves(mut moves: Vec<Move>) -> Vec<Move> {
    moves.sort_unstable();
    let mut merged: Vec<Move> = Vec::with_capacity(moves.len());
    for next in moves {
        if let Some(previous) = merged.last_mut()
            && (previous.from, previous.to) == (next.from, next.to)
            && next.first.0 <= previous.last.0 + 1
        {
            previous.last = previous.last.max(next.last);
        } else {
            merged.push(next);
        }
    }
    merged
}

fn sorted_set<T: Ord>(mut items: Vec<T>) -> Vec<T> {
    items.sort_unstable();
    items.dedup();
    items
}
