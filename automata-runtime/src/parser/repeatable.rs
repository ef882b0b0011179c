//! Keeping a token, in case the action that consumes it fails.

use super::grammar::{Builder, Failure, Grammar};
use crate::lr::Terminal;

/// A token that can be shifted once more, to end an `error` rule.
pub(super) struct Repeatable<T> {
    pub(super) terminal: Terminal,
    /// A clone of it, if it has a value.
    pub(super) copy: Option<T>,
}

/// A `Result` has no bytes only if its error is a type without values, such as `Infallible`.
pub(super) const fn actions_can_fail<'s, G: Grammar<'s>>() -> bool {
    size_of::<Result<(), Failure<'s, G>>>() > 0
}

/// What it takes to shift `token` again after an action has consumed it.
#[inline]
pub(super) fn repeatable<'s, G: Grammar<'s>>(token: &G::Token) -> Option<Repeatable<G::Token>> {
    if !actions_can_fail::<G>() {
        return None;
    }
    let terminal = G::terminal(token);
    if !G::Builder::terminal_has_value(terminal) {
        let copy = None;
        return Some(Repeatable { terminal, copy });
    }
    if !G::can_close_error(terminal) {
        return None;
    }
    let copy = Some(G::copy(token)?);
    Some(Repeatable { terminal, copy })
}
