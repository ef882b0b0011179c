//! Whether a pushdown automaton ever has a choice of moves.
//!
//! Idea: two moves from one state clash if some input and some stacks allow both. That is so if
//! they do not read different symbols, and on each stack one pops a prefix of what the other pops.
//! Cost: quadratic in the moves of one state, hence the limit.

use std::iter;

use super::{Move, Pda};
use crate::workbench::work::{Limits, Refusal};

/// No more clashes than this are reported, since more would only bury the first.
const MAX_CLASHES: usize = 20;

/// One step pays for comparing two moves with up to this many stack symbols.
const SYMBOLS_PER_STEP: usize = 64;

impl Pda {
    /// Returns the first 20 pairs of moves that some configuration allows both of. A deterministic
    /// machine has none.
    ///
    /// # Errors
    /// If comparing each state's moves in pairs outgrows the limit of steps.
    pub fn clashes(&self, limits: Limits) -> Result<Vec<[&Move; 2]>, Refusal> {
        let mut fuel = limits.fuel();
        let mut clashes = Vec::new();
        for indices in self.moves_by_state() {
            let moves: Vec<&Move> = indices.iter().map(|&index| &self.moves[index]).collect();
            for (count, &later) in moves.iter().enumerate() {
                let price = 1 + later.stack_work() / SYMBOLS_PER_STEP;
                fuel.spend(count.saturating_mul(price))?;
                for &earlier in &moves[..count] {
                    if clash(earlier, later) {
                        clashes.push([earlier, later]);
                    }
                    if clashes.len() == MAX_CLASHES {
                        return Ok(clashes);
                    }
                }
            }
        }
        Ok(clashes)
    }
}

/// Whether two moves from one state clash. A move that is written twice is still one move.
fn clash(first: &Move, second: &Move) -> bool {
    if first.read.is_some() && second.read.is_some() && first.read != second.read {
        return false;
    }
    let pops_agree = iter::zip(&first.stacks, &second.stacks)
        .all(|((one, _), (other, _))| one.starts_with(other) || other.starts_with(one));
    pops_agree && first != second
}
