//! Thompson's construction (1968), as Aho, Sethi and Ullman draw it.
//!
//! Idea: each operator wraps the fragments of its operands in a few ε-moves.
//! Invariant: a fragment adds no move into its first state, and none out of its last.
//! Cost: linear in the expression with its powers written out, hence the limit.

use std::slice;

use super::automaton::Automaton;
use super::builder::Builder;
use crate::kernel::regular::StateId;
use crate::workbench::expression::{Expression, Form, Regex};
use crate::workbench::work::{Limits, Refusal};

/// Against the limit of states, this many edges of a class count as one state.
const RANGES_PER_STATE: usize = 4;

impl Automaton {
    /// An NFA with ε-moves for `regex`.
    ///
    /// # Errors
    /// If powers make it outgrow the limit of states.
    pub fn thompson(regex: &Regex, limits: Limits) -> Result<Self, Refusal> {
        Thompson::construct(regex, Style::Textbook, limits)
    }

    /// An NFA for `regex` with fewer states, for when only its language matters.
    pub(crate) fn compact(regex: &Regex, limits: Limits) -> Result<Self, Refusal> {
        Thompson::construct(regex, Style::Compact, limits)
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Style {
    Textbook,
    /// A union of symbols needs no ε-moves, so the subset construction's sets are smaller.
    Compact,
}

struct Thompson {
    builder: Builder,
    style: Style,
}

impl Thompson {
    fn construct(regex: &Regex, style: Style, limits: Limits) -> Result<Automaton, Refusal> {
        limits.budget().check(state_count(&regex.expression), 0)?;
        let mut thompson = Self {
            builder: Builder::over(&regex.alphabet),
            style,
        };
        let start = thompson.new_state();
        let end = thompson.fragment(&regex.expression, start);
        thompson.builder.start(start);
        thompson.builder.accept(end);
        Ok(thompson.builder.build())
    }

    fn new_state(&mut self) -> StateId {
        let name = format!("q{}", self.builder.states.len());
        self.builder.state(&name)
    }

    /// A new state that an ε-move leads to from each of `sources`.
    fn state_after(&mut self, sources: &[StateId]) -> StateId {
        let state = self.new_state();
        self.builder.link(sources, &[state]);
        state
    }

    /// Adds the states that match `expression` after `from`, and returns the last of them.
    fn fragment(&mut self, expression: &Expression, from: StateId) -> StateId {
        match expression.form() {
            Form::Empty => self.new_state(),
            Form::Epsilon | Form::Power(_, 0) => self.state_after(&[from]),
            Form::Symbols(_) => self.any_symbol(slice::from_ref(expression), from),
            Form::Union(terms) => self.union(terms, from),
            Form::Concatenation(factors) => self.sequence(factors.iter(), from),
            Form::Power(inner, exponent) => self.sequence((0..*exponent).map(|_| inner), from),
            Form::Plus(inner) => {
                let last = self.cycle(inner, from);
                self.state_after(&[last])
            }
            Form::Star(inner) => {
                let last = self.cycle(inner, from);
                self.state_after(&[from, last])
            }
        }
    }

    /// Each of `terms` is a symbol or a class.
    fn any_symbol(&mut self, terms: &[Expression], from: StateId) -> StateId {
        let to = self.new_state();
        for term in terms {
            if let Form::Symbols(ranges) = term.form() {
                for &range in ranges {
                    self.builder.edge(from, range, to);
                }
            }
        }
        to
    }

    fn union(&mut self, terms: &[Expression], from: StateId) -> StateId {
        let is_symbol = |term: &Expression| matches!(term.form(), Form::Symbols(_));
        if self.style == Style::Compact && terms.iter().all(is_symbol) {
            return self.any_symbol(terms, from);
        }
        let mut ends = Vec::new();
        for term in terms {
            let first = self.state_after(&[from]);
            ends.push(self.fragment(term, first));
        }
        self.state_after(&ends)
    }

    fn sequence<'a>(
        &mut self,
        factors: impl Iterator<Item = &'a Expression>,
        from: StateId,
    ) -> StateId {
        let mut last = from;
        for factor in factors {
            last = self.fragment(factor, last);
        }
        last
    }

    /// The fragment of `inner`, with an ε-move from its last state back to its first.
    fn cycle(&mut self, inner: &Expression, from: StateId) -> StateId {
        let first = self.state_after(&[from]);
        let last = self.fragment(inner, first);
        self.builder.link(&[last], &[first]);
        last
    }
}

/// How many states the fragment of `expression` adds.
fn state_count(expression: &Expression) -> usize {
    let total = |operands: &[Expression]| {
        let counts = operands.iter().map(state_count);
        counts.fold(0, usize::saturating_add)
    };
    match expression.form() {
        Form::Empty | Form::Epsilon | Form::Power(_, 0) => 1,
        Form::Symbols(ranges) => 1 + ranges.len() / RANGES_PER_STATE,
        // There is one state before each term, and one after them all.
        Form::Union(terms) => total(terms).saturating_add(terms.len() + 1),
        Form::Concatenation(factors) => total(factors),
        Form::Star(inner) | Form::Plus(inner) => state_count(inner).saturating_add(2),
        Form::Power(inner, exponent) => state_count(inner).saturating_mul(*exponent as usize),
    }
}
