//! Passing over the reductions that only rename a symbol.
//!
//! In a grammar with a rule for each level of precedence, a name becomes a `Factor`, a `Term` and
//! so on, and a dozen reductions make no node. Where such a chain ends depends only on the state
//! below the symbol, on the nonterminal that it starts with, and on the next token. Real text has
//! few of those triples, so a small cache holds nearly all of them.

use super::chain_cache::Chain;
use super::grammar::TreeGrammar;
use crate::lr::{Action, Nonterminal, Production, State, Tables, Target, Terminal};

/// In place of the next token, if that has not been read.
pub(super) const NO_LOOKAHEAD: Terminal = Terminal(0xFFFF);

/// A question that takes more chains than this is left to the queries, which remember long walks.
const MOST_CHAINS_OF_QUESTION: usize = 8;

/// Where `head` leads from the state `below`. It may pass over renamings that `lookahead` causes.
#[inline(always)]
pub(super) fn goto<'s, G: TreeGrammar<'s>>(
    below: State,
    head: Nonterminal,
    lookahead: Terminal,
) -> Target {
    let Some(cache) = G::chain_cache() else {
        return G::Tables::goto(below, head);
    };
    let chain = Chain::new(below, head, lookahead);
    cache.get_or_insert_with(chain, || follow::<G>(below, head, lookahead))
}

#[cold]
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
        let Action::Reduce(production) = action else {
            return target;
        };
        let shape = G::Tables::shape(production);
        if shape.length == 0 {
            return target;
        }
        // This reduction takes the symbol, so its state need not be entered and looked at again.
        if !only_renames::<G>(production) {
            return Target::Reduce(production);
        }
        head = shape.head;
    }
}

fn only_renames<'s, G: TreeGrammar<'s>>(production: Production) -> bool {
    G::Tables::shape(production).length == 1
        && G::node(production).is_none()
        && G::marks(production).is_empty()
}

/// Whether a parser with these `states` could take `column` next, if a few chains tell that.
#[inline]
pub(super) fn allows<'s, G: TreeGrammar<'s>>(states: &[u32], column: Terminal) -> Option<bool> {
    let mut top = states.len() - 1;
    let mut action = G::Tables::action(State(states[top]), column);
    for _ in 0..MOST_CHAINS_OF_QUESTION {
        let shape = match action {
            Action::Reject => return Some(false),
            Action::Accept | Action::Shift(_) | Action::ShiftAndReduce(_) => return Some(true),
            Action::Fork(_) => return None,
            Action::Reduce(production) => G::Tables::shape(production),
        };
        // An empty symbol would need a stack of its own to lie on.
        top -= shape.length.checked_sub(1)? as usize;
        action = match goto::<G>(State(states[top - 1]), shape.head, column) {
            Target::Reduce(production) => Action::Reduce(production),
            Target::Enter(state) => G::Tables::action(state, column),
        };
    }
    None
}
