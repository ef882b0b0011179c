//! yacc's way to choose between a shift and a reduction.

use std::cmp::Ordering;

use crate::kernel::BitSet;
use crate::kernel::context_free::Grammar;

/// How operators of one level group.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Associativity {
    /// `a - b - c` is `(a - b) - c`.
    Left,
    /// `a = b = c` is `a = (b = c)`.
    Right,
    /// `a < b < c` is an error.
    Nonassoc,
    /// Not said: two of one level are still a conflict.
    Unspecified,
}

/// A higher level binds tighter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Precedence {
    /// The level.
    pub level: usize,
    /// How that level groups.
    pub associativity: Associativity,
}

/// The declarations that settle a grammar's conflicts.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Precedences {
    /// For each terminal, and the end of the input.
    pub terminals: Vec<Option<Precedence>>,
    /// For each production.
    pub productions: Vec<Option<Precedence>>,
    /// For each production, whether a shift wins against it where precedence does not say.
    pub prefers_shift: Vec<bool>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Winner {
    Shift,
    Reduce,
    Neither,
}

impl Precedences {
    /// No declarations.
    pub fn none(grammar: &Grammar) -> Self {
        let productions = grammar.productions.len();
        let terminals = vec![None; grammar.terminals + 1];
        Self {
            terminals,
            productions: vec![None; productions],
            prefers_shift: vec![false; productions],
        }
    }

    pub(super) fn winner(&self, production: usize, terminal: usize) -> Option<Winner> {
        let by_level = self.productions[production]
            .zip(self.terminals[terminal])
            .and_then(
                |(rule, next)| match (rule.level.cmp(&next.level), next.associativity) {
                    (Ordering::Less, _) | (Ordering::Equal, Associativity::Right) => {
                        Some(Winner::Shift)
                    }
                    (Ordering::Greater, _) | (Ordering::Equal, Associativity::Left) => {
                        Some(Winner::Reduce)
                    }
                    (Ordering::Equal, Associativity::Nonassoc) => Some(Winner::Neither),
                    (Ordering::Equal, Associativity::Unspecified) => None,
                },
            );
        by_level.or(self.prefers_shift[production].then_some(Winner::Shift))
    }

    /// Takes the losers out of a state's sets, one reduction after another as Bison does. Returns the
    /// terminals that are errors.
    pub(super) fn resolve(
        &self,
        reductions: &[usize],
        lookaheads: &mut [BitSet],
        shifted: &mut BitSet,
    ) -> Vec<u32> {
        let mut errors = Vec::new();
        for (&production, set) in reductions.iter().zip(lookaheads) {
            let mut both = set.clone();
            both.keep_all(shifted);
            for (terminal, winner) in both
                .iter()
                .filter_map(|t| Some((t, self.winner(production, t)?)))
            {
                if winner != Winner::Shift {
                    shifted.remove(terminal);
                }
                if winner != Winner::Reduce {
                    set.remove(terminal);
                }
                errors.extend((winner == Winner::Neither).then_some(terminal as u32));
            }
        }
        errors.sort_unstable();
        errors
    }
}
