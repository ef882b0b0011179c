//! `automata pump`

use automata_core::machine::{Lemma, Machine, Split};
use automata_core::words::{Alphabet, Symbol, Word};
use automata_core::work::{Limits, Steps, Verdict};
use serde_json::{Value, json};

use crate::context::Context;
use crate::inputs::Inputs;
use crate::report::{Failure, Report, Status, tabulated};

/// Prints a pumping length and a word's split, or tries every split for a proof
///
/// With --length, each split is shown with a power that leaves the language. It exits with 0 if
/// all have one, which shows that this is no pumping length, and else with 1.
#[derive(clap::Args)]
#[command(override_usage = "automata pump [OPTIONS] <MACHINE> [WORD]")]
pub(crate) struct Pump {
    #[command(flatten)]
    inputs: Inputs,
    /// The supposed pumping length
    #[arg(short = 'p', long, value_name = "N")]
    length: Option<usize>,
    /// Use the lemma for context-free languages, with its splits u v w x y
    #[arg(long)]
    context_free: bool,
}

impl Pump {
    pub(super) fn run(self, context: &mut Context) -> Result<Report, Failure> {
        let (mut input, text) = self.inputs.with_word(context)?;
        if let (Machine::Set(set), Some(text)) = (&mut input.machine, &text) {
            // A set that leaves its symbols open takes on those of the word.
            let word = set.alphabet().split(text);
            let names = word.iter().map(|&symbol| set.alphabet().name(symbol));
            *set = set.beside(&names.collect());
        }
        let machine = &input.machine;
        let word = text.map(|text| machine.alphabet().split(&text));
        let lemma = if self.context_free {
            Lemma::ContextFree
        } else {
            Lemma::Regular
        };
        let limits = context.limits;
        let report = match (self.length, word.as_deref()) {
            (Some(length), Some(word)) => try_every_split(machine, word, length, lemma, limits),
            (Some(_), None) => Err("--length needs a word to split".into()),
            (None, _) if matches!(machine, Machine::Set(_)) && !machine.is_context_free() => {
                Err("no pumping length is known for this set; \
                     give a word and --length to try every split"
                    .into())
            }
            (None, word) => apply_lemma(machine, word, lemma, limits),
        };
        input.named(report)
    }
}

/// The textbook's names for the parts of a word.
fn part_names(lemma: Lemma) -> &'static [&'static str] {
    match lemma {
        Lemma::Regular => &["x", "y", "z"],
        Lemma::ContextFree => &["u", "v", "w", "x", "y"],
    }
}

/// What a pumping lemma says of a language and one of its words.
struct Pumping {
    lemma: Lemma,
    /// The pumping length. It is text, since that of a grammar can be too large for a number.
    length: String,
    parts: Option<Vec<Word>>,
}

impl Pumping {
    fn regular(
        machine: &Machine,
        word: Option<&[Symbol]>,
        limits: Limits,
    ) -> Result<Self, Failure> {
        let language = machine.language(limits)?;
        let parts = word.and_then(|word| language.pumping_split(word));
        Ok(Self {
            lemma: Lemma::Regular,
            // The empty language has no states, but a pumping length is at least 1.
            length: language.states().max(1).to_string(),
            parts: parts.map(Vec::from),
        })
    }

    fn context_free(
        machine: &Machine,
        word: Option<&[Symbol]>,
        limits: Limits,
    ) -> Result<Self, Failure> {
        let grammar = machine.context_free(limits, &mut Steps::off())?;
        let length = match grammar.pumping_exponent(limits)? {
            exponent @ ..32 => (1_u64 << exponent).to_string(),
            exponent => format!("2^{exponent}"),
        };
        let parts = match word {
            Some(word) => grammar.pumping_split(word, limits)?,
            None => None,
        };
        Ok(Self {
            lemma: Lemma::ContextFree,
            length,
            parts: parts.map(Vec::from),
        })
    }
}

/// Reports a pumping length of the language, and a split of `word` that can be pumped.
fn apply_lemma(
    machine: &Machine,
    word: Option<&[Symbol]>,
    lemma: Lemma,
    limits: Limits,
) -> Result<Report, Failure> {
    let pumping = if lemma == Lemma::Regular && machine.is_regular() {
        Pumping::regular(machine, word, limits)?
    } else {
        Pumping::context_free(machine, word, limits)?
    };
    let mut report = Report::new(
        format!("pumping length {}\n", pumping.length),
        json!({ "pumping_length": pumping.length }),
        Status::Yes,
    );

    let alphabet = machine.alphabet();
    if let Some(parts) = &pumping.parts {
        let row = parts.iter().map(|part| alphabet.show(part)).collect();
        report.text += &tabulated(part_names(pumping.lemma), vec![row]);
        report.json["split"] = parts.iter().map(|part| alphabet.spell(part)).collect();
    } else if let Some(word) = word {
        let run = machine.acceptor(limits)?.run(word, &mut Steps::off());
        report.text += match run.verdict {
            Verdict::Accept => "the word is too short to need a split\n",
            _ => "the word is not in the language\n",
        };
        report.status = Status::No;
    }
    Ok(report)
}

/// Tries to show that `length` is no pumping length, as a proof by the lemma does.
fn try_every_split(
    machine: &Machine,
    word: &[Symbol],
    length: usize,
    lemma: Lemma,
    limits: Limits,
) -> Result<Report, Failure> {
    let splits = machine.splits(word, length, lemma, limits)?;
    let staying = splits.iter().filter(|split| split.escape.is_none()).count();
    let is_refuted = staying == 0;
    let conclusion = if is_refuted {
        format!("every split leaves the language, so {length} is not a pumping length")
    } else {
        format!(
            "{staying} of {} splits stay in the language up to the power 12, \
             so this word proves nothing",
            splits.len()
        )
    };

    let alphabet = machine.alphabet();
    let header = [part_names(lemma), &["power", "gives"]].concat();
    let rows = splits.iter().map(|split| split_row(split, alphabet));
    let objects = splits.iter().map(|split| split_json(split, alphabet));
    let text = format!("{}{conclusion}\n", tabulated(&header, rows.collect()));
    let json = json!({ "splits": objects.collect::<Value>(), "refuted": is_refuted });
    Ok(Report::new(text, json, is_refuted))
}

fn split_row(split: &Split, alphabet: &Alphabet) -> Vec<String> {
    let mut row: Vec<String> = split.parts.iter().map(|part| alphabet.show(part)).collect();
    match &split.escape {
        Some((power, pumped)) => row.extend([power.to_string(), alphabet.show(pumped)]),
        None => row.extend(["none".to_owned(), String::new()]),
    }
    row
}

fn split_json(split: &Split, alphabet: &Alphabet) -> Value {
    let parts = split.parts.iter().map(|part| alphabet.spell(part));
    let escape = split.escape.as_ref();
    json!({
        "parts": parts.collect::<Value>(),
        "power": escape.map(|(power, _)| power),
        "word": escape.map(|(_, pumped)| alphabet.spell(pumped)),
    })
}
