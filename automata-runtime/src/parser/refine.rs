//! Tokens whose kind depends on the context, as C's type names do.
//!
//! The user's function is asked as late as possible, which is after every reduction that all the
//! token's kinds call for. So a scope that only this very token closes is closed first (Jourdan and
//! Pottier, 2017).

use super::grammar::{Context, Grammar};
use crate::Span;
use crate::lr::{Action, State, Tables, Terminal};

/// Whether `state` makes the same reduction on `terminal` as on each of its other `kinds`.
#[inline(always)]
pub(super) fn can_wait<T: Tables>(state: State, terminal: Terminal, kinds: &[Terminal]) -> bool {
    let action = T::action(state, terminal);
    matches!(action, Action::Reduce(_)) && kinds.iter().all(|&it| T::action(state, it) == action)
}

/// Gives `token`, whose column is `terminal`, the kind that the context calls for. Returns the
/// column that it has then.
#[inline(always)]
pub(super) fn refine<'s, G: Grammar<'s>>(
    terminal: Terminal,
    token: &mut Option<G::Token>,
    span: &Span,
    context: &mut Context<'s, G>,
) -> Terminal {
    let kinds = G::refinements(terminal);
    if kinds.is_empty() {
        return terminal;
    }
    let Some(unrefined) = token.take() else {
        return terminal;
    };
    let (refined, position) = G::refine(unrefined, span, context);
    *token = Some(refined);
    position.map_or(terminal, |position| kinds[position])
}
