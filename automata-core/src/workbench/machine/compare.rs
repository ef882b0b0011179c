//! Equivalence and inclusion: decided for regular languages and for transducers, and searched beyond them.

use std::collections::BTreeSet;

use super::Machine;
use crate::workbench::finite::Language;
use crate::workbench::grammar::WordLists;
use crate::workbench::words::{Alphabet, Word};
use crate::workbench::work::{Limits, Refusal, Steps, Verdict};

/// How two machines compare.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Comparison {
    /// What was asked holds for every word.
    Holds,
    /// It does not.
    Different(Witness),
    /// It holds for every word shorter than this, and no later word was found on which it fails.
    HoldsBelow(usize),
}

/// The first word on which two machines are known to differ.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Witness {
    /// The word, as it would be typed. The empty word is empty.
    pub word: String,
    /// Whether it is the first machine that accepts it. `None` if they write different outputs.
    pub in_first: Option<bool>,
}

fn different(alphabet: &Alphabet, word: &Word, in_first: Option<bool>) -> Comparison {
    Comparison::Different(Witness {
        word: alphabet.spell(word),
        in_first,
    })
}

impl Machine {
    /// Whether the two accept the same words, or write the same outputs.
    ///
    /// Beside a Mealy machine, what a Moore machine writes at its start does not count.
    ///
    /// # Errors
    /// If they are of kinds that cannot be compared, or a construction outgrows its limit.
    pub fn compare(&self, other: &Self, limits: Limits) -> Result<Comparison, Refusal> {
        let as_mealy = |machine: &Self| match machine {
            Self::Moore(moore) => Some(moore.to_mealy(&mut Steps::off())),
            Self::Mealy(mealy) => Some(mealy.clone()),
            _ => None,
        };
        let (Some(left), Some(right)) = (as_mealy(self), as_mealy(other)) else {
            return self.languages(other, false, limits);
        };
        let mut alphabet = left.alphabet.clone();
        alphabet.add_all(&right.alphabet);
        if let (Self::Moore(left), Self::Moore(right)) = (self, other)
            && left.writes[0] != left.outputs.import_word(&right.outputs, &right.writes[0])
        {
            return Ok(different(&alphabet, &Word::new(), None));
        }
        Ok(left
            .difference(&right, &alphabet, limits)?
            .map_or(Comparison::Holds, |word| different(&alphabet, &word, None)))
    }

    /// Whether `other` accepts every word that this does.
    ///
    /// # Errors
    /// As [`Machine::compare`].
    pub fn is_subset(&self, other: &Self, limits: Limits) -> Result<Comparison, Refusal> {
        self.languages(other, true, limits)
    }

    fn languages(
        &self,
        other: &Self,
        one_way: bool,
        limits: Limits,
    ) -> Result<Comparison, Refusal> {
        if let Some(odd) = [self, other]
            .into_iter()
            .find(|machine| matches!(machine, Self::Moore(_) | Self::Mealy(_)))
        {
            return Err(odd.is_not("two machines that accept words, or two that write them"));
        }
        if self.is_regular() && other.is_regular() {
            let [left, right] = Language::pair(
                &*self.any_automaton(limits)?,
                &*other.any_automaton(limits)?,
                limits,
            )?;
            let word = if one_way {
                left.excess(&right, limits)?
            } else {
                left.difference(&right, limits)?
            };
            return Ok(word.map_or(Comparison::Holds, |word| {
                different(
                    &right.alphabet,
                    &word,
                    Some(left.dfa.run(word.iter().copied()).is_some()),
                )
            }));
        }
        let mut alphabet = self.search_alphabet();
        alphabet.add_all(&other.search_alphabet());
        let lists = |machine: &Self| {
            WordLists::new(
                &machine.context_free(limits, &mut Steps::off()).ok()?,
                usize::MAX,
                limits,
            )
            .ok()
        };
        match (lists(self), lists(other)) {
            (Some(left), Some(right)) => Ok(by_lists(
                [(self, left), (other, right)],
                &alphabet,
                one_way,
                limits,
            )),
            _ => self.by_running(other, &alphabet, one_way, limits),
        }
    }

    fn by_running(
        &self,
        other: &Self,
        alphabet: &Alphabet,
        one_way: bool,
        limits: Limits,
    ) -> Result<Comparison, Refusal> {
        let (acceptors, mut fuel, mut unsure) = (
            [self.acceptor(limits)?, other.acceptor(limits)?],
            limits.fuel(),
            None,
        );
        for word in (0..=limits.length).flat_map(|length| alphabet.words(length)) {
            match acceptors
                .each_ref()
                .map(|acceptor| acceptor.decide_briefly(alphabet, &word, &mut fuel))
            {
                [Verdict::Reject, _] | [_, Verdict::Accept] if one_way => {}
                [Verdict::Undecided, _] | [_, Verdict::Undecided] => {
                    unsure = unsure.or(Some(word.len()))
                }
                [left, right] if left != right => {
                    return Ok(different(alphabet, &word, Some(left == Verdict::Accept)));
                }
                _ => {}
            }
            if fuel.left == 0 {
                return Ok(Comparison::HoldsBelow(unsure.unwrap_or(word.len())));
            }
        }
        Ok(Comparison::HoldsBelow(unsure.unwrap_or(limits.length + 1)))
    }
}

/// Context-free languages list just their own words, which is far fewer than all.
fn by_lists(
    mut sides: [(&Machine, WordLists); 2],
    alphabet: &Alphabet,
    one_way: bool,
    limits: Limits,
) -> Comparison {
    let mut fuel = limits.fuel();
    for length in 0..=limits.length {
        let sets = sides.each_mut().map(|(machine, lists)| {
            let words = lists.of_length(length, &mut fuel).ok()?.iter();
            Some(
                words
                    .map(|word| alphabet.import_word(machine.alphabet(), word))
                    .collect::<BTreeSet<_>>(),
            )
        });
        let [Some(left), Some(right)] = sets else {
            return Comparison::HoldsBelow(length);
        };
        if let Some(word) = left
            .symmetric_difference(&right)
            .find(|word| !one_way || left.contains(*word))
        {
            return different(alphabet, word, Some(left.contains(word)));
        }
        if sides[..if one_way { 1 } else { 2 }]
            .iter()
            .all(|(_, lists)| lists.longest.is_some_and(|longest| longest <= length))
        {
            return Comparison::Holds;
        }
    }
    Comparison::HoldsBelow(limits.length + 1)
}
