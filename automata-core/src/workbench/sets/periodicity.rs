//! Finds out whether a condition can tell only finitely many classes of values apart.
//!
//! Idea: `n > 3` treats all values from 4 on alike, and `n mod 5 = 1` those that differ by 5. Sums
//! and products keep such classes. A comparison of two variables, as in `n = m`, has infinitely
//! many, and is what makes a language not regular.

use super::tree::{Condition, Number, Operator, Term, Variable, Variables};

/// Larger thresholds and periods would make too many states.
const LARGEST_CONSTANT: i128 = 1000;

/// Values from `threshold` on are alike if they differ by a multiple of `period`.
#[derive(Clone, Copy)]
pub(super) struct Cycle {
    pub(super) threshold: i128,
    pub(super) period: i128,
}

impl Cycle {
    const ALL_ALIKE: Self = Self {
        threshold: 0,
        period: 1,
    };

    /// The smallest value that is like `value`.
    pub(super) fn reduce(self, value: i128) -> i128 {
        if value < self.threshold {
            return value;
        }
        self.threshold + (value - self.threshold) % self.period
    }

    /// A cycle that tells apart whatever one of the two does.
    fn refined(self, other: Self) -> Option<Self> {
        let mut multiples = (1..=LARGEST_CONSTANT).map(|factor| factor * self.period);
        let period = multiples.find(|multiple| multiple % other.period == 0)?;
        let threshold = self.threshold.max(other.threshold);
        (period.max(threshold) <= LARGEST_CONSTANT).then_some(Self { threshold, period })
    }
}

/// All that a condition asks about its variables.
#[derive(Default)]
pub(super) struct Observations<'a> {
    /// Number variables, and lengths and counts of word variables, each with its cycle.
    pub(super) measures: Vec<(&'a Number, Cycle)>,
    /// The languages that word variables are looked up in.
    pub(super) languages: Vec<(Variable, &'a Term)>,
    /// The equations `measure = factor · k + offset`, where `k` is not in the pattern.
    equations: Vec<(&'a Number, Affine)>,
    in_pattern: Variables,
}

#[derive(Clone, Copy)]
struct Affine {
    variable: Variable,
    factor: i128,
    offset: i128,
}

impl<'a> Observations<'a> {
    /// Returns `None` unless the condition's form shows that it has finitely many classes.
    pub(super) fn of(condition: &'a Condition, in_pattern: Variables) -> Option<Self> {
        let mut observations = Self {
            in_pattern,
            ..Self::default()
        };
        observations.condition(condition)?;
        let mut solved = Variables::default();
        for (number, affine) in std::mem::take(&mut observations.equations) {
            // Two equations for one variable compare their other sides with each other.
            if solved.contains(affine.variable) {
                return None;
            }
            solved = solved.with(Variables::of(affine.variable));
            let own = observations.cycle(&Number::Variable(affine.variable));
            let cycle = Cycle {
                threshold: affine.factor * own.threshold + affine.offset.max(0),
                period: affine.factor * own.period,
            };
            observations.polynomial(number, cycle, false)?;
        }
        Some(observations)
    }

    pub(super) fn cycle(&self, measure: &Number) -> Cycle {
        let known = self.measures.iter().find(|(it, _)| *it == measure);
        known.map_or(Cycle::ALL_ALIKE, |&(_, cycle)| cycle)
    }

    fn condition(&mut self, condition: &'a Condition) -> Option<()> {
        match condition {
            Condition::All(all) | Condition::Any(all) => {
                all.iter().try_for_each(|inner| self.condition(inner))
            }
            Condition::Not(inner) => self.condition(inner),
            Condition::Equal(left, right) => self
                .equation(left, right)
                .or_else(|| self.equation(right, left))
                .or_else(|| self.comparison(left, right)),
            Condition::AtMost(left, right) => self.comparison(left, right),
            Condition::Is(number, _) => self.periodic(number),
            Condition::In(Term::Variable(variable), language) => {
                let is_simple =
                    self.in_pattern.contains(*variable) && language.variables().is_empty();
                is_simple.then(|| self.languages.push((*variable, language)))
            }
            Condition::In(..) => None,
        }
    }

    fn equation(&mut self, measure: &'a Number, other: &Number) -> Option<()> {
        let affine = affine(other).filter(|it| !self.in_pattern.contains(it.variable))?;
        let variables = measure.variables();
        let is_about_pattern =
            !variables.is_empty() && variables.without(self.in_pattern).is_empty();
        is_about_pattern.then(|| self.equations.push((measure, affine)))
    }

    fn comparison(&mut self, left: &'a Number, right: &'a Number) -> Option<()> {
        match (left, right) {
            (Number::Constant(bound), other) | (other, Number::Constant(bound)) => {
                let cycle = Cycle {
                    threshold: bound + 1,
                    period: 1,
                };
                self.periodic(other)
                    .or_else(|| self.polynomial(other, cycle, false))
            }
            _ => self.periodic(left).and_then(|()| self.periodic(right)),
        }
    }

    /// Takes in a number that is made of constants and of remainders by constants.
    fn periodic(&mut self, number: &'a Number) -> Option<()> {
        match number {
            Number::Constant(_) => Some(()),
            Number::Binary(operator, both) => match (operator, &both[1]) {
                (Operator::Modulo, &Number::Constant(period @ 1..)) => {
                    let threshold = 0;
                    self.polynomial(&both[0], Cycle { threshold, period }, true)
                }
                _ => both.iter().try_for_each(|operand| self.periodic(operand)),
            },
            _ => None,
        }
    }

    /// Takes in a polynomial of measures, of which only the class in `cycle` matters. A difference
    /// keeps periods, but not thresholds.
    fn polynomial(&mut self, number: &'a Number, cycle: Cycle, may_subtract: bool) -> Option<()> {
        match number {
            Number::Constant(_) => Some(()),
            Number::Binary(Operator::Minus, _) if !may_subtract => None,
            Number::Binary(Operator::Plus | Operator::Minus | Operator::Times, both) => {
                let mut operands = both.iter();
                operands.try_for_each(|operand| self.polynomial(operand, cycle, may_subtract))
            }
            Number::Variable(_) => self.measure(number, cycle),
            Number::Length(word) | Number::Count(_, word) => match **word {
                Term::Variable(it) if self.in_pattern.contains(it) => self.measure(number, cycle),
                _ => None,
            },
            _ => None,
        }
    }

    fn measure(&mut self, measure: &'a Number, cycle: Cycle) -> Option<()> {
        let refined = self.cycle(measure).refined(cycle)?;
        self.measures.retain(|(it, _)| *it != measure);
        self.measures.push((measure, refined));
        Some(())
    }
}

/// Reads `k`, `2k`, `2k + 1` and their like.
fn affine(number: &Number) -> Option<Affine> {
    let (operator, [left, right]) = match number {
        &Number::Variable(variable) => {
            return Some(Affine {
                variable,
                factor: 1,
                offset: 0,
            });
        }
        Number::Binary(operator, both) => (*operator, &**both),
        _ => return None,
    };
    let (mut result, constant) = match (left, right) {
        (inner, &Number::Constant(constant)) => (affine(inner)?, constant),
        (&Number::Constant(constant), inner) if operator != Operator::Minus => {
            (affine(inner)?, constant)
        }
        _ => return None,
    };
    match operator {
        Operator::Plus => result.offset += constant,
        Operator::Minus => result.offset -= constant,
        Operator::Times if constant > 0 => {
            result.factor *= constant;
            result.offset *= constant;
        }
        _ => return None,
    }
    (result.factor.max(result.offset.abs()) <= LARGEST_CONSTANT).then_some(result)
}
