//! Ambiguity, which is undecidable: LR(1) tables can prove its absence, and a search can find it.

use super::forest::Parser;
use super::{ContextFree, Tree, WordLists};
use crate::kernel::Budget;
use crate::kernel::context_free::{First, cyclic};
use crate::kernel::lr::{Method, Precedences, Tables};
use crate::workbench::work::{Limits, Refusal, Steps};

/// Larger tables are given up, since the search may still answer.
const MOST_LR_STATES: usize = 100_000;

/// What is known of a grammar's ambiguity.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ambiguity {
    /// Two trees of the first word that has two.
    Ambiguous(Vec<Tree>),
    /// No word has two trees, for this reason.
    Unambiguous(&'static str),
    /// No word of fewer symbols than this has two.
    NoneBelow(usize),
}

impl ContextFree {
    /// The LR(1) tables of its useful rules, with those rules, if they have no conflict.
    pub fn deterministic(&self) -> Option<(Self, Tables)> {
        let useful = self.without_useless(&mut Steps::off());
        let (grammar, _) = useful.numbered();
        if grammar.productions.is_empty() || cyclic(&grammar, &First::of(&grammar)).is_some() {
            return None;
        }
        let tables = Tables::new(
            &grammar,
            &Precedences::none(&grammar),
            Method::Ielr,
            Budget::states(MOST_LR_STATES),
        );
        tables
            .ok()
            .filter(|tables| tables.conflict_counts() == (0, 0))
            .map(|tables| (useful, tables))
    }

    /// Looks for a shortest word with two parse trees, up to the limits of length and of steps.
    ///
    /// # Errors
    /// If its normal form or a tree outgrows the limit of size.
    pub fn ambiguity(&self, limits: Limits) -> Result<Ambiguity, Refusal> {
        if self.deterministic().is_some() {
            return Ok(Ambiguity::Unambiguous("the grammar is LR(1)"));
        }
        let (mut lists, parser, mut fuel) = (
            WordLists::new(self, usize::MAX, limits)?,
            Parser::new(self),
            limits.fuel(),
        );
        for length in 0..=limits.length {
            let Ok(words) = lists.of_length(length, &mut fuel) else {
                return Ok(Ambiguity::NoneBelow(length));
            };
            for word in words {
                let Ok(forest) = parser.forest(word, &mut fuel) else {
                    return Ok(Ambiguity::NoneBelow(length));
                };
                if let Some(forest) = forest.filter(|forest| forest.fork().is_some()) {
                    return forest.trees(self, limits).map(Ambiguity::Ambiguous);
                }
            }
            if lists.longest == Some(length) {
                return Ok(Ambiguity::Unambiguous(
                    "the language is finite, and each word has one tree",
                ));
            }
        }
        Ok(Ambiguity::NoneBelow(limits.length + 1))
    }
}
