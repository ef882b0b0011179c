//! Thompson's construction (1968), as Aho, Sethi and Ullman draw it.
//!
//! Idea: each operator wraps the fragments of its operands in a few ε-moves.
//! Invariant: a fragment adds no move into its first state, and none out of its last.
//! Cost: linear in the expression with its powers written out, hence the limit.

use super::{Automaton, Builder};
use crate::kernel::regular::StateId;
use crate::workbench::expression::{Expression, Form, Regex};
use crate::workbench::work::{Limits, Refusal};

impl Automaton {
    /// An NFA with ε-moves for `regex`.
    ///
    /// # Errors
    /// If powers make it outgrow the limit of states.
    pub fn thompson(regex: &Regex, limits: Limits) -> Result<Self, Refusal> {
        construct(regex, false, limits)
    }

    /// The same, except that a union of symbols is one move, which makes the subsets smaller.
    pub(crate) fn compact(regex: &Regex, limits: Limits) -> Result<Self, Refusal> {
        construct(regex, true, limits)
    }
}

fn construct(regex: &Regex, is_compact: bool, limits: Limits) -> Result<Automaton, Refusal> {
    limits.budget().check(states(&regex.expression), 0)?;
    let mut thompson = Thompson {
        builder: Builder::default(),
        is_compact,
    };
    thompson.builder.alphabet = regex.alphabet.clone();
    let start = thompson.state();
    let end = thompson.fragment(&regex.expression, start);
    thompson.builder.start(start);
    thompson.builder.accept(end);
    Ok(thompson.builder.build())
}

/// How many states a fragment adds. A wide class counts as several, for its edges.
fn states(expression: &Expression) -> usize {
    let sum = |operands: &[Expression], each: usize| {
        operands.iter().fold(0_usize, |sum, operand| {
            sum.saturating_add(states(operand)).saturating_add(each)
        })
    };
    match expression.form() {
        Form::Union(terms) => sum(terms, 1).saturating_add(1),
        Form::Concatenation(factors) => sum(factors, 0),
        Form::Star(inner) | Form::Plus(inner) => states(inner).saturating_add(2),
        Form::Power(inner, exponent @ 1..) => states(inner).saturating_mul(*exponent as usize),
        Form::Symbols(ranges) => 1 + ranges.len() / 4,
        _ => 1,
    }
}

struct Thompson {
    builder: Builder,
    is_compact: bool,
}

impl Thompson {
    fn state(&mut self) -> StateId {
        self.builder
            .state(&format!("q{}", self.builder.states.len()))
    }

    /// A new state that each of `from` leads to.
    fn after(&mut self, from: &[StateId]) -> StateId {
        let state = self.state();
        self.builder.link(from, &[state]);
        state
    }

    fn symbols(&mut self, terms: &[Expression], from: StateId) -> StateId {
        let to = self.state();
        for term in terms {
            if let Form::Symbols(ranges) = term.form() {
                ranges
                    .iter()
                    .for_each(|&range| self.builder.edge(from, range, to));
            }
        }
        to
    }

    /// Adds the states that match `expression` after `from`, and returns the last.
    fn fragment(&mut self, expression: &Expression, from: StateId) -> StateId {
        let is_symbol = |term: &Expression| matches!(term.form(), Form::Symbols(_));
        match expression.form() {
            Form::Empty => self.state(),
            Form::Epsilon | Form::Power(_, 0) => self.after(&[from]),
            Form::Symbols(_) => self.symbols(std::slice::from_ref(expression), from),
            Form::Union(terms) if self.is_compact && terms.iter().all(is_symbol) => {
                self.symbols(terms, from)
            }
            Form::Union(terms) => {
                let mut ends = Vec::new();
                for term in terms {
                    let first = self.after(&[from]);
                    ends.push(self.fragment(term, first));
                }
                self.after(&ends)
            }
            Form::Concatenation(factors) => factors
                .iter()
                .fold(from, |from, factor| self.fragment(factor, from)),
            Form::Power(inner, exponent) => {
                (0..*exponent).fold(from, |from, _| self.fragment(inner, from))
            }
            form @ (Form::Star(inner) | Form::Plus(inner)) => {
                let first = self.after(&[from]);
                let last = self.fragment(inner, first);
                self.builder.link(&[last], &[first]);
                if matches!(form, Form::Star(_)) {
                    self.after(&[from, last])
                } else {
                    self.after(&[last])
                }
            }
        }
    }
}
