//! Passing over the reductions that only rename a symbol.
//!
//! In a grammar with a rule for each level of precedence, a name becomes a `Factor`, a `Term` and
//! so on, and a dozen reductions make no node. Where such a chain ends depends only on the state
//! below the symbol, on the nonterminal that it starts with, and on the next token. A text has few
//! of those triples, so a small cache holds nearly all of them.

use alloc::vec::Vec;

use super::grammar::TreeGrammar;
use crate::lr::{Action, Nonterminal, Production, State, Tables, Target, Terminal};

/// The cache has a line for this many bytes of text, so that a short text does not pay for it.
const BYTES_PER_LINE: usize = 32;
/// Where `usize` has 16 bits, the longest text gets half as many, which just fit into a slice.
const MOST_LINES: usize = 2048;

/// In place of the next token, if that has not been read.
pub(super) const NO_LOOKAHEAD: Terminal = Terminal(0xFFFF);

#[derive(Clone, Copy)]
struct Line {
    /// The state below and the nonterminal in 24 bits each, and the column in 16. The limits on
    /// states and on kinds leave room for that.
    key: u64,
    end: Target,
}

pub(super) struct Chains {
    /// Their number is a power of two.
    lines: Vec<Line>,
}

impl Chains {
    /// A cache for a text of `length` bytes.
    pub(super) fn new(length: usize) -> Self {
        let unused = Line {
            key: u64::MAX,
            end: Target::Enter(State(0)),
        };
        let count = (length / BYTES_PER_LINE).min(MOST_LINES);
        Self {
            lines: alloc::vec![unused; count.next_power_of_two()],
        }
    }

    /// Where `head` leads from the state `below`, after all the renamings that `lookahead` causes.
    #[inline(always)]
    pub(super) fn goto<'s, G: TreeGrammar<'s>>(
        &mut self,
        below: State,
        head: Nonterminal,
        lookahead: Terminal,
    ) -> Target {
        let key = u64::from(below.0) << 40 | u64::from(head.0) << 16 | u64::from(lookahead.0);
        // Fibonacci hashing. The high bits of the product depend on all three numbers.
        let mixed = key.wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let index = (mixed >> (u64::BITS - MOST_LINES.ilog2())) as usize & (self.lines.len() - 1);
        let line = &mut self.lines[index];
        if line.key != key {
            line.key = key;
            line.end = follow::<G>(below, head, lookahead);
        }
        line.end
    }
}

#[inline(never)]
fn follow<'s, G: TreeGrammar<'s>>(
    below: State,
    mut head: Nonterminal,
    lookahead: Terminal,
) -> Target {
    loop {
        let target = G::Tables::goto(below, head);
        let action = match target {
            Target::Reduce(production) => Action::Reduce(production),
            Target::Enter(_) if lookahead == NO_LOOKAHEAD => return target,
            Target::Enter(state) => G::Tables::action(state, lookahead),
        };
        match action {
            Action::Reduce(production) if only_renames::<G>(production) => {
                head = G::Tables::shape(production).head;
            }
            _ => return target,
        }
    }
}

fn only_renames<'s, G: TreeGrammar<'s>>(production: Production) -> bool {
    G::Tables::shape(production).length == 1
        && G::node(production).is_none()
        && G::marks(production).is_empty()
}
