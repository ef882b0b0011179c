//! `automata pump`

use automata_core::machine::{Lemma, Machine};
use automata_core::words::{Symbol, Word};
use automata_core::work::{Limits, Steps, Verdict};
use serde_json::json;

use crate::context::Context;
use crate::inputs::Inputs;
use crate::report::{Failure, Report, tabulated};

/// Prints a pumping length and a word's split, or tries every split for a proof
///
/// With --length, each split is shown with a power that leaves the language. It exits with 0 if all have one, which
/// shows that this is no pumping length, and else with 1.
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

fn part_names(count: usize) -> &'static [&'static str] {
    if count == 3 {
        &["x", "y", "z"]
    } else {
        &["u", "v", "w", "x", "y"]
    }
}

impl Pump {
    pub(super) fn run(self, context: &mut Context) -> Result<Report, Failure> {
        let (input, word) = self.inputs.with_word(context)?;
        let (machine, word) = (
            &input.machine,
            word.map(|text| input.machine.alphabet().split(&text)),
        );
        let lemma = if self.context_free {
            Lemma::ContextFree
        } else {
            Lemma::Regular
        };
        input.named(match (self.length, word) {
            (Some(length), Some(word)) => proof(machine, &word, length, lemma, context.limits),
            (Some(_), None) => Err("--length needs a word to split".into()),
            (None, word) => split(machine, word, lemma, context.limits),
        })
    }
}

fn split(
    machine: &Machine,
    word: Option<Word>,
    lemma: Lemma,
    limits: Limits,
) -> Result<Report, Failure> {
    let (length, parts) = if lemma == Lemma::Regular && machine.is_regular() {
        let language = machine.language(limits)?;
        (
            language.states().max(1).to_string(),
            word.as_ref()
                .and_then(|word| language.pumping_split(word))
                .map(Vec::from),
        )
    } else {
        let grammar = machine.context_free(limits, &mut Steps::off())?;
        let (exponent, parts) = (
            grammar.pumping_exponent(limits)?,
            word.as_ref()
                .map(|word| grammar.pumping_split(word, limits))
                .transpose()?,
        );
        (
            if exponent < 32 {
                (1_u64 << exponent).to_string()
            } else {
                format!("2^{exponent}")
            },
            parts.flatten().map(Vec::from),
        )
    };
    let alphabet = machine.alphabet();
    let mut report = Report::new(
        format!("pumping length {length}\n"),
        json!({ "pumping_length": length }),
        word.is_none() || parts.is_some(),
    );
    match (parts, word) {
        (Some(parts), _) => {
            report.text += &tabulated(
                part_names(parts.len()),
                vec![parts.iter().map(|part| alphabet.show(part)).collect()],
            );
            report.json["split"] = parts.iter().map(|part| alphabet.spell(part)).collect();
        }
        (None, Some(word))
            if machine
                .acceptor(limits)?
                .run(&word, &mut Steps::off())
                .verdict
                == Verdict::Accept =>
        {
            report.text += "the word is too short to need a split\n"
        }
        (None, Some(_)) => report.text += "the word is not in the language\n",
        (None, None) => {}
    }
    Ok(report)
}

fn proof(
    machine: &Machine,
    word: &[Symbol],
    length: usize,
    lemma: Lemma,
    limits: Limits,
) -> Result<Report, Failure> {
    let (splits, alphabet, mut rows, mut objects) = (
        machine.splits(word, length, lemma, limits)?,
        machine.alphabet(),
        Vec::new(),
        Vec::new(),
    );
    for split in &splits {
        let escape = split
            .escape
            .as_ref()
            .map_or(["none".into(), String::new()], |(power, word)| {
                [power.to_string(), alphabet.show(word)]
            });
        rows.push(
            split
                .parts
                .iter()
                .map(|part| alphabet.show(part))
                .chain(escape)
                .collect(),
        );
        let (parts, escape) = (
            split
                .parts
                .iter()
                .map(|part| alphabet.spell(part))
                .collect::<Vec<_>>(),
            split.escape.as_ref(),
        );
        objects.push(json!({ "parts": parts, "power": escape.map(|escape| escape.0), "word": escape.map(|escape| alphabet.spell(&escape.1)) }));
    }
    let staying = splits.iter().filter(|split| split.escape.is_none()).count();
    let conclusion = match staying {
        0 => format!("every split leaves the language, so {length} is not a pumping length"),
        _ => format!(
            "{staying} of {} splits stay in the language up to the power 12, so this word proves nothing",
            splits.len()
        ),
    };
    let header = [
        part_names(if lemma == Lemma::Regular { 3 } else { 5 }),
        &["power", "gives"],
    ]
    .concat();
    Ok(Report::new(
        format!("{}{conclusion}\n", tabulated(&header, rows)),
        json!({ "splits": objects, "refuted": staying == 0 }),
        staying == 0,
    ))
}
