//! Splits a line of a `.aut` file, or a cell of a table, into names and marks.
//!
//! Which characters are marks depends on the place: `/` is one in a Mealy machine's cell, and an
//! ordinary symbol in a grammar. So the caller lists the marks each time that it asks for a token.

use automata_core::words::notation::{read_class, unquote};

use super::name::Name;

/// The spellings of the arrow, with those that word processors make of `->`.
pub(super) const ARROWS: [&str; 7] = ["->", "→", "⟶", "–>", "—>", "➔", "🡪"];

/// The mark that stands for every spelling of the arrow.
pub(crate) const ARROW: char = '→';

const ZERO_WIDTH_SPACE: char = '\u{200B}';
const BYTE_ORDER_MARK: char = '\u{FEFF}';

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Token {
    Name(Name),
    Mark(char),
}

/// Where a name without quotes ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum NameStyle {
    /// At a space or a mark.
    Spaced,
    /// At a space or a mark, but not inside a character class such as `[a, b]`.
    SpacedWithClasses,
    /// After one character, as in `S -> aSb`.
    Compact,
}

pub(crate) struct Scanner<'a> {
    rest: &'a str,
    style: NameStyle,
    is_at_start: bool,
    met_comment: bool,
}

impl<'a> Scanner<'a> {
    /// A scanner for names that end at a space or a mark.
    pub(crate) fn new(text: &'a str) -> Self {
        Self {
            rest: text,
            style: NameStyle::Spaced,
            is_at_start: true,
            met_comment: false,
        }
    }

    /// A scanner that also keeps a character class together, whatever is in it.
    pub(crate) fn with_classes(text: &'a str) -> Self {
        Self {
            style: NameStyle::SpacedWithClasses,
            ..Self::new(text)
        }
    }

    /// A scanner for which each character outside quotes is a name.
    pub(crate) fn compact(text: &'a str) -> Self {
        Self {
            style: NameStyle::Compact,
            ..Self::new(text)
        }
    }

    /// The text after the last token.
    pub(crate) fn rest(&self) -> &'a str {
        self.rest
    }

    /// Whether the tokens ended at a comment, and not at the end of the text.
    pub(crate) fn met_comment(&self) -> bool {
        self.met_comment
    }

    /// The next token, where each character of `marks` is a token by itself.
    ///
    /// If [`ARROW`] is among the marks, so is every other spelling of the arrow.
    pub(crate) fn next(&mut self, marks: &str) -> Result<Option<Token>, String> {
        let text = self.rest.trim_start_matches(is_space);
        let is_after_space = self.is_at_start || text.len() < self.rest.len();
        self.is_at_start = false;
        if is_after_space && text.starts_with('#') {
            self.met_comment = true;
        }
        let first = match text.chars().next() {
            Some(first) if !self.met_comment => first,
            _ => return Ok(None),
        };

        let (token, rest) = if marks.contains(ARROW)
            && let Some(rest) = after_rule_arrow(text, is_after_space)
        {
            (Token::Mark(ARROW), rest)
        } else if marks.contains(first) {
            (Token::Mark(first), &text[first.len_utf8()..])
        } else if let Some((name, rest)) = split_quoted(text)? {
            (Token::Name(Name::quoted(name)), rest)
        } else {
            let (name, rest) = text.split_at(self.name_length(text, first, marks));
            (Token::Name(Name::bare(name)), rest)
        };
        self.rest = rest;
        Ok(Some(token))
    }

    /// All the names that are left, without the `marks` between them.
    pub(crate) fn names(mut self, marks: &str) -> Result<Vec<Name>, String> {
        let mut names = Vec::new();
        while let Some(token) = self.next(marks)? {
            if let Token::Name(name) = token {
                names.push(name);
            }
        }
        Ok(names)
    }

    /// All the names that are left, in the groups that `marks` separate. A group may be empty.
    pub(crate) fn groups(mut self, marks: &str) -> Result<Vec<Vec<Name>>, String> {
        let mut groups = Vec::new();
        let mut group = Vec::new();
        while let Some(token) = self.next(marks)? {
            match token {
                Token::Name(name) => group.push(name),
                Token::Mark(_) => groups.push(std::mem::take(&mut group)),
            }
        }
        groups.push(group);
        Ok(groups)
    }

    /// The tokens up to the first mistake. It serves to guess what a text is, before it is read.
    pub(crate) fn valid_tokens(mut self, marks: &str) -> impl Iterator<Item = Token> {
        std::iter::from_fn(move || self.next(marks).ok()?)
    }

    /// The length in bytes of the name without quotes that `text` begins with.
    fn name_length(&self, text: &str, first: char, marks: &str) -> usize {
        let class_length = match self.style {
            NameStyle::Compact => return compact_name_length(text, first),
            NameStyle::Spaced => 0,
            NameStyle::SpacedWithClasses => {
                read_class(text).map_or(0, |(_, rest)| text.len() - rest.len())
            }
        };
        let ends_at_arrow = marks.contains(ARROW);
        for (offset, letter) in text.char_indices() {
            // Most names are letters and digits, which need none of the tests below.
            if offset < class_length || letter.is_ascii_alphanumeric() {
                continue;
            }
            if is_space(letter)
                || marks.contains(letter)
                || (ends_at_arrow && after_arrow(&text[offset..]).is_some())
            {
                return offset;
            }
        }
        text.len()
    }
}

/// Whether it is white space, or one of the invisible characters that pasting leaves behind.
pub(crate) fn is_space(letter: char) -> bool {
    letter.is_whitespace() || matches!(letter, ZERO_WIDTH_SPACE | BYTE_ORDER_MARK)
}

/// If `text` begins with an arrow, the text after it.
pub(crate) fn after_arrow(text: &str) -> Option<&str> {
    ARROWS.iter().find_map(|arrow| text.strip_prefix(arrow))
}

/// `-->` is an arrow only between spaces. In `q,-->p` it is the symbol `-` and then an arrow.
fn after_rule_arrow(text: &str, is_after_space: bool) -> Option<&str> {
    match text.strip_prefix("-->") {
        Some(rest) if is_after_space && rest.starts_with(' ') => Some(rest),
        _ => after_arrow(text),
    }
}

/// If `text` begins with a name in quotes, that name and the text after it.
fn split_quoted(text: &str) -> Result<Option<(String, &str)>, String> {
    let Some((name, rest)) = unquote(text) else {
        if text.starts_with(['\'', '‘']) {
            return Err(r"a quote is never closed; the symbol itself is written `'\''`".into());
        }
        return Ok(None);
    };
    // In `p, " -> q, "`, each double quote is a symbol, and they do not quote what is between.
    let is_lone_double_quote =
        text.starts_with('"') && name.len() > 1 && name.starts_with([' ', ',']);
    if is_lone_double_quote {
        return Ok(None);
    }
    Ok(Some((name, rest)))
}

/// A compact name is one character, or a capital with its primes, or `eps` at the end of an
/// alternative.
fn compact_name_length(text: &str, first: char) -> usize {
    if let Some(rest) = text.strip_prefix("eps").map(str::trim_start)
        && (rest.is_empty() || rest.starts_with(['|', '#']))
    {
        return "eps".len();
    }
    let rest = &text[first.len_utf8()..];
    // In `E'+'T` the quotes make a terminal. In `E'T'` they are primes.
    let precedes_quoted_terminal = unquote(rest).is_some_and(|(name, _)| {
        name.chars().count() == 1 && !name.starts_with(char::is_uppercase)
    });
    if first.is_uppercase() && !precedes_quoted_terminal {
        text.len() - rest.trim_start_matches('\'').len()
    } else {
        first.len_utf8()
    }
}

/// The characters of `text` with their offsets. Of a name in single quotes, only the opening
/// quote is given.
///
/// A quote after a letter, a digit or another quote is a prime, as in `q''`, and opens nothing.
pub(crate) fn letters_outside_quotes(text: &str) -> impl Iterator<Item = (usize, char)> {
    let mut rest = text;
    let mut previous = ' ';
    std::iter::from_fn(move || {
        let offset = text.len() - rest.len();
        let letter = rest.chars().next()?;
        let may_open_quote = letter == '\'' && !previous.is_alphanumeric() && previous != '\'';
        if may_open_quote && let Some((_, after_quote)) = unquote(rest) {
            rest = after_quote;
        } else {
            rest = &rest[letter.len_utf8()..];
        }
        previous = letter;
        Some((offset, letter))
    })
}

/// A line without its comment and without spaces at its end.
///
/// A comment begins with a `#` that is first on the line or follows a space.
pub(crate) fn without_comment(line: &str) -> &str {
    let mut previous = ' ';
    for (offset, letter) in letters_outside_quotes(line) {
        if letter == '#' && is_space(previous) {
            return line[..offset].trim_end_matches(is_space);
        }
        previous = letter;
    }
    line.trim_end_matches(is_space)
}
