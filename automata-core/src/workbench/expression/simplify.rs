//! Simplification: the laws from the leaves up, and distributivity where it pays.
//!
//! The result is equivalent and no longer. It need not be the shortest, which is hard to find.

use std::collections::HashMap;

use super::{Expression, Form, NEST_LIMIT, Regex, laws};
use crate::workbench::words::Alphabet;
use crate::workbench::work::Steps;

/// Factoring tries its result before it keeps it, so it is left out where that could take long.
const DEEPEST_FACTORING: usize = 16;
const LARGEST_FACTORING: usize = 2000;

impl Regex {
    /// An equivalent expression that is no longer. `steps` gets each law that was used.
    pub fn simplified(&self, steps: &mut Steps) -> Self {
        let mut simplifier = Simplifier {
            log: steps.is_on().then(Vec::new),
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

/// Remembers its results, so that shared parts are simplified once.
#[derive(Default)]
pub(crate) struct Simplifier {
    known: HashMap<Expression, Expression>,
    factoring: usize,
    log: Option<Vec<(Expression, Expression, &'static str)>>,
}

impl Simplifier {
    pub(crate) fn simplify(&mut self, expression: &Expression) -> Expression {
        if expression.form().operands().is_empty() {
            return expression.clone();
        }
        if let Some(known) = self.known.get(expression) {
            return known.clone();
        }
        let mut current = self.with_simple_operands(expression);
        while let Some((next, law)) = laws::rewrite(&current) {
            self.log
                .iter_mut()
                .for_each(|log| log.push((current.clone(), next.clone(), law)));
            current = self.with_simple_operands(&next);
        }
        current = self
            .factor(&current, false)
            .or_else(|| self.factor(&current, true))
            .unwrap_or(current);
        self.known.extend([
            (expression.clone(), current.clone()),
            (current.clone(), current.clone()),
        ]);
        current
    }

    fn with_simple_operands(&mut self, expression: &Expression) -> Expression {
        let mut operands = Vec::new();
        for operand in expression.form().operands() {
            operands.push(self.simplify(operand));
        }
        match expression.form() {
            form if form.operands() == operands => expression.clone(),
            Form::Union(_) => Expression::union(operands),
            Form::Concatenation(_) => Expression::concatenation(operands),
            Form::Plus(_) => Expression::new(Form::Plus(operands.remove(0))),
            Form::Power(_, exponent) => Expression::new(Form::Power(operands.remove(0), *exponent)),
            _ => operands.remove(0).star(),
        }
    }

    /// Takes out what terms share at their start or end, if the whole gets no longer.
    fn factor(&mut self, union: &Expression, at_end: bool) -> Option<Expression> {
        if self.factoring == DEEPEST_FACTORING
            || union.size() > LARGEST_FACTORING
            || union.depth() > NEST_LIMIT / 2
        {
            return None;
        }
        fn nth(factors: &[Expression], index: usize, at_end: bool) -> Option<&Expression> {
            if at_end {
                factors.iter().nth_back(index)
            } else {
                factors.get(index)
            }
        }
        let (mut groups, mut places) = (Vec::<Vec<&[Expression]>>::new(), HashMap::new());
        for factors in union.terms().iter().map(Expression::factors) {
            let place = *places
                .entry(nth(factors, 0, at_end))
                .or_insert(groups.len());
            groups.resize(groups.len().max(place + 1), Vec::new());
            groups[place].push(factors);
        }
        if groups.len() == union.terms().len() {
            return None;
        }
        let factored = Expression::union(groups.iter().map(|group| {
            let is_shared = |&index: &usize| {
                group
                    .iter()
                    .all(|other| nth(other, index, at_end) == nth(group[0], index, at_end))
            };
            let shared = (0..group[0].len()).take_while(is_shared).count();
            let cut = |factors: &[Expression]| {
                let (front, back) = factors.split_at(if at_end {
                    factors.len() - shared
                } else {
                    shared
                });
                if at_end { [back, front] } else { [front, back] }
                    .map(|part| Expression::concatenation(part.to_vec()))
            };
            let [common, _] = cut(group[0]);
            let rests = Expression::union(group.iter().map(|factors| cut(factors)[1].clone()));
            match (group.len(), at_end) {
                (1, _) => common,
                (_, true) => Expression::concatenation([rests, common]),
                (_, false) => Expression::concatenation([common, rests]),
            }
        }));
        let law = if at_end {
            "r t + s t = (r + s) t"
        } else {
            "r s + r t = r (s + t)"
        };
        let logged = self.log.as_ref().map_or(0, Vec::len);
        self.log
            .iter_mut()
            .for_each(|log| log.push((union.clone(), factored.clone(), law)));
        self.factoring += 1;
        let factored =
            Some(self.simplify(&factored)).filter(|factored| factored.size() <= union.size());
        self.factoring -= 1;
        if factored.is_none() {
            self.log.iter_mut().for_each(|log| log.truncate(logged));
        }
        factored
    }

    fn report(self, alphabet: &Alphabet, steps: &mut Steps) {
        steps.heading("Simplify by the laws, from the inside out");
        let rows = self.log.into_iter().flatten();
        steps.table(
            ["part", "becomes", "law"],
            rows.map(|(old, new, law)| vec![old.text(alphabet), new.text(alphabet), law.into()]),
        );
    }
}
