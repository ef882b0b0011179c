//! Checking a claimed solution of Post's problem.

use super::Pcp;
use crate::workbench::words::Word;
use crate::workbench::work::{Limits, Refusal, Steps};

/// What a sequence of pairs spells.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Checked {
    /// The tops of the pairs, one after another.
    pub top: Word,
    /// Their bottoms.
    pub bottom: Word,
    /// Why the sequence is no solution, or `None` if it is one.
    pub mistake: Option<String>,
}

impl Pcp {
    /// Checks whether `sequence` is a solution. Its pairs are numbered from 0.
    ///
    /// `steps` gets the top and the bottom after each pair.
    ///
    /// ```
    /// use automata_core::post::Pcp;
    /// use automata_core::work::{Limits, Steps};
    ///
    /// let mut problem = Pcp::default();
    /// for pair in [["a", "ab"], ["ba", "a"]] {
    ///     problem.pairs.push(pair.map(|side| problem.alphabet.split(side)));
    /// }
    /// let check = |sequence| problem.check(sequence, Limits::default(), &mut Steps::off());
    /// assert!(check(&[0, 1])?.mistake.is_none());
    /// assert!(check(&[1, 0])?.mistake.is_some());
    /// # Ok::<(), automata_core::work::Refusal>(())
    /// ```
    ///
    /// # Errors
    /// If a number is not that of a pair, or the words outgrow the limit of size.
    pub fn check(
        &self,
        sequence: &[usize],
        limits: Limits,
        steps: &mut Steps,
    ) -> Result<Checked, Refusal> {
        let mut top = Word::new();
        let mut bottom = Word::new();
        for &number in sequence {
            let Some([more_top, more_bottom]) = self.pairs.get(number) else {
                return Err(Refusal::because(format!(
                    "there is no pair {}; the pairs are numbered from 1 to {}",
                    number.saturating_add(1),
                    self.pairs.len()
                )));
            };
            top.extend(more_top);
            bottom.extend(more_bottom);
            limits.check_size("the match", top.len() + bottom.len())?;
        }
        self.write_partial_matches(sequence, steps);

        let mistake = match sequence.first() {
            None => Some("a solution has at least one pair".into()),
            Some(1..) if self.is_modified => {
                Some("a solution of the modified problem begins with pair 1".into())
            }
            Some(_) => self.difference(&top, &bottom),
        };
        Ok(Checked {
            top,
            bottom,
            mistake,
        })
    }

    fn difference(&self, top: &Word, bottom: &Word) -> Option<String> {
        let common = top.iter().zip(bottom).take_while(|(a, b)| a == b).count();
        let left_over = |side: &str, word: &Word| {
            format!(
                "the {side} has {} left over",
                self.alphabet.show(&word[common..])
            )
        };
        match (top.get(common), bottom.get(common)) {
            (None, None) => None,
            (Some(_), None) => Some(left_over("top", top)),
            (None, Some(_)) => Some(left_over("bottom", bottom)),
            (Some(&above), Some(&below)) => Some(format!(
                "at symbol {} the top has {} and the bottom has {}",
                common + 1,
                self.alphabet.name(above),
                self.alphabet.name(below)
            )),
        }
    }
}
