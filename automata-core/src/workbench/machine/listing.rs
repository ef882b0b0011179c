//! Listing, counting and sampling the words of any language.

use num_bigint::BigUint;

use super::Machine;
use crate::workbench::finite::Counts;
use crate::workbench::grammar::{TreeCounts, WordLists};
use crate::workbench::words::{Alphabet, Word};
use crate::workbench::work::{Fuel, Limits, Refusal, Steps, Verdict};

/// The first words of a language.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Listing {
    /// The words as they would be typed, by length and then by symbol. An enumerator's are in its own order.
    pub words: Vec<String>,
    /// Whether a limit ended the list before it had all that was asked for.
    pub is_cut_short: bool,
}

/// A way to get at the words of one length.
enum Source<'a> {
    Regular(Counts),
    /// Trees stand for words.
    Trees(TreeCounts),
    Lists(WordLists),
    Running(Box<super::Acceptor<'a>>, Alphabet),
}

impl Source<'_> {
    /// The first `most` words of this length.
    fn words(
        &mut self,
        length: usize,
        most: usize,
        fuel: &mut Fuel,
        words: &mut Vec<Word>,
    ) -> Result<(), Refusal> {
        match self {
            Self::Regular(counts) => {
                for rank in 0..usize::try_from(counts.count(length, fuel)?)
                    .unwrap_or(most)
                    .min(most)
                {
                    fuel.spend(Fuel::ENTRY + 2 * length)?;
                    words.push(counts.word(length, rank.into()));
                }
            }
            Self::Lists(lists) => {
                words.extend(lists.of_length(length, fuel)?.iter().take(most).cloned())
            }
            Self::Running(acceptor, alphabet) => {
                fuel.spend(length.saturating_mul(4))?;
                let (mut all, enough) = (alphabet.words(length), words.len().saturating_add(most));
                while words.len() < enough
                    && let Some(word) = all.next()
                {
                    match acceptor.decide(alphabet, &word, fuel) {
                        Verdict::Undecided => fuel.spend(usize::MAX)?,
                        verdict => words.extend((verdict == Verdict::Accept).then_some(word)),
                    }
                }
            }
            Self::Trees(_) => unreachable!("trees are only counted and sampled"),
        }
        Ok(())
    }

    fn count(
        &mut self,
        length: usize,
        fuel: &mut Fuel,
        words: &mut Vec<Word>,
    ) -> Result<BigUint, Refusal> {
        match self {
            Self::Regular(counts) => counts.count(length, fuel),
            Self::Trees(counts) => counts.count(length, fuel),
            _ => self
                .words(length, usize::MAX, fuel, words)
                .map(|()| words.len().into()),
        }
    }

    fn has_ended(&self, length: usize) -> bool {
        match self {
            Self::Regular(counts) => counts.has_ended(length),
            Self::Lists(lists) => lists.longest.is_some_and(|longest| longest < length),
            Self::Running(_, alphabet) => alphabet.is_empty() && length > 0,
            Self::Trees(_) => false,
        }
    }
}

impl Machine {
    /// `trees` says whether trees will do for an ambiguous grammar, and is `None` if they will do for none.
    fn source(
        &self,
        most: usize,
        trees: Option<bool>,
        limits: Limits,
    ) -> Result<Source<'_>, Refusal> {
        if self.is_regular() {
            Ok(Source::Regular(Counts::new(self.language(limits)?.dfa)))
        } else if self.is_context_free() {
            let grammar = self.context_free(limits, &mut Steps::off())?;
            match trees.is_some_and(|even_if_ambiguous| {
                even_if_ambiguous || grammar.deterministic().is_some()
            }) {
                true => TreeCounts::new(&grammar, limits).map(Source::Trees),
                false => WordLists::new(&grammar, most, limits).map(Source::Lists),
            }
        } else {
            Ok(Source::Running(
                Box::new(self.acceptor(limits)?),
                self.search_alphabet(),
            ))
        }
    }

    /// Its first `most` words that have a length in `lengths`.
    ///
    /// # Errors
    /// If it has no language, or a construction outgrows its limit.
    pub fn words(
        &self,
        most: usize,
        lengths: std::ops::RangeInclusive<usize>,
        limits: Limits,
    ) -> Result<Listing, Refusal> {
        if let Self::Turing(machine) = self
            && machine.print.is_some()
        {
            let wanted = if lengths == (0..=usize::MAX) {
                most
            } else {
                usize::MAX
            };
            let (emitted, is_whole) = machine.enumerate(wanted.min(limits.size), limits);
            let words = emitted
                .iter()
                .filter(|word| lengths.contains(&word.len()))
                .take(most);
            let words: Vec<_> = words.map(|word| machine.symbols.spell(word)).collect();
            return Ok(Listing {
                is_cut_short: words.len() < most && (!is_whole || emitted.len() == limits.size),
                words,
            });
        }
        let (mut source, mut fuel, mut words) =
            (self.source(most, None, limits)?, limits.fuel(), Vec::new());
        let mut is_cut_short = false;
        for length in lengths {
            if is_cut_short || words.len() == most || source.has_ended(length) {
                break;
            }
            is_cut_short = source
                .words(length, most - words.len(), &mut fuel, &mut words)
                .is_err();
        }
        let alphabet = self.search_alphabet();
        Ok(Listing {
            words: words.iter().map(|word| alphabet.spell(word)).collect(),
            is_cut_short,
        })
    }

    /// How many words it has of each of `lengths`, in decimal. The list is shorter if the limit of steps ends it.
    ///
    /// # Errors
    /// As [`Machine::words`].
    pub fn count(
        &self,
        lengths: std::ops::RangeInclusive<usize>,
        limits: Limits,
    ) -> Result<Vec<String>, Refusal> {
        let (mut source, mut fuel) = (self.source(usize::MAX, Some(false), limits)?, limits.fuel());
        Ok(lengths
            .map_while(|length| {
                Some(
                    source
                        .count(length, &mut fuel, &mut Vec::new())
                        .ok()?
                        .to_string(),
                )
            })
            .collect())
    }

    /// `count` words of this length, drawn with the bits of `random`. There are none if the language has none.
    ///
    /// Each word is as likely as any other, except that an ambiguous grammar's count once for each tree.
    ///
    /// # Errors
    /// As [`Machine::words`], or if the work outgrows the limit of steps.
    pub fn sample(
        &self,
        length: usize,
        count: usize,
        mut random: impl FnMut() -> u32,
        limits: Limits,
    ) -> Result<Vec<String>, Refusal> {
        let (mut source, mut fuel, mut listed) = (
            self.source(usize::MAX, Some(true), limits)?,
            limits.fuel(),
            Vec::new(),
        );
        let (total, alphabet) = (
            source.count(length, &mut fuel, &mut listed)?,
            self.search_alphabet(),
        );
        let draw = |_| {
            fuel.spend(Fuel::ENTRY + length)?;
            // With 64 bits to spare, the remainder is as good as uniform.
            let rank =
                BigUint::new((0..total.bits() / 32 + 3).map(|_| random()).collect()) % &total;
            Ok(alphabet.spell(&match &source {
                Source::Regular(counts) => counts.word(length, rank),
                Source::Trees(counts) => counts.word(length, rank),
                _ => listed[usize::try_from(rank).expect("it is below the list's length")].clone(),
            }))
        };
        (0..if total == BigUint::ZERO { 0 } else { count })
            .map(draw)
            .collect()
    }
}
