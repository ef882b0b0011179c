//! The algebraic laws of expressions, each used in the direction that makes one shorter.

use std::collections::HashSet;

use super::{Expression, Form};

/// A shorter expression, and the law that gives it.
type Rewritten = Option<(Expression, &'static str)>;

/// Applies one law at the outermost operator.
pub(super) fn rewrite(expression: &Expression) -> Rewritten {
    match expression.form() {
        Form::Union(terms) => union(terms),
        Form::Concatenation(factors) => concatenation(factors),
        Form::Star(inner) => star(inner),
        Form::Plus(inner) if inner.is_nullable() => {
            Some((inner.clone().star(), "r⁺ = r*, if r has ε"))
        }
        Form::Plus(inner) if matches!(inner.form(), Form::Empty | Form::Plus(_)) => {
            Some((inner.clone(), "∅⁺ = ∅ and r⁺⁺ = r⁺"))
        }
        Form::Power(_, 0) => Some((Expression::new(Form::Epsilon), "r⁰ = ε")),
        Form::Power(inner, 1) => Some((inner.clone(), "r¹ = r")),
        Form::Power(inner, _)
            if matches!(inner.form(), Form::Empty | Form::Epsilon | Form::Star(_)) =>
        {
            Some((inner.clone(), "r r = r, for ∅, ε and a star"))
        }
        _ => None,
    }
}

fn starred(expression: &Expression) -> Option<&Expression> {
    if let Form::Star(inner) = expression.form() {
        Some(inner)
    } else {
        None
    }
}

fn repeated(expression: &Expression) -> Option<&Expression> {
    if let Form::Star(inner) | Form::Plus(inner) = expression.form() {
        Some(inner)
    } else {
        None
    }
}

fn is_epsilon(expression: &Expression) -> bool {
    *expression.form() == Form::Epsilon
}

/// `r`, if the expression is `r⁺`, `r r*` or `r* r`.
fn at_least_once(expression: &Expression) -> Option<&Expression> {
    if let Form::Plus(inner) = expression.form() {
        return Some(inner);
    }
    let ends = [
        expression.factors().split_first(),
        expression.factors().split_last(),
    ];
    ends.into_iter()
        .flatten()
        .find_map(|(end, rest)| starred(end).filter(|inner| inner.factors() == rest))
}

/// The operands that `keep` allows, unless that is all of them.
fn fewer<'a>(
    operands: &'a [Expression],
    mut keep: impl FnMut(&'a Expression) -> bool,
) -> Option<Vec<Expression>> {
    let kept: Vec<_> = operands.iter().filter(|operand| keep(operand)).collect();
    (kept.len() < operands.len()).then(|| kept.into_iter().cloned().collect())
}

fn union(terms: &[Expression]) -> Rewritten {
    let by = |law| move |terms| (Expression::union(terms), law);
    let mut seen = HashSet::new();
    let absorbed: HashSet<_> = terms
        .iter()
        .filter_map(repeated)
        .flat_map(Expression::terms)
        .collect();
    let stars: HashSet<_> = terms.iter().filter_map(starred).collect();
    let has_other_epsilon = terms
        .iter()
        .any(|term| term.is_nullable() && !is_epsilon(term));
    let is_absorbed = |term| {
        absorbed.contains(term) || at_least_once(term).is_some_and(|inner| stars.contains(inner))
    };
    (fewer(terms, |term| *term.form() != Form::Empty).map(by("∅ + r = r")))
        .or_else(|| fewer(terms, |term| seen.insert(term)).map(by("r + r = r")))
        .or_else(|| {
            fewer(terms, |term| !(has_other_epsilon && is_epsilon(term)))
                .map(by("ε + r = r, if r has ε"))
        })
        .or_else(|| fewer(terms, |term| !is_absorbed(term)).map(by("r + r* = r*")))
        .or_else(|| {
            let mut rest = fewer(terms, |term| !is_epsilon(term))?;
            let (index, inner) = rest
                .iter()
                .enumerate()
                .find_map(|(index, term)| Some((index, at_least_once(term)?.clone())))?;
            rest[index] = inner.star();
            Some(by("ε + r r* = r*")(rest))
        })
}

fn concatenation(factors: &[Expression]) -> Rewritten {
    if let Some(empty) = factors.iter().find(|factor| *factor.form() == Form::Empty) {
        return Some((empty.clone(), "∅ r = r ∅ = ∅"));
    }
    if let Some(rest) = fewer(factors, |factor| !is_epsilon(factor)) {
        return Some((Expression::concatenation(rest), "ε r = r ε = r"));
    }
    let swallows = |star: &Expression, other: &Expression| {
        let Some(inner) = starred(star).filter(|_| other.is_nullable()) else {
            return false;
        };
        let inner: HashSet<_> = inner.terms().iter().collect();
        starred(other)
            .unwrap_or(other)
            .terms()
            .iter()
            .all(|term| is_epsilon(term) || inner.contains(term))
    };
    let mut kept: Vec<&Expression> = Vec::new();
    for factor in factors {
        if !kept.last().is_some_and(|last| swallows(last, factor)) {
            while kept.pop_if(|last| swallows(factor, last)).is_some() {}
            kept.push(factor);
        }
    }
    (kept.len() < factors.len()).then(|| {
        (
            Expression::concatenation(kept.into_iter().cloned()),
            "r* r* = r* (ε + r) = r*",
        )
    })
}

fn star(inner: &Expression) -> Rewritten {
    let of = |terms: Vec<Expression>, law| Some((Expression::union(terms).star(), law));
    let once = |term| starred(term).or_else(|| at_least_once(term));
    let is_optional_run = |term: &Expression| term.factors().len() > 1 && term.is_nullable();
    let terms = inner.terms();
    if matches!(inner.form(), Form::Empty | Form::Epsilon) {
        Some((Expression::new(Form::Epsilon), "∅* = ε* = ε"))
    } else if let Some(rest) = fewer(terms, |term| !is_epsilon(term)) {
        of(rest, "(ε + r)* = r*")
    } else if terms.iter().any(|term| once(term).is_some()) {
        let law = if terms.len() == 1 {
            "(r*)* = (r⁺)* = r*"
        } else {
            "(r* + s)* = (r + s)*"
        };
        of(
            terms
                .iter()
                .map(|term| once(term).unwrap_or(term).clone())
                .collect(),
            law,
        )
    } else if terms.iter().any(is_optional_run) {
        let parts = |term| {
            if is_optional_run(term) {
                term.factors()
            } else {
                std::slice::from_ref(term)
            }
        };
        of(
            terms.iter().flat_map(parts).cloned().collect(),
            "(r* s*)* = (r + s)*",
        )
    } else {
        None
    }
}
