//! Reads an expression from text.
//!
//! The open parentheses are kept on a stack on the heap, so deep nesting cannot overflow the call
//! stack.

use std::str::FromStr;
use std::{fmt, mem};

use super::tree::{Expression, Form, NEST_LIMIT, Regex};
use crate::workbench::words::Alphabet;
use crate::workbench::words::notation::{
    is_empty_set, is_epsilon, is_invisible, read_class, unquote,
};

/// The superscript digits. The position of each is its value.
const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// The characters that mean something in an expression, or in the file around it.
const RESERVED: &str = "()+|∪*∗⁺^'\"‘’“[]·∘#:";

/// The signs for concatenation, and the characters without width that pasted text brings along.
const IGNORED: &str = "·∘\u{200B}\u{FEFF}";

const CLASS_ADVICE: &str =
    "`[` begins a class such as `[a-z]`; group with `(`, or write the symbol as `'['`";

/// Why a text is not an expression, and where.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SyntaxError {
    /// The offset of the mistake in the text, in bytes.
    pub offset: usize,
    /// The cause.
    pub message: String,
}

impl fmt::Display for SyntaxError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for SyntaxError {}

impl FromStr for Regex {
    type Err = SyntaxError;

    fn from_str(text: &str) -> Result<Self, SyntaxError> {
        let mut parser = Parser {
            text,
            rest: text,
            alphabet: Alphabet::default(),
            group: Group::default(),
            enclosing: Vec::new(),
        };
        while let Some(letter) = parser.rest.chars().next() {
            let offset = parser.offset();
            parser
                .read_token(letter)
                .map_err(|message| SyntaxError { offset, message })?;
        }
        parser.finish()
    }
}

/// Whether a symbol of this name would be read as something else if it stood without quotes.
pub(super) fn needs_quotes(name: &str) -> bool {
    let is_special = |letter: char| {
        RESERVED.contains(letter) || SUPERSCRIPTS.contains(&letter) || is_invisible(letter)
    };
    name.chars().count() != 1 || name.contains(is_special) || is_epsilon(name) || is_empty_set(name)
}

/// What has been read inside one pair of parentheses, or outside all of them.
#[derive(Default)]
struct Group {
    /// The offset of the opening parenthesis.
    opened_at: usize,
    /// The finished terms of the union.
    terms: Vec<Expression>,
    /// The factors of the term that is being read.
    factors: Vec<Expression>,
}

impl Group {
    /// Finishes the current term. `next` names what comes after it, for the message.
    fn end_term(&mut self, next: &str) -> Result<(), String> {
        if self.factors.is_empty() {
            let hint = if self.terms.is_empty() {
                "the empty word is `ε`"
            } else {
                // This is most often `a+` as the regex crate would read it.
                "`+` is union, and one or more is `^+`"
            };
            return Err(format!("an expression is missing before {next}; {hint}"));
        }
        let term = Expression::concatenation(self.factors.drain(..));
        self.terms.push(term);
        Ok(())
    }

    fn push(&mut self, factor: Expression) -> Result<(), String> {
        if factor.depth() > NEST_LIMIT {
            return Err(too_deep());
        }
        self.factors.push(factor);
        Ok(())
    }

    /// Applies a postfix operator to the last factor.
    fn repeat(&mut self, sign: char, form: impl FnOnce(Expression) -> Form) -> Result<(), String> {
        let Some(operand) = self.factors.pop() else {
            return Err(format!("`{sign}` has nothing before it to repeat"));
        };
        self.push(Expression::new(form(operand)))
    }
}

fn too_deep() -> String {
    format!("the expression nests deeper than the limit of {NEST_LIMIT} levels")
}

struct Parser<'a> {
    text: &'a str,
    /// The part of the text that has not been read.
    rest: &'a str,
    alphabet: Alphabet,
    /// The innermost open group.
    group: Group,
    enclosing: Vec<Group>,
}

impl<'a> Parser<'a> {
    fn offset(&self) -> usize {
        self.text.len() - self.rest.len()
    }

    /// Consumes `length` bytes, and returns them.
    fn advance(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest;
        taken
    }

    fn advance_while(&mut self, is_wanted: impl Fn(char) -> bool) -> &'a str {
        let remaining = self.rest.trim_start_matches(is_wanted).len();
        self.advance(self.rest.len() - remaining)
    }

    /// Reads the token that begins with `letter`.
    fn read_token(&mut self, letter: char) -> Result<(), String> {
        match letter {
            '\'' | '‘' => self.read_quoted_symbol(),
            '[' => self.read_class(),
            _ if SUPERSCRIPTS.contains(&letter) => self.read_superscript(),
            _ if self.is_at_spelled_epsilon() => {
                self.advance("eps".len());
                self.push(Form::Epsilon)
            }
            _ => self.read_character(letter),
        }
    }

    fn read_character(&mut self, letter: char) -> Result<(), String> {
        let offset = self.offset();
        let name = self.advance(letter.len_utf8());
        match letter {
            '(' => self.open_group(offset),
            ')' => self.close_group(),
            '+' | '|' | '∪' => self.group.end_term(&format!("`{letter}`")),
            '*' | '∗' => self.group.repeat(letter, Form::Star),
            '⁺' => self.group.repeat(letter, Form::Plus),
            '^' => self.read_exponent(),
            _ if letter.is_whitespace() || IGNORED.contains(letter) => Ok(()),
            _ if is_epsilon(name) => self.push(Form::Epsilon),
            _ if is_empty_set(name) => self.push(Form::Empty),
            _ => self.push_symbol(name),
        }
    }

    fn open_group(&mut self, opened_at: usize) -> Result<(), String> {
        if self.enclosing.len() == NEST_LIMIT {
            return Err(too_deep());
        }
        let inner = Group {
            opened_at,
            ..Group::default()
        };
        self.enclosing.push(mem::replace(&mut self.group, inner));
        Ok(())
    }

    fn close_group(&mut self) -> Result<(), String> {
        let outer = self.enclosing.pop().ok_or("this `)` closes nothing")?;
        let mut inner = mem::replace(&mut self.group, outer);
        inner.end_term("`)`")?;
        self.group.push(Expression::union(inner.terms))
    }

    fn read_quoted_symbol(&mut self) -> Result<(), String> {
        let (name, rest) = unquote(self.rest).ok_or("this quote is never closed")?;
        self.rest = rest;
        if name.is_empty() {
            self.push(Form::Epsilon)
        } else {
            self.push_symbol(&name)
        }
    }

    fn read_class(&mut self) -> Result<(), String> {
        let (ranges, rest) = read_class(self.rest).ok_or(CLASS_ADVICE)?;
        let written = self.advance(self.rest.len() - rest.len());
        if looks_like_group(written) {
            return Err(CLASS_ADVICE.into());
        }
        for &range in &ranges {
            self.alphabet.add_range(range);
        }
        if ranges.is_empty() {
            self.push(Form::Empty)
        } else {
            self.push(Form::Symbols(ranges))
        }
    }

    /// Reads what follows `^`: `+`, `*` or a number, perhaps in braces as TeX has it.
    fn read_exponent(&mut self) -> Result<(), String> {
        self.advance_while(char::is_whitespace);
        let after_brace = self.rest.strip_prefix('{');
        let exponent = if let Some((inside, rest)) = after_brace.and_then(|it| it.split_once('}')) {
            self.rest = rest;
            inside
        } else if self.rest.starts_with(['+', '*']) {
            self.advance(1)
        } else {
            self.advance_while(|letter| letter.is_ascii_digit())
        };
        match exponent {
            "+" => self.group.repeat('^', Form::Plus),
            "*" => self.group.repeat('^', Form::Star),
            digits => self.raise_to(digits),
        }
    }

    fn read_superscript(&mut self) -> Result<(), String> {
        let written = self.advance_while(|letter| SUPERSCRIPTS.contains(&letter));
        let digits: String = written.chars().filter_map(plain_digit).collect();
        self.raise_to(&digits)
    }

    fn raise_to(&mut self, digits: &str) -> Result<(), String> {
        let Ok(exponent) = digits.parse() else {
            return Err(format!("`^` takes `+`, `*` or a number up to {}", u32::MAX));
        };
        let power = |operand| Form::Power(operand, exponent);
        self.group.repeat('^', power)
    }

    /// `eps` is the empty word where no letter or digit touches it.
    fn is_at_spelled_epsilon(&self) -> bool {
        let Some(after) = self.rest.strip_prefix("eps") else {
            return false;
        };
        let before = &self.text[..self.offset()];
        !before.ends_with(char::is_alphanumeric) && !after.starts_with(char::is_alphanumeric)
    }

    fn push(&mut self, form: Form) -> Result<(), String> {
        self.group.push(Expression::new(form))
    }

    fn push_symbol(&mut self, name: &str) -> Result<(), String> {
        let symbol = self.alphabet.add(name);
        self.push(Form::Symbols(vec![(symbol, symbol)]))
    }

    fn finish(mut self) -> Result<Regex, SyntaxError> {
        if !self.enclosing.is_empty() {
            return Err(SyntaxError {
                offset: self.group.opened_at,
                message: "this `(` is never closed".into(),
            });
        }
        if let Err(message) = self.group.end_term("the end") {
            let offset = self.text.trim_end().len();
            return Err(SyntaxError { offset, message });
        }
        Ok(Regex {
            alphabet: self.alphabet,
            expression: Expression::union(self.group.terms),
        })
    }
}

/// Textbooks also group with square brackets, as in `[a(b+c)*]`, which must not pass for a class.
fn looks_like_group(class: &str) -> bool {
    let mut operators = class.match_indices(['(', '*']);
    operators.any(|(offset, _)| !class[..offset].ends_with('\\'))
}

/// Turns `²` into `2`.
fn plain_digit(superscript: char) -> Option<char> {
    let value = SUPERSCRIPTS.iter().position(|&it| it == superscript)?;
    char::from_digit(value as u32, 10)
}
