//! JFLAP's type `re`, which has only union, concatenation, the star and `!` for the empty word.

use automata_core::expression::{Expression, Form, Regex};
use automata_core::words::{Alphabet, Range};
use automata_core::work::Limits;

use super::graph::element;
use crate::error::WriteError;

const EMPTY_WORD: &str = "!";

/// The characters that cannot be symbols, since JFLAP has no way to escape them. `[` is among them
/// because JFLAP takes it for a range once it has converted the expression to an automaton.
const RESERVED: &str = "()+*!λεø∅[";

/// The body of the file, or `None` if JFLAP's notation cannot say it within the limit of size.
pub(super) fn write(regex: &Regex, limits: Limits) -> Result<Option<String>, WriteError> {
    let speller = Speller {
        alphabet: &regex.alphabet,
        max_length: limits.size,
    };
    match speller.spell(&regex.expression) {
        Some(text) => Ok(Some(format!("\t{}\n", element("expression", &text)?))),
        None => Ok(None),
    }
}

#[derive(Clone, Copy)]
struct Speller<'a> {
    alphabet: &'a Alphabet,
    /// In bytes. Powers and `^+` are written out, so the text can grow exponentially.
    max_length: usize,
}

impl Speller<'_> {
    fn spell(self, expression: &Expression) -> Option<String> {
        let text = match expression.form() {
            Form::Epsilon | Form::Power(_, 0) => EMPTY_WORD.to_owned(),
            Form::Symbols(ranges) => self.symbol(ranges)?,
            Form::Union(terms) => self.union(terms)?,
            Form::Concatenation(factors) => self.concatenation(factors)?,
            Form::Star(inner) => self.operand(inner)? + "*",
            Form::Plus(inner) => self.operand(inner)?.repeat(2) + "*",
            Form::Power(inner, exponent) => self.power(inner, *exponent as usize)?,
            _ => return None,
        };
        (text.len() <= self.max_length).then_some(text)
    }

    fn symbol(self, ranges: &[Range]) -> Option<String> {
        let &[(first, last)] = ranges else {
            return None;
        };
        let name = self.alphabet.name(first);
        let is_plain = first == last && name.chars().count() == 1 && !RESERVED.contains(&*name);
        is_plain.then(|| name.into_owned())
    }

    /// The terms share the length that is allowed.
    fn union(self, terms: &[Expression]) -> Option<String> {
        let speller = Self {
            max_length: self.max_length / terms.len(),
            ..self
        };
        let terms: Option<Vec<String>> = terms.iter().map(|term| speller.spell(term)).collect();
        Some(terms?.join("+"))
    }

    fn concatenation(self, factors: &[Expression]) -> Option<String> {
        let mut text = String::new();
        for factor in factors {
            text += &match factor.form() {
                Form::Star(_) => self.spell(factor)?,
                _ => self.operand(factor)?,
            };
            if text.len() > self.max_length {
                return None;
            }
        }
        Some(text)
    }

    fn power(self, base: &Expression, exponent: usize) -> Option<String> {
        let once = self.operand(base)?;
        let fits = once.len().saturating_mul(exponent) <= self.max_length;
        fits.then(|| once.repeat(exponent))
    }

    /// The expression in parentheses, unless it is one symbol.
    ///
    /// JFLAP refuses `!` next to another factor. To Java, a character beyond U+FFFF is two.
    fn operand(self, expression: &Expression) -> Option<String> {
        let text = self.spell(expression)?;
        if text.encode_utf16().count() == 1 && text != EMPTY_WORD {
            Some(text)
        } else {
            Some(format!("({text})"))
        }
    }
}
