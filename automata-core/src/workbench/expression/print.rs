//! Expression to text, with no more parentheses than it needs.

use std::fmt::{self, Write};

use super::parse::is_special;
use super::{Expression, Form, Regex};
use crate::workbench::words::Alphabet;
use crate::workbench::words::notation::{class, quote};

impl Expression {
    pub(crate) fn text(&self, alphabet: &Alphabet) -> String {
        let mut text = String::new();
        self.write(alphabet, 0, &mut text);
        text
    }

    /// As a factor of something longer.
    pub(crate) fn factor_text(&self, alphabet: &Alphabet) -> String {
        let mut text = String::new();
        self.write(alphabet, 1, &mut text);
        text
    }

    fn write(&self, alphabet: &Alphabet, level: u8, text: &mut String) {
        let form = self.form();
        if form.level() < level {
            text.push('(');
        }
        for (index, operand) in form.operands().iter().enumerate() {
            if index > 0 && form.level() == 0 {
                text.push('+');
            } else if index > 0 && matches!(form.operands()[index - 1].form(), Form::Power(..)) {
                // Or a digit would join the exponent.
                text.push(' ');
            }
            operand.write(alphabet, form.level(), text);
        }
        match form {
            Form::Empty => text.push('∅'),
            Form::Epsilon => text.push('ε'),
            Form::Symbols(ranges) if ranges.len() > 1 || ranges[0].0 != ranges[0].1 => {
                *text += &class(ranges)
            }
            Form::Symbols(ranges) => {
                let name = alphabet.name(ranges[0].0);
                let spells_epsilon = name == "s" && text.ends_with("ep");
                if is_special(&name) || spells_epsilon {
                    *text += &quote(&name)
                } else {
                    *text += &name
                }
            }
            Form::Star(_) => text.push('*'),
            Form::Plus(_) => *text += "^+",
            Form::Power(_, exponent) => _ = write!(text, "^{exponent}"),
            Form::Union(_) | Form::Concatenation(_) => {}
        }
        if form.level() < level {
            text.push(')');
        }
    }
}

impl fmt::Display for Regex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.expression.text(&self.alphabet))
    }
}
