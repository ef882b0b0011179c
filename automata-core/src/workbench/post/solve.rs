//! Solving an instance of Post's problem: simple proofs that there is no solution, and then a
//! search for a shortest one.

use super::Pcp;
use super::balance::Candidates;
use super::overhangs::{SearchResult, search};
use crate::workbench::words::{Word, reversal};
use crate::workbench::work::{Fuel, Limits, Steps};

/// The search from the back gets the limit of steps divided by this.
const BACKWARD_SHARE: u64 = 16;

/// What is known of an instance.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Solution {
    /// A solution with the fewest pairs. The pairs are numbered from 0.
    Found(Vec<usize>),
    /// There is no solution, for this reason.
    Impossible(String),
    /// The limit of steps ended the search. No solution has fewer pairs than this.
    NoneBelow(usize),
}

impl Pcp {
    /// Looks for a shortest solution, up to the limit of steps.
    ///
    /// `steps` gets the top and the bottom after each pair of the solution.
    pub fn solve(&self, limits: Limits, steps: &mut Steps) -> Solution {
        if self.pairs.is_empty() {
            return Solution::Impossible("there are no pairs".into());
        }
        let mut fuel = limits.fuel();
        let Candidates {
            pairs: usable,
            mut reasons,
        } = Candidates::of(self, &mut fuel);
        let openers = self.openers(&usable);
        if openers.is_empty() {
            return Solution::Impossible(reasons.join("; "));
        }
        if let Some(reason) = self.mismatch_at_an_end(openers, &usable) {
            reasons.push(reason);
            return Solution::Impossible(reasons.join("; "));
        }

        let allowance = limits.steps / BACKWARD_SHARE;
        if fuel.lend(allowance, |fuel| self.fails_from_the_back(&usable, fuel)) {
            return exhausted_from("back");
        }
        match search(&self.pairs, openers, &usable, &mut fuel) {
            SearchResult::Solved(solution) => {
                self.write_partial_matches(&solution, steps);
                Solution::Found(solution)
            }
            SearchResult::Exhausted => exhausted_from("front"),
            SearchResult::NoneBelow(length) => Solution::NoneBelow(length),
        }
    }

    /// Returns those of the `usable` pairs that a solution may begin with.
    fn openers<'a>(&self, usable: &'a [usize]) -> &'a [usize] {
        match usable {
            _ if !self.is_modified => usable,
            [0, ..] => &usable[..1],
            _ => &[],
        }
    }

    /// Says so if no pair can be the first of a solution, or none can be the last.
    fn mismatch_at_an_end(&self, openers: &[usize], usable: &[usize]) -> Option<String> {
        let begins_alike = |&pair: &usize| {
            let [top, bottom] = &self.pairs[pair];
            top.starts_with(bottom) || bottom.starts_with(top)
        };
        let ends_alike = |&pair: &usize| {
            let [top, bottom] = &self.pairs[pair];
            top.ends_with(bottom) || bottom.ends_with(top)
        };
        let verb = if !openers.iter().any(begins_alike) {
            "begin"
        } else if !usable.iter().any(ends_alike) {
            "end"
        } else {
            return None;
        };
        Some(format!(
            "no pair that may {verb} a solution has a top and a bottom that {verb} alike"
        ))
    }

    /// Whether a search on the mirrored pairs proves that there is no solution. It may run out of
    /// overhangs where the search from the front does not.
    fn fails_from_the_back(&self, usable: &[usize], fuel: &mut Fuel) -> bool {
        let mirror = |[top, bottom]: &[Word; 2]| [reversal(top), reversal(bottom)];
        let mirrored: Vec<_> = self.pairs.iter().map(mirror).collect();
        search(&mirrored, usable, usable, fuel) == SearchResult::Exhausted
    }

    pub(super) fn write_partial_matches(&self, solution: &[usize], steps: &mut Steps) {
        let mut top = Word::new();
        let mut bottom = Word::new();
        let rows = solution.iter().map(|&pair| {
            let [more_top, more_bottom] = &self.pairs[pair];
            top.extend(more_top);
            bottom.extend(more_bottom);
            vec![
                (pair + 1).to_string(),
                self.alphabet.show(&top),
                self.alphabet.show(&bottom),
            ]
        });
        steps.table(["pair", "top", "bottom"], rows);
    }
}

fn exhausted_from(end: &str) -> Solution {
    Solution::Impossible(format!(
        "every partial match from the {end} gets stuck or repeats its overhang"
    ))
}
