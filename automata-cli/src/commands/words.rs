//! `automata words`

use std::ops::RangeInclusive;

use automata_core::machine::Machine;
use automata_core::work::{Limits, Refusal};
use serde_json::{Value, json};

use crate::context::Context;
use crate::inputs::Inputs;
use crate::report::{Failure, Report, Status, lines, shown};

/// How many words are printed if neither a number nor a length bounds the list.
const DEFAULT_NUMBER: usize = 20;

/// The longest length that `--count` counts by default.
const DEFAULT_COUNTED_LENGTH: usize = 10;

/// Lists a language's first words in order of length, or counts or samples them
///
/// An enumerator lists what it prints. Exits with 3 if a limit ends the list.
#[derive(clap::Args)]
#[command(override_usage = "automata words [OPTIONS] <MACHINE>")]
pub(crate) struct Words {
    #[command(flatten)]
    inputs: Inputs,
    /// How many words [default: 20, or all that --length or --max-length allow]
    #[arg(short, long, value_name = "N")]
    number: Option<usize>,
    /// Only words of this length
    #[arg(long, value_name = "N")]
    length: Option<u32>,
    /// Print how many words there are of each length, up to 10 or to --max-length
    #[arg(long, conflicts_with_all = ["number", "sample"])]
    count: bool,
    /// Draw words of --length at random
    #[arg(long, requires = "length")]
    sample: bool,
    /// The seed for --sample [default: a new one each time]
    #[arg(long, requires = "sample")]
    seed: Option<u64>,
}

impl Words {
    pub(super) fn run(self, context: &mut Context) -> Result<Report, Failure> {
        let input = self.inputs.one(context)?;
        let machine = &input.machine;
        let limits = context.limits;
        let shortest = self.length.unwrap_or(0) as usize;
        let longest = self.length.or(context.options.max_length);
        let longest = longest.map(|length| length as usize);

        let result = if self.count {
            let longest = longest.unwrap_or(DEFAULT_COUNTED_LENGTH);
            count(machine, shortest..=longest, context)
        } else if self.sample {
            let number = self.number.unwrap_or(DEFAULT_NUMBER);
            sample(machine, shortest, number, self.seed, limits)
        } else if let Some(longest) = longest {
            let number = self.number.unwrap_or(usize::MAX);
            list(machine, shortest..=longest, number, limits)
        } else {
            let number = self.number.unwrap_or(DEFAULT_NUMBER);
            list(machine, shortest..=usize::MAX, number, limits)
        };

        let report = input.named(result)?;
        if report.status == Status::Undecided {
            let note = format!("note: the list ends at --step-limit {}", limits.steps);
            context.notes.push(note);
        }
        Ok(report)
    }
}

fn count(
    machine: &Machine,
    lengths: RangeInclusive<usize>,
    context: &Context,
) -> Result<Report, Refusal> {
    let counts = machine.count(lengths.clone(), context.limits)?;
    let is_cut_short = lengths.start() + counts.len() <= *lengths.end();
    let mut text = String::new();
    let mut objects = Vec::new();
    for (length, count) in lengths.zip(&counts) {
        // The list can be very long, so only the form that will be printed is made.
        if context.options.json {
            objects.push(json!({ "length": length, "count": count }));
        } else {
            text += &format!("{length}\t{count}\n");
        }
    }
    Ok(report(text, json!({ "counts": objects }), is_cut_short))
}

fn sample(
    machine: &Machine,
    length: usize,
    number: usize,
    seed: Option<u64>,
    limits: Limits,
) -> Result<Report, Refusal> {
    let mut random = seed.map_or_else(fastrand::Rng::new, fastrand::Rng::with_seed);
    let words = machine.sample(length, number, || random.u32(..), limits)?;
    Ok(report_words(&words, false))
}

fn list(
    machine: &Machine,
    lengths: RangeInclusive<usize>,
    number: usize,
    limits: Limits,
) -> Result<Report, Refusal> {
    let listing = machine.words(number, lengths, limits)?;
    Ok(report_words(&listing.words, listing.is_cut_short))
}

fn report_words(words: &[String], is_cut_short: bool) -> Report {
    let text = lines(words.iter().map(|word| shown(word)));
    report(text, json!({ "words": words }), is_cut_short)
}

/// `is_cut_short` says that a limit ended the list before it was complete.
fn report(text: String, mut json: Value, is_cut_short: bool) -> Report {
    json["cut_short"] = is_cut_short.into();
    let status = if is_cut_short {
        Status::Undecided
    } else {
        Status::Yes
    };
    Report::new(text, json, status)
}
