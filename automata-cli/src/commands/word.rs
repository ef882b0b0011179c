//! `automata word`

use automata_core::words::{Alphabet, Symbol, power, prefixes, reversal, substrings, suffixes};
use automata_core::work::{Limits, Refusal};
use serde_json::json;

use crate::context::Context;
use crate::report::{Failure, Report, Status, shown};

/// Prints a word's length, reversal, powers, prefixes, suffixes and substrings
#[derive(clap::Args)]
pub(crate) struct Word {
    /// The word. Its symbols are its characters, unless spaces part them
    #[arg(allow_negative_numbers = true)]
    word: String,
    /// Which power
    #[arg(long, value_name = "N", default_value_t = 2)]
    power: usize,
}

impl Word {
    pub(super) fn run(self, context: &mut Context) -> Result<Report, Failure> {
        let alphabet = alphabet_of(&self.word);
        let word = alphabet.split(&self.word);
        check_size(word.len(), self.power, context.limits)?;

        let mut report = Report::new(
            labelled("length", &word.len().to_string()),
            json!({ "length": word.len() }),
            Status::Yes,
        );
        add_word(&mut report, "reversal", alphabet.spell(&reversal(&word)));
        let repeated = power(&word, self.power);
        add_word(&mut report, "power", alphabet.spell(&repeated));
        add_list(&mut report, "prefixes", prefixes(&word), &alphabet);
        add_list(&mut report, "suffixes", suffixes(&word), &alphabet);
        add_list(&mut report, "substrings", substrings(&word), &alphabet);
        Ok(report)
    }
}

/// If spaces part the word, its symbols are the names between them. Characters need no declaring.
fn alphabet_of(text: &str) -> Alphabet {
    if text.trim().contains(' ') {
        text.split_whitespace().collect()
    } else {
        Alphabet::default()
    }
}

fn check_size(length: usize, exponent: usize, limits: Limits) -> Result<(), Refusal> {
    // The substrings of a word of n symbols have about n³/6 symbols in all.
    let substring_symbols = length.saturating_pow(3) / 6;
    let power_symbols = length.saturating_mul(exponent);
    if substring_symbols.max(power_symbols) > limits.size {
        return Err(Refusal::Size {
            what: "the list of substrings, or the power,",
            limit: limits.size,
        });
    }
    Ok(())
}

fn labelled(key: &str, value: &str) -> String {
    format!("{key:12}{value}\n")
}

fn add_word(report: &mut Report, key: &str, word: String) {
    report.text += &labelled(key, &shown(&word));
    report.json[key] = word.into();
}

fn add_list<'a>(
    report: &mut Report,
    key: &str,
    parts: impl Iterator<Item = &'a [Symbol]>,
    alphabet: &Alphabet,
) {
    let words: Vec<String> = parts.map(|part| alphabet.spell(part)).collect();
    let readable: Vec<String> = words.iter().map(|word| shown(word)).collect();
    report.text += &labelled(key, &readable.join(", "));
    report.json[key] = words.into();
}
