//! Text to expression, with the open groups on a stack of our own.

use std::fmt;
use std::str::FromStr;

use super::{Expression, Form, NEST_LIMIT, Regex};
use crate::workbench::words::Alphabet;
use crate::workbench::words::notation::{
    is_empty_set, is_epsilon, is_invisible, read_class, unquote,
};

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// Why a text is not an expression, and where.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SyntaxError {
    /// The byte at fault.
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

/// Whether a symbol of this name must be quoted.
pub(super) fn is_special(name: &str) -> bool {
    let is_operator = |letter| {
        "()+|∪*∗⁺^'\"‘’“[]·∘#:".contains(letter)
            || SUPERSCRIPTS.contains(&letter)
            || is_invisible(letter)
    };
    name.chars().count() != 1
        || name.contains(is_operator)
        || is_epsilon(name)
        || is_empty_set(name)
}

#[derive(Default)]
struct Group {
    opened: usize,
    terms: Vec<Expression>,
    factors: Vec<Expression>,
}

impl Group {
    fn end_term(&mut self, before: &str) -> Result<(), String> {
        if self.factors.is_empty() {
            let hint = if self.terms.is_empty() {
                "the empty word is `ε`"
            } else {
                "`+` is union, and one or more is `^+`"
            };
            return Err(format!("an expression is missing before {before}; {hint}"));
        }
        self.terms
            .push(Expression::concatenation(self.factors.drain(..)));
        Ok(())
    }

    fn repeat(
        &mut self,
        operator: char,
        form: impl FnOnce(Expression) -> Form,
    ) -> Result<(), String> {
        let operand = self
            .factors
            .pop()
            .ok_or_else(|| format!("`{operator}` has nothing before it to repeat"))?;
        self.factors.push(Expression::new(form(operand)));
        Ok(())
    }
}

#[derive(Default)]
struct Parser {
    alphabet: Alphabet,
    group: Group,
    outer: Vec<Group>,
}

fn too_deep() -> String {
    format!("the expression nests deeper than the limit of {NEST_LIMIT} levels")
}

impl Parser {
    /// Takes what `text` begins with, and returns the rest.
    fn take<'a>(&mut self, before: &str, text: &'a str, letter: char) -> Result<&'a str, String> {
        let (name, mut rest) = text.split_at(letter.len_utf8());
        match letter {
            '(' if self.outer.len() == NEST_LIMIT => return Err(too_deep()),
            '(' => self.outer.push(std::mem::replace(
                &mut self.group,
                Group {
                    opened: before.len(),
                    ..Group::default()
                },
            )),
            ')' => {
                let outer = self.outer.pop().ok_or("this `)` closes nothing")?;
                self.group.end_term("`)`")?;
                let inner = std::mem::replace(&mut self.group, outer);
                self.group.factors.push(Expression::union(inner.terms));
            }
            '+' | '|' | '∪' => self.group.end_term(&format!("`{letter}`"))?,
            '*' | '∗' => self.group.repeat(letter, Form::Star)?,
            '⁺' => self.group.repeat(letter, Form::Plus)?,
            '^' => rest = self.exponent(rest.trim_start())?,
            _ if SUPERSCRIPTS.contains(&letter) => {
                rest = text.trim_start_matches(SUPERSCRIPTS);
                let digit = |letter| {
                    SUPERSCRIPTS
                        .iter()
                        .position(|&digit| digit == letter)
                        .map(|digit| digit.to_string())
                };
                self.power(
                    &text[..text.len() - rest.len()]
                        .chars()
                        .filter_map(digit)
                        .collect::<String>(),
                )?;
            }
            '\'' | '‘' => {
                let quoted;
                (quoted, rest) = unquote(text).ok_or("this quote is never closed")?;
                if quoted.is_empty() {
                    self.push(Form::Epsilon)
                } else {
                    self.symbol(&quoted)
                }
            }
            '[' => {
                let advice = "`[` begins a class such as `[a-z]`; group with `(`, or write the symbol as `'['`";
                let ranges;
                (ranges, rest) = read_class(text).ok_or(advice)?;
                let class = &text[..text.len() - rest.len()];
                if class
                    .match_indices(['(', '*'])
                    .any(|(at, _)| !class[..at].ends_with('\\'))
                {
                    return Err(advice.into());
                }
                ranges
                    .iter()
                    .for_each(|&range| self.alphabet.add_range(range));
                self.push(if ranges.is_empty() {
                    Form::Empty
                } else {
                    Form::Symbols(ranges)
                });
            }
            _ if letter.is_whitespace() || "·∘\u{200B}\u{FEFF}".contains(letter) => {}
            _ if is_epsilon(name) => self.push(Form::Epsilon),
            _ if is_empty_set(name) => self.push(Form::Empty),
            _ if is_spelled_epsilon(before, text) => {
                self.push(Form::Epsilon);
                rest = &text["eps".len()..];
            }
            _ => self.symbol(name),
        }
        if self
            .group
            .factors
            .last()
            .is_some_and(|factor| factor.depth() > NEST_LIMIT)
        {
            Err(too_deep())
        } else {
            Ok(rest)
        }
    }

    fn push(&mut self, form: Form) {
        self.group.factors.push(Expression::new(form));
    }

    fn symbol(&mut self, name: &str) {
        let symbol = self.alphabet.add(name);
        self.push(Form::Symbols(vec![(symbol, symbol)]));
    }

    fn exponent<'a>(&mut self, text: &'a str) -> Result<&'a str, String> {
        let braced = text
            .strip_prefix('{')
            .and_then(|inside| inside.split_once('}'));
        let digits = text.len()
            - text
                .trim_start_matches(|letter: char| letter.is_ascii_digit())
                .len();
        let (exponent, rest) = braced.unwrap_or(text.split_at(if text.starts_with(['+', '*']) {
            1
        } else {
            digits
        }));
        match exponent {
            "+" => self.group.repeat('^', Form::Plus)?,
            "*" => self.group.repeat('^', Form::Star)?,
            _ => self.power(exponent)?,
        }
        Ok(rest)
    }

    fn power(&mut self, digits: &str) -> Result<(), String> {
        let exponent = digits
            .parse()
            .map_err(|_| format!("`^` takes `+`, `*` or a number up to {}", u32::MAX))?;
        self.group
            .repeat('^', |operand| Form::Power(operand, exponent))
    }
}

/// `eps` is the empty word where no letter or digit touches it.
fn is_spelled_epsilon(before: &str, text: &str) -> bool {
    text.strip_prefix("eps").is_some_and(|rest| {
        !rest.starts_with(char::is_alphanumeric) && !before.ends_with(char::is_alphanumeric)
    })
}

impl FromStr for Regex {
    type Err = SyntaxError;

    fn from_str(text: &str) -> Result<Self, SyntaxError> {
        let (mut parser, mut rest) = (Parser::default(), text);
        while let Some(letter) = rest.chars().next() {
            let offset = text.len() - rest.len();
            rest = parser
                .take(&text[..offset], rest, letter)
                .map_err(|message| SyntaxError { offset, message })?;
        }
        if !parser.outer.is_empty() {
            return Err(SyntaxError {
                offset: parser.group.opened,
                message: "this `(` is never closed".into(),
            });
        }
        parser
            .group
            .end_term("the end")
            .map_err(|message| SyntaxError {
                offset: text.trim_end().len(),
                message,
            })?;
        Ok(Self {
            alphabet: parser.alphabet,
            expression: Expression::union(parser.group.terms),
        })
    }
}
