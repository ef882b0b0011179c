//! Simplification of expressions.
//!
//! Idea: simplify the operands, apply the laws to the outermost operator until none fits, and then
//! try factoring.
//! Invariant: the result is equivalent and no longer. It need not be the shortest expression, since
//! finding that is PSPACE-hard.

use std::collections::HashMap;

use super::factoring::{self, Side};
use super::laws::{self, Rewrite};
use super::tree::{Expression, Form, NEST_LIMIT, Regex};
use crate::workbench::words::Alphabet;
use crate::workbench::work::Steps;

// Factoring simplifies its result to see whether it is worth keeping, and that may factor again.
// These bounds leave it out where all that trying could take long.
const MOST_NESTED_FACTORINGS: usize = 16;
const LARGEST_FACTORED_SIZE: usize = 2000;

impl Regex {
    /// Returns an equivalent expression that is no longer. `steps` gets each law that was used.
    pub fn simplified(&self, steps: &mut Steps) -> Self {
        let mut simplifier = Simplifier {
            is_logging: steps.is_on(),
            ..Simplifier::default()
        };
        let expression = simplifier.simplify(&self.expression);
        simplifier.report(&self.alphabet, steps);
        Self {
            alphabet: self.alphabet.clone(),
            expression,
        }
    }
}

/// Simplifies expressions and remembers the results, so that a shared part is done only once.
#[derive(Default)]
pub(crate) struct Simplifier {
    known: HashMap<Expression, Expression>,
    /// How many trial factorings are under way, one inside the other.
    nested_factorings: usize,
    is_logging: bool,
    /// Each part that was rewritten, with what became of it.
    log: Vec<(Expression, Rewrite)>,
}

impl Simplifier {
    pub(crate) fn simplify(&mut self, expression: &Expression) -> Expression {
        if expression.form().operands().is_empty() {
            return expression.clone();
        }
        if let Some(known) = self.known.get(expression) {
            return known.clone();
        }

        let mut current = self.with_simplified_operands(expression);
        while let Some(rewrite) = laws::rewrite(&current) {
            let next = self.apply(&current, rewrite);
            current = self.with_simplified_operands(&next);
        }
        let result = self
            .try_factoring(&current, Side::Left)
            .or_else(|| self.try_factoring(&current, Side::Right))
            .unwrap_or(current);

        self.known.insert(expression.clone(), result.clone());
        self.known.insert(result.clone(), result.clone());
        result
    }

    /// Logs a rewrite of `part`, and returns its result.
    fn apply(&mut self, part: &Expression, rewrite: Rewrite) -> Expression {
        let result = rewrite.result.clone();
        if self.is_logging {
            self.log.push((part.clone(), rewrite));
        }
        result
    }

    fn with_simplified_operands(&mut self, expression: &Expression) -> Expression {
        let mut operands = Vec::new();
        for operand in expression.form().operands() {
            operands.push(self.simplify(operand));
        }
        if operands == expression.form().operands() {
            return expression.clone();
        }
        match expression.form() {
            Form::Union(_) => Expression::union(operands),
            Form::Concatenation(_) => Expression::concatenation(operands),
            Form::Star(_) => operands.remove(0).star(),
            Form::Plus(_) => Expression::new(Form::Plus(operands.remove(0))),
            Form::Power(_, exponent) => Expression::new(Form::Power(operands.remove(0), *exponent)),
            Form::Empty | Form::Epsilon | Form::Symbols(_) => expression.clone(),
        }
    }

    /// Factors a union and simplifies the result. Returns `None` if that makes it longer.
    fn try_factoring(&mut self, union: &Expression, side: Side) -> Option<Expression> {
        // Factoring adds levels, so it keeps well away from the limit of nesting.
        let is_affordable = self.nested_factorings < MOST_NESTED_FACTORINGS
            && union.size() <= LARGEST_FACTORED_SIZE
            && union.depth() <= NEST_LIMIT / 2;
        if !is_affordable {
            return None;
        }
        let rewrite = factoring::factor(union, side)?;

        let log_length = self.log.len();
        let factored = self.apply(union, rewrite);
        self.nested_factorings += 1;
        let result = self.simplify(&factored);
        self.nested_factorings -= 1;

        if result.size() > union.size() {
            self.log.truncate(log_length);
            return None;
        }
        Some(result)
    }

    fn report(&self, alphabet: &Alphabet, steps: &mut Steps) {
        let rows = self.log.iter().map(|(part, rewrite)| {
            let result = rewrite.result.text(alphabet);
            vec![part.text(alphabet), result, rewrite.law.into()]
        });
        steps.heading("Simplify by the laws, from the inside out");
        steps.table(["part", "becomes", "law"], rows);
    }
}
