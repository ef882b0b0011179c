//! Reads the exponent of a word.
//!
//! An exponent without braces ends at a space, and else where arithmetic cannot go on. So
//! `a^2nb^n+1` is `a^{2n} b^{n+1}`, and `0^n1^n` is `0^n 1^n`.

use super::cursor::{Parsed, Parser, error_at};
use crate::workbench::sets::tree::{Number, Operator};

const AMBIGUOUS: &str =
    "it is not clear where this exponent ends; put it in braces, as in `0^{n+1}`";

impl Parser<'_> {
    pub(super) fn exponent(&mut self) -> Parsed<Number> {
        for (open, close) in [("{", "}"), ("(", ")")] {
            if self.eat(open) {
                let inner = self.nested(Self::exponent_in_brackets)?;
                self.expect(close)?;
                return Ok(inner);
            }
        }
        if self.eat("|") {
            let word = self.nested(Self::variable_word)?;
            self.expect("|")?;
            return Ok(Number::Length(Box::new(word)));
        }
        self.advance(0);
        self.bare_sum()
    }

    fn exponent_in_brackets(&mut self) -> Parsed<Number> {
        let offset = self.next_offset();
        let value = self.arithmetic()?;
        let advice = "an exponent must be whole; write `a^{floor(n/2)}`, or `a^k` with `2k = n`";
        self.whole(value).map_err(|_| error_at(offset, advice))
    }

    fn bare_sum(&mut self) -> Parsed<Number> {
        let mut sum = self.bare_product(true)?;
        loop {
            let operator = match self.touching().chars().next() {
                Some('+') => Operator::Plus,
                Some('-') => Operator::Minus,
                _ => return Ok(sum),
            };
            let after = &self.touching()[1..];
            if !after.starts_with(|it: char| it.is_ascii_digit() || self.is_number_letter(it)) {
                return Ok(sum);
            }
            self.advance(1);
            self.count_operator()?;
            sum = sum.binary(operator, self.bare_product(false)?);
        }
    }

    fn is_number_letter(&self, letter: char) -> bool {
        let is_symbol = self.state.alphabet.contains(letter.into());
        self.state.scope.letters.is_number(letter) && !is_symbol
    }

    fn bare_product(&mut self, is_first: bool) -> Parsed<Number> {
        let mut product = self.bare_power(is_first)?;
        loop {
            let text = self.touching();
            let after_sign = text.strip_prefix(['*', '·']).unwrap_or(text);
            let has_sign = after_sign.len() < text.len();
            let is_factor = |it: char| self.is_number_letter(it) || has_sign && it.is_ascii_digit();
            if !after_sign.starts_with(is_factor) {
                return Ok(product);
            }
            self.advance(text.len() - after_sign.len());
            self.count_operator()?;
            product = product.binary(Operator::Times, self.bare_power(false)?);
        }
    }

    fn bare_power(&mut self, is_first: bool) -> Parsed<Number> {
        let offset = self.state.offset;
        let mut value = if self.touching().starts_with(|it: char| it.is_ascii_digit()) {
            let constant = self.constant()?;
            // The last digit of `0^21^n` or `0^n+1^n` may well be the next symbol.
            let is_tower = is_first && constant < 10 && self.state.offset == offset + 1;
            if self.touching().starts_with('^') && !is_tower {
                return Err(error_at(offset, AMBIGUOUS));
            }
            Number::Constant(constant.into())
        } else {
            Number::Variable(self.number_variable(false)?)
        };
        if self.touching().starts_with('!') {
            self.advance(1);
            value = Number::Factorial(Box::new(value));
        }
        if self.touching().starts_with('^') {
            self.advance(1);
            let exponent = match self.peek() {
                Some('{' | '(') => self.nested(Self::exponent)?,
                _ => self.nested(|parser| parser.bare_power(true))?,
            };
            value = value.binary(Operator::Power, exponent);
        }
        Ok(value)
    }
}
