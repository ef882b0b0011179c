//! Whether a pushdown automaton ever has a choice.

use super::{Move, Pda};
use crate::workbench::work::{Limits, Refusal};

/// More would bury the first.
const MOST_CLASHES: usize = 20;

impl Pda {
    /// The first pairs of moves that some configuration allows both of. A deterministic machine has none.
    ///
    /// # Errors
    /// If comparing a state's moves in pairs outgrows the limit of steps.
    pub fn clashes(&self, limits: Limits) -> Result<Vec<[&Move; 2]>, Refusal> {
        let (mut clashes, mut fuel) = (Vec::new(), limits.fuel());
        for moves in self.by_state() {
            for (count, later) in moves.iter().map(|&index| &self.moves[index]).enumerate() {
                fuel.spend(count)?;
                let clash = |earlier: &&Move| {
                    let mut pops = earlier.stacks.iter().zip(&later.stacks);
                    earlier.read.zip(later.read).is_none_or(|(a, b)| a == b)
                        && pops.all(|((a, _), (b, _))| a.starts_with(b) || b.starts_with(a))
                        && *earlier != later
                };
                clashes.extend(
                    moves[..count]
                        .iter()
                        .map(|&index| &self.moves[index])
                        .filter(clash)
                        .map(|earlier| [earlier, later]),
                );
                if clashes.len() >= MOST_CLASHES {
                    clashes.truncate(MOST_CLASHES);
                    return Ok(clashes);
                }
            }
        }
        Ok(clashes)
    }
}
