//! How far a machine agrees with a reference, as a share that is fair as partial credit.
//!
//! The plain share of all words is not fair. Nearly all words are outside of aⁿbⁿ, so a machine
//! that rejects everything would agree on 99% of them. So two shares are taken: among the words
//! that either machine accepts, and among the words that either rejects. The lesser one counts.
//! Each is the mean over the lengths, or else the longest words would outnumber all the others.
//!
//! All words of a short length are tried. For a longer one, they are a sample of the reference's
//! words, those words with a small change, and random words. The sample depends only on the
//! reference, so a whole class is tried on the same words.

use std::collections::BTreeSet;

use super::{Acceptor, Machine, Witness};
use crate::workbench::finite::Moore;
use crate::workbench::turing::Runner;
use crate::workbench::words::{Alphabet, Symbol, Word};
use crate::workbench::work::{Fuel, Limits, Refusal, Steps, Verdict};

/// Words up to this length are tried, and longer ones until so many lengths have accepted words.
const USUAL_LENGTH: usize = 12;
const ENOUGH_LENGTHS: usize = 3;
const MAX_LENGTH: usize = 50;

/// All the words of a length are tried if there are at most this many.
const MAX_WORDS_OF_LENGTH: usize = 256;

/// How many of the reference's words are drawn otherwise.
const SAMPLE_SIZE: usize = 48;

/// The limit of steps is divided by these: for drawing one sample, for a run whose answer is
/// important, and for any other run.
const SHARE_OF_SAMPLE: u64 = 20;
const SHARE_OF_LONG_RUN: u64 = 100;
const SHARE_OF_SHORT_RUN: u64 = 5000;

/// However low the limit is, a run gets this many steps.
const MIN_STEPS: u64 = 2000;

/// How far a machine agrees with a reference on a sample of words.
///
/// ```
/// use automata_core::machine::Machine;
/// use automata_core::work::Limits;
///
/// let reference = Machine::Regex("a*b".parse()?);
/// let share = |expression: &str| {
///     let machine = Machine::Regex(expression.parse().unwrap());
///     machine.agreement(&reference, Limits::default()).unwrap().share
/// };
/// assert_eq!(share("∅"), 0.0);
/// assert_eq!(share("(a+b)*"), 0.0);
/// assert!(share("aa*b") > 0.9);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Agreement {
    /// A number from 0 to 1. It is 0 for a machine that accepts all words or none, unless the
    /// reference does too. A run that does not end in time counts as not accepting.
    pub share: f64,
    /// The first word for which the machine has another answer.
    pub difference: Option<Witness>,
    /// The first word for which only the reference answers in time.
    pub unanswered: Option<String>,
}

impl Machine {
    /// Measures how far it agrees with `reference` in its verdicts, or in the words that it writes.
    ///
    /// # Errors
    /// If one of them reads no words, or an expression outgrows the limit of states.
    pub fn agreement(&self, reference: &Self, limits: Limits) -> Result<Agreement, Refusal> {
        // What a Moore machine writes at first does not count against a Mealy machine.
        let as_mealy = |moore: &Moore| Self::Mealy(moore.to_mealy(&mut Steps::off()));
        match (self, reference) {
            (Self::Moore(moore), Self::Mealy(_)) => {
                measure(&as_mealy(moore), reference, false, limits)
            }
            (Self::Mealy(_), Self::Moore(moore)) => measure(self, &as_mealy(moore), false, limits),
            _ => measure(
                &self.beside(reference),
                &reference.beside(self),
                false,
                limits,
            ),
        }
    }

    /// Does the same for the outputs of Turing machines, on the words that
    /// [`Machine::compare_tapes`] would compare.
    ///
    /// # Errors
    /// The same as those of [`Machine::agreement`].
    pub fn agreement_of_tapes(
        &self,
        reference: &Self,
        limits: Limits,
    ) -> Result<Agreement, Refusal> {
        measure(self, reference, true, limits)
    }
}

fn measure(
    machine: &Machine,
    reference: &Machine,
    compares_tapes: bool,
    limits: Limits,
) -> Result<Agreement, Refusal> {
    let mut sampler = Sampler::new(reference, limits);
    let cut_alike = machine.alphabet().cuts_like(reference.alphabet());
    let mut machine = Respondent::new(machine, compares_tapes, limits)?;
    let mut reference = Respondent::new(reference, compares_tapes, limits)?;
    let mut accepted = Tally::default();
    let mut rejected = Tally::default();
    let mut difference = None;
    let mut unanswered = None;
    let mut lengths_with_words = 0;
    for length in 0..=limits.length.min(MAX_LENGTH) {
        if length > USUAL_LENGTH && lengths_with_words >= ENOUGH_LENGTHS {
            break;
        }
        let mut has_words = false;
        for word in sampler.words(length) {
            let text = sampler.alphabet.typed(&word);
            let expected = reference.answer(&text, true);
            let is_in_reference = matches!(expected, Answer::Accept(_));
            if expected == Answer::None || (compares_tapes && !is_in_reference) {
                continue;
            }
            // With the symbols `a`, `b` and `ab`, the reference may reject `a b` and accept `ab`. To
            // a machine that cuts text otherwise, those are one word.
            let needs_spaces = text.contains(' ') && !sampler.alphabet.contains(' '.into());
            if needs_spaces && !cut_alike && !is_in_reference {
                continue;
            }
            has_words |= is_in_reference;

            let given = machine.answer(&text, is_in_reference);
            let is_in_machine = matches!(given, Answer::Accept(_));
            if is_in_reference || is_in_machine {
                accepted.count(given == expected);
            }
            let is_in_both = is_in_reference && is_in_machine;
            if !compares_tapes && !is_in_both {
                rejected.count(is_in_reference == is_in_machine);
            }
            if given == Answer::None {
                unanswered.get_or_insert(text);
            } else if given != expected {
                let in_first = reference.only_accepts().then_some(is_in_machine);
                difference.get_or_insert(Witness {
                    word: text,
                    in_first,
                });
            }
        }
        lengths_with_words += usize::from(has_words);
        accepted.end_length();
        rejected.end_length();
    }
    Ok(Agreement {
        share: accepted.mean().min(rejected.mean()),
        difference,
        unanswered,
    })
}

/// The share of some words on which two machines agree, for each length that has such words.
#[derive(Default)]
struct Tally {
    shares: Vec<f64>,
    words: u32,
    agreeing: u32,
}

impl Tally {
    fn count(&mut self, agrees: bool) {
        self.words += 1;
        self.agreeing += u32::from(agrees);
    }

    fn end_length(&mut self) {
        if self.words > 0 {
            self.shares
                .push(f64::from(self.agreeing) / f64::from(self.words));
        }
        self.words = 0;
        self.agreeing = 0;
    }

    fn mean(&self) -> f64 {
        if self.shares.is_empty() {
            return 1.0;
        }
        self.shares.iter().sum::<f64>() / self.shares.len() as f64
    }
}

#[derive(PartialEq)]
enum Answer {
    /// The word is accepted with this output, which is empty unless outputs are compared.
    Accept(String),
    Reject,
    /// The run did not end in time.
    None,
}

/// A machine that is asked about many words.
struct Respondent<'a> {
    machine: &'a Machine,
    acceptor: Acceptor<'a>,
    /// It is there if the machine is a Turing machine whose tape is compared.
    runner: Option<Runner<'a>>,
    limits: Limits,
    /// The steps that all long runs share.
    reserve: Fuel,
}

impl<'a> Respondent<'a> {
    fn new(machine: &'a Machine, compares_tapes: bool, limits: Limits) -> Result<Self, Refusal> {
        Ok(Self {
            machine,
            acceptor: machine.acceptor(limits)?,
            runner: match machine {
                Machine::Turing(machine) if compares_tapes => Some(Runner::new(machine)),
                _ => None,
            },
            limits,
            reserve: limits.fuel(),
        })
    }

    /// Whether its answers are verdicts alone.
    fn only_accepts(&self) -> bool {
        self.runner.is_none() && !matches!(self.machine, Machine::Moore(_) | Machine::Mealy(_))
    }

    fn answer(&mut self, text: &str, is_important: bool) -> Answer {
        let word = self.machine.alphabet().split(text);
        let steps = (self.limits.steps / SHARE_OF_SHORT_RUN).max(MIN_STEPS);
        let answer = self.run(
            &word,
            &mut Limits {
                steps,
                ..self.limits
            }
            .fuel(),
        );
        if answer != Answer::None || !is_important || self.reserve.left == 0 {
            return answer;
        }
        let mut reserve = self.reserve.clone();
        let answer = reserve.lend(self.limits.steps / SHARE_OF_LONG_RUN, |it| {
            self.run(&word, it)
        });
        self.reserve = reserve;
        answer
    }

    fn run(&self, word: &Word, fuel: &mut Fuel) -> Answer {
        let (verdict, output) = match (self.machine, &self.runner) {
            _ if self.only_accepts() => {
                let verdict = self.acceptor.decide(self.machine.alphabet(), word, fuel);
                (verdict, (verdict == Verdict::Accept).then(String::new))
            }
            (Machine::Turing(machine), Some(runner)) => {
                let outcome = runner.run(word, fuel, &mut Steps::off());
                (outcome.verdict, machine.output(&outcome))
            }
            _ => {
                let run = self.acceptor.run(word, &mut Steps::off());
                (run.verdict, run.output.map(|text| text.replace(' ', "")))
            }
        };
        match output {
            Some(output) => Answer::Accept(output),
            None if verdict == Verdict::Undecided => Answer::None,
            None => Answer::Reject,
        }
    }
}

/// Chooses the words to try.
struct Sampler<'a> {
    reference: &'a Machine,
    alphabet: Alphabet,
    symbols: Word,
    limits: Limits,
    /// Once drawing a sample has outgrown its limit, no longer one is attempted.
    can_sample: bool,
    /// The state of a linear congruential generator, with Knuth's constants.
    seed: u64,
}

impl<'a> Sampler<'a> {
    fn new(reference: &'a Machine, limits: Limits) -> Self {
        let alphabet = reference.search_alphabet();
        Self {
            reference,
            symbols: alphabet.symbols().collect(),
            alphabet,
            limits: Limits {
                steps: limits.steps / SHARE_OF_SAMPLE,
                ..limits
            },
            can_sample: true,
            seed: 0,
        }
    }

    fn words(&mut self, length: usize) -> BTreeSet<Word> {
        let count = self.symbols.len().checked_pow(length as u32);
        if count.is_some_and(|count| count <= MAX_WORDS_OF_LENGTH) {
            return self.alphabet.words(length).collect();
        }
        let mut words = BTreeSet::new();
        for word in self.words_of_reference(length) {
            words.insert(self.changed(&word));
            words.insert(word);
        }
        for _ in 0..SAMPLE_SIZE {
            words.insert((0..length).map(|_| self.random_symbol()).collect());
        }
        words
    }

    fn words_of_reference(&mut self, length: usize) -> Vec<Word> {
        if !self.can_sample {
            return Vec::new();
        }
        let Self {
            reference, limits, ..
        } = *self;
        let sample = reference.sample(length, SAMPLE_SIZE, || self.random(), limits);
        self.can_sample = sample.is_ok();
        let texts = sample.unwrap_or_default().into_iter();
        texts.map(|text| self.alphabet.split(&text)).collect()
    }

    /// The word with one symbol replaced, or two swapped. Wrong answers tend to accept such words.
    fn changed(&mut self, word: &Word) -> Word {
        let mut word = word.clone();
        if word.is_empty() {
            return word;
        }
        let [position, other] = [(); 2].map(|()| self.random() as usize % word.len());
        if self.random().is_multiple_of(2) {
            word.swap(position, other);
        } else {
            word[position] = self.random_symbol();
        }
        word
    }

    fn random_symbol(&mut self) -> Symbol {
        let index = self.random() as usize % self.symbols.len();
        self.symbols[index]
    }

    fn random(&mut self) -> u32 {
        self.seed = self.seed.wrapping_mul(6_364_136_223_846_793_005);
        self.seed = self.seed.wrapping_add(1_442_695_040_888_963_407);
        (self.seed >> 32) as u32
    }
}
