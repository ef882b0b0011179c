//! From an automaton to an expression by Arden's equations (1961).
//!
//! Idea: each state stands for the words that are accepted from it, which gives one equation for
//! each state. Arden's lemma says that `X = r* s` is the least solution of `X = r X + s`, and that
//! solution is put into the other equations.
//! Cost: the same as state elimination, which is the same work told in another way.

use super::automaton::Automaton;
use super::generalized::Generalized;
use crate::kernel::regular::StateId;
use crate::workbench::expression::{Expression, Form, Regex};
use crate::workbench::words::joined;
use crate::workbench::work::{Limits, Refusal, Steps};

impl Automaton {
    /// An expression for its language, found by solving its equations.
    ///
    /// # Errors
    /// If the expression outgrows the limit of size.
    pub fn to_regex_by_arden(&self, limits: Limits, steps: &mut Steps) -> Result<Regex, Refusal> {
        // The moves of a state are the terms on the right side of its equation.
        let mut system = Generalized::of(self, limits)?;
        let unknowns = self.nfa.states().chain([system.start]);
        let unknowns = unknowns.filter(|&state| !system.moves(state).is_empty());
        steps.heading("Arden's equations: L(q) is the words that are accepted from q");
        steps.lines(unknowns.map(|state| self.equation(&system, state)));

        // As on paper, the start state's equation is solved last.
        let start = self.nfa.starts()[0];
        while let Some(state) = system.next_to_remove(Some(start)) {
            self.solve_for(state, &mut system, steps)?;
        }
        Ok(Regex {
            alphabet: self.alphabet.clone(),
            expression: system.result(),
        })
    }

    /// Solves one equation, and puts the solution into each equation that uses its unknown.
    fn solve_for(
        &self,
        state: StateId,
        system: &mut Generalized,
        steps: &mut Steps,
    ) -> Result<(), Refusal> {
        steps.heading(&format!("Solve for {}", self.unknown(system, state)));
        let was_recursive = system.remove_loop(state)?;
        let reason = if was_recursive {
            "by Arden's lemma: "
        } else {
            ""
        };
        steps.line(|| format!("{reason}{}", self.equation(system, state)));

        let users = system.sources(state).clone();
        system.bypass(state)?;
        for user in users {
            steps.line(|| format!("so {}", self.equation(system, user)));
        }
        Ok(())
    }

    fn equation(&self, system: &Generalized, state: StateId) -> String {
        let moves = system.moves(state).iter();
        let terms = moves.map(|(&target, label)| self.term(system, label, target));
        format!("{} = {}", self.unknown(system, state), joined(terms, " + "))
    }

    fn term(&self, system: &Generalized, label: &Expression, target: StateId) -> String {
        if target == system.end {
            return label.text(&self.alphabet);
        }
        let unknown = self.unknown(system, target);
        match label.form() {
            Form::Epsilon => unknown,
            _ => format!("{} {unknown}", label.factor_text(&self.alphabet)),
        }
    }

    /// `L(q)` for a state of the automaton, and `L` for the whole language.
    fn unknown(&self, system: &Generalized, state: StateId) -> String {
        if state == system.start {
            "L".to_owned()
        } else {
            format!("L({})", self.name(state))
        }
    }
}
