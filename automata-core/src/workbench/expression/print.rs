//! Writes an expression as text, with no more parentheses than it needs.

use std::fmt;

use super::parse::needs_quotes;
use super::tree::{Expression, Form, Precedence, Regex};
use crate::workbench::words::notation::{class, quote};
use crate::workbench::words::{Alphabet, Range};

impl Expression {
    pub(crate) fn text(&self, alphabet: &Alphabet) -> String {
        Printer::print(self, alphabet, Precedence::Union)
    }

    /// The text as a factor of a concatenation, where a union needs parentheses.
    pub(crate) fn factor_text(&self, alphabet: &Alphabet) -> String {
        Printer::print(self, alphabet, Precedence::Concatenation)
    }
}

impl fmt::Display for Regex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.expression.text(&self.alphabet))
    }
}

struct Printer<'a> {
    alphabet: &'a Alphabet,
    text: String,
}

impl<'a> Printer<'a> {
    fn print(expression: &Expression, alphabet: &'a Alphabet, context: Precedence) -> String {
        let mut printer = Self {
            alphabet,
            text: String::new(),
        };
        printer.operand(expression, context);
        printer.text
    }

    /// Writes `expression` as an operand of an operator that has the precedence `context`.
    fn operand(&mut self, expression: &Expression, context: Precedence) {
        let form = expression.form();
        if form.precedence() < context {
            self.text.push('(');
            self.form(form);
            self.text.push(')');
        } else {
            self.form(form);
        }
    }

    fn form(&mut self, form: &Form) {
        match form {
            Form::Empty => self.text.push('∅'),
            Form::Epsilon => self.text.push('ε'),
            Form::Symbols(ranges) => self.symbols(ranges),
            Form::Union(terms) => self.union(terms),
            Form::Concatenation(factors) => self.concatenation(factors),
            Form::Star(inner) => self.repetition(inner, "*"),
            Form::Plus(inner) => self.repetition(inner, "^+"),
            Form::Power(inner, exponent) => self.repetition(inner, &format!("^{exponent}")),
        }
    }

    fn symbols(&mut self, ranges: &[Range]) {
        let name = match ranges {
            [(first, last)] if first == last => self.alphabet.name(*first),
            _ => return self.text.push_str(&class(ranges)),
        };
        // The three symbols `e`, `p` and `s` in a row would read back as the empty word.
        let completes_eps = name == "s" && self.text.ends_with("ep");
        if needs_quotes(&name) || completes_eps {
            self.text.push_str(&quote(&name));
        } else {
            self.text.push_str(&name);
        }
    }

    fn union(&mut self, terms: &[Expression]) {
        for (index, term) in terms.iter().enumerate() {
            if index > 0 {
                self.text.push('+');
            }
            self.operand(term, Precedence::Union);
        }
    }

    fn concatenation(&mut self, factors: &[Expression]) {
        let mut follows_exponent = false;
        for factor in factors {
            // Without a space, a symbol that is a digit would become part of the exponent.
            if follows_exponent {
                self.text.push(' ');
            }
            self.operand(factor, Precedence::Concatenation);
            follows_exponent = matches!(factor.form(), Form::Power(..));
        }
    }

    fn repetition(&mut self, inner: &Expression, operator: &str) {
        self.operand(inner, Precedence::Repetition);
        self.text.push_str(operator);
    }
}
