//! The distributive laws, used to take out what the terms of a union have in common.

use std::collections::HashMap;

use super::laws::Rewrite;
use super::tree::Expression;

/// The end of the terms at which a common part is looked for.
#[derive(Clone, Copy)]
pub(super) enum Side {
    Left,
    Right,
}

/// The factors of one term.
type Term<'a> = &'a [Expression];

impl Side {
    /// The factor of `term` that is `distance` places away from this end.
    fn factor(self, term: Term<'_>, distance: usize) -> Option<&Expression> {
        match self {
            Self::Left => term.get(distance),
            Self::Right => term.iter().nth_back(distance),
        }
    }

    /// The `count` factors at this end of `term`.
    fn take(self, term: Term<'_>, count: usize) -> Expression {
        let factors = match self {
            Self::Left => &term[..count],
            Self::Right => &term[term.len() - count..],
        };
        Expression::concatenation(factors.iter().cloned())
    }

    fn opposite(self) -> Self {
        match self {
            Self::Left => Self::Right,
            Self::Right => Self::Left,
        }
    }
}

/// Turns `ab + ac + d` into `a(b + c) + d`. Returns `None` if no two terms are alike at `side`.
pub(super) fn factor(union: &Expression, side: Side) -> Option<Rewrite> {
    let groups = group_by_outermost_factor(union.terms(), side);
    if groups.len() == union.terms().len() {
        return None;
    }
    let terms = groups.iter().map(|group| factor_group(group, side));
    Some(Rewrite {
        result: Expression::union(terms),
        law: match side {
            Side::Left => "r s + r t = r (s + t)",
            Side::Right => "r t + s t = (r + s) t",
        },
    })
}

/// The groups come in the order of their first terms, so no hash order reaches the result.
fn group_by_outermost_factor(terms: &[Expression], side: Side) -> Vec<Vec<Term<'_>>> {
    let mut groups: Vec<Vec<Term>> = Vec::new();
    let mut group_numbers = HashMap::new();
    for term in terms.iter().map(Expression::factors) {
        let outermost = side.factor(term, 0);
        let number = *group_numbers.entry(outermost).or_insert(groups.len());
        if number == groups.len() {
            groups.push(Vec::new());
        }
        groups[number].push(term);
    }
    groups
}

fn factor_group(group: &[Term<'_>], side: Side) -> Expression {
    let model = group[0];
    let is_common = |&distance: &usize| {
        let factor = side.factor(model, distance);
        group
            .iter()
            .all(|term| side.factor(term, distance) == factor)
    };
    let common_length = (0..model.len()).take_while(is_common).count();
    let common = side.take(model, common_length);
    if group.len() == 1 {
        return common;
    }

    let remainder = |term: &Term| side.opposite().take(term, term.len() - common_length);
    let remainders = Expression::union(group.iter().map(remainder));
    match side {
        Side::Left => Expression::concatenation([common, remainders]),
        Side::Right => Expression::concatenation([remainders, common]),
    }
}
