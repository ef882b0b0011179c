//! FIRST and FOLLOW sets: what they cost, and the table that shows them.
//!
//! FIRST of a nonterminal has the terminals that its words can begin with, and FOLLOW has those
//! that can come right after it. The kernel computes them, with a bit for each pair of a
//! nonterminal and a terminal. So a grammar with very many of both must be refused beforehand.

use super::{ContextFree, Item};
use crate::kernel::BitSet;
use crate::kernel::context_free::{First, follow};
use crate::workbench::words::{Symbol, set};
use crate::workbench::work::{Limits, Refusal, Steps};

/// The steps that it costs to store 64 bits of FIRST and as many of FOLLOW.
const STORAGE_PRICE: usize = 4;

/// One step pays for the union of this many blocks of 64 bits.
const UNIONS_PER_STEP: usize = 16;

impl ContextFree {
    /// Checks that its FIRST and FOLLOW sets can be computed within the limit of steps.
    ///
    /// Call this before [`ContextFree::first_and_follow`] or [`ContextFree::ll1_table`] on a
    /// grammar of unknown size. Their memory grows with the number of nonterminals times the number
    /// of terminals, and they cannot refuse.
    ///
    /// # Errors
    /// If the sets outgrow the limit of steps. A limit below the default counts as the default.
    pub fn check_lookahead_sets(&self, limits: Limits) -> Result<(), Refusal> {
        let blocks_per_set = self.used_terminals().len() / 64 + 1;
        let storage = STORAGE_PRICE * self.names.len();
        let unions = self.size() / UNIONS_PER_STEP;
        let price = blocks_per_set.saturating_mul(storage + unions);
        limits.construction_fuel().spend(price)
    }

    /// Whether the sets are cheap enough for an algorithm that uses them only to go faster.
    pub(super) fn has_small_lookahead_sets(&self) -> bool {
        self.check_lookahead_sets(Limits::default()).is_ok()
    }

    /// Writes FIRST and FOLLOW of each nonterminal to `steps`. `$` is the end of the input.
    pub fn first_and_follow(&self, steps: &mut Steps) {
        let (grammar, symbols) = self.numbered();
        let first = First::of(&grammar);
        let follow = follow(&grammar, &first);
        let names = self.lookahead_names(&symbols);
        let names_in = |terminals: &BitSet| -> Vec<&str> {
            terminals.iter().map(|index| &*names[index]).collect()
        };
        let rows = (0..self.names.len()).map(|head| {
            let mut first_names = names_in(first.set(head));
            if first.is_nullable(&[Item::Nonterminal(head as u32)]) {
                first_names.push("ε");
            }
            let follow_names = names_in(&follow[head]);
            vec![
                self.names[head].clone(),
                set(first_names),
                set(follow_names),
            ]
        });
        steps.table(["", "FIRST", "FOLLOW"], rows);
    }

    /// Returns the names of `symbols`, and then a name for the end of the input.
    pub(super) fn lookahead_names(&self, symbols: &[Symbol]) -> Vec<String> {
        let mut alphabet = self.alphabet.clone();
        let end = alphabet.fresh("$");
        let all = symbols.iter().chain([&end]);
        all.map(|&symbol| alphabet.name(symbol).into()).collect()
    }
}
