//! How the productions of a grammar were written, which decides what a user can do about them.

use crate::context_free::Grammar;
use crate::vectors::{CollectVec, PushAll};

/// The language that a grammar is written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// Rules in an `#[automaton]` module, which have `prefer_shift`.
    Rust,
    /// A `.y` file, in which only precedence can prefer a shift.
    Yacc,
}

/// Where the precedence of a production comes from, and so what a new declaration does to it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PrecedenceSource {
    /// It is that of the production's last terminal.
    LastTerminal,
    /// It is that of this terminal, which `%prec` names.
    Terminal(u32),
    /// No declaration of a terminal changes it.
    Fixed,
}

/// How each production of a grammar was written.
#[derive(Clone, Debug)]
pub struct Notation {
    /// The language of the grammar.
    pub dialect: Dialect,
    /// For each production, the number of the written rule that it comes from.
    ///
    /// One rule may give many productions, and its options apply to them all. A *helper*, such as
    /// the nonterminal of a list, has `None`: any number of rules may share it.
    pub rules: Vec<Option<usize>>,
    /// For each production, where its precedence comes from.
    pub precedence_sources: Vec<PrecedenceSource>,
}

impl Notation {
    /// The rule of `production`. A helper's production and a start production have none.
    pub(super) fn rule(&self, production: usize) -> Option<usize> {
        self.rules.get(production).copied().flatten()
    }

    /// The productions that come from the same rule as `production`.
    pub(super) fn siblings(&self, production: usize) -> Vec<usize> {
        let rule = self.rules[production];
        let productions = 0..self.rules.len();
        productions
            .filter(|&other| self.rules[other] == rule)
            .collect_vec()
    }

    /// The siblings of `production`, and the productions of all the helpers that they use.
    pub(super) fn siblings_and_helpers(&self, grammar: &Grammar, production: usize) -> Vec<usize> {
        let mut unvisited = grammar.by_head();
        let mut found = self.siblings(production);
        let mut done = 0;
        while let Some(&user) = found.get(done) {
            for used in grammar.productions[user].nonterminals() {
                let productions = std::mem::take(&mut unvisited[used]).into_iter();
                found.push_all(productions.filter(|&inner| self.rules[inner].is_none()));
            }
            done += 1;
        }
        found
    }
}
