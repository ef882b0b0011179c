//! Reads arithmetic: exponents, lengths, counts, and the sides of comparisons.

use super::cursor::{Name, Parsed, Parser, error_at, furthest};
use crate::workbench::sets::tree::{Number, Operator, Term, Variable};
use crate::workbench::words::Word;

/// A number that may have been divided by a constant. Comparisons multiply the denominators out,
/// so that `n/2` is exact.
#[derive(Clone)]
pub(super) struct Fraction {
    pub(super) numerator: Number,
    pub(super) denominator: u32,
}

impl From<Number> for Fraction {
    fn from(numerator: Number) -> Self {
        Self {
            numerator,
            denominator: 1,
        }
    }
}

impl Fraction {
    /// The numerators of both, over the product of their denominators.
    pub(super) fn cross(&self, other: &Self) -> [Number; 2] {
        [
            scaled(self.numerator.clone(), other.denominator),
            scaled(other.numerator.clone(), self.denominator),
        ]
    }
}

fn scaled(number: Number, factor: u32) -> Number {
    match factor {
        1 => number,
        _ => number.binary(Operator::Times, Number::Constant(factor.into())),
    }
}

impl Parser<'_> {
    /// Reads a sum, perhaps modulo a number. So `n + m mod 2` is the remainder of the whole sum.
    pub(super) fn arithmetic(&mut self) -> Parsed<Fraction> {
        let mut value = self.sum()?;
        while self.eat_words(&["mod", "modulo"]) {
            self.count_operator()?;
            let dividend = self.whole(value)?;
            let modulus = self.product()?;
            value = dividend
                .binary(Operator::Modulo, self.whole(modulus)?)
                .into();
        }
        Ok(value)
    }

    pub(super) fn whole_number(&mut self) -> Parsed<Number> {
        let value = self.arithmetic()?;
        self.whole(value)
    }

    pub(super) fn whole(&self, value: Fraction) -> Parsed<Number> {
        if value.denominator != 1 {
            return Err(self.error("a fraction cannot stand before this; round it as `floor(n/2)`"));
        }
        Ok(value.numerator)
    }

    fn sum(&mut self) -> Parsed<Fraction> {
        let mut value = match self.peek() {
            Some('-') => Number::Constant(0).into(),
            _ => self.product()?,
        };
        while let Some(operator) = self.additive_operator() {
            self.count_operator()?;
            let right = self.product()?;
            let [left_part, right_part] = value.cross(&right);
            value = Fraction {
                numerator: left_part.binary(operator, right_part),
                denominator: self.denominator(value.denominator, right.denominator)?,
            };
        }
        Ok(value)
    }

    fn additive_operator(&mut self) -> Option<Operator> {
        if self.eat("+") {
            return Some(Operator::Plus);
        }
        self.eat("-").then_some(Operator::Minus)
    }

    fn denominator(&self, left: u32, right: u32) -> Parsed<u32> {
        let product = left.checked_mul(right).filter(|&product| product > 0);
        product.ok_or_else(|| self.error("the divisor before this is 0 or too large"))
    }

    fn product(&mut self) -> Parsed<Fraction> {
        let mut value = self.power()?;
        loop {
            if self.eat("/") {
                let divisor = self.constant()?;
                value.denominator = self.denominator(value.denominator, divisor)?;
                continue;
            }
            let Some(right) = self.next_factor()? else {
                return Ok(value);
            };
            self.count_operator()?;
            value = Fraction {
                numerator: value.numerator.binary(Operator::Times, right.numerator),
                denominator: self.denominator(value.denominator, right.denominator)?,
            };
        }
    }

    /// Reads the next factor of a product, which needs no sign in `2n`, `2|w|` and `2(n+1)`.
    fn next_factor(&mut self) -> Parsed<Option<Fraction>> {
        if self.eat("*") || self.eat("·") {
            return self.power().map(Some);
        }
        let may_begin_factor = |next: char| next.is_ascii_alphabetic() || "(|#".contains(next);
        if !self.peek().is_some_and(may_begin_factor) || self.is_at_keyword() {
            return Ok(None);
        }
        Ok(self.attempt(Self::power).ok())
    }

    fn power(&mut self) -> Parsed<Fraction> {
        let mut value = self.nested(Self::primary)?;
        while self.eat("!") {
            self.count_operator()?;
            value = Number::Factorial(Box::new(self.whole(value)?)).into();
        }
        if self.eat("^") {
            self.count_operator()?;
            let base = self.whole(value)?;
            let exponent = self.nested(Self::power)?;
            value = base.binary(Operator::Power, self.whole(exponent)?).into();
        }
        Ok(value)
    }

    fn primary(&mut self) -> Parsed<Fraction> {
        for (open, close) in [("(", ")"), ("{", "}")] {
            if self.eat(open) {
                let inner = self.arithmetic()?;
                self.expect(close)?;
                return Ok(inner);
            }
        }
        if let Some(rounded) = self.rounded()? {
            return Ok(rounded.into());
        }
        if let Some(value) = self.function()? {
            return Ok(value.into());
        }
        if let Some(measure) = self.measure()? {
            return Ok(measure.into());
        }
        if self.peek().is_some_and(|next| next.is_ascii_digit()) {
            return Ok(Number::Constant(self.constant()?.into()).into());
        }
        Ok(Number::Variable(self.number_variable(true)?).into())
    }

    pub(super) fn constant(&mut self) -> Parsed<u32> {
        self.advance(0);
        let offset = self.state.offset;
        match self.take_while(|letter| letter.is_ascii_digit()) {
            "" => Err(self.expected("a constant")),
            digits => digits
                .parse()
                .map_err(|_| error_at(offset, format!("a constant is at most {}", u32::MAX))),
        }
    }

    /// Reads `⌊n/2⌋`, `floor(n/2)`, or the same for the ceiling.
    fn rounded(&mut self) -> Parsed<Option<Number>> {
        let forms = [
            ("⌊", "⌋", false),
            ("floor(", ")", false),
            ("⌈", "⌉", true),
            ("ceil(", ")", true),
        ];
        for (open, close, is_upwards) in forms {
            if self.eat(open) {
                let inner = self.arithmetic()?;
                self.expect(close)?;
                let divisor = i128::from(inner.denominator);
                let excess = Number::Constant(if is_upwards { divisor - 1 } else { 0 });
                let dividend = inner.numerator.binary(Operator::Plus, excess);
                return Ok(Some(Number::Floor(Box::new(dividend), divisor)));
            }
        }
        Ok(None)
    }

    /// Reads `min(i, j)`, `max(i, j)` or `gcd(i, j)`, with two arguments or more.
    fn function(&mut self) -> Parsed<Option<Number>> {
        let functions = [
            ("min(", Operator::Min),
            ("max(", Operator::Max),
            ("gcd(", Operator::Gcd),
        ];
        let Some((_, operator)) = functions.into_iter().find(|(name, _)| self.eat(name)) else {
            return Ok(None);
        };
        let mut value = self.whole_number()?;
        while self.eat(",") {
            self.count_operator()?;
            value = value.binary(operator, self.whole_number()?);
        }
        self.expect(")")?;
        Ok(Some(value))
    }

    /// Reads a variable for a number. Without `takes_digits`, the `1` of `0^n1` is left.
    pub(super) fn number_variable(&mut self, takes_digits: bool) -> Parsed<Variable> {
        let offset = self.next_offset();
        let letters = &self.state.scope.letters;
        let is_number = |&it: &char| it.is_ascii_alphabetic() && !letters.is_word(it);
        let letter = self.peek().filter(is_number);
        let letter = letter.ok_or_else(|| self.expected("a number"))?;
        // In a condition, `nm` is a product, but `many` is English.
        let mut run = self.rest().chars().take_while(char::is_ascii_alphabetic);
        let is_product = run.clone().count() == 1 || run.all(|it| letters.is_number(it));
        if takes_digits && !is_product {
            return Err(self.expected("a number"));
        }

        self.advance(1);
        let mut text = String::from(letter);
        text += self.subscript().unwrap_or_default();
        if takes_digits {
            text += self.take_while(|letter| letter.is_ascii_digit());
        }
        self.variable(Name {
            text,
            is_word: false,
            offset,
        })
    }

    /// Reads a length, a count of symbols or an absolute value, if one comes next.
    fn measure(&mut self) -> Parsed<Option<Number>> {
        if self.eat("|") {
            return self.between_bars().map(Some);
        }
        if self.eat_words(&["the length of", "length of"]) {
            return Ok(Some(Number::Length(Box::new(self.variable_word()?))));
        }
        if self.eat_words(&["the number of", "number of"]) {
            let part = self.plural()?;
            let word = self.counted_word()?;
            return Ok(Some(Number::Count(part, Box::new(word))));
        }
        if self.eat("len(") || self.eat("length(") {
            return Ok(Some(Number::Length(Box::new(self.last_argument()?))));
        }
        if self.eat("count(") || self.eat("#(") {
            return self.count_with_two_arguments().map(Some);
        }
        if self.eat("#") {
            let part = match self.subscript() {
                Some(inside) => self.counted_part(inside)?,
                None => self.plural()?,
            };
            return Ok(Some(Number::Count(part, Box::new(self.counted_word()?))));
        }
        if self.rest().starts_with(['n', 'N']) {
            return Ok(self.attempt(Self::count_with_n).ok());
        }
        Ok(None)
    }

    fn between_bars(&mut self) -> Parsed<Number> {
        let length = self.attempt(|parser| {
            let word = Box::new(parser.variable_word()?);
            parser.expect("|")?;
            Ok(match parser.subscript() {
                Some(inside) => Number::Count(parser.counted_part(inside)?, word),
                None => Number::Length(word),
            })
        });
        length.or_else(|as_length| {
            let inner = self.whole_number();
            let inner = inner.map_err(|as_number| furthest(as_length, as_number))?;
            self.expect("|")?;
            Ok(Number::Absolute(Box::new(inner)))
        })
    }

    /// Reads `n_a(w)` or `na(w)`.
    fn count_with_n(&mut self) -> Parsed<Number> {
        self.advance(1);
        let inside = match self.subscript() {
            Some(inside) => inside,
            None => self.take_while(char::is_alphanumeric),
        };
        let part = self.counted_part(inside)?;
        self.expect("(")?;
        Ok(Number::Count(part, Box::new(self.last_argument()?)))
    }

    /// Reads the rest of `#(a, w)` or `#(w, a)`.
    fn count_with_two_arguments(&mut self) -> Parsed<Number> {
        let offset = self.next_offset();
        self.state.open_parentheses += 1;
        let first = self.concatenation()?;
        self.expect(",")?;
        let second = self.concatenation()?;
        self.state.open_parentheses -= 1;
        self.expect(")")?;
        match (first, second) {
            (Term::Word(part), word) | (word, Term::Word(part))
                if !part.is_empty() && word.is_single_word() =>
            {
                Ok(Number::Count(part, Box::new(word)))
            }
            _ => Err(error_at(offset, "a count is written as `#(a, w)`")),
        }
    }

    fn last_argument(&mut self) -> Parsed<Term> {
        self.state.open_parentheses += 1;
        let word = self.variable_word()?;
        self.state.open_parentheses -= 1;
        self.expect(")")?;
        Ok(word)
    }

    /// Reads the `(w)` or `in w` of a count. It may be left out if the set has only one word.
    fn counted_word(&mut self) -> Parsed<Term> {
        if self.eat("(") {
            return self.last_argument();
        }
        if self.eat_words(&["in"]) {
            return self.variable_word();
        }
        let names = self.state.scope.names.iter().enumerate();
        let words: Vec<_> = names.filter(|(_, name)| name.is_word).collect();
        match words[..] {
            [(index, _)] => Ok(Term::Variable(Variable(index))),
            _ => Err(self.expected("the word that is counted in, such as `(w)`")),
        }
    }

    /// Reads what is counted, as in `a`, `a's` or `0s`.
    pub(super) fn plural(&mut self) -> Parsed<Word> {
        self.advance(0);
        let offset = self.state.offset;
        let written = self.take_while(char::is_alphanumeric);
        let singular = match self.eat("'s") {
            true => written,
            false => written.strip_suffix('s').unwrap_or(written),
        };
        let is_plain = |letter: char| {
            let is_usual = letter.is_ascii_digit() || ('a'..='d').contains(&letter);
            is_usual || self.state.alphabet.contains(letter.into())
        };
        let symbols = match singular {
            "zero" | "zeroe" => "0",
            "one" => "1",
            _ if singular.chars().count() == 1 || singular.chars().all(is_plain) => singular,
            _ => {
                return Err(error_at(
                    offset,
                    "expected a symbol to count, such as `a's`",
                ));
            }
        };
        self.counted_part(symbols)
    }

    fn counted_part(&mut self, text: &str) -> Parsed<Word> {
        let offset = self.state.offset;
        if let Some(symbol) = self.state.alphabet.symbol(text) {
            self.symbol(text, offset)?;
            return Ok(vec![symbol]);
        }
        let letters = text.chars().filter(|&letter| letter != ' ');
        let part = letters.map(|letter| self.symbol(&letter.to_string(), offset));
        let part = part.collect::<Parsed<Word>>()?;
        if part.is_empty() {
            return Err(self.expected("a symbol to count"));
        }
        Ok(part)
    }
}
