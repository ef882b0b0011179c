//! Joins the copies of a core that need not have been split.
//!
//! Two copies are *equivalent* if they have the same actions and their successors are equivalent.
//! That is the equivalence of a DFA's states, and Moore's refinement (1956) finds it.
//!
//! They are *compatible* if they have the same action wherever both have one, and their successors
//! are compatible. Where one of them has no action, the terminal is an error in its context. It may
//! then reduce as the other does, since the parser still finds the error before the next shift, as
//! with LALR. Compatibility is not transitive and the best merging is NP-hard to find (Pfleeger,
//! 1973), so each copy simply joins the first earlier one that it can.

use crate::context_free::terminal_set::TerminalSet;
use crate::intern::Interner;
use crate::lr::automaton::{State, StateId};
use crate::vectors::CollectVec;

/// How many pairs of states may be looked at in search of compatible ones. After that, the
/// remaining copies stay apart, which makes the tables larger but no less right.
const MOST_COMPARISONS: usize = 5_000_000;

/// What a state does on its contested terminals.
#[derive(Clone)]
pub(super) struct Behaviour {
    pub(super) core: StateId,
    /// For each action that the core could take, the terminals on which this copy takes it.
    pub(super) actions: Vec<TerminalSet>,
}

impl Behaviour {
    /// The actions of both, or `None` if they take different ones on some terminal.
    fn joined(&self, other: &Self) -> Option<Self> {
        let shared = self.terminals().intersection(&other.terminals());
        let mut joined = self.clone();
        for (own, others) in joined.actions.iter_mut().zip(&other.actions) {
            if own.intersection(&shared) != others.intersection(&shared) {
                return None;
            }
            own.add_all(others);
        }
        Some(joined)
    }

    /// The terminals on which it has any action.
    fn terminals(&self) -> TerminalSet {
        let mut all = TerminalSet::default();
        for terminals in &self.actions {
            all.add_all(terminals);
        }
        all
    }
}

/// An automaton, and the behaviour of each of its states.
pub(super) struct Merged {
    pub(super) states: Vec<State>,
    behaviours: Vec<Behaviour>,
}

/// Merges the equivalent states.
pub(super) fn equivalent(states: &[State], behaviours: Vec<Behaviour>) -> Merged {
    let mut known = Interner::new();
    let mut key = Vec::new();
    let mut blocks = Vec::new();
    for behaviour in &behaviours {
        key.clear();
        key.push(behaviour.core.0);
        for terminals in &behaviour.actions {
            terminals.write_key(&mut key);
        }
        blocks.push(known.intern(&key).0);
    }
    loop {
        let refined = refine(states, &blocks);
        if refined == blocks {
            return quotient(states, behaviours, &blocks);
        }
        blocks = refined;
    }
}

/// Keeps two states in one block only if their successors are in the same blocks.
fn refine(states: &[State], blocks: &[u32]) -> Vec<u32> {
    let mut signatures = Interner::new();
    let mut signature = Vec::new();
    let mut refined = Vec::new();
    for (state, &block) in states.iter().zip(blocks) {
        signature.clear();
        signature.push(block);
        for transition in &state.transitions {
            signature.push(blocks[transition.target.index()]);
        }
        refined.push(signatures.intern(&signature).0);
    }
    refined
}

/// The automaton with one state for each block.
///
/// The blocks must be numbered in the order of their first states, so that the start states keep
/// their numbers.
fn quotient(states: &[State], behaviours: Vec<Behaviour>, blocks: &[u32]) -> Merged {
    let mut merged = Merged {
        states: Vec::new(),
        behaviours: Vec::new(),
    };
    for ((state, behaviour), &block) in states.iter().zip(behaviours).zip(blocks) {
        if block as usize == merged.states.len() {
            let mut state = state.clone();
            for transition in &mut state.transitions {
                transition.target = StateId(blocks[transition.target.index()]);
            }
            merged.states.push(state);
            merged.behaviours.push(behaviour);
        }
    }
    merged
}

/// Merges compatible states, greedily.
pub(super) fn compatible(automaton: Merged) -> Merged {
    let states = &automaton.states;
    let mut classes = Classes {
        states,
        parents: StateId::first(states.len()).collect_vec(),
        behaviours: automaton.behaviours,
        comparisons: 0,
    };
    // For each core, the copies that could not join an earlier one. Each core has a copy, so there
    // are no more cores than states.
    let mut kept = vec![Vec::new(); states.len()];
    for state in StateId::first(states.len()) {
        if classes.leader(state) != state {
            continue;
        }
        let earlier = &mut kept[classes.behaviours[state.index()].core.index()];
        let mut has_joined = false;
        for &candidate in earlier.iter() {
            if has_joined || classes.comparisons > MOST_COMPARISONS {
                break;
            }
            has_joined = classes.try_to_join(candidate, state);
        }
        if !has_joined {
            earlier.push(state);
        }
    }

    let mut numbers = Interner::new();
    let blocks = StateId::first(states.len())
        .map(|state| numbers.intern(&[classes.leader(state).0]).0)
        .collect_vec();
    quotient(states, classes.behaviours, &blocks)
}

/// Classes of merged states, as a union-find structure whose unions can be undone.
///
/// Invariant: between attempts, the successors of the states of one class on one symbol are in one
/// class.
struct Classes<'a> {
    states: &'a [State],
    /// A class is a tree. Its root, the *leader*, is its first state and is its own parent.
    parents: Vec<StateId>,
    /// A leader has the behaviour of its whole class.
    behaviours: Vec<Behaviour>,
    comparisons: usize,
}

/// What is needed to take a union back.
struct Union {
    leader: StateId,
    follower: StateId,
    earlier_behaviour: Behaviour,
}

impl Classes<'_> {
    fn leader(&self, mut state: StateId) -> StateId {
        while self.parents[state.index()] != state {
            state = self.parents[state.index()];
        }
        state
    }

    /// Merges two copies of a core, their successors, and so on. If some pair of them is not
    /// compatible, it changes nothing and returns `false`.
    fn try_to_join(&mut self, first: StateId, second: StateId) -> bool {
        let mut unions: Vec<Union> = Vec::new();
        let mut pending = vec![[first, second]];
        while let Some(pair) = pending.pop() {
            let [first, second] = pair.map(|state| self.leader(state));
            if first == second {
                continue;
            }
            let leader = first.min(second);
            let follower = first.max(second);
            let own_transitions = &self.states[leader.index()].transitions;
            let other_transitions = &self.states[follower.index()].transitions;
            self.comparisons += 1 + own_transitions.len();

            let own = &self.behaviours[leader.index()];
            let Some(joined) = own.joined(&self.behaviours[follower.index()]) else {
                while let Some(union) = unions.pop() {
                    self.parents[union.follower.index()] = union.follower;
                    self.behaviours[union.leader.index()] = union.earlier_behaviour;
                }
                return false;
            };
            self.parents[follower.index()] = leader;
            unions.push(Union {
                leader,
                follower,
                earlier_behaviour: std::mem::replace(&mut self.behaviours[leader.index()], joined),
            });
            for (own, other) in own_transitions.iter().zip(other_transitions) {
                if own.target != other.target {
                    pending.push([own.target, other.target]);
                }
            }
        }
        true
    }
}
