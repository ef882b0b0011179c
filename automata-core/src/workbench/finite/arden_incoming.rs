//! From an automaton to an expression by Arden's theorem, with equations for the incoming moves.
//!
//! Idea: each state stands for the words that lead to it, as in `q1 = q1 a + q2 b + ε`. The least
//! solution of `R = Q + R P` is `R = Q P*`, and that is put into the other equations. The language
//! is the sum of the accepting states. This is the mirror image of `arden.rs`.
//! Cost: the same as state elimination.

use super::automaton::Automaton;
use super::generalized::Generalized;
use crate::kernel::regular::StateId;
use crate::workbench::expression::{Expression, Form, Regex};
use crate::workbench::words::{joined, set};
use crate::workbench::work::{Limits, Refusal, Steps};

impl Automaton {
    /// An expression for its language, found by solving the equations of its incoming moves.
    pub(crate) fn to_regex_by_incoming_equations(
        &self,
        limits: Limits,
        steps: &mut Steps,
    ) -> Result<Regex, Refusal> {
        let mut system = System {
            automaton: self,
            graph: Generalized::of(self, limits)?,
            language: self.unused_name("L"),
        };
        if steps.is_on() {
            system.write_equations(steps);
        }
        // As on paper, the other equations are put into that of the start state.
        let start = self.nfa.starts()[0];
        while let Some(state) = system.graph.next_to_remove(Some(start)) {
            system.solve_for(state, steps)?;
        }
        Ok(Regex {
            alphabet: self.alphabet.clone(),
            expression: system.graph.result(),
        })
    }

    fn unused_name(&self, hint: &str) -> String {
        let mut name = hint.to_owned();
        while self.states.contains(&name) {
            name.push('\'');
        }
        name
    }
}

struct System<'a> {
    automaton: &'a Automaton,
    /// The moves into a state are the terms on the right side of its equation.
    graph: Generalized,
    /// The name of the unknown for the whole language.
    language: String,
}

impl System<'_> {
    /// Writes an equation for every state, with a term for each move, as a student begins.
    fn write_equations(&self, steps: &mut Steps) {
        let automaton = self.automaton;
        let nfa = &automaton.nfa;
        let mut terms = vec![Vec::new(); nfa.state_count()];
        for from in nfa.states() {
            let name = automaton.name(from);
            for (to, ranges) in automaton.arrows(from) {
                for label in automaton.alphabet.labels(&ranges, str::to_owned) {
                    terms[to.index()].push(format!("{name} {label}"));
                }
            }
            for to in nfa.epsilons(from) {
                terms[to.index()].push(name.to_owned());
            }
        }
        for start in nfa.starts() {
            terms[start.index()].push("ε".into());
        }

        steps.heading("Arden's equations: each state stands for the words that lead to it");
        for (name, terms) in automaton.states.iter().zip(terms) {
            steps.line(|| format!("{name} = {}", sum(terms)));
        }
        let accepting = automaton.accepting_states().map(|it| automaton.name(it));
        let accepting = sum(accepting.map(String::from).collect());
        steps.line(|| {
            format!(
                "{} = {accepting}, the sum of the accepting states",
                self.language
            )
        });

        let is_unused = |&state: &StateId| self.graph.sources(state).is_empty();
        let unused: Vec<_> = nfa.states().filter(is_unused).collect();
        if !unused.is_empty() {
            let names = set(unused.into_iter().map(|state| automaton.name(state)));
            steps.line(|| format!("No accepted word passes through {names}, so leave that out."));
        }
    }

    /// Solves one equation, and puts the solution into each equation that uses its unknown.
    fn solve_for(&mut self, state: StateId, steps: &mut Steps) -> Result<(), Refusal> {
        steps.heading(&format!("Solve for {}", self.unknown(state)));
        steps.line(|| self.equation(state));
        if self.graph.remove_loop_backwards(state)? {
            let theorem = "by Arden's theorem: R = Q + R P gives R = Q P*";
            steps.line(|| format!("{}, {theorem}", self.equation(state)));
        }
        let users: Vec<StateId> = self.graph.moves(state).keys().copied().collect();
        self.graph.bypass(state)?;
        for user in users {
            steps.line(|| format!("so {}", self.equation(user)));
        }
        Ok(())
    }

    fn equation(&self, state: StateId) -> String {
        let sources = self.graph.sources(state).iter();
        let terms = sources.map(|&source| self.term(source, &self.graph.moves(source)[&state]));
        format!("{} = {}", self.unknown(state), sum(terms.collect()))
    }

    fn term(&self, source: StateId, label: &Expression) -> String {
        let alphabet = &self.automaton.alphabet;
        if source == self.graph.start {
            return label.text(alphabet);
        }
        let unknown = self.unknown(source);
        match label.form() {
            Form::Epsilon => unknown.to_owned(),
            _ => format!("{unknown} {}", label.factor_text(alphabet)),
        }
    }

    fn unknown(&self, state: StateId) -> &str {
        if state == self.graph.end {
            &self.language
        } else {
            self.automaton.name(state)
        }
    }
}

fn sum(terms: Vec<String>) -> String {
    if terms.is_empty() {
        return "∅".into();
    }
    joined(terms, " + ")
}
