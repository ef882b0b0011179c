//! Reads a set from text, by recursive descent.
//!
//! Textbooks leave much to the reader, such as which letters are variables and where an exponent
//! ends. So the text is first given one spelling (`spelling.rs`) and looked over (`outline.rs`,
//! `letters.rs`). The parser then tries the readings of a condition in turn.

mod braces;
mod comparisons;
mod conditions;
mod cursor;
mod exponents;
mod letters;
mod lowering;
mod numbers;
mod outline;
mod phrases;
mod spelling;
mod terms;

use super::tree::Term;
use crate::workbench::expression::SyntaxError;
use crate::workbench::words::notation::unquote;
use crate::workbench::words::{Alphabet, Symbol};
use cursor::{Parsed, Parser, error_at};
use spelling::Normalized;

/// The most bytes in the text of a set.
const TEXT_LIMIT: usize = 20_000;

pub(super) struct ParsedSet {
    pub(super) term: Term,
    pub(super) alphabet: Alphabet,
    /// This is `None` if the alphabet has every symbol of the language.
    pub(super) open: Option<NamedSymbols>,
}

/// The symbols that occur in the text of an open set.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct NamedSymbols {
    alphabet: Alphabet,
    markers: Vec<Symbol>,
}

impl NamedSymbols {
    /// These symbols and those of `other`, and more if words would have fewer than two to vary.
    pub(super) fn completed(&self, other: &Alphabet) -> Alphabet {
        let mut alphabet = self.alphabet.clone();
        alphabet.add_all(other);
        let free = alphabet.symbols().filter(|it| !self.markers.contains(it));
        if free.take(2).count() < 2 {
            let has_digit = alphabet.symbol("0").or(alphabet.symbol("1")).is_some();
            for name in if has_digit { ["0", "1"] } else { ["a", "b"] } {
                alphabet.add(name);
            }
        }
        alphabet
    }
}

pub(super) fn is_set_notation(text: &str) -> bool {
    let beginning = (0..=TEXT_LIMIT).rev().find_map(|end| text.get(..end));
    outline::is_set_notation(&Normalized::new(beginning.unwrap_or_default()).text)
}

pub(super) fn parse(text: &str, declared: Option<&Alphabet>) -> Result<ParsedSet, SyntaxError> {
    if text.len() > TEXT_LIMIT {
        let message = format!("the set is longer than the limit of {TEXT_LIMIT} bytes");
        return Err(error_at(0, message));
    }
    let normalized = Normalized::new(text);
    let mut parser = Parser::new(&normalized.text, declared);
    let result = parser.definition();
    let result = parser.limit_reached.map_or(result, Err);
    let term = result.map_err(|error| error_at(normalized.origin(error.offset), error.message))?;

    let state = parser.state;
    let is_open = state.uses_any_symbol && !parser.is_alphabet_declared;
    let open = is_open.then(|| NamedSymbols {
        alphabet: state.alphabet.clone(),
        markers: state.markers,
    });
    Ok(ParsedSet {
        term,
        alphabet: state.alphabet,
        open,
    })
}

impl Parser<'_> {
    /// Reads the whole text: a language, perhaps with a name and an alphabet.
    fn definition(&mut self) -> Parsed<Term> {
        self.state.end = self.text.trim_end().trim_end_matches('.').len();
        self.take_alphabet()?;
        self.skip_name();
        if self.rest().is_empty() {
            return Err(self.expected("a set such as `{a^n b^n | n >= 0}`"));
        }
        let rest = self.touching();
        let lacks_braces = outline::separator(rest).is_some()
            || outline::has_variable_exponent(rest) && !outline::has_set_braces(rest);
        if lacks_braces {
            return self.up_to(self.state.end, Self::set);
        }
        let term = self.up_to(self.state.end, Self::language)?;
        match self.state.scope.names.first() {
            Some(name) => {
                let message = format!("`{}` stands outside the braces of a set", name.text);
                Err(error_at(name.offset, message))
            }
            None => Ok(term),
        }
    }

    /// Skips `L =`, `L1 =` or `L(M) =`.
    fn skip_name(&mut self) {
        let Some((name, _)) = self.rest().split_once('=') else {
            return;
        };
        let is_plain = |letter: char| letter.is_alphanumeric() || "_{}()':".contains(letter);
        // With braces and spaces, as in `A {w : w = w^R}`, the sign belongs to a condition.
        let may_have_spaces = !name.contains(['{', ':']);
        let is_in_name = |letter: char| is_plain(letter) || (may_have_spaces && letter == ' ');
        let is_name =
            name.starts_with(char::is_uppercase) && name.trim_end().chars().all(is_in_name);
        if is_name {
            self.advance(name.len() + "=".len());
        }
    }

    /// Reads `Σ = {a, b}` from before or after the language, or `over {a, b}` from after it.
    fn take_alphabet(&mut self) -> Parsed<()> {
        let whole = self.touching();
        let Some((start, list)) = outline::alphabet_clause(whole) else {
            return Ok(());
        };
        self.state.offset = list;
        self.expect("{")?;
        let close = outline::closing_brace(self.touching());
        let close = close.ok_or_else(|| error_at(list, "this `{` is never closed"))?;
        let list_end = self.state.offset + close;
        for member in self.touching()[..close].split(',').map(str::trim) {
            if member.is_empty() || member.contains(['…', ' ']) {
                return Err(error_at(list, "an alphabet lists its symbols, with commas"));
            }
            let unquoted = unquote(member);
            let name = unquoted.map_or(member.to_owned(), |(name, _)| name);
            self.symbol(&name, list)?;
        }
        self.is_alphabet_declared = true;

        let is_mark = |letter: char| " ,;.".contains(letter);
        let before = whole[..start].trim_end_matches(is_mark);
        self.state.offset = list_end + "}".len();
        if before.is_empty() {
            self.take_while(is_mark);
        } else {
            self.up_to(self.state.end, |_| Ok(()))?;
            self.state.offset = 0;
            self.state.end = before.len();
        }
        Ok(())
    }
}
