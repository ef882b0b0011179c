//! The names and marks in a line of a `.aut` file or a cell of a table.

use automata_core::words::notation::{
    is_empty_set, is_epsilon, is_invisible, quote, read_class, unquote,
};
use automata_core::words::{Alphabet, Range, Word};

use crate::cited;

/// Spellings of the arrow, with those that word processors make.
const ARROWS: [&str; 7] = ["->", "→", "⟶", "–>", "—>", "➔", "🡪"];
pub(crate) const ARROW: char = '→';

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Name {
    pub(crate) text: String,
    pub(crate) is_quoted: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Token {
    Name(Name),
    Mark(char),
}

impl Name {
    pub(crate) fn is(&self, text: &str) -> bool {
        !self.is_quoted && self.text.eq_ignore_ascii_case(text)
    }

    pub(crate) fn is_epsilon(&self) -> bool {
        self.text.is_empty() || (!self.is_quoted && is_epsilon(&self.text))
    }

    /// Whether it says that there is no move.
    pub(crate) fn is_nothing(&self) -> bool {
        !self.is_quoted
            && (is_empty_set(&self.text) || matches!(&*self.text, "-" | "–" | "—" | "−"))
    }

    /// The members, if it is written as a class.
    pub(crate) fn class(&self) -> Result<Option<Vec<Range>>, String> {
        if self.is_quoted
            || self.text.len() < 3
            || !self.text.starts_with('[')
            || !self.text.ends_with(']')
        {
            return Ok(None);
        }
        let class = read_class(&self.text).filter(|(_, rest)| rest.is_empty());
        class.map(|(ranges, _)| Some(ranges)).ok_or_else(|| {
            format!(
                "{} is not a class such as `[a-z]`; quote it if it is a symbol",
                cited(&self.text)
            )
        })
    }
}

/// The symbols that `names` stand for, which are added to `alphabet`. ε is none.
pub(crate) fn word(names: &[Name], alphabet: &mut Alphabet) -> Word {
    names
        .iter()
        .filter(|name| !name.is_epsilon())
        .map(|name| alphabet.add(&name.text))
        .collect()
}

pub(crate) fn is_space(letter: char) -> bool {
    letter.is_whitespace() || matches!(letter, '\u{200B}' | '\u{FEFF}')
}

pub(crate) fn after_arrow(text: &str) -> Option<&str> {
    ARROWS.iter().find_map(|arrow| text.strip_prefix(arrow))
}

#[derive(Clone)]
pub(crate) struct Scanner<'a> {
    pub(crate) rest: &'a str,
    /// Whether `[…]` holds together whatever is in it.
    pub(crate) has_classes: bool,
    /// Whether each character that is not quoted is a name.
    pub(crate) is_compact: bool,
    pub(crate) met_comment: bool,
    after_space: bool,
}

impl<'a> Scanner<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        Self {
            rest: text,
            has_classes: false,
            is_compact: false,
            met_comment: false,
            after_space: true,
        }
    }

    /// The next token, where each of `marks` stands by itself. The arrow does if [`ARROW`] is among them.
    pub(crate) fn next(&mut self, marks: &str) -> Result<Option<Token>, String> {
        let text = self.rest.trim_start_matches(is_space);
        let after_space = std::mem::take(&mut self.after_space) || text.len() < self.rest.len();
        self.met_comment |= after_space && text.starts_with('#');
        let Some(first) = text.chars().next().filter(|_| !self.met_comment) else {
            return Ok(None);
        };
        let has_arrow = marks.contains(ARROW);
        let long_arrow = text
            .strip_prefix("-->")
            .filter(|rest| after_space && rest.starts_with(' '));
        let (token, rest) = if let Some(rest) = long_arrow
            .or_else(|| after_arrow(text))
            .filter(|_| has_arrow)
        {
            (Token::Mark(ARROW), rest)
        } else if marks.contains(first) {
            (Token::Mark(first), &text[first.len_utf8()..])
        } else if let Some((name, rest)) = quoted(text)? {
            (
                Token::Name(Name {
                    text: name,
                    is_quoted: true,
                }),
                rest,
            )
        } else {
            let class = self
                .has_classes
                .then(|| read_class(text))
                .flatten()
                .map_or(0, |(_, rest)| text.len() - rest.len());
            let ends = |&(at, letter): &(usize, char)| {
                at >= class
                    && !letter.is_ascii_alphanumeric()
                    && (is_space(letter)
                        || marks.contains(letter)
                        || (has_arrow && after_arrow(&text[at..]).is_some()))
            };
            let end = if self.is_compact {
                compact_length(text, first)
            } else {
                text.char_indices()
                    .find(ends)
                    .map_or(text.len(), |(at, _)| at)
            };
            (
                Token::Name(Name {
                    text: text[..end].into(),
                    is_quoted: false,
                }),
                &text[end..],
            )
        };
        self.rest = rest;
        Ok(Some(token))
    }

    /// All the names that are left, without the `marks` between them.
    pub(crate) fn names(mut self, marks: &str) -> Result<Vec<Name>, String> {
        let mut names = Vec::new();
        while let Some(token) = self.next(marks)? {
            names.extend(if let Token::Name(name) = token {
                Some(name)
            } else {
                None
            });
        }
        Ok(names)
    }
}

fn quoted(text: &str) -> Result<Option<(String, &str)>, String> {
    match unquote(text) {
        None if text.starts_with(['\'', '‘']) => {
            Err(r"a quote is never closed; the symbol itself is written `'\''`".into())
        }
        // A double quote is also a fine symbol.
        Some((name, _))
            if text.starts_with('"') && name.len() > 1 && name.starts_with([' ', ',']) =>
        {
            Ok(None)
        }
        other => Ok(other),
    }
}

/// One character, or a capital with its primes, or a lone `eps`.
fn compact_length(text: &str, first: char) -> usize {
    if text.strip_prefix("eps").is_some_and(|rest| {
        rest.trim_start()
            .chars()
            .next()
            .is_none_or(|next| "|#".contains(next))
    }) {
        return "eps".len();
    }
    let rest = &text[first.len_utf8()..];
    let begins_quote = unquote(rest).is_some_and(|(name, _)| {
        name.chars().count() == 1 && !name.starts_with(char::is_uppercase)
    });
    text.len()
        - if first.is_uppercase() && !begins_quote {
            rest.trim_start_matches('\'').len()
        } else {
            rest.len()
        }
}

/// A line without its comment.
pub(crate) fn uncommented(line: &str) -> &str {
    let (mut at, mut before) = (0, ' ');
    while let Some(letter) = line[at..].chars().next() {
        if letter == '#' && is_space(before) {
            break;
        }
        let quote = (letter == '\'' && !before.is_alphanumeric() && before != '\'')
            .then(|| unquote(&line[at..]))
            .flatten();
        (at, before) = (
            quote.map_or(at + letter.len_utf8(), |(_, rest)| line.len() - rest.len()),
            letter,
        );
    }
    line[..at].trim_end_matches(is_space)
}

/// A name as a file must write it: in quotes if it holds anything that `is_special` or that means something anywhere.
pub(crate) fn spelled(name: &str, is_special: impl Fn(char) -> bool) -> String {
    let is_plain = name.bytes().all(|byte| byte.is_ascii_alphanumeric())
        || !(name.contains(|letter| is_invisible(letter) || "|→⟶➔🡪".contains(letter))
            || name.starts_with(['#', '\'', '"', '‘', '’', '“', ':'])
            || ARROWS.iter().any(|arrow| name.contains(arrow))
            || (name.starts_with('[') && name.len() > 1)
            || name.contains("::=")
            || is_empty_set(name));
    if is_plain && !name.contains(is_special) && !name.is_empty() && !is_epsilon(name) {
        name.into()
    } else {
        quote(name)
    }
}

/// A state's name, which may begin a line or stand in a set.
pub(crate) fn state(name: &str) -> String {
    spelled(name, |letter| {
        ",(){}=:-–—−".contains(letter)
            && (!"-–—−".contains(letter) || name.len() == letter.len_utf8())
    })
}

/// A symbol's name in a rule or a key.
pub(crate) fn symbol(name: &str) -> String {
    spelled(name, |letter| ",{}".contains(letter))
}
