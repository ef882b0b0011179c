//! Precedence: yacc's way to choose between a shift and a reduction.
//!
//! The production that could be reduced is compared with the terminal that could be shifted. The
//! one with the higher level wins, and on one level the associativity decides.

use std::cmp::Ordering;

use super::guard::Guard;
use super::items::ProductionId;
use crate::context_free::Grammar;
use crate::context_free::terminal_set::{Terminal, TerminalSet};

/// How operators of one level group.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Associativity {
    /// `a - b - c` is `(a - b) - c`.
    Left,
    /// `a = b = c` is `a = (b = c)`.
    Right,
    /// `a < b < c` is an error.
    Nonassoc,
    /// It is not declared, so two operators of this level in a row are still a conflict.
    Unspecified,
}

/// How tightly a terminal or a production binds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Precedence {
    /// A higher level binds tighter.
    pub level: usize,
    /// How the operators of that level group.
    pub associativity: Associativity,
}

/// The declarations that settle a grammar's shift/reduce conflicts.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Precedences {
    /// The precedence of each terminal, and last that of the end of the input.
    pub terminals: Vec<Option<Precedence>>,
    /// The precedence of each production.
    pub productions: Vec<Option<Precedence>>,
    /// For each production, whether a shift wins against it where precedence does not decide.
    pub prefers_shift: Vec<bool>,
    /// For each production, whether a generalized LR parser may try both actions of a conflict that
    /// it is part of. Such conflicts are not counted or explained, but listed as forks.
    pub may_fork: Vec<bool>,
    /// For each production, the guard that it is, if it is one.
    pub guards: Vec<Option<Guard>>,
}

/// The outcome of a shift/reduce conflict that declarations settle.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Winner {
    Shift,
    Reduce,
    /// The terminal is an error, because of `nonassoc`.
    Neither,
}

/// The terminals that a state acts on, without what precedence has ruled out.
#[derive(Debug)]
pub(super) struct Row {
    pub(super) shifted: TerminalSet,
    /// One set for each of the state's reductions.
    pub(super) lookaheads: Vec<TerminalSet>,
    /// The terminals that `nonassoc` makes errors.
    pub(super) forbidden: TerminalSet,
    /// If the state has guards, its rows after a space and after a line break.
    pub(super) after_gaps: Vec<Row>,
}

impl Precedences {
    /// No declarations, with an entry for each terminal and each production of `grammar`.
    pub fn none(grammar: &Grammar) -> Self {
        Self {
            terminals: vec![None; grammar.terminals + 1],
            productions: vec![None; grammar.productions.len()],
            prefers_shift: vec![false; grammar.productions.len()],
            may_fork: vec![false; grammar.productions.len()],
            guards: vec![None; grammar.productions.len()],
        }
    }

    /// Whether any production's conflicts may fork, whether or not it has any.
    pub(super) fn allows_forks(&self) -> bool {
        self.may_fork.contains(&true)
    }

    /// Whether the conflicts of `production` may fork. Those of a start production may not.
    pub(super) fn forks(&self, production: ProductionId) -> bool {
        self.may_fork.get(production.index()) == Some(&true)
    }

    /// What wins if `production` could be reduced and `terminal` shifted, if that is declared.
    pub(super) fn winner(&self, production: ProductionId, terminal: Terminal) -> Option<Winner> {
        if let Some(own) = self.productions[production.index()]
            && let Some(next) = self.terminals[terminal.index()]
        {
            match (own.level.cmp(&next.level), next.associativity) {
                (Ordering::Less, _) => return Some(Winner::Shift),
                (Ordering::Greater, _) => return Some(Winner::Reduce),
                (Ordering::Equal, Associativity::Right) => return Some(Winner::Shift),
                (Ordering::Equal, Associativity::Left) => return Some(Winner::Reduce),
                (Ordering::Equal, Associativity::Nonassoc) => return Some(Winner::Neither),
                (Ordering::Equal, Associativity::Unspecified) => {}
            }
        }
        self.prefers_shift[production.index()].then_some(Winner::Shift)
    }

    /// Takes the losers out of a state's sets.
    ///
    /// As in Bison, the reductions are taken in order. Once one of them has beaten a shift, the
    /// later ones are not compared with that shift any more.
    pub(super) fn resolve(
        &self,
        reductions: &[ProductionId],
        mut lookaheads: Vec<TerminalSet>,
        mut shifted: TerminalSet,
    ) -> Row {
        let mut forbidden = TerminalSet::default();
        for (&production, set) in reductions.iter().zip(&mut lookaheads) {
            let contested = set.intersection(&shifted);
            if contested.is_empty() {
                continue;
            }
            let mut lost_shifts = Vec::new();
            let mut lost_reductions = Vec::new();
            for terminal in contested.iter() {
                match self.winner(production, terminal) {
                    None => {}
                    Some(Winner::Shift) => lost_reductions.push(terminal),
                    Some(Winner::Reduce) => lost_shifts.push(terminal),
                    Some(Winner::Neither) => {
                        lost_shifts.push(terminal);
                        lost_reductions.push(terminal);
                        forbidden.insert(terminal);
                    }
                }
            }
            shifted = shifted.difference(&TerminalSet::from_sorted(&lost_shifts));
            *set = set.difference(&TerminalSet::from_sorted(&lost_reductions));
        }
        Row {
            shifted,
            lookaheads,
            forbidden,
            after_gaps: Vec::new(),
        }
    }
}
