//! Ruling out pairs of Post's problem by counting symbols.
//!
//! Idea: the two sides of a solution have the same length, and the same number of each symbol. If
//! some pairs have more of something in the top and no pair has more in the bottom, nothing can
//! make up for the surplus, so no solution uses those pairs. Dropping them may rule out others.
//! Cost: a pass over the pairs for each symbol, in each round. This is only a preparation for the
//! search, so it stops while there are still steps left.

use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::iter;

use super::Pcp;
use crate::workbench::words::{Symbol, Word};
use crate::workbench::work::Fuel;

/// A pass is made only while the steps that are left would pay for this many.
const PASSES_IN_RESERVE: u64 = 64;

/// The pairs that counting cannot rule out.
pub(super) struct Candidates {
    /// Their positions in the instance, in order.
    pub(super) pairs: Vec<usize>,
    /// Why the other pairs are in no solution.
    pub(super) reasons: Vec<String>,
}

/// What is counted on both sides of a pair.
#[derive(Clone, Copy)]
enum Measure {
    Length,
    Occurrences(Symbol),
}

impl Measure {
    /// Compares the top of a pair with its bottom.
    fn compare(self, [top, bottom]: &[Word; 2]) -> Ordering {
        let count = |side: &Word| match self {
            Self::Length => side.len(),
            Self::Occurrences(counted) => side.iter().filter(|&&symbol| symbol == counted).count(),
        };
        count(top).cmp(&count(bottom))
    }
}

impl Candidates {
    pub(super) fn of(problem: &Pcp, fuel: &mut Fuel) -> Self {
        let sides = || problem.pairs.iter().flatten();
        let symbols: BTreeSet<Symbol> = sides().flatten().copied().collect();
        let price_of_pass = sides().map(|side| 1 + side.len()).sum();
        let mut candidates = Self {
            pairs: (0..problem.pairs.len()).collect(),
            reasons: Vec::new(),
        };
        loop {
            let count_before = candidates.pairs.len();
            let by_symbol = symbols.iter().copied().map(Measure::Occurrences);
            for measure in iter::once(Measure::Length).chain(by_symbol) {
                let allowance = fuel.left / PASSES_IN_RESERVE;
                let payment = fuel.lend(allowance, |fuel| fuel.spend(price_of_pass));
                if payment.is_err() {
                    break;
                }
                candidates.drop_unbalanced(problem, measure);
            }
            if candidates.pairs.len() == count_before {
                return candidates;
            }
        }
    }

    /// If only one side ever has a surplus by `measure`, drops the pairs that have it.
    fn drop_unbalanced(&mut self, problem: &Pcp, measure: Measure) {
        let balance = |&pair: &usize| measure.compare(&problem.pairs[pair]);
        let top_can_lead = self.pairs.iter().map(balance).any(Ordering::is_gt);
        let bottom_can_lead = self.pairs.iter().map(balance).any(Ordering::is_lt);
        let (leading, trailing) = match (top_can_lead, bottom_can_lead) {
            (true, false) => ("top", "bottom"),
            (false, true) => ("bottom", "top"),
            _ => return,
        };
        let what = match measure {
            Measure::Length => "symbols".into(),
            Measure::Occurrences(symbol) => format!("of `{}`", problem.alphabet.name(symbol)),
        };
        self.reasons.push(format!(
            "a pair with more {what} in its {leading} cannot be used, \
             since none has more in its {trailing}"
        ));
        self.pairs.retain(|pair| balance(pair).is_eq());
    }
}
