//! `automata word`

use automata_core::words::{Alphabet, Symbol, power, prefixes, reversal, substrings, suffixes};
use automata_core::work::Refusal;
use serde_json::json;

use crate::context::Context;
use crate::report::{Failure, Report, shown};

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
        let alphabet: Alphabet = self
            .word
            .split_whitespace()
            .filter(|_| self.word.trim().contains(' '))
            .collect();
        let word = alphabet.split(&self.word);
        if (word.len().saturating_pow(3) / 6).max(word.len().saturating_mul(self.power))
            > context.limits.size
        {
            return Err(Refusal::Size {
                what: "the list of substrings, or the power,",
                limit: context.limits.size,
            }
            .into());
        }
        let spelled = |parts: &mut dyn Iterator<Item = &[Symbol]>| {
            parts.map(|part| alphabet.spell(part)).collect::<Vec<_>>()
        };
        let singles = [
            ("reversal", reversal(&word)),
            ("power", power(&word, self.power)),
        ]
        .map(|(key, word)| (key, alphabet.spell(&word)));
        let lists = [
            ("prefixes", spelled(&mut prefixes(&word))),
            ("suffixes", spelled(&mut suffixes(&word))),
            ("substrings", spelled(&mut substrings(&word))),
        ];
        let (mut text, mut json) = (
            format!("{:12}{}\n", "length", word.len()),
            json!({ "length": word.len() }),
        );
        for (key, word) in singles {
            text += &format!("{key:12}{}\n", shown(&word));
            json[key] = word.into();
        }
        for (key, words) in lists {
            text += &format!(
                "{key:12}{}\n",
                words
                    .iter()
                    .map(|word| shown(word))
                    .collect::<Vec<_>>()
                    .join(", ")
            );
            json[key] = words.into();
        }
        Ok(Report::new(text, json, true))
    }
}
