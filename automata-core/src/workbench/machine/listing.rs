//! Listing, counting and sampling the words of any language.
//!
//! Regular languages and unambiguous grammars are counted and sampled by arithmetic, however many
//! words they have. For other languages, the words of a length must all be listed for that.

use std::ops::RangeInclusive;

use num_bigint::BigUint;

use super::Machine;
use super::word_source::WordSource;
use crate::workbench::finite::Counts;
use crate::workbench::grammar::{TreeCounts, WordLists};
use crate::workbench::turing::TuringMachine;
use crate::workbench::words::Word;
use crate::workbench::work::{Fuel, Limits, Refusal};

/// The steps that each count of a list costs to keep and to print, apart from its digits.
const COUNT_PRICE: usize = 20 * Fuel::ENTRY;

/// Writing the counts gets at least this many steps, so a low limit ends only the counting.
const MIN_STEPS_FOR_DIGITS: u64 = 1_000_000;

/// The first words of a language.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Listing {
    /// The words as they would be typed, sorted by length and then by symbol. An enumerator's words
    /// are in the order in which it emits them.
    pub words: Vec<String>,
    /// Whether a limit ended the list before it had all that was asked for.
    pub is_cut_short: bool,
}

impl Machine {
    /// Lists the first `most` of its words whose length is in `lengths`.
    ///
    /// # Errors
    /// If it has no language, or a construction outgrows its limit.
    pub fn words(
        &self,
        most: usize,
        lengths: RangeInclusive<usize>,
        limits: Limits,
    ) -> Result<Listing, Refusal> {
        if let Self::Turing(machine) = self
            && machine.print.is_some()
        {
            return Ok(list_emitted(machine, most, &lengths, limits));
        }
        let mut source = WordSource::new(self, most, limits)?;
        let mut fuel = limits.fuel();
        let mut words = Vec::new();
        let mut is_cut_short = false;
        for length in lengths {
            if words.len() == most || source.has_ended(length) {
                break;
            }
            let missing = most - words.len();
            if source.list(length, missing, &mut fuel, &mut words).is_err() {
                is_cut_short = true;
                break;
            }
        }
        let alphabet = self.search_alphabet();
        Ok(Listing {
            words: words.iter().map(|word| alphabet.spell(word)).collect(),
            is_cut_short,
        })
    }

    /// Counts its words of each of `lengths`, and returns the counts in decimal.
    ///
    /// The list is shorter than `lengths` if the limit of steps ends it. That limit bounds both the
    /// counting and the writing of the digits.
    ///
    /// # Errors
    /// The same as those of [`Machine::words`].
    pub fn count(
        &self,
        lengths: RangeInclusive<usize>,
        limits: Limits,
    ) -> Result<Vec<String>, Refusal> {
        let mut counter = Counter::new(self, limits)?;
        let mut fuel = limits.fuel();
        let mut fuel_for_digits = Limits {
            steps: limits.steps.max(MIN_STEPS_FOR_DIGITS),
            ..limits
        }
        .fuel();
        let mut counts = Vec::new();
        for length in lengths {
            let Ok(count) = counter.count(length, &mut fuel) else {
                break;
            };
            if fuel_for_digits.spend(decimal_price(&count)).is_err() {
                break;
            }
            counts.push(count.to_string());
        }
        Ok(counts)
    }

    /// Draws `count` words that have `length` symbols, using the bits that `random` returns. The
    /// result is empty if the language has no such word.
    ///
    /// Each word is as likely as any other, except that a word of an ambiguous grammar counts once
    /// for each of its parse trees in Chomsky normal form.
    ///
    /// # Errors
    /// The same as those of [`Machine::words`], or if the work outgrows the limit of steps.
    pub fn sample(
        &self,
        length: usize,
        count: usize,
        mut random: impl FnMut() -> u32,
        limits: Limits,
    ) -> Result<Vec<String>, Refusal> {
        let mut fuel = limits.fuel();
        let mut population = Population::new(self, length, limits, &mut fuel)?;
        let total = population.size(length, &mut fuel)?;
        if total == BigUint::ZERO {
            return Ok(Vec::new());
        }
        fuel.spend(count.saturating_mul(Fuel::ENTRY + length))?;

        let alphabet = self.search_alphabet();
        let mut words = Vec::new();
        for _ in 0..count {
            // With 64 bits to spare, the remainder is as good as uniform.
            let bits = (0..total.bits() / 32 + 3).map(|_| random()).collect();
            let rank = BigUint::new(bits) % &total;
            words.push(alphabet.spell(&population.word(length, rank, &mut fuel)?));
        }
        Ok(words)
    }
}

/// Lists the first `most` words that an enumerator emits, of those whose length is in `lengths`.
fn list_emitted(
    enumerator: &TuringMachine,
    most: usize,
    lengths: &RangeInclusive<usize>,
    limits: Limits,
) -> Listing {
    // Words come in any order, so there is no telling how many must be passed over.
    let takes_every_word = *lengths == (0..=usize::MAX);
    let needed = if takes_every_word { most } else { usize::MAX };
    let (emitted, is_complete) = enumerator.enumerate(needed.min(limits.size), limits);

    let fitting = emitted.iter().filter(|word| lengths.contains(&word.len()));
    let words = Vec::from_iter(
        fitting
            .take(most)
            .map(|word| enumerator.symbols.spell(word)),
    );
    let met_a_limit = !is_complete || emitted.len() == limits.size;
    Listing {
        is_cut_short: words.len() < most && met_a_limit,
        words,
    }
}

/// Returns the steps that it costs to write `count` in decimal, and to keep that. The conversion
/// takes time in proportion to the square of the number's length.
fn decimal_price(count: &BigUint) -> usize {
    let bits = usize::try_from(count.bits()).unwrap_or(usize::MAX);
    let conversion = (bits / 64).saturating_pow(2) / 8;
    conversion.saturating_add(COUNT_PRICE + bits / 2)
}

/// Counts the words of a language, for rising lengths.
enum Counter<'a> {
    Regular(Counts),
    /// An unambiguous grammar has one tree for each word.
    Unambiguous(TreeCounts),
    Listing(WordSource<'a>),
}

impl<'a> Counter<'a> {
    fn new(machine: &'a Machine, limits: Limits) -> Result<Self, Refusal> {
        if machine.is_regular() {
            let dfa = machine.language(limits)?.dfa;
            return Ok(Self::Regular(Counts::without_words(dfa)));
        }
        if !machine.is_context_free() {
            return WordSource::new(machine, usize::MAX, limits).map(Self::Listing);
        }
        let grammar = machine.grammar(limits)?;
        if grammar.is_lr1() == Some(true) {
            return TreeCounts::new(&grammar, limits).map(Self::Unambiguous);
        }
        let lists = WordLists::new(&grammar, usize::MAX, limits)?;
        Ok(Self::Listing(WordSource::ContextFree(lists)))
    }

    fn count(&mut self, length: usize, fuel: &mut Fuel) -> Result<BigUint, Refusal> {
        match self {
            Self::Regular(counts) => counts.count(length, fuel),
            Self::Unambiguous(counts) => counts.count(length, fuel),
            Self::Listing(source) if source.has_ended(length) => Ok(BigUint::ZERO),
            Self::Listing(source) => Ok(source.all(length, fuel)?.len().into()),
        }
    }
}

/// What a sample is drawn from: the words or the trees of one length, each known by its rank.
enum Population {
    Regular(Counts),
    Trees(TreeCounts),
    Listed(Vec<Word>),
}

impl Population {
    fn new(
        machine: &Machine,
        length: usize,
        limits: Limits,
        fuel: &mut Fuel,
    ) -> Result<Self, Refusal> {
        if machine.is_regular() {
            Ok(Self::Regular(Counts::new(machine.language(limits)?.dfa)))
        } else if machine.is_context_free() {
            TreeCounts::new(&machine.grammar(limits)?, limits).map(Self::Trees)
        } else {
            let mut source = WordSource::new(machine, usize::MAX, limits)?;
            source.all(length, fuel).map(Self::Listed)
        }
    }

    fn size(&mut self, length: usize, fuel: &mut Fuel) -> Result<BigUint, Refusal> {
        match self {
            Self::Regular(counts) => counts.count(length, fuel),
            Self::Trees(counts) => counts.count(length, fuel),
            Self::Listed(words) => Ok(words.len().into()),
        }
    }

    fn word(&self, length: usize, rank: BigUint, fuel: &mut Fuel) -> Result<Word, Refusal> {
        match self {
            Self::Regular(counts) => counts.word(length, rank, fuel),
            Self::Trees(counts) => counts.word(length, rank, fuel),
            Self::Listed(words) => {
                let index = usize::try_from(rank).expect("the rank is below the list's length");
                Ok(words[index].clone())
            }
        }
    }
}
