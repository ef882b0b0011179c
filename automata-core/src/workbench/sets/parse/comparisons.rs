//! Reads statements about numbers: `0 ≤ i < j`, `n, m ≥ 1`, `n ≡ 1 (mod 3)`, `p is prime`.

use super::cursor::{Parsed, Parser, error_at};
use super::numbers::Fraction;
use crate::workbench::sets::tree::{Condition, Number, Operator, Property};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Relation {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

/// Each relation with its signs and its phrases. The longer of two phrases comes first.
const RELATIONS: [(Relation, &[&str], &[&str]); 6] = [
    (Relation::Unequal, &["≠", "≢"], &["not equal to"]),
    (
        Relation::Equal,
        &["=", "≡"],
        &["equals", "equal to", "exactly"],
    ),
    (Relation::AtMost, &["≤"], &["at most", "no more than"]),
    (Relation::AtLeast, &["≥"], &["at least"]),
    (Relation::Less, &["<"], &["less than", "fewer than"]),
    (Relation::Greater, &[">"], &["greater than", "more than"]),
];

impl Relation {
    pub(super) fn between(self, left: Number, right: Number) -> Condition {
        match self {
            Self::Equal => Condition::Equal(left, right),
            Self::Unequal => Condition::Equal(left, right).negated(),
            Self::AtMost => Condition::AtMost(left, right),
            Self::AtLeast => Condition::AtMost(right, left),
            Self::Less => Condition::AtMost(right, left).negated(),
            Self::Greater => Condition::AtMost(left, right).negated(),
        }
    }

    fn is_rising(self) -> bool {
        matches!(self, Self::Less | Self::AtMost)
    }
}

/// What is said of a number, apart from the number.
pub(super) enum Predicate {
    MultipleOf(Number),
    Odd,
    Composite,
    Has(Property),
    Compared(Relation, Number),
}

impl Predicate {
    pub(super) fn of(&self, number: Number) -> Condition {
        match self {
            Self::MultipleOf(divisor) => Condition::multiple(number, divisor.clone()),
            Self::Odd => Condition::multiple(number, Number::Constant(2)).negated(),
            Self::Composite => Condition::All(vec![
                Condition::AtMost(Number::Constant(2), number.clone()),
                Condition::Is(number, Property::Prime).negated(),
            ]),
            Self::Has(property) => Condition::Is(number, *property),
            Self::Compared(relation, other) => relation.between(number, other.clone()),
        }
    }
}

impl Parser<'_> {
    pub(super) fn statement_about_numbers(&mut self) -> Parsed<Condition> {
        self.eat_words(&["both"]);
        let mut subjects = vec![self.arithmetic()?];
        while self.eat(",") || self.eat_words(&["and"]) {
            self.count_operator()?;
            self.eat_words(&["and"]);
            subjects.push(self.arithmetic()?);
        }
        if self
            .rest()
            .starts_with(['=', '≠', '≡', '≢', '<', '≤', '>', '≥'])
        {
            return self.chain(subjects);
        }

        let mut numbers = Vec::new();
        for subject in subjects {
            numbers.push(self.whole(subject)?);
        }
        if self.eat_words(&["divides"]) || self.eat("|") {
            let multiple = self.whole_number()?;
            let each = numbers.into_iter();
            let each = each.map(|divisor| Condition::multiple(multiple.clone(), divisor));
            return Ok(Condition::All(each.collect()));
        }

        self.eat_words(&["is", "are"]);
        self.eat_words(&["both"]);
        let is_negated = self.eat_words(&["not"]) != self.rest().starts_with('∉');
        let predicates = if self.eat("∈") || self.eat("∉") || self.eat_words(&["in"]) {
            self.set_of_numbers()?
        } else {
            vec![self.predicate()?]
        };
        let statement = |number: Number| {
            let each = predicates.iter().map(|it| it.of(number.clone()));
            let holds = Condition::Any(each.collect());
            if is_negated { holds.negated() } else { holds }
        };
        Ok(Condition::All(numbers.into_iter().map(statement).collect()))
    }

    pub(super) fn relation(&mut self) -> Option<Relation> {
        for (relation, signs, phrases) in RELATIONS {
            if signs.iter().any(|sign| self.eat(sign)) || self.eat_words(phrases) {
                return Some(relation);
            }
        }
        None
    }

    /// Reads the rest of `0 ≤ i ≤ j`, in which each side is compared with the next.
    fn chain(&mut self, mut lefts: Vec<Fraction>) -> Parsed<Condition> {
        let mut all = Vec::new();
        loop {
            let is_congruence = self.rest().starts_with(['≡', '≢']);
            let Some(relation) = self.relation() else {
                return Ok(Condition::All(all));
            };
            let rights = match self.attempt(Self::counting_upwards) {
                Ok(first) if relation == Relation::Equal => {
                    let bound = Fraction::from(Number::Constant(first.into()));
                    return Ok(compare_all(&lefts, Relation::AtLeast, &[bound]));
                }
                Ok(_) => return Err(self.error("only `=` can stand before such a list")),
                Err(_) => self.right_sides(&lefts, relation)?,
            };
            match self.congruence(&lefts, relation, &rights[0], is_congruence)? {
                Some(congruence) => all.push(congruence),
                None => all.push(compare_all(&lefts, relation, &rights)),
            }
            self.count_operator()?;
            lefts = rights;
        }
    }

    /// Reads one number, or the list in `1 ≤ i, j ≤ 5`.
    fn right_sides(&mut self, lefts: &[Fraction], relation: Relation) -> Parsed<Vec<Fraction>> {
        let mut rights = vec![self.arithmetic()?];
        let is_lower_bound = matches!(lefts[0].numerator, Number::Constant(_));
        let is_plain = matches!(rights[0].numerator, Number::Variable(_));
        if is_lower_bound && is_plain && relation.is_rising() {
            rights.extend(self.attempt(Self::more_bounded).unwrap_or_default());
        }
        Ok(rights)
    }

    /// Reads more variables of a list, which must end the condition or have a constant bound.
    fn more_bounded(&mut self) -> Parsed<Vec<Fraction>> {
        let mut more = Vec::new();
        let listed = |parser: &mut Self| {
            parser.expect(",")?;
            parser.number_variable(true)
        };
        while let Ok(variable) = self.attempt(listed) {
            self.count_operator()?;
            more.push(Number::Variable(variable).into());
        }
        let end = self.state.offset;
        let has_bound = self.relation().is_some_and(Relation::is_rising) && self.constant().is_ok();
        if !has_bound {
            self.state.offset = end;
        }
        let is_last = matches!(self.peek(), None | Some(',' | ')')) || self.eat_words(&["and"]);
        self.state.offset = end;
        if is_last {
            Ok(more)
        } else {
            Err(self.expected("the end of a list"))
        }
    }

    /// Reads `1, 2, 3, …`, and returns its first number.
    fn counting_upwards(&mut self) -> Parsed<u32> {
        let first = self.constant()?;
        let mut last = first;
        loop {
            self.eat(",");
            if last > first && self.eat("…") {
                return Ok(first);
            }
            if Some(self.constant()?) != last.checked_add(1) {
                return Err(self.expected("the next number"));
            }
            last += 1;
        }
    }

    /// Reads `n ≡ 1 (mod 3)`, `n ≡ 1 mod 3` and `n = 1 mod 3` as congruences.
    fn congruence(
        &mut self,
        lefts: &[Fraction],
        relation: Relation,
        right: &Fraction,
        has_sign: bool,
    ) -> Parsed<Option<Condition>> {
        if !matches!(relation, Relation::Equal | Relation::Unequal) {
            return Ok(None);
        }
        let offset = self.state.offset;
        let is_remainder =
            |it: &Fraction| matches!(it.numerator, Number::Binary(Operator::Modulo, _));
        let in_parentheses = self.attempt(Self::modulus_in_parentheses);
        let [residue, modulus] = match (in_parentheses, self.whole(right.clone())) {
            (Ok(modulus), residue) => [residue?, modulus],
            (_, Ok(Number::Binary(Operator::Modulo, both))) if !is_remainder(&lefts[0]) => {
                let is_bracketed = self.text[..offset].ends_with(')');
                let is_left_constant = lefts[0].numerator.variables().is_empty();
                if !has_sign && (is_bracketed || is_left_constant) {
                    return Ok(None);
                }
                if !has_sign && !both[0].variables().is_empty() {
                    let message = "this can mean two things; \
                                   write `i ≡ j (mod 3)`, or `i = (j mod 3)` for the remainder";
                    return Err(error_at(offset, message));
                }
                *both
            }
            _ => return Ok(None),
        };
        let mut all = Vec::new();
        for left in lefts {
            let difference = self.whole(left.clone())?;
            let difference = difference.binary(Operator::Minus, residue.clone());
            let remainder = difference.binary(Operator::Modulo, modulus.clone());
            all.push(relation.between(remainder, Number::Constant(0)));
        }
        Ok(Some(Condition::All(all)))
    }

    fn modulus_in_parentheses(&mut self) -> Parsed<Number> {
        self.expect("(")?;
        if !self.eat_words(&["mod", "modulo"]) {
            return Err(self.expected("`mod`"));
        }
        let modulus = self.whole_number()?;
        self.expect(")")?;
        Ok(modulus)
    }

    /// Reads `ℕ`, `ℕ⁺`, `{1, 2}` or `{1, 2, …}`, as predicates of which one must hold.
    fn set_of_numbers(&mut self) -> Parsed<Vec<Predicate>> {
        let from = |low: u32| Predicate::Compared(Relation::AtLeast, Number::Constant(low.into()));
        if self.eat("ℕ") || self.eat("N") || self.eat("ℤ") || self.eat("Z") {
            let is_integer = self.text[..self.state.offset].ends_with(['ℤ', 'Z']);
            if !self.eat("_0") && !self.eat("_{0}") {
                self.eat("0");
            }
            let is_positive = self.eat("+") || self.eat("^") && self.eat_exponent("+");
            if is_integer && !is_positive {
                return Err(self.error("variables are never negative; write `ℕ` for 0, 1, 2, …"));
            }
            return Ok(vec![from(is_positive.into())]);
        }
        self.expect("{")?;
        let mut members = Vec::new();
        if let Ok(first) = self.attempt(Self::counting_upwards) {
            members.push(from(first));
        } else {
            while members.is_empty() || self.eat(",") {
                self.count_operator()?;
                members.push(Predicate::Compared(Relation::Equal, self.whole_number()?));
            }
        }
        self.expect("}")?;
        Ok(members)
    }

    pub(super) fn predicate(&mut self) -> Parsed<Predicate> {
        self.eat_words(&["an", "a"]);
        let predicate = if self.eat_words(&["even"]) {
            Predicate::MultipleOf(Number::Constant(2))
        } else if self.eat_words(&["odd"]) {
            Predicate::Odd
        } else if self.eat_words(&["prime"]) {
            Predicate::Has(Property::Prime)
        } else if self.eat_words(&["composite"]) {
            Predicate::Composite
        } else if self.eat_words(&["perfect square", "square"]) {
            Predicate::Has(Property::Square)
        } else if self.eat_words(&["perfect cube", "cube"]) {
            Predicate::Has(Property::Cube)
        } else if self.eat_words(&["positive"]) {
            Predicate::Compared(Relation::AtLeast, Number::Constant(1))
        } else if self.eat_words(&["natural", "nonnegative", "non-negative"]) {
            Predicate::Compared(Relation::AtLeast, Number::Constant(0))
        } else {
            return self.predicate_with_number();
        };
        self.eat_words(&["numbers", "number", "integers", "integer"]);
        Ok(predicate)
    }

    fn predicate_with_number(&mut self) -> Parsed<Predicate> {
        if self.eat_words(&["multiple of", "multiples of", "divisible by"]) {
            return Ok(Predicate::MultipleOf(self.whole_number()?));
        }
        if self.eat_words(&["power of"]) {
            let offset = self.next_offset();
            return match self.constant()? {
                base @ 2.. => Ok(Predicate::Has(Property::PowerOf(base.into()))),
                _ => Err(error_at(offset, "the base of a power is at least 2")),
            };
        }
        match self.relation() {
            Some(relation) => Ok(Predicate::Compared(relation, self.whole_number()?)),
            None => Err(self.expected("a comparison, or a word such as `even` or `prime`")),
        }
    }
}

fn compare_all(lefts: &[Fraction], relation: Relation, rights: &[Fraction]) -> Condition {
    let mut all = Vec::new();
    for left in lefts {
        for right in rights {
            let [left, right] = left.cross(right);
            all.push(relation.between(left, right));
        }
    }
    Condition::All(all)
}
