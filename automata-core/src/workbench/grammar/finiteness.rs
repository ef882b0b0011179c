//! Whether a context-free language is finite, and how long its longest word is.
//!
//! Idea: in Chomsky normal form without useless symbols, each nonterminal in a body derives at
//! least one terminal. So the language is infinite exactly if some nonterminal leads back to
//! itself. Otherwise, the longest word of each nonterminal follows from those in its bodies.
//! Cost: one depth-first search, which is linear in the normal form.

use super::chomsky::ChomskyRules;
use super::{ContextFree, START};
use crate::workbench::work::{Limits, Refusal, Steps};

impl ContextFree {
    /// Decides whether its language has only finitely many words.
    ///
    /// # Errors
    /// If its Chomsky normal form outgrows a limit.
    pub fn is_finite(&self, limits: Limits) -> Result<bool, Refusal> {
        let normal_form = self.chomsky(limits, &mut Steps::off())?;
        Ok(longest_word(&normal_form.chomsky_rules()).is_some())
    }
}

/// A nonterminal on the path of the search.
struct Visit {
    nonterminal: usize,
    /// How many of its rules `A -> B C` have been measured.
    pairs_done: usize,
    /// The length of the longest word that those rules and the rules `A -> a` give.
    longest: usize,
}

/// Returns the length of a longest word, or `None` if the language is infinite. The empty language
/// gives 0, and a length beyond `usize::MAX` gives that.
pub(super) fn longest_word(rules: &[ChomskyRules]) -> Option<usize> {
    let begin = |nonterminal: usize| Visit {
        nonterminal,
        pairs_done: 0,
        longest: usize::from(!rules[nonterminal].terminals.is_empty()),
    };
    let mut measured: Vec<Option<usize>> = vec![None; rules.len()];
    let mut was_entered = vec![false; rules.len()];
    let mut path = vec![begin(START as usize)];
    while let Some(visit) = path.last_mut() {
        was_entered[visit.nonterminal] = true;
        let Some(&[left, right]) = rules[visit.nonterminal].pairs.get(visit.pairs_done) else {
            measured[visit.nonterminal] = Some(visit.longest);
            path.pop();
            continue;
        };
        let unmeasured = match (measured[left], measured[right]) {
            (None, _) => left,
            (_, None) => right,
            (Some(left_length), Some(right_length)) => {
                visit.longest = visit.longest.max(left_length.saturating_add(right_length));
                visit.pairs_done += 1;
                continue;
            }
        };
        // A nonterminal that was entered but is not measured yet lies on the path.
        if was_entered[unmeasured] {
            return None;
        }
        path.push(begin(unmeasured));
    }
    measured[START as usize]
}
