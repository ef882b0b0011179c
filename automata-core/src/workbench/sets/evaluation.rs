//! The values of numbers, words and conditions while the variables are only partly chosen.
//!
//! A number is known as an interval, and a condition is true, false or unknown. An answer of true
//! or false holds for every way to complete the choice, which is what lets a search prune.

use std::rc::Rc;

use super::interval::Interval;
use super::tree::{Condition, Number, Operator, Property, Term, Variable, Variables};
use crate::workbench::words::{Symbol, Word};
use crate::workbench::work::{Fuel, Refusal};

/// The steps that it costs to evaluate one node of a tree.
const NODE_PRICE: usize = 2;

/// What is known of one variable.
#[derive(Clone)]
pub(super) struct Binding {
    /// The value of a number, or the length of a word.
    pub(super) range: Interval,
    pub(super) is_word: bool,
    /// The symbols of a word, once they are chosen.
    pub(super) word: Option<Rc<[Symbol]>>,
}

impl Binding {
    pub(super) fn of_number(value: i128) -> Self {
        Self {
            range: Interval::exactly(value),
            is_word: false,
            word: None,
        }
    }

    pub(super) fn of_word(word: Word) -> Self {
        Self {
            range: Interval::of_length(word.len()),
            is_word: true,
            word: Some(word.into()),
        }
    }
}

/// Answers questions about terms, for the variables of one comprehension.
pub(super) struct Evaluator<'a> {
    /// The symbols that `Σ` stands for where words must be made up.
    pub(super) symbols: &'a [Symbol],
    pub(super) fuel: &'a mut Fuel,
    pub(super) bindings: Vec<Binding>,
}

impl<'a> Evaluator<'a> {
    /// An evaluator that knows nothing yet of the variables with these `domains`.
    pub(super) fn new(domains: &[Option<Term>], symbols: &'a [Symbol], fuel: &'a mut Fuel) -> Self {
        let unknown = |domain: &Option<Term>| Binding {
            range: Interval::NATURAL,
            is_word: domain.is_some(),
            word: None,
        };
        Self {
            symbols,
            fuel,
            bindings: domains.iter().map(unknown).collect(),
        }
    }

    pub(super) fn range(&self, variable: Variable) -> Interval {
        self.bindings[variable.0].range
    }

    pub(super) fn set_range(&mut self, variable: Variable, range: Interval) {
        self.bindings[variable.0].range = range;
    }

    pub(super) fn is_chosen(&self, variable: Variable) -> bool {
        let binding = &self.bindings[variable.0];
        binding.range.value().is_some() && (binding.word.is_some() || !binding.is_word)
    }

    pub(super) fn are_chosen(&self, variables: Variables) -> bool {
        variables.iter().all(|variable| self.is_chosen(variable))
    }

    /// Ends the work because a number is too large to be held, which counts as reaching the limit.
    pub(super) fn give_up<T: Default>(&mut self) -> Result<T, Refusal> {
        self.fuel.spend(usize::MAX).map(|()| T::default())
    }

    /// Whether `condition` holds, or `None` if that depends on what is not chosen yet.
    pub(super) fn truth(&mut self, condition: &Condition) -> Result<Option<bool>, Refusal> {
        self.fuel.spend(NODE_PRICE)?;
        Ok(match condition {
            Condition::All(all) => self.decided_by(false, all)?,
            Condition::Any(all) => self.decided_by(true, all)?,
            Condition::Not(inner) => self.truth(inner)?.map(|holds| !holds),
            Condition::Equal(left, right) => are_equal(self.number(left)?, self.number(right)?),
            Condition::AtMost(left, right) => is_at_most(self.number(left)?, self.number(right)?),
            Condition::Is(number, property) => match self.number(number)?.value() {
                Some(value) => Some(property.holds_for(value, self.fuel)?),
                None => None,
            },
            Condition::In(word, language) => self.is_in(word, language)?,
        })
    }

    /// The value of an "or" if `decisive` is true, and else that of an "and".
    fn decided_by(&mut self, decisive: bool, all: &[Condition]) -> Result<Option<bool>, Refusal> {
        let mut result = Some(!decisive);
        for condition in all {
            match self.truth(condition)? {
                Some(holds) if holds == decisive => return Ok(Some(decisive)),
                Some(_) => {}
                None => result = None,
            }
        }
        Ok(result)
    }

    fn is_in(&mut self, word: &Term, language: &Term) -> Result<Option<bool>, Refusal> {
        let common_lengths = self.length(word)?.intersection(self.length(language)?);
        if common_lengths.is_empty() {
            return Ok(Some(false));
        }
        if !self.are_chosen(word.variables().with(language.variables())) {
            return Ok(None);
        }
        match self.spell(word)? {
            Some(word) => self.contains(language, &word).map(Some),
            None => Ok(Some(false)),
        }
    }

    pub(super) fn number(&mut self, number: &Number) -> Result<Interval, Refusal> {
        self.fuel.spend(NODE_PRICE)?;
        Ok(match number {
            Number::Constant(value) => Interval::exactly(*value),
            Number::Variable(variable) => self.range(*variable),
            Number::Length(word) => self.length(word)?,
            Number::Count(part, word) => self.count(part, word)?,
            Number::Floor(inner, divisor) => self.number(inner)?.divided(*divisor),
            Number::Absolute(inner) => self.number(inner)?.absolute(),
            Number::Factorial(inner) => self.number(inner)?.factorial(),
            Number::Binary(operator, both) => {
                let left = self.number(&both[0])?;
                let right = self.number(&both[1])?;
                match operator {
                    Operator::Plus => left.plus(right),
                    Operator::Minus => left.minus(right),
                    Operator::Times => left.times(right),
                    Operator::Modulo => left.modulo(right),
                    Operator::Power => left.power(right),
                    Operator::Min => left.min(right),
                    Operator::Max => left.max(right),
                    Operator::Gcd => left.gcd(right),
                }
            }
        })
    }

    /// Counts the places at which `part` begins in `word`. They may overlap.
    fn count(&mut self, part: &[Symbol], word: &Term) -> Result<Interval, Refusal> {
        if !self.are_chosen(word.variables()) {
            return Ok(Interval::new(0, self.length(word)?.high));
        }
        let word = self.spell(word)?.unwrap_or_default();
        self.fuel.spend(word.len() * part.len())?;
        let places = word.windows(part.len()).filter(|&window| window == part);
        Ok(Interval::of_length(places.count()))
    }

    /// Bounds on the lengths of the words of `term`.
    pub(super) fn length(&mut self, term: &Term) -> Result<Interval, Refusal> {
        self.fuel.spend(NODE_PRICE)?;
        Ok(match term {
            Term::Word(word) => Interval::of_length(word.len()),
            Term::Variable(variable) => self.range(*variable),
            Term::OneOf(_) | Term::AnyExcept(_) => Interval::exactly(1),
            Term::Concatenation(factors) => self.total_length(factors)?,
            Term::Union(terms) => {
                let mut hull: Option<Interval> = None;
                for term in terms {
                    let next = self.length(term)?;
                    hull = Some(hull.unwrap_or(next).hull(next));
                }
                hull.unwrap_or(Interval::exactly(0))
            }
            Term::Intersection(both) => {
                let left = self.length(&both[0])?;
                let common = left.intersection(self.length(&both[1])?);
                // Any bounds are true of the empty language, but arithmetic needs some member.
                if common.is_empty() { left } else { common }
            }
            Term::Difference(both) => self.length(&both[0])?,
            Term::Star(inner) => self.length(inner)?.times(Interval::NATURAL),
            Term::Plus(inner) => self.length(inner)?.times(Interval::at_least(1)),
            Term::Power(inner, exponent) => {
                let times = self.number(exponent)?;
                let times = Interval::new(times.low.max(0), times.high.max(0));
                self.length(inner)?.times(times)
            }
            Term::Reversal(inner) => self.length(inner)?,
            Term::Comprehension(set) => set.lengths,
        })
    }

    pub(super) fn total_length(&mut self, factors: &[Term]) -> Result<Interval, Refusal> {
        let mut total = Interval::exactly(0);
        for factor in factors {
            total = total.plus(self.length(factor)?);
        }
        Ok(total)
    }

    /// Writes out a term that is a single word, whose variables are chosen as far as they matter.
    /// There is no such word if an exponent is negative.
    pub(super) fn spell(&mut self, term: &Term) -> Result<Option<Word>, Refusal> {
        self.fuel.spend(Fuel::ENTRY / 2)?;
        let mut word = Word::new();
        Ok(self.append(term, &mut word)?.then_some(word))
    }

    pub(super) fn append(&mut self, term: &Term, word: &mut Word) -> Result<bool, Refusal> {
        let start = word.len();
        match term {
            Term::Word(symbols) => word.extend(symbols),
            Term::Variable(variable) => {
                word.extend(self.bindings[variable.0].word.as_deref().unwrap_or(&[]));
            }
            Term::Power(inner, exponent) => return self.append_power(inner, exponent, word),
            _ => {
                for operand in term.operands() {
                    if !self.append(operand, word)? {
                        return Ok(false);
                    }
                }
            }
        }
        if matches!(term, Term::Reversal(_)) {
            word[start..].reverse();
        }
        self.fuel.spend(NODE_PRICE + word.len() - start)?;
        Ok(true)
    }

    fn append_power(
        &mut self,
        base: &Term,
        exponent: &Number,
        word: &mut Word,
    ) -> Result<bool, Refusal> {
        let times = self.number(exponent)?;
        if times.high <= 0 {
            return Ok(times.high == 0);
        }
        let Some(once) = self.spell(base)? else {
            return Ok(false);
        };
        if once.is_empty() {
            return Ok(true);
        }
        let Some(Ok(times)) = times.value().map(usize::try_from) else {
            return self.give_up();
        };
        // This refuses a huge power before it is allocated.
        let length = times.saturating_mul(once.len());
        self.fuel.hold(word.len().saturating_add(length))?;
        self.fuel.spend(length)?;
        word.extend(once.repeat(times));
        Ok(true)
    }
}

fn are_equal(left: Interval, right: Interval) -> Option<bool> {
    if left.intersection(right).is_empty() {
        return Some(false);
    }
    Some(left.value()? == right.value()?)
}

fn is_at_most(left: Interval, right: Interval) -> Option<bool> {
    if left.low > right.high {
        return Some(false);
    }
    let is_certain = left.high <= right.low;
    is_certain.then_some(true)
}

impl Property {
    fn holds_for(self, value: i128, fuel: &mut Fuel) -> Result<bool, Refusal> {
        if value < 0 {
            return Ok(false);
        }
        let root = value.isqrt();
        Ok(match self {
            Self::Prime => {
                fuel.spend(usize::try_from(root).unwrap_or(usize::MAX))?;
                value > 1 && (2..=root).all(|divisor| value % divisor != 0)
            }
            Self::Square => root * root == value,
            Self::Cube => ((value as f64).cbrt().round() as i128).pow(3) == value,
            Self::PowerOf(base) => value > 0 && base.pow(value.ilog(base)) == value,
        })
    }
}
