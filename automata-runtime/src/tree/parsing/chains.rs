//! Passing over the reductions that only rename a symbol.
//!
//! In a grammar with a rule for each level of precedence, a name becomes a `Factor`, a `Term` and
//! so on, and a dozen reductions make no node. Where such a chain ends, and what the parser does
//! there, depends only on the top symbol, the state below it, and the next token. Real text has
//! few of those triples, so a small cache holds nearly all of them. One look into that takes the
//! place of all the gotos and actions between two moves that matter to a tree.

use super::chain_cache::{Chain, End, Next, Top};
use super::grammar::TreeGrammar;
use crate::lr::{Action, Production, State, Tables, Target, Terminal};

/// A question that takes more chains than this is left to the queries, which remember long walks.
const MOST_CHAINS_OF_QUESTION: usize = 8;

/// What stands for the next token, if that has not been read.
#[inline(always)]
pub(super) fn no_lookahead<T: Tables>() -> Terminal {
    Terminal(T::columns())
}

/// Where the renamings of `top` end, on the state `below` and before `lookahead`.
#[inline(always)]
pub(super) fn end<'s, G: TreeGrammar<'s>>(below: State, top: Top, lookahead: Terminal) -> End {
    let chain = Chain {
        below,
        top,
        lookahead,
    };
    match G::chain_cache() {
        Some(cache) => cache.end_of(chain, follow::<G>),
        None => follow::<G>(chain),
    }
}

/// The same for the top of `states`.
#[inline(always)]
pub(super) fn end_on<'s, G: TreeGrammar<'s>>(states: &[u32], lookahead: Terminal) -> End {
    let top = states.len() - 1;
    // The start state has no symbol to rename, so any state will do below it.
    let below = State(states[top.saturating_sub(1)]);
    end::<G>(below, Top::Entered(State(states[top])), lookahead)
}

#[inline(always)]
fn follow<'s, G: TreeGrammar<'s>>(chain: Chain) -> End {
    let mut target = match chain.top {
        Top::Entered(state) => Target::Enter(state),
        Top::Reduced(head) => G::Tables::goto(chain.below, head),
    };
    loop {
        let (state, action) = match target {
            Target::Reduce(production) => (chain.below, Action::Reduce(production)),
            Target::Enter(state) if chain.lookahead == no_lookahead::<G::Tables>() => {
                return End::new(state, Next::Stop, End::NOT_REJECTED);
            }
            Target::Enter(state) => (state, G::Tables::action(state, chain.lookahead)),
        };
        match action {
            Action::Reduce(production) if only_renames::<G>(production) => {
                target = G::Tables::goto(chain.below, G::Tables::shape(production).head);
            }
            Action::Reduce(production) => return End::new(state, Next::Reduce, production.0),
            Action::Shift(to) => return End::new(state, Next::Shift, to.0),
            Action::ShiftAndReduce(production) => return shift_and_rename::<G>(state, production),
            Action::Reject => return End::new(state, Next::Stop, End::REJECTED),
            Action::Accept | Action::Fork(_) => {
                return End::new(state, Next::Stop, End::NOT_REJECTED);
            }
        }
    }
}

/// A shift in `state` that forces a reduction by `production`, with the token's renamings made.
#[inline(always)]
fn shift_and_rename<'s, G: TreeGrammar<'s>>(state: State, mut production: Production) -> End {
    while only_renames::<G>(production) {
        match G::Tables::goto(state, G::Tables::shape(production).head) {
            Target::Enter(to) => return End::new(state, Next::Shift, to.0),
            Target::Reduce(forced) => production = forced,
        }
    }
    End::new(state, Next::ShiftAndReduce, production.0)
}

#[inline(always)]
fn only_renames<'s, G: TreeGrammar<'s>>(production: Production) -> bool {
    G::Tables::shape(production).length == 1
        && G::node(production).is_none()
        && G::marks(production).is_empty()
}

/// Whether a parser with these `states` could take `column` next, if a few chains tell that.
#[inline(always)]
pub(super) fn allows<'s, G: TreeGrammar<'s>>(states: &[u32], column: Terminal) -> Option<bool> {
    let mut top = states.len() - 1;
    let mut last = end_on::<G>(states, column);
    for _ in 0..MOST_CHAINS_OF_QUESTION {
        if last.next == Next::Stop {
            return (last.operand == End::REJECTED).then_some(false);
        }
        if last.next != Next::Reduce {
            return Some(true);
        }
        let shape = G::Tables::shape(Production(last.operand));
        // An empty symbol would need a stack of its own to lie on.
        top -= shape.length.checked_sub(1)? as usize;
        last = end::<G>(State(states[top - 1]), Top::Reduced(shape.head), column);
    }
    None
}
