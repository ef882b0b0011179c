//! Automaton to expression by Arden's equations (1961).
//!
//! Idea: each state stands for the words that are accepted from it, which gives an equation for each. Arden's
//! lemma solves `X = r X + s` as `X = r* s`, the least solution, and that is put into the other equations.
//! Cost: as state elimination, which is the same work told another way.

use super::Automaton;
use super::generalized::Generalized;
use crate::workbench::expression::{Form, Regex};
use crate::workbench::words::joined;
use crate::workbench::work::{Limits, Refusal, Steps};

impl Automaton {
    /// An expression for its language, by solving its equations.
    ///
    /// # Errors
    /// If the expression outgrows the limit of size.
    pub fn to_regex_by_arden(&self, limits: Limits, steps: &mut Steps) -> Result<Regex, Refusal> {
        let mut system = Generalized::of(self, limits)?;
        steps.heading("Arden's equations: L(q) is the words that are accepted from q");
        let unknowns = (0..=system.start).filter(|&state| !system.moves[state].is_empty());
        steps.lines(unknowns.map(|state| self.equation(&system, state)));
        while let Some(state) = system.cheapest(Some(self.nfa.starts()[0].index())) {
            steps.heading(&format!("Solve for L({})", self.states[state]));
            let by = if system.unloop(state)? {
                "by Arden's lemma: "
            } else {
                ""
            };
            steps.line(|| format!("{by}{}", self.equation(&system, state)));
            let users = system.sources[state].clone();
            system.bypass(state)?;
            steps.lines(
                users
                    .into_iter()
                    .map(|user| format!("so {}", self.equation(&system, user))),
            );
        }
        Ok(Regex {
            alphabet: self.alphabet.clone(),
            expression: system.result(),
        })
    }

    fn equation(&self, system: &Generalized, state: usize) -> String {
        let unknown = |state: usize| {
            self.states
                .get(state)
                .map_or("L".into(), |name| format!("L({name})"))
        };
        let terms = system.moves[state]
            .iter()
            .map(|(&to, label)| match label.form() {
                _ if to == system.end => label.text(&self.alphabet),
                Form::Epsilon => unknown(to),
                _ => format!("{} {}", label.factor_text(&self.alphabet), unknown(to)),
            });
        format!("{} = {}", unknown(state), joined(terms, " + "))
    }
}
