//! A helper for proofs by the pumping lemmas: every split of a word, with a power that leaves the language.

use super::Machine;
use crate::workbench::words::{Symbol, Word};
use crate::workbench::work::{Fuel, Limits, Refusal, Verdict};

/// The powers that are tried, in this order.
const POWERS: [usize; 12] = [0, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12];

/// Which lemma a proof uses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lemma {
    /// `x y z`, where `x y` is no longer than the pumping length and `y` is pumped.
    Regular,
    /// `u v w x y`, where `v w x` is no longer than the pumping length and `v` and `x` are pumped.
    ContextFree,
}

/// One way to split a word.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Split {
    /// The three or five parts. Every second one is pumped.
    pub parts: Vec<Word>,
    /// The first of the powers 0 and 2 to 12 that is known to leave the language, and the word that it gives.
    pub escape: Option<(usize, Word)>,
}

impl Machine {
    /// Tries every split of `word` that `lemma` allows for this pumping length.
    ///
    /// If each has an escape, then `length` is not a pumping length of the language.
    ///
    /// # Errors
    /// If the word is shorter than `length` or is not accepted, or the work outgrows the limit of steps.
    pub fn splits(
        &self,
        word: &[Symbol],
        length: usize,
        lemma: Lemma,
        limits: Limits,
    ) -> Result<Vec<Split>, Refusal> {
        let (acceptor, mut fuel, alphabet) =
            (self.acceptor(limits)?, limits.fuel(), self.alphabet());
        if length == 0 || word.len() < length {
            return Err(Refusal::because(format!(
                "the pumping length must be from 1 to the word's length, which is {}",
                word.len()
            )));
        }
        if acceptor.decide(alphabet, word, &mut fuel) != Verdict::Accept {
            fuel.spend(1)?;
            return Err(Refusal::because(
                "the word is not in the language, so the lemma says nothing of it",
            ));
        }
        let mut splits = Vec::new();
        let mut attempt = |cuts: &[usize]| {
            let bounds = [&[0], cuts, &[word.len()]].concat();
            let parts: Vec<_> = bounds
                .windows(2)
                .map(|pair| word[pair[0]..pair[1]].to_vec())
                .collect();
            let pumped = |power| {
                (
                    power,
                    parts
                        .iter()
                        .enumerate()
                        .flat_map(|(index, part)| {
                            part.repeat(if index % 2 == 1 { power } else { 1 })
                        })
                        .collect::<Word>(),
                )
            };
            let escape = POWERS.into_iter().map(pumped).find(|(_, word)| {
                acceptor.decide_briefly(alphabet, word, &mut fuel) == Verdict::Reject
            });
            splits.push(Split { parts, escape });
            fuel.spend(10 * Fuel::ENTRY + 4 * word.len())
        };
        for first in 0..if lemma == Lemma::Regular {
            length
        } else {
            word.len()
        } {
            for last in first + 1..=if lemma == Lemma::Regular {
                length
            } else {
                word.len().min(first + length)
            } {
                if lemma == Lemma::Regular {
                    attempt(&[first, last])?;
                    continue;
                }
                for (a, b) in (first..=last)
                    .flat_map(|a| (a..=last).map(move |b| (a, b)))
                    .filter(|&middle| middle != (first, last))
                {
                    attempt(&[first, a, b, last])?;
                }
            }
        }
        Ok(splits)
    }
}
