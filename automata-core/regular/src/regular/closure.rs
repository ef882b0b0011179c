//! The ε-closed sets of an NFA's states, each with a number. The subset construction makes a state
//! of each.

use super::edge::StateId;
use super::nfa::{Nfa, Row};
use crate::intern::Interner;

/// Which runs of the NFA count.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Preference {
    /// All of them, as in the textbook construction.
    None,
    /// A run that accepts ends all runs that took a later ε-move, as in a backtracking matcher.
    FirstMatch,
}

/// Which of the states in a closure are stored as its members.
#[derive(Clone, Copy)]
pub(super) enum Members {
    /// Only those that accept or have an edge. The others cannot affect the result, and without
    /// them more sets are equal.
    Important,
    /// All of them, as a textbook shows them.
    #[cfg(feature = "machines")]
    All,
}

/// A closure that has not been computed yet.
const UNKNOWN: u32 = u32::MAX;

/// The sets found so far.
pub(super) struct Closures<'a> {
    rows: &'a [Row],
    epsilons: &'a [StateId],
    stops_at_first_match: bool,
    keeps_all: bool,
    /// The members of each set. They are sorted, unless their order is an order of preference.
    pub(super) sets: Interner,
    /// The number of each single state's closure. Most moves have just one target.
    of_single: Box<[u32]>,
    /// For each state, the last search that has seen it. Numbering searches saves clearing this.
    seen_in: Box<[usize]>,
    search: usize,
    /// The states that the current search has yet to visit.
    stack: Vec<u32>,
    /// The members that the current search has found.
    members: Vec<u32>,
    /// How many states all searches have visited, for the budget.
    pub(super) steps: usize,
}

impl<'a> Closures<'a> {
    pub(super) fn new(nfa: &'a Nfa, preference: Preference, members: Members) -> Self {
        Self {
            rows: &nfa.rows,
            epsilons: &nfa.epsilons,
            stops_at_first_match: preference == Preference::FirstMatch,
            keeps_all: !matches!(members, Members::Important),
            sets: Interner::new(),
            of_single: vec![UNKNOWN; nfa.state_count()].into(),
            seen_in: vec![0; nfa.state_count()].into(),
            search: 0,
            stack: Vec::new(),
            members: Vec::new(),
            steps: 0,
        }
    }

    /// The number of the ε-closure of `seeds`. A new set gets the next number.
    pub(super) fn close(&mut self, seeds: &[u32]) -> StateId {
        if let [single] = *seeds
            && self.of_single[single as usize] != UNKNOWN
        {
            return StateId(self.of_single[single as usize]);
        }
        self.collect_members(seeds);
        if !self.stops_at_first_match {
            self.members.sort_unstable();
        }
        let (id, _) = self.sets.intern(&self.members);
        if let [single] = *seeds {
            self.of_single[single as usize] = id;
        }
        StateId(id)
    }

    /// Searches depth first from each seed in turn, so that members come in order of preference.
    fn collect_members(&mut self, mut seeds: &[u32]) {
        self.search += 1;
        self.members.clear();
        self.stack.clear();
        loop {
            let state = if let Some(state) = self.stack.pop() {
                state
            } else if let [seed, rest @ ..] = seeds {
                seeds = rest;
                *seed
            } else {
                return;
            };
            self.steps += 1;
            if self.seen_in[state as usize] == self.search {
                continue;
            }
            self.seen_in[state as usize] = self.search;

            let row = &self.rows[state as usize];
            let accepts = row.label.is_some();
            let has_edges = row.edges.start < row.edges.end;
            if accepts || has_edges || self.keeps_all {
                self.members.push(state);
            }
            if accepts && self.stops_at_first_match {
                return;
            }
            // The most preferred ε-move is pushed last, so that it is visited first.
            let mut epsilon = row.epsilons.end;
            while epsilon > row.epsilons.start {
                epsilon -= 1;
                self.stack.push(self.epsilons[epsilon].0);
            }
        }
    }
}
