//! The tokens of a `.y` file, up to its second `%%`.
//!
//! Comments, prologues, `<types>` and `[names]` do not bear on the tables, and make no tokens.

use super::characters;
use super::code::{self, Apostrophes};
use crate::error::{Error, cited, warn};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Kind<'a> {
    /// A name, or a character or string with its quotes.
    Symbol(String),
    Number(usize),
    /// A directive's name without its `%`, and with `-` for `_`.
    Directive(String),
    /// An action or other code, with its braces.
    Code(&'a str),
    /// `%%`
    Section,
    /// Any other character, such as `:` or `|`.
    Sign(char),
}

pub(super) struct Token<'a> {
    pub(super) kind: Kind<'a>,
    pub(super) line: usize,
}

/// A comment outside of code.
#[derive(Clone, Debug)]
pub struct Comment {
    /// The line on which it begins.
    pub line: usize,
    /// Its text, with its delimiters.
    pub text: String,
    /// Whether a token comes before it on its line.
    pub is_trailing: bool,
}

pub(super) struct Scanned<'a> {
    pub(super) tokens: Vec<Token<'a>>,
    pub(super) comments: Vec<Comment>,
    /// The line of each `%{`, and that of the second `%%` if code follows it.
    pub(super) other_code: Vec<usize>,
    pub(super) warnings: Vec<Error>,
}

pub(super) fn scan(text: &str, apostrophes: Apostrophes) -> Result<Scanned<'_>, Error> {
    let mut scanner = Scanner {
        rest: text,
        line: 1,
        apostrophes,
        warnings: Vec::new(),
    };
    let mut tokens = Vec::new();
    let mut comments = Vec::new();
    let mut other_code = Vec::new();
    let mut is_in_rules = false;
    let mut last_token_line = 0;
    while let Some(first) = scanner.rest.chars().next() {
        let line = scanner.line;
        if let Some(length) = scanner.ignored(first)? {
            let ignored = scanner.take(length);
            if first == '/' {
                comments.push(Comment {
                    line,
                    text: ignored.to_owned(),
                    is_trailing: line == last_token_line,
                });
            } else if ignored.starts_with("%{") {
                other_code.push(line);
            }
            continue;
        }
        let kind = scanner.token(first)?;
        if kind == Kind::Section {
            if is_in_rules {
                if !scanner.rest.trim().is_empty() {
                    other_code.push(line);
                }
                break;
            }
            is_in_rules = true;
        }
        tokens.push(Token { kind, line });
        last_token_line = scanner.line;
    }
    Ok(Scanned {
        tokens,
        comments,
        other_code,
        warnings: scanner.warnings,
    })
}

struct Scanner<'a> {
    rest: &'a str,
    line: usize,
    apostrophes: Apostrophes,
    warnings: Vec<Error>,
}

impl<'a> Scanner<'a> {
    fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest;
        self.line += taken.matches('\n').count();
        taken
    }

    /// The `length` of something that has to be closed, or the error that it is not.
    fn closed(&self, length: Option<usize>, what: &str) -> Result<usize, Error> {
        length.ok_or_else(|| Error::new(self.line, format!("this {what} is never closed")))
    }

    /// The length of what comes next, if it makes no token.
    fn ignored(&self, first: char) -> Result<Option<usize>, Error> {
        let rest = self.rest;
        let length = match rest.as_bytes() {
            _ if first.is_whitespace() || first == ',' => first.len_utf8(),
            [b'/', b'/', ..] | [b'#', b'l', b'i', b'n', b'e', ..] => {
                rest.find('\n').unwrap_or(rest.len())
            }
            [b'/', b'*', ..] => self.closed(rest[2..].find("*/").map(|at| at + 4), "comment")?,
            [b'%', b'{', ..] => self.closed(code::prologue(rest, self.apostrophes), "`%{`")?,
            // A predicate `%?{ … }` counts as an action.
            [b'%', b'?', ..] => 2,
            [b'<', ..] => self.closed(type_length(rest), "`<`")?,
            [b'[', ..] => self.closed(rest.find(']').map(|at| at + 1), "`[`")?,
            // `_("text")` is an alias that is to be translated.
            [b'_', b'(', b'"', ..] => 2,
            [b')', ..] => 1,
            _ => return Ok(None),
        };
        Ok(Some(length))
    }

    fn token(&mut self, first: char) -> Result<Kind<'a>, Error> {
        Ok(match first {
            '%' if self.rest.starts_with("%%") => {
                self.take(2);
                Kind::Section
            }
            '%' => {
                self.take(1);
                Kind::Directive(self.word().replace('_', "-"))
            }
            '{' => {
                let length = self.closed(code::braced(self.rest, self.apostrophes), "`{`")?;
                Kind::Code(self.take(length))
            }
            '"' => Kind::Symbol(self.quoted()?.to_owned()),
            '\'' => Kind::Symbol(self.character()?),
            '0'..='9' => Kind::Number(self.number()),
            'a'..='z' | 'A'..='Z' | '_' | '.' => Kind::Symbol(self.word().to_owned()),
            _ => {
                self.take(first.len_utf8());
                Kind::Sign(first)
            }
        })
    }

    fn word(&mut self) -> &'a str {
        let ends_word = |letter: char| !letter.is_ascii_alphanumeric() && !"_.-".contains(letter);
        self.take(self.rest.find(ends_word).unwrap_or(self.rest.len()))
    }

    /// A decimal or hexadecimal number. One that cannot be read counts as the largest there is.
    fn number(&mut self) -> usize {
        let word = self.word();
        let value = match word.strip_prefix("0x").or_else(|| word.strip_prefix("0X")) {
            Some(digits) => usize::from_str_radix(digits, 16),
            None => word.parse(),
        };
        value.unwrap_or_else(|_| {
            warn(&mut self.warnings, self.line, || {
                format!(
                    "{} is neither a name nor a number that can be used",
                    cited(word)
                )
            });
            usize::MAX
        })
    }

    /// A character or a string, with its quotes.
    fn quoted(&mut self) -> Result<&'a str, Error> {
        let length = self.closed(quoted_length(self.rest), "quote")?;
        Ok(self.take(length))
    }

    fn character(&mut self) -> Result<String, Error> {
        let literal = self.quoted()?;
        if let Some(byte) = characters::value(literal) {
            return Ok(characters::spelling(byte));
        }
        warn(&mut self.warnings, self.line, || {
            format!(
                "{} is not one character with a code from 1 to 255, so Bison refuses it",
                cited(literal)
            )
        });
        Ok(literal.to_owned())
    }
}

/// The length of the character or string that `text` begins with, if it ends on its line.
fn quoted_length(text: &str) -> Option<usize> {
    let bytes = text.as_bytes();
    let mut at = 1;
    loop {
        match *bytes.get(at)? {
            b'\\' => at += 2,
            b'\n' => return None,
            byte if byte == bytes[0] => return Some(at + 1),
            _ => at += 1,
        }
    }
}

/// The length of the `<type>` that `text` begins with. It may hold further brackets, and `->`.
fn type_length(text: &str) -> Option<usize> {
    let mut depth = 0;
    for (at, byte) in text.bytes().enumerate() {
        if byte == b'<' {
            depth += 1;
        } else if byte == b'>' && !text[..at].ends_with('-') {
            depth -= 1;
            if depth == 0 {
                return Some(at + 1);
            }
        }
    }
    None
}
