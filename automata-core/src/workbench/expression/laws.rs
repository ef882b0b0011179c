//! The algebraic laws of expressions, each used in the direction that makes an expression shorter.
//!
//! Each law is a function that returns `None` where it does not apply.

use std::collections::HashSet;

use super::tree::{Expression, Form};

/// An equivalent expression, and the law that gives it.
pub(super) struct Rewrite {
    pub(super) result: Expression,
    pub(super) law: &'static str,
}

fn by(law: &'static str, result: Expression) -> Option<Rewrite> {
    Some(Rewrite { result, law })
}

/// Applies the first law that fits the outermost operator.
pub(super) fn rewrite(expression: &Expression) -> Option<Rewrite> {
    match expression.form() {
        Form::Union(terms) => drop_empty_terms(terms)
            .or_else(|| drop_repeated_terms(terms))
            .or_else(|| drop_needless_epsilon(terms))
            .or_else(|| drop_terms_within_stars(terms))
            .or_else(|| join_epsilon_and_plus(terms)),
        Form::Concatenation(factors) => annihilate(factors)
            .or_else(|| drop_epsilon_factors(factors))
            .or_else(|| drop_factors_beside_stars(factors)),
        Form::Star(inner) => star_of_nothing(inner)
            .or_else(|| drop_epsilon_under_star(inner.terms()))
            .or_else(|| drop_repetition_under_star(inner.terms()))
            .or_else(|| split_nullable_terms_under_star(inner.terms())),
        Form::Plus(inner) => rewrite_plus(inner),
        Form::Power(inner, exponent) => rewrite_power(inner, *exponent),
        Form::Empty | Form::Epsilon | Form::Symbols(_) => None,
    }
}

// The laws of union.

fn drop_empty_terms(terms: &[Expression]) -> Option<Rewrite> {
    let rest = without(terms, is_empty)?;
    by("∅ + r = r", Expression::union(rest))
}

fn drop_repeated_terms(terms: &[Expression]) -> Option<Rewrite> {
    let mut seen = HashSet::new();
    let rest = without(terms, |term| !seen.insert(term))?;
    by("r + r = r", Expression::union(rest))
}

fn drop_needless_epsilon(terms: &[Expression]) -> Option<Rewrite> {
    let also_has_epsilon = |term: &Expression| term.is_nullable() && !is_epsilon(term);
    if !terms.iter().any(also_has_epsilon) {
        return None;
    }
    let rest = without(terms, is_epsilon)?;
    by("ε + r = r, if r has ε", Expression::union(rest))
}

/// Drops `r` beside `(r + s)*` or `(r + s)⁺`, and `r⁺` beside `r*`.
fn drop_terms_within_stars(terms: &[Expression]) -> Option<Rewrite> {
    let repeated_terms: HashSet<&Expression> = terms
        .iter()
        .filter_map(under_star_or_plus)
        .flat_map(Expression::terms)
        .collect();
    let starred: HashSet<&Expression> = terms.iter().filter_map(under_star).collect();
    let rest = without(terms, |term| {
        let is_plus_of_starred = at_least_once(term).is_some_and(|inner| starred.contains(inner));
        repeated_terms.contains(term) || is_plus_of_starred
    })?;
    by("r + r* = r*", Expression::union(rest))
}

fn join_epsilon_and_plus(terms: &[Expression]) -> Option<Rewrite> {
    let mut rest = without(terms, is_epsilon)?;
    let index = rest.iter().position(|term| at_least_once(term).is_some())?;
    rest[index] = at_least_once(&rest[index])?.clone().star();
    by("ε + r r* = r*", Expression::union(rest))
}

// The laws of concatenation.

fn annihilate(factors: &[Expression]) -> Option<Rewrite> {
    let empty = factors.iter().find(|factor| is_empty(factor))?;
    by("∅ r = r ∅ = ∅", empty.clone())
}

fn drop_epsilon_factors(factors: &[Expression]) -> Option<Rewrite> {
    let rest = without(factors, is_epsilon)?;
    by("ε r = r ε = r", Expression::concatenation(rest))
}

fn drop_factors_beside_stars(factors: &[Expression]) -> Option<Rewrite> {
    let mut kept: Vec<Expression> = Vec::new();
    for factor in factors {
        if kept.last().is_some_and(|last| absorbs(last, factor)) {
            continue;
        }
        while kept.last().is_some_and(|last| absorbs(factor, last)) {
            kept.pop();
        }
        kept.push(factor.clone());
    }
    if kept.len() == factors.len() {
        return None;
    }
    by("r* r* = r* (ε + r) = r*", Expression::concatenation(kept))
}

/// Whether `star` is a star to which its neighbour adds nothing, as `(a+b)*` beside `a*` or `ε+a`.
fn absorbs(star: &Expression, neighbour: &Expression) -> bool {
    let Some(inner) = under_star(star) else {
        return false;
    };
    if !neighbour.is_nullable() {
        return false;
    }
    let repeated: HashSet<&Expression> = inner.terms().iter().collect();
    let offered = under_star(neighbour).unwrap_or(neighbour).terms();
    offered
        .iter()
        .all(|term| is_epsilon(term) || repeated.contains(term))
}

// The laws of repetition.

fn star_of_nothing(inner: &Expression) -> Option<Rewrite> {
    if !is_empty(inner) && !is_epsilon(inner) {
        return None;
    }
    by("∅* = ε* = ε", Expression::new(Form::Epsilon))
}

fn drop_epsilon_under_star(terms: &[Expression]) -> Option<Rewrite> {
    let rest = without(terms, is_epsilon)?;
    by("(ε + r)* = r*", Expression::union(rest).star())
}

fn drop_repetition_under_star(terms: &[Expression]) -> Option<Rewrite> {
    let repeated = |term| under_star(term).or_else(|| at_least_once(term));
    if terms.iter().all(|term| repeated(term).is_none()) {
        return None;
    }
    let law = match terms.len() {
        1 => "(r*)* = (r⁺)* = r*",
        _ => "(r* + s)* = (r + s)*",
    };
    let plain_terms = terms.iter().map(|term| repeated(term).unwrap_or(term));
    by(law, Expression::union(plain_terms.cloned()).star())
}

/// If every factor of a term may be empty, the star around it can pick those factors one by one.
fn split_nullable_terms_under_star(terms: &[Expression]) -> Option<Rewrite> {
    let can_split = |term: &Expression| term.factors().len() > 1 && term.is_nullable();
    if !terms.iter().any(can_split) {
        return None;
    }
    let mut split = Vec::new();
    for term in terms {
        if can_split(term) {
            split.extend_from_slice(term.factors());
        } else {
            split.push(term.clone());
        }
    }
    by("(r* s*)* = (r + s)*", Expression::union(split).star())
}

fn rewrite_plus(inner: &Expression) -> Option<Rewrite> {
    match inner.form() {
        _ if inner.is_nullable() => by("r⁺ = r*, if r has ε", inner.clone().star()),
        Form::Empty | Form::Plus(_) => by("∅⁺ = ∅ and r⁺⁺ = r⁺", inner.clone()),
        _ => None,
    }
}

fn rewrite_power(inner: &Expression, exponent: u32) -> Option<Rewrite> {
    match (inner.form(), exponent) {
        (_, 0) => by("r⁰ = ε", Expression::new(Form::Epsilon)),
        (_, 1) => by("r¹ = r", inner.clone()),
        (Form::Empty | Form::Epsilon | Form::Star(_), _) => {
            by("r r = r, for ∅, ε and a star", inner.clone())
        }
        _ => None,
    }
}

// The shapes that the laws look for.

fn is_empty(expression: &Expression) -> bool {
    *expression.form() == Form::Empty
}

fn is_epsilon(expression: &Expression) -> bool {
    *expression.form() == Form::Epsilon
}

/// Returns `r` if the expression is `r*`.
fn under_star(expression: &Expression) -> Option<&Expression> {
    match expression.form() {
        Form::Star(inner) => Some(inner),
        _ => None,
    }
}

/// Returns `r` if the expression is `r*` or `r⁺`.
fn under_star_or_plus(expression: &Expression) -> Option<&Expression> {
    match expression.form() {
        Form::Star(inner) | Form::Plus(inner) => Some(inner),
        _ => None,
    }
}

/// Returns `r` if the expression is `r⁺`, `r* r` or `r r*`.
fn at_least_once(expression: &Expression) -> Option<&Expression> {
    if let Form::Plus(inner) = expression.form() {
        return Some(inner);
    }
    let factors = expression.factors();
    for (end, others) in [factors.split_first()?, factors.split_last()?] {
        if let Some(inner) = under_star(end)
            && inner.factors() == others
        {
            return Some(inner);
        }
    }
    None
}

/// The operands that are not `is_needless`, or `None` if none of them is.
fn without<'a>(
    operands: &'a [Expression],
    mut is_needless: impl FnMut(&'a Expression) -> bool,
) -> Option<Vec<Expression>> {
    let kept: Vec<&Expression> = operands
        .iter()
        .filter(|operand| !is_needless(operand))
        .collect();
    if kept.len() == operands.len() {
        return None;
    }
    Some(kept.into_iter().cloned().collect())
}
