//! The error for a construction that outgrows its budget.

use automata_core::{Budget, Exceeded};
use proc_macro2::Span;

use crate::diagnostic::Diagnostics;

/// The value, or `None` once it is reported that `what` outgrew its budget.
pub fn within_budget<T>(
    result: Result<T, Exceeded>,
    span: Span,
    what: impl FnOnce() -> String,
    diagnostics: &mut Diagnostics,
) -> Option<T> {
    let limit = match result {
        Ok(value) => return Some(value),
        Err(exceeded) => exceeded.limit,
    };
    let error = diagnostics.error(
        span,
        format!("{} outgrows the limit of {limit} states", what()),
    );
    error.note(
        "a counted repetition multiplies states, most of all after a loop or over a Unicode class",
    );
    if limit < Budget::MAX_STATES {
        let raised = limit.saturating_mul(10).clamp(100, Budget::MAX_STATES);
        error.help(format!(
            "simplify the pattern, or raise the limit: `#[automaton(state_limit = {raised})]`"
        ));
    }
    None
}
