//! The states in which a scan can read on without bound and never accept.
//!
//! Only these *runaway* states make longest-match scanning quadratic (Reps, 1998), so only the
//! failures in them are worth remembering. With the rules `a` and `a*b`, the state after `aa` is
//! one: on a long run of `a`s, each scan reads to the end and then falls back to a single `a`.
//!
//! Idea: start with all states that do not accept, and keep removing one that has no successor
//! left among them. Those that remain lead to a cycle.
//! Cost: linear in the edges.

use crate::regular::{ByteSet, Dfa, Label, StateId};
use crate::vectors::CollectVec;

/// The states that lead, through states that do not accept, to a cycle of such states.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Runaways {
    is_runaway: Vec<bool>,
    most_at_once: usize,
}

impl Runaways {
    /// Finds the runaway states of a DFA over bytes.
    ///
    /// `utf8` says that the DFA is only ever given UTF-8. `accepts` says which labels end a match.
    pub fn of(dfa: &Dfa, utf8: bool, accepts: impl Fn(Label) -> bool) -> Self {
        let mut is_runaway: Vec<bool> = dfa
            .states()
            .map(|state| !dfa.label(state).is_some_and(&accepts))
            .collect_vec();
        keep_those_that_reach_a_cycle(dfa, &mut is_runaway);
        Self {
            most_at_once: most_at_once(dfa, utf8, &is_runaway),
            is_runaway,
        }
    }

    /// Whether `state` is a runaway state.
    pub fn contains(&self, state: StateId) -> bool {
        self.is_runaway[state.index()]
    }

    /// A bound on how many runaway states different scans can be in after the same byte.
    pub fn most_at_once(&self) -> usize {
        self.most_at_once
    }
}

/// Removes from the set of `members` each state from which no cycle within the set can be reached.
fn keep_those_that_reach_a_cycle(dfa: &Dfa, members: &mut [bool]) {
    // These are slices, because an unoptimized build indexes a slice much faster than a `Vec`.
    let mut successor_counts = vec![0_u32; dfa.state_count()].into_boxed_slice();
    let mut predecessors = vec![Vec::new(); dfa.state_count()].into_boxed_slice();
    for state in dfa.states().filter(|state| members[state.index()]) {
        for edge in dfa.edges(state) {
            if members[edge.to.index()] {
                successor_counts[state.index()] += 1;
                predecessors[edge.to.index()].push(state);
            }
        }
    }
    let mut removable = dfa
        .states()
        .filter(|state| successor_counts[state.index()] == 0)
        .collect_vec();
    while let Some(state) = removable.pop() {
        members[state.index()] = false;
        for &predecessor in &predecessors[state.index()] {
            successor_counts[predecessor.index()] -= 1;
            if successor_counts[predecessor.index()] == 0 {
                removable.push(predecessor);
            }
        }
    }
}

/// The greatest number of runaway states that any one byte leads into.
fn most_at_once(dfa: &Dfa, utf8: bool, is_runaway: &[bool]) -> usize {
    // Scans that differ inside a character already differed before it. So the many states inside
    // characters need not be counted.
    let is_counted: Box<[bool]> = dfa
        .states()
        .map(|state| is_runaway[state.index()] && !(utf8 && is_inside_character(dfa, state)))
        .collect();
    let mut entered_by = vec![ByteSet::EMPTY; dfa.state_count()];
    for state in dfa.states() {
        for edge in dfa.edges(state) {
            if is_counted[edge.to.index()] && edge.last.0 < 256 {
                let bytes = ByteSet::range(edge.first.0 as u8, edge.last.0 as u8);
                entered_by[edge.to.index()] |= bytes;
            }
        }
    }
    let mut states_by_byte = [0; 256];
    for byte in entered_by.into_iter().flat_map(ByteSet::iter) {
        states_by_byte[usize::from(byte)] += 1;
    }
    states_by_byte.into_iter().max().unwrap_or(0)
}

/// Whether the state expects a continuation byte of UTF-8.
fn is_inside_character(dfa: &Dfa, state: StateId) -> bool {
    let first_edge = dfa.edges(state).first();
    first_edge.is_some_and(|edge| edge.first.0 & 0xC0 == 0x80)
}
