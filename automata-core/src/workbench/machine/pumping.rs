//! Help with proofs by the pumping lemmas.
//!
//! Idea: a lemma says that each long word of a language has a split whose parts can be repeated
//! without leaving the language. So to refute a pumping length, try every split of one word, and
//! find a power for each that does leave it.
//! Cost: for a word of n symbols and a pumping length p, there are about p² splits by the regular
//! lemma and n p³ by the context-free one. The machine is run up to 12 times for each.

use super::{Acceptor, Machine};
use crate::workbench::words::{Alphabet, Symbol, Word};
use crate::workbench::work::{Fuel, Limits, Refusal, Verdict};

/// The powers that are tried, in this order. The power 1 gives the word itself.
const POWERS: [usize; 12] = [0, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12];

/// Which pumping lemma a proof uses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lemma {
    /// A word is split into `x y z`, where `x y` is no longer than the pumping length. The part `y`
    /// is pumped, and is not empty.
    Regular,
    /// A word is split into `u v w x y`, where `v w x` is no longer than the pumping length. The
    /// parts `v` and `x` are pumped, and are not both empty.
    ContextFree,
}

/// One way to split a word.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Split {
    /// The three or five parts. The second and the fourth are pumped.
    pub parts: Vec<Word>,
    /// The first of the powers 0 and 2 to 12 that is known to leave the language, and the word that
    /// it gives.
    pub escape: Option<(usize, Word)>,
}

impl Machine {
    /// Tries every split of `word` that `lemma` allows for the pumping length `length`.
    ///
    /// If each split has an escape, then `length` is not a pumping length of the language.
    ///
    /// # Errors
    /// If the word is shorter than `length` or is not accepted, or the work outgrows the limit of
    /// steps.
    pub fn splits(
        &self,
        word: &[Symbol],
        length: usize,
        lemma: Lemma,
        limits: Limits,
    ) -> Result<Vec<Split>, Refusal> {
        let mut pumper = Pumper {
            acceptor: self.acceptor(limits)?,
            alphabet: self.alphabet(),
            word,
            fuel: limits.fuel(),
            splits: Vec::new(),
        };
        if !(1..=word.len()).contains(&length) {
            return Err(Refusal::because(format!(
                "the pumping length must be from 1 to the word's length, which is {}",
                word.len()
            )));
        }
        pumper.check_membership()?;
        match lemma {
            Lemma::Regular => pumper.try_regular_splits(length)?,
            Lemma::ContextFree => pumper.try_context_free_splits(length)?,
        }
        Ok(pumper.splits)
    }
}

struct Pumper<'a> {
    acceptor: Acceptor<'a>,
    alphabet: &'a Alphabet,
    word: &'a [Symbol],
    fuel: Fuel,
    splits: Vec<Split>,
}

impl Pumper<'_> {
    fn check_membership(&mut self) -> Result<(), Refusal> {
        let verdict = self
            .acceptor
            .decide(self.alphabet, self.word, &mut self.fuel);
        if verdict == Verdict::Accept {
            return Ok(());
        }
        // If the word is undecided, no step is left, and this names the limit.
        self.fuel.spend(1)?;
        Err(Refusal::because(
            "the word is not in the language, so the lemma says nothing of it",
        ))
    }

    fn try_regular_splits(&mut self, pumping_length: usize) -> Result<(), Refusal> {
        for y_start in 0..pumping_length {
            for y_end in y_start + 1..=pumping_length {
                self.try_split(&[y_start, y_end])?;
            }
        }
        Ok(())
    }

    fn try_context_free_splits(&mut self, pumping_length: usize) -> Result<(), Refusal> {
        for v_start in 0..self.word.len() {
            let furthest = self.word.len().min(v_start + pumping_length);
            for x_end in v_start + 1..=furthest {
                self.try_each_middle(v_start, x_end)?;
            }
        }
        Ok(())
    }

    /// Tries each way to cut the stretch from `v_start` to `x_end` into `v w x`.
    fn try_each_middle(&mut self, v_start: usize, x_end: usize) -> Result<(), Refusal> {
        for w_start in v_start..=x_end {
            for w_end in w_start..=x_end {
                let pumps_nothing = w_start == v_start && w_end == x_end;
                if !pumps_nothing {
                    self.try_split(&[v_start, w_start, w_end, x_end])?;
                }
            }
        }
        Ok(())
    }

    /// Cuts the word at these positions, and looks for a power that leaves the language.
    fn try_split(&mut self, cuts: &[usize]) -> Result<(), Refusal> {
        let bounds = [&[0], cuts, &[self.word.len()]].concat();
        let part = |ends: &[usize]| self.word[ends[0]..ends[1]].to_vec();
        let parts: Vec<Word> = bounds.windows(2).map(part).collect();

        let mut escape = None;
        for power in POWERS {
            let word = pumped(&parts, power);
            let verdict = self
                .acceptor
                .decide_briefly(self.alphabet, &word, &mut self.fuel);
            if verdict == Verdict::Reject {
                escape = Some((power, word));
                break;
            }
        }
        self.splits.push(Split { parts, escape });
        self.fuel.spend(10 * Fuel::ENTRY + 4 * self.word.len())
    }
}

/// Joins `parts`, with every second one repeated `power` times.
fn pumped(parts: &[Word], power: usize) -> Word {
    let mut word = Word::new();
    for (index, part) in parts.iter().enumerate() {
        let times = if index % 2 == 1 { power } else { 1 };
        word.extend(part.repeat(times));
    }
    word
}
