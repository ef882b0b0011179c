//! The name of a state or a symbol, as it was written.

use automata_core::words::notation::{is_empty_set, is_epsilon, read_class};
use automata_core::words::{Alphabet, Range, Word};

use crate::error::cited;

/// The hyphen, the en dash, the em dash and the minus sign. Each one alone means "no move".
pub(super) const DASHES: [&str; 4] = ["-", "–", "—", "−"];

/// A name, without its quotes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Name {
    pub(crate) text: String,
    /// Quotes take away any special meaning: `'ε'` is a symbol like any other.
    pub(crate) is_quoted: bool,
}

impl Name {
    pub(crate) fn bare(text: impl Into<String>) -> Self {
        Self {
            text: text.into(),
            is_quoted: false,
        }
    }

    pub(crate) fn quoted(text: impl Into<String>) -> Self {
        Self {
            text: text.into(),
            is_quoted: true,
        }
    }

    /// Whether it is `keyword`, in any letter case and without quotes.
    pub(crate) fn is(&self, keyword: &str) -> bool {
        !self.is_quoted && self.text.eq_ignore_ascii_case(keyword)
    }

    /// Whether it stands for the empty word, as `ε` and `''` do.
    pub(crate) fn is_epsilon(&self) -> bool {
        self.text.is_empty() || (!self.is_quoted && is_epsilon(&self.text))
    }

    /// Whether it says that there is no move, as `∅` and `-` do.
    pub(crate) fn is_nothing(&self) -> bool {
        !self.is_quoted && (is_empty_set(&self.text) || DASHES.contains(&self.text.as_str()))
    }

    /// The members of a character class such as `[a-z]`, or `None` if it is not written as one.
    pub(crate) fn class(&self) -> Result<Option<Vec<Range>>, String> {
        let text = &self.text;
        let has_brackets = text.len() > "[]".len() && text.starts_with('[') && text.ends_with(']');
        if self.is_quoted || !has_brackets {
            return Ok(None);
        }
        match read_class(text) {
            Some((ranges, "")) => Ok(Some(ranges)),
            _ => Err(format!(
                "{} is not a class such as `[a-z]`; quote it if it is a symbol",
                cited(text)
            )),
        }
    }
}

/// The word that `names` spell. Its symbols are added to `alphabet`, and each `ε` is left out.
pub(crate) fn word(names: &[Name], alphabet: &mut Alphabet) -> Word {
    names
        .iter()
        .filter(|name| !name.is_epsilon())
        .map(|name| alphabet.add(&name.text))
        .collect()
}
