//! `automata words`

use serde_json::json;

use crate::context::Context;
use crate::inputs::Inputs;
use crate::report::{Failure, Report, Status, lines, shown};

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
        let (input, limits) = (self.inputs.one(context)?, context.limits);
        let (first, last) = (
            self.length.unwrap_or(0) as usize,
            self.length
                .or(context.options.max_length)
                .map(|length| length as usize),
        );
        let (text, mut json, is_cut_short) = if self.count {
            let lengths = first..=last.unwrap_or(10);
            let counts = input.named(input.machine.count(lengths.clone(), limits))?;
            let rows = || lengths.clone().zip(&counts);
            let json: Vec<_> = rows()
                .map(|(length, count)| json!({ "length": length, "count": count }))
                .collect();
            (
                lines(rows().map(|(length, count)| format!("{length}\t{count}"))),
                json!({ "counts": json }),
                first + counts.len() <= *lengths.end(),
            )
        } else if self.sample {
            let mut random = self
                .seed
                .map_or_else(fastrand::Rng::new, fastrand::Rng::with_seed);
            let words = input.named(input.machine.sample(
                first,
                self.number.unwrap_or(20),
                || random.u32(..),
                limits,
            ))?;
            (
                lines(words.iter().map(|word| shown(word))),
                json!({ "words": words }),
                false,
            )
        } else {
            let most = self
                .number
                .unwrap_or(if last.is_some() { usize::MAX } else { 20 });
            let listing = input.named(input.machine.words(
                most,
                first..=last.unwrap_or(usize::MAX),
                limits,
            ))?;
            (
                lines(listing.words.iter().map(|word| shown(word))),
                json!({ "words": listing.words }),
                listing.is_cut_short,
            )
        };
        json["cut_short"] = is_cut_short.into();
        context.notes.extend(
            is_cut_short.then(|| format!("note: the list ends at --step-limit {}", limits.steps)),
        );
        Ok(Report::new(
            text,
            json,
            if is_cut_short {
                Status::Undecided
            } else {
                Status::Yes
            },
        ))
    }
}
