//! Regular grammars to finite automata, and back.
//!
//! Idea: a nonterminal is a state. In a right-linear grammar, it derives the words that are
//! accepted from that state. In a left-linear grammar, it derives the words that lead to that
//! state.
//! Cost: linear, where a move on a range of symbols counts once for each symbol.

use std::iter;

use super::bodies::{Body, SizeMeter};
use super::form::{self, is_left_linear, is_right_linear};
use super::{ContextFree, Item, START};
use crate::kernel::context_free::Production;
use crate::kernel::regular::StateId;
use crate::workbench::finite::{Automaton, Builder};
use crate::workbench::words::{Names, Word};
use crate::workbench::work::{Limits, Refusal, Steps};

/// The end of a body at which its one nonterminal may stand.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Linearity {
    Right,
    Left,
}

/// The way through an automaton that a rule stands for.
struct Path {
    from: StateId,
    word: Word,
    to: StateId,
}

impl Linearity {
    /// Returns the path for `rule`. A body without a nonterminal leads to or from `extra_state`.
    fn path(self, rule: &Production, extra_state: StateId) -> Path {
        let head = StateId(rule.head);
        let other = match rule.nonterminals().next() {
            Some(nonterminal) => StateId(nonterminal as u32),
            None => extra_state,
        };
        let (from, to) = match self {
            Self::Right => (head, other),
            Self::Left => (other, head),
        };
        let word = form::terminals(&rule.body);
        Path { from, word, to }
    }

    /// Returns the rule for a move that reads `read`, which is one terminal or nothing.
    fn rule(self, from: StateId, read: &[Item], to: StateId) -> Production {
        match self {
            Self::Right => Production {
                head: from.0,
                body: [read, &[Item::Nonterminal(to.0)]].concat(),
            },
            Self::Left => Production {
                head: to.0,
                body: [&[Item::Nonterminal(from.0)], read].concat(),
            },
        }
    }
}

impl ContextFree {
    /// Returns an NFA for its language, if the grammar is right-linear or left-linear.
    pub fn to_automaton(&self, steps: &mut Steps) -> Option<Automaton> {
        let linearity = self.linearity()?;
        let mut builder = Builder::default();
        builder.alphabet = self.alphabet.clone();
        builder.states = self.names.clone();
        let extra_state;
        match linearity {
            Linearity::Right => {
                extra_state = builder.fresh("end");
                builder.start(StateId(START));
                builder.accept(extra_state);
            }
            Linearity::Left => {
                extra_state = builder.fresh("start");
                builder.start(extra_state);
                builder.accept(StateId(START));
            }
        }
        for rule in &self.rules {
            let path = linearity.path(rule, extra_state);
            builder.path(path.from, &path.word, path.to);
        }

        steps.heading("Grammar to NFA: a state for each nonterminal, and a move for each rule");
        let rows = self.rules.iter().map(|rule| {
            let path = linearity.path(rule, extra_state);
            vec![
                self.show_rule(rule),
                builder.states[path.from.index()].clone(),
                self.alphabet.show(&path.word),
                builder.states[path.to.index()].clone(),
            ]
        });
        steps.table(["rule", "from", "reads", "to"], rows);
        Some(builder.build())
    }

    fn linearity(&self) -> Option<Linearity> {
        if self.rules.iter().all(|rule| is_right_linear(&rule.body)) {
            Some(Linearity::Right)
        } else if self.rules.iter().all(|rule| is_left_linear(&rule.body)) {
            Some(Linearity::Left)
        } else {
            None
        }
    }

    /// Returns a right-linear grammar for the language of `automaton`.
    ///
    /// # Errors
    /// If the grammar outgrows the limit of size.
    pub fn right_linear(
        automaton: &Automaton,
        limits: Limits,
        steps: &mut Steps,
    ) -> Result<Self, Refusal> {
        steps.heading(
            "Automaton to grammar: a move from P to Q on a is P -> a Q, \
             and an accepting Q has Q -> ε",
        );
        Self::from_automaton(automaton, Linearity::Right, limits, steps)
    }

    /// Returns a left-linear grammar for the language of `automaton`.
    ///
    /// # Errors
    /// If the grammar outgrows the limit of size.
    pub fn left_linear(
        automaton: &Automaton,
        limits: Limits,
        steps: &mut Steps,
    ) -> Result<Self, Refusal> {
        steps.heading(
            "Automaton to grammar: a move from P to Q on a is Q -> P a, \
             and the start P has P -> ε",
        );
        Self::from_automaton(automaton, Linearity::Left, limits, steps)
    }

    fn from_automaton(
        automaton: &Automaton,
        linearity: Linearity,
        limits: Limits,
        steps: &mut Steps,
    ) -> Result<Self, Refusal> {
        let mut grammar = Self {
            alphabet: automaton.alphabet().clone(),
            names: Names::default(),
            rules: Vec::new(),
        };
        for state in automaton.states() {
            grammar.fresh_nonterminal(state);
        }
        let rows = iter::zip(automaton.states(), grammar.names.iter())
            .map(|(state, nonterminal)| vec![state.clone(), nonterminal.clone()]);
        steps.table(["state", "nonterminal"], rows);
        grammar.add_moves(automaton, linearity, limits)?;

        let nfa = automaton.nfa();
        let accepting = Vec::from_iter(nfa.states().filter(|&state| automaton.is_accepting(state)));
        // A derivation begins at one of the roots, and ends at one of the leaves.
        let (roots, leaves) = match linearity {
            Linearity::Right => (nfa.starts(), accepting.as_slice()),
            Linearity::Left => (accepting.as_slice(), nfa.starts()),
        };
        for leaf in leaves {
            grammar.add_rule(leaf.0, Body::new());
        }
        let start = grammar.start_symbol_for(roots);
        Ok(grammar
            .starting_at(start)
            .without_useless(&mut Steps::off()))
    }

    /// Adds a rule for each move of `automaton`, whose states are numbered as the nonterminals.
    fn add_moves(
        &mut self,
        automaton: &Automaton,
        linearity: Linearity,
        limits: Limits,
    ) -> Result<(), Refusal> {
        let nfa = automaton.nfa();
        let mut meter = SizeMeter::new("the grammar", limits);
        let mut add_move = |from, read: &[Item], to| {
            let rule = linearity.rule(from, read, to);
            let size = 1 + rule.body.len();
            self.rules.push(rule);
            meter.count(size)
        };
        for from in nfa.states() {
            for edge in nfa.edges(from) {
                for symbol in edge.first.0..=edge.last.0 {
                    add_move(from, &[Item::Terminal(symbol)], edge.to)?;
                }
            }
            for &to in nfa.epsilons(from) {
                add_move(from, &[], to)?;
            }
        }
        Ok(())
    }

    /// Returns the only root, or else a new nonterminal with a rule for each.
    fn start_symbol_for(&mut self, roots: &[StateId]) -> u32 {
        if let [root] = roots {
            return root.0;
        }
        let start = self.fresh_nonterminal("S");
        for root in roots {
            self.add_rule(start, vec![Item::Nonterminal(root.0)]);
        }
        start
    }
}
