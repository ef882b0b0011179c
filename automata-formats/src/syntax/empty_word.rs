//! Names that may stand for the empty word, and may as well be symbols.
//!
//! `ε`, `λ`, `Λ`, `ϵ` and `eps` always mean the empty word. Whether `lambda` or `∈` does depends on
//! how the file uses it: nobody writes the empty word between other symbols, or in two ways.

use std::collections::BTreeSet;

use super::choices::Choices;
use super::name::Name;
use super::symbols::InputSymbols;
use crate::error::cited;

/// Words that mean the empty word unless something speaks against it, in any letter case.
const LIKELY_WORDS: [&str; 9] = [
    "epsilon",
    "lambda",
    "lamda",
    "eps",
    "\\epsilon",
    "\\varepsilon",
    "\\eps",
    "\\lambda",
    "varepsilon",
];

/// Signs that look like `ε` or `λ`, and are typed for them.
const LIKELY_SIGNS: &str = "∈∊϶έɛԑєЄƐℇ€𝜀𝜖𝛆𝜺𝜆𝛌⋋ƛ";

/// Names that are the empty word in some books, and ordinary symbols in most.
const UNLIKELY_NAMES: [&str; 9] = ["e", "E", "^", "∧", "Ʌ", "empty", "null", "nil", "NULL"];

/// Signs that stand in for `ε` where a keyboard lacks it. They count only in handwritten files.
const STAND_IN_SIGNS: [&str; 8] = ["$", "#", "&", "_", "-", "@", "~", "ξ"];

/// Whether `text` is a sign that some people type for the empty word, though no book prints it.
pub(crate) fn is_stand_in_sign(text: &str) -> bool {
    STAND_IN_SIGNS.contains(&text)
}

/// Whether `text` usually means the empty word, though it need not.
pub(crate) fn is_likely_empty_word(text: &str) -> bool {
    let is_sign = text.chars().count() == 1 && LIKELY_SIGNS.contains(text);
    is_sign || LIKELY_WORDS.iter().any(|it| it.eq_ignore_ascii_case(text))
}

/// The names in `text` that usually mean the empty word. They may be in quotes.
pub(crate) fn likely_empty_words_in(text: &str) -> BTreeSet<&str> {
    // In quotes, the backslash of `\epsilon` is doubled.
    let pieces = text.split('\'');
    let names = pieces.map(|piece| piece.strip_prefix('\\').unwrap_or(piece));
    names.filter(|name| is_likely_empty_word(name)).collect()
}

/// Whether anyone writes the empty word as `text`.
pub(crate) fn may_be_empty_word(text: &str) -> bool {
    is_likely_empty_word(text) || UNLIKELY_NAMES.contains(&text) || is_stand_in_sign(text)
}

/// What the uses of a name say about its meaning.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Meaning {
    EmptyWord,
    /// It is kept as a symbol, with a warning.
    Unclear,
    Symbol,
}

/// A name that may be the empty word.
pub(crate) struct Candidate {
    pub(crate) text: String,
    /// The line of its first use.
    line: usize,
    /// Whether it is somewhere in quotes.
    is_quoted: bool,
    /// Whether it is somewhere beside another symbol.
    has_neighbour: bool,
}

/// Collects the uses of such names in a file.
#[derive(Default)]
pub(crate) struct EmptyWordSurvey {
    candidates: Vec<Candidate>,
    has_plain_epsilon: bool,
}

impl EmptyWordSurvey {
    /// Takes note of a sequence of symbols, such as an alternative or what a move pushes.
    pub(crate) fn see(&mut self, word: &[Name], line: usize) {
        for name in word {
            if name.is_epsilon() {
                self.has_plain_epsilon = true;
            } else if may_be_empty_word(&name.text) {
                let candidate = self.candidate(&name.text, line);
                candidate.is_quoted |= name.is_quoted;
                candidate.has_neighbour |= word.len() > 1;
            }
        }
    }

    /// Whether the empty word is somewhere written in a way that always means it.
    pub(crate) fn has_plain_epsilon(&self) -> bool {
        self.has_plain_epsilon
    }

    fn candidate(&mut self, text: &str, line: usize) -> &mut Candidate {
        let known = self.candidates.iter().position(|it| it.text == text);
        let index = known.unwrap_or_else(|| {
            self.candidates.push(Candidate {
                text: text.to_owned(),
                line,
                is_quoted: false,
                has_neighbour: false,
            });
            self.candidates.len() - 1
        });
        &mut self.candidates[index]
    }

    /// Decides on each name, with a note or a warning.
    ///
    /// `judge` adds what the kind of machine knows. It gets a name and the meaning that the general
    /// evidence gives it, and is not asked about a name that is plainly a symbol.
    pub(crate) fn decide(
        self,
        symbols: &InputSymbols,
        choices: &mut Choices,
        judge: impl Fn(&str, Meaning) -> Meaning,
    ) -> EmptyWords {
        let mut empty_words = Vec::new();
        if choices.is_literal() {
            return EmptyWords(empty_words);
        }
        for candidate in &self.candidates {
            if is_stand_in_sign(&candidate.text) && !choices.is_handwritten() {
                continue;
            }
            let has_added_quotes = choices.has_added_quotes(&candidate.text);
            if candidate.has_neighbour || (candidate.is_quoted && !has_added_quotes) {
                continue;
            }
            let name = cited(&candidate.text);
            match self.meaning(candidate, symbols, &judge) {
                Meaning::EmptyWord => {
                    let quoted = cited(&format!("'{}'", candidate.text));
                    let message = format!("{name} is read as `ε`; the symbol is written {quoted}");
                    choices.note(candidate.line, message);
                    empty_words.push(candidate.text.clone());
                }
                Meaning::Unclear => {
                    let message = format!(
                        "{name} is read as a symbol; write `ε` or `eps` for the empty word, \
                         or put the symbol in quotes"
                    );
                    choices.doubt(candidate.line, message);
                }
                Meaning::Symbol => {}
            }
        }
        EmptyWords(empty_words)
    }

    fn meaning(
        &self,
        candidate: &Candidate,
        symbols: &InputSymbols,
        judge: impl Fn(&str, Meaning) -> Meaning,
    ) -> Meaning {
        let is_likely = is_likely_empty_word(&candidate.text);
        let is_declared = symbols.is_declared && symbols.alphabet.symbol(&candidate.text).is_some();
        // With a declared alphabet that lacks the name, the literal reading is an error.
        let has_rival = is_declared || (self.has_plain_epsilon && !symbols.is_declared);
        match (is_likely, has_rival) {
            (true, true) => Meaning::Unclear,
            (false, true) => Meaning::Symbol,
            (true, false) => judge(&candidate.text, Meaning::EmptyWord),
            (false, false) => judge(&candidate.text, Meaning::Symbol),
        }
    }
}

/// The names that mean the empty word in one file.
#[derive(Default)]
pub(crate) struct EmptyWords(Vec<String>);

impl EmptyWords {
    pub(crate) fn contains(&self, name: &str) -> bool {
        self.0.iter().any(|it| it == name)
    }

    /// Writes `ε` for each of them in `word`.
    pub(crate) fn replace_in(&self, word: &mut [Name]) {
        for name in word {
            // Only the translation can have put quotes around a `#` that is among them.
            if (!name.is_quoted || name.text == "#") && self.contains(&name.text) {
                *name = Name::bare("ε");
            }
        }
    }
}
