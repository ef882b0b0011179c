//! Subset construction (Rabin and Scott, 1959).
//!
//! Idea: a DFA state stands for all the NFA states that some input can reach.
//! Invariant: each set is ε-closed, holds only states that move or accept, and is in a canonical order, so
//! equal sets get one id.
//! Cost: up to 2ⁿ sets for n NFA states, hence the budget. Each set's own edges cut the alphabet into
//! classes, and a move is worked out once for each class, not for each symbol.

use super::nfa::Row;
use super::{Dfa, Edge, Label, Nfa, StateId};
use crate::kernel::intern::Interner;
use crate::kernel::{Budget, Exceeded};

/// A DFA for the language of `nfa`. Where several labels meet, the lowest stays.
///
/// # Errors
/// If the DFA outgrows `budget`.
pub fn determinize(nfa: &Nfa, budget: Budget) -> Result<Dfa, Exceeded> {
    subsets(nfa, Preference::None, budget, &mut |labels| {
        labels.iter().copied().min()
    })
}

/// Which runs of the NFA count.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Preference {
    /// All of them: the textbook construction.
    None,
    /// A run that accepts ends all runs that took a later ε-move, as in a backtracking matcher.
    FirstMatch,
}

/// As [`determinize`], with the set that each state stands for. Sets keep all their members, as in a textbook.
#[cfg(feature = "machines")]
pub(crate) fn whole_subsets(nfa: &Nfa, budget: Budget) -> Result<(Dfa, Interner), Exceeded> {
    let mut sets = Sets {
        keeps_all: true,
        ..Sets::new(nfa, Preference::None)
    };
    Ok((
        construct(nfa, &mut sets, budget, &mut |labels| {
            labels.iter().copied().min()
        })?,
        sets.known,
    ))
}

/// As [`determinize`], but `merge` labels a set that has accepting members.
pub(crate) fn subsets(
    nfa: &Nfa,
    preference: Preference,
    budget: Budget,
    merge: &mut dyn FnMut(&[Label]) -> Option<Label>,
) -> Result<Dfa, Exceeded> {
    construct(nfa, &mut Sets::new(nfa, preference), budget, merge)
}

fn construct(
    nfa: &Nfa,
    sets: &mut Sets,
    budget: Budget,
    merge: &mut dyn FnMut(&[Label]) -> Option<Label>,
) -> Result<Dfa, Exceeded> {
    let mut moves = Moves::default();
    let mut dfa = Dfa::under_construction();
    let (mut edges, mut labels) = (Vec::new(), Vec::new());

    sets.close(&nfa.starts().iter().map(|state| state.0).collect::<Vec<_>>());
    while dfa.state_count() < sets.known.len() {
        edges.clear();
        labels.clear();
        for &member in sets.known.get(dfa.state_count() as u32) {
            let row = &sets.rows[member as usize];
            edges.extend_from_slice(&nfa.edges[row.edges.0..row.edges.1]);
            if let Some(label) = row.label {
                labels.push(label);
            }
        }
        sets.steps += moves.group(&edges);
        for class in 0..moves.classes {
            let targets = moves.targets.as_slice()[class].as_slice();
            if !targets.is_empty() {
                let cuts = moves.cuts.as_slice();
                dfa.push_edge(Edge::new(
                    cuts[class],
                    cuts[class + 1] - 1,
                    sets.close(targets),
                ));
            }
        }
        dfa.finish_state(if labels.is_empty() {
            None
        } else {
            merge(&labels)
        });
        budget.check(sets.known.len(), sets.steps)?;
    }
    Ok(dfa)
}

const UNKNOWN: u32 = u32::MAX;

/// The ε-closed sets found so far.
struct Sets<'a> {
    rows: &'a [Row],
    epsilons: &'a [StateId],
    first_match: bool,
    keeps_all: bool,
    known: Interner,
    /// The closure of each single state: most moves have just one target.
    of_single: Box<[u32]>,
    seen_in: Box<[usize]>,
    round: usize,
    stack: Vec<u32>,
    members: Vec<u32>,
    steps: usize,
}

impl<'a> Sets<'a> {
    fn new(nfa: &'a Nfa, preference: Preference) -> Self {
        Self {
            rows: &nfa.rows,
            epsilons: &nfa.epsilons,
            first_match: preference == Preference::FirstMatch,
            keeps_all: false,
            known: Interner::new(),
            of_single: vec![UNKNOWN; nfa.state_count()].into(),
            seen_in: vec![0; nfa.state_count()].into(),
            round: 0,
            stack: Vec::new(),
            members: Vec::new(),
            steps: 0,
        }
    }

    /// The id of the ε-closure of `seeds`.
    fn close(&mut self, seeds: &[u32]) -> StateId {
        if let [single] = *seeds
            && self.of_single[single as usize] != UNKNOWN
        {
            return StateId(self.of_single[single as usize]);
        }
        self.collect_members(seeds);
        if !self.first_match {
            self.members.sort_unstable();
        }
        let (id, _) = self.known.intern(&self.members);
        if let [single] = *seeds {
            self.of_single[single as usize] = id;
        }
        StateId(id)
    }

    /// Walks depth first, so that members come in order of preference.
    fn collect_members(&mut self, mut seeds: &[u32]) {
        self.round += 1;
        self.members.clear();
        self.stack.clear();
        loop {
            let state = match (self.stack.pop(), seeds) {
                (Some(state), _) => state,
                (None, [seed, rest @ ..]) => {
                    seeds = rest;
                    *seed
                }
                (None, []) => return,
            };
            self.steps += 1;
            if self.seen_in[state as usize] == self.round {
                continue;
            }
            self.seen_in[state as usize] = self.round;
            let row = &self.rows[state as usize];
            let accepts = row.label.is_some();
            if accepts || row.edges.0 < row.edges.1 || self.keeps_all {
                self.members.push(state);
            }
            if accepts && self.first_match {
                return;
            }
            let mut epsilon = row.epsilons.1;
            while epsilon > row.epsilons.0 {
                epsilon -= 1;
                self.stack.push(self.epsilons[epsilon].0);
            }
        }
    }
}

/// One set's moves, by class: the symbols `cuts[c]..cuts[c + 1]` lead to `targets[c]`.
#[derive(Default)]
struct Moves {
    classes: usize,
    cuts: Vec<u32>,
    targets: Vec<Vec<u32>>,
    /// For a symbol in `cuts`, its position there. All `UNKNOWN` between calls.
    class_at: Vec<u32>,
}

impl Moves {
    /// Sorts `edges` into classes, keeping their order within each. Returns the work done.
    fn group(&mut self, edges: &[Edge]) -> usize {
        self.find_cuts(edges);
        self.classes = self.cuts.len().saturating_sub(1);
        if self.targets.len() < self.classes {
            self.targets.resize(self.classes, Vec::new());
        }
        let (class_at, targets) = (self.class_at.as_mut_slice(), self.targets.as_mut_slice());
        for (class, &cut) in self.cuts.iter().enumerate() {
            class_at[cut as usize] = class as u32;
            if class < self.classes {
                targets[class].clear();
            }
        }
        let mut steps = 0;
        for edge in edges {
            let mut class = class_at[edge.first.0 as usize];
            while class < class_at[edge.last.0 as usize + 1] {
                targets[class as usize].push(edge.to.0);
                class += 1;
                steps += 1;
            }
        }
        for &cut in &self.cuts {
            class_at[cut as usize] = UNKNOWN;
        }
        steps
    }

    fn find_cuts(&mut self, edges: &[Edge]) {
        self.cuts.clear();
        let mut sorted = true;
        let mut highest = 0;
        for edge in edges {
            let (first, end) = (edge.first.0, edge.last.0 + 1);
            if self.class_at.len() <= end as usize {
                self.class_at.resize(end as usize + 1, UNKNOWN);
            }
            let class_at = self.class_at.as_mut_slice();
            let mut cut = first;
            loop {
                if class_at[cut as usize] == UNKNOWN {
                    class_at[cut as usize] = 0;
                    sorted &= cut >= highest;
                    highest = cut;
                    self.cuts.push(cut);
                }
                if cut == end {
                    break;
                }
                cut = end;
            }
        }
        if !sorted {
            self.cuts.sort_unstable();
        }
    }
}
