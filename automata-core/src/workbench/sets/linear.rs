//! Solves a condition of linear equations and bounds, so that no condition is left.
//!
//! Idea: write each variable as a sum of *parameters*, which take all values from 0 on. For
//! `n ≥ 1, m > n` that is `n = 1 + p` and `m = 2 + p + q`. Each case of an "or" is solved by itself.

use std::collections::BTreeMap;

use super::tree::{Condition, Number, Operator, Variable};

/// The most cases that the alternatives of a condition may make.
const MOST_CASES: usize = 16;

/// Larger constants would make huge rules.
const LARGEST_CONSTANT: i128 = 1000;

/// A constant and a sum of multiples of unknowns, each of which is known by its number.
#[derive(Clone, Default)]
pub(super) struct Sum {
    pub(super) constant: i128,
    pub(super) factors: BTreeMap<usize, i128>,
}

impl Sum {
    fn unknown(number: usize) -> Self {
        Self {
            constant: 0,
            factors: BTreeMap::from([(number, 1)]),
        }
    }

    fn constant(constant: i128) -> Self {
        Self {
            constant,
            factors: BTreeMap::new(),
        }
    }

    /// Adds `times` times `other`.
    fn plus(mut self, times: i128, other: &Self) -> Option<Self> {
        self.constant += times * other.constant;
        for (&unknown, factor) in &other.factors {
            *self.factors.entry(unknown).or_default() += times * factor;
        }
        self.factors.retain(|_, factor| *factor != 0);
        let is_small = |number: &i128| number.abs() <= LARGEST_CONSTANT;
        (is_small(&self.constant) && self.factors.values().all(is_small)).then_some(self)
    }

    fn replaced(mut self, unknown: usize, meaning: &Self) -> Option<Self> {
        let times = self.factors.remove(&unknown).unwrap_or(0);
        self.plus(times, meaning)
    }

    fn is_never_negative(&self) -> bool {
        self.constant >= 0 && self.factors.values().all(|&factor| factor > 0)
    }

    /// The sum that `number` is, with a variable's number for its unknown.
    fn of(number: &Number) -> Option<Self> {
        let (operator, both) = match number {
            Number::Constant(value) => return Self::default().plus(1, &Self::constant(*value)),
            Number::Variable(variable) => return Some(Self::unknown(variable.0)),
            Number::Binary(operator, both) => (operator, both),
            _ => return None,
        };
        let left = Self::of(&both[0])?;
        let right = Self::of(&both[1])?;
        match operator {
            Operator::Plus => left.plus(1, &right),
            Operator::Minus => left.plus(-1, &right),
            Operator::Times if left.factors.is_empty() => {
                Self::default().plus(left.constant, &right)
            }
            Operator::Times if right.factors.is_empty() => {
                Self::default().plus(right.constant, &left)
            }
            _ => None,
        }
    }
}

/// That a sum is 0, or at least 0.
#[derive(Clone)]
struct Constraint {
    sum: Sum,
    is_equation: bool,
}

/// The values of the variables in one case.
pub(super) struct Solution {
    values: Vec<Sum>,
    unknown_count: usize,
}

/// Solves `conditions`, which are about `count` variables. Returns `None` unless they are linear
/// and can be solved one after another.
pub(super) fn solve(conditions: &[&Condition], count: usize) -> Option<Vec<Solution>> {
    let mut solutions = Vec::new();
    for mut pending in all_of(conditions.iter().copied(), true)? {
        let mut solution = Solution {
            values: (0..count).map(Sum::unknown).collect(),
            unknown_count: count,
        };
        // A constraint that cannot be solved yet may be after another one is.
        while !pending.is_empty() {
            let solved = pending
                .iter()
                .position(|it| solution.impose(it).is_some())?;
            pending.remove(solved);
        }
        solutions.push(solution);
    }
    Some(solutions)
}

impl Solution {
    pub(super) fn value(&self, variable: Variable) -> &Sum {
        &self.values[variable.0]
    }

    /// Makes `constraint` hold for all values of the parameters, or fails and changes nothing.
    fn impose(&mut self, constraint: &Constraint) -> Option<()> {
        let mut sum = Sum::constant(constraint.sum.constant);
        for (&variable, &factor) in &constraint.sum.factors {
            sum = sum.plus(factor, &self.values[variable])?;
        }
        if !constraint.is_equation {
            if sum.is_never_negative() {
                return Some(());
            }
            // A new parameter takes up the slack, which makes an equation.
            sum = sum.plus(-1, &Sum::unknown(self.unknown_count))?;
        } else if sum.constant == 0 && sum.factors.is_empty() {
            return Some(());
        }

        let (unknown, meaning) = sum.factors.iter().find_map(|(&unknown, &factor)| {
            let meaning = Sum::unknown(unknown).plus(-factor, &sum)?;
            (factor.abs() == 1 && meaning.is_never_negative()).then_some((unknown, meaning))
        })?;
        let values = self.values.iter().cloned();
        self.values = values
            .map(|it| it.replaced(unknown, &meaning))
            .collect::<Option<_>>()?;
        self.unknown_count += 1;
        Some(())
    }
}

/// Alternatives, each of which is a list of constraints.
type Cases = Vec<Vec<Constraint>>;

/// The cases in which `condition` has the truth value `holds`.
fn cases(condition: &Condition, holds: bool) -> Option<Cases> {
    let single = |sum, is_equation| vec![Constraint { sum, is_equation }];
    let excess = |larger: &Number, smaller: &Number, by: i128| {
        let difference = Sum::of(larger)?.plus(-1, &Sum::of(smaller)?)?;
        difference.plus(-by, &Sum::constant(1))
    };
    match (condition, holds) {
        (Condition::Not(inner), _) => cases(inner, !holds),
        (Condition::All(all), true) | (Condition::Any(all), false) => all_of(all.iter(), holds),
        (Condition::Any(all), true) | (Condition::All(all), false) => {
            let each = all.iter().map(|inner| cases(inner, holds));
            Some(each.collect::<Option<Vec<_>>>()?.concat())
        }
        (Condition::AtMost(left, right), true) => {
            Some(vec![single(excess(right, left, 0)?, false)])
        }
        (Condition::AtMost(left, right), false) => {
            Some(vec![single(excess(left, right, 1)?, false)])
        }
        (Condition::Equal(left, right), true) => Some(vec![single(excess(left, right, 0)?, true)]),
        (Condition::Equal(left, right), false) => Some(vec![
            single(excess(left, right, 1)?, false),
            single(excess(right, left, 1)?, false),
        ]),
        (Condition::Is(..) | Condition::In(..), _) => None,
    }
}

fn all_of<'a>(conditions: impl Iterator<Item = &'a Condition>, holds: bool) -> Option<Cases> {
    let mut combined: Cases = vec![Vec::new()];
    for condition in conditions {
        let alternatives = cases(condition, holds)?;
        if combined.len() * alternatives.len() > MOST_CASES {
            return None;
        }
        for earlier in std::mem::take(&mut combined) {
            combined.extend(alternatives.iter().map(|it| [&earlier[..], it].concat()));
        }
    }
    Some(combined)
}
