//! Subset construction (Rabin and Scott, 1959).
//!
//! Idea: a DFA state stands for all the NFA states that some input can reach.
//! Invariant: each set is ε-closed and in a canonical order, so equal sets get one id.
//! Cost: up to 2ⁿ sets for n NFA states, hence the budget. The edges of each set cut the alphabet
//! into classes, and a move is worked out once for each class and not for each symbol.

use super::closure::{Closures, Members, Preference};
use super::dfa::Dfa;
use super::edge::{Edge, Label};
use super::nfa::Nfa;
#[cfg(feature = "machines")]
use crate::intern::Interner;
use crate::{Budget, Exceeded};

/// A function that labels a set, given the labels of its members. There is at least one.
type MergeLabels<'a> = dyn FnMut(&[Label]) -> Option<Label> + 'a;

/// A DFA for the language of `nfa`. A word that has several labels in `nfa` gets the lowest.
///
/// The result need not be minimal. The [module's documentation](super) has an example.
///
/// # Errors
/// If the DFA outgrows `budget`.
pub fn determinize(nfa: &Nfa, budget: Budget) -> Result<Dfa, Exceeded> {
    subsets(nfa, Preference::None, budget, &mut lowest)
}

/// [`determinize`], with a choice of which runs count and of how labels are merged.
pub(crate) fn subsets(
    nfa: &Nfa,
    preference: Preference,
    budget: Budget,
    merge: &mut MergeLabels,
) -> Result<Dfa, Exceeded> {
    let mut closures = Closures::new(nfa, preference, Members::Important);
    construct(nfa, &mut closures, budget, merge)
}

/// [`determinize`], with the set that each state stands for. As in a textbook, the sets keep all
/// their members.
#[cfg(feature = "machines")]
pub fn whole_subsets(nfa: &Nfa, budget: Budget) -> Result<(Dfa, Interner), Exceeded> {
    let mut closures = Closures::new(nfa, Preference::None, Members::All);
    let dfa = construct(nfa, &mut closures, budget, &mut lowest)?;
    Ok((dfa, closures.sets))
}

fn lowest(labels: &[Label]) -> Option<Label> {
    labels.iter().copied().min()
}

fn construct(
    nfa: &Nfa,
    closures: &mut Closures,
    budget: Budget,
    merge: &mut MergeLabels,
) -> Result<Dfa, Exceeded> {
    let starts: Vec<_> = nfa.starts().iter().map(|state| state.0).collect();
    closures.close(&starts);

    let rows = nfa.rows.as_slice();
    let mut dfa = Dfa::under_construction();
    let mut moves = Moves::default();
    let mut edges = Vec::new();
    let mut labels = Vec::new();
    // Sets are numbered as they are found, so those that have no state yet are the work to do.
    while dfa.state_count() < closures.sets.len() {
        edges.clear();
        labels.clear();
        for &member in closures.sets.get(dfa.state_count() as u32) {
            let row = &rows[member as usize];
            edges.extend_from_slice(&nfa.edges[row.edges.start..row.edges.end]);
            if let Some(label) = row.label {
                labels.push(label);
            }
        }
        moves.group(&edges);
        moves.add_edges(closures, &mut dfa);
        let label = if labels.is_empty() {
            None
        } else {
            merge(&labels)
        };
        dfa.finish_state(label);
        budget.check(closures.sets.len(), closures.steps + moves.steps)?;
    }
    Ok(dfa)
}

/// In [`Moves::class_at`], a symbol at which no class begins.
const NOT_A_CUT: u32 = u32::MAX;

/// The moves of one set, by class: the symbols `cuts[c]..cuts[c + 1]` lead to `targets[c]`.
///
/// One value serves all sets in turn, so that its vectors are allocated once.
#[derive(Default)]
struct Moves {
    class_count: usize,
    /// The symbols at which an edge begins or has just ended, in order.
    cuts: Vec<u32>,
    /// It may be longer than `class_count`.
    targets: Vec<Vec<u32>>,
    /// For each symbol in `cuts`, its position there. Between calls, all are [`NOT_A_CUT`].
    class_at: Vec<u32>,
    /// How many targets have been stored for all sets together, for the budget.
    steps: usize,
}

impl Moves {
    /// Sorts the targets of `edges` into classes, and keeps their order within each.
    fn group(&mut self, edges: &[Edge]) {
        self.find_cuts(edges);
        self.class_count = self.cuts.len().saturating_sub(1);
        if self.targets.len() < self.class_count {
            self.targets.resize(self.class_count, Vec::new());
        }
        let class_at = self.class_at.as_mut_slice();
        let targets = self.targets.as_mut_slice();
        for (class, &cut) in self.cuts.iter().enumerate() {
            class_at[cut as usize] = class as u32;
            if class < self.class_count {
                targets[class].clear();
            }
        }
        for edge in edges {
            let mut class = class_at[edge.first.0 as usize];
            while class < class_at[edge.last.0 as usize + 1] {
                targets[class as usize].push(edge.to.0);
                class += 1;
                self.steps += 1;
            }
        }
        for &cut in &self.cuts {
            class_at[cut as usize] = NOT_A_CUT;
        }
    }

    fn find_cuts(&mut self, edges: &[Edge]) {
        self.cuts.clear();
        // The edges often come from a single state. They are in order then, and need no sorting.
        let mut is_sorted = true;
        let mut previous = 0;
        for edge in edges {
            let end = edge.last.0 + 1;
            if self.class_at.len() <= end as usize {
                self.class_at.resize(end as usize + 1, NOT_A_CUT);
            }
            let class_at = self.class_at.as_mut_slice();
            // This is `for cut in [first, end]`, without the calls that an iterator makes.
            let mut cut = edge.first.0;
            loop {
                if class_at[cut as usize] == NOT_A_CUT {
                    // Any other value marks the cut as found. `group` fills in its position.
                    class_at[cut as usize] = 0;
                    is_sorted &= cut >= previous;
                    previous = cut;
                    self.cuts.push(cut);
                }
                if cut == end {
                    break;
                }
                cut = end;
            }
        }
        if !is_sorted {
            self.cuts.sort_unstable();
        }
    }

    /// Gives the state that `dfa` is building an edge for each class that has targets.
    fn add_edges(&self, closures: &mut Closures, dfa: &mut Dfa) {
        let cuts = self.cuts.as_slice();
        let targets = self.targets.as_slice();
        for class in 0..self.class_count {
            let seeds = targets[class].as_slice();
            if !seeds.is_empty() {
                let to = closures.close(seeds);
                dfa.push_edge(Edge::new(cuts[class], cuts[class + 1] - 1, to));
            }
        }
    }
}
