//! The error for a construction that outgrows its budget.

use automata_codegen_syntax::Span;
use automata_core_base::{Budget, Exceeded};

use crate::diagnostic::Diagnostics;

/// Returns the result of a construction, or reports that it outgrew its budget and returns `None`.
///
/// `what` names the thing that was being built. It is called only for the report.
pub fn within_budget<T>(
    result: Result<T, Exceeded>,
    span: Span,
    what: impl FnOnce() -> String,
    diagnostics: &mut Diagnostics,
) -> Option<T> {
    match result {
        Ok(value) => Some(value),
        Err(exceeded) => {
            report_exceeded(exceeded, span, &what(), diagnostics);
            None
        }
    }
}

/// Reports that `what` outgrew its budget, and suggests a higher limit if there is one.
pub fn report_exceeded(exceeded: Exceeded, span: Span, what: &str, diagnostics: &mut Diagnostics) {
    let limit = exceeded.limit;
    let outgrown = match exceeded.megabytes {
        Some(megabytes) => format!("the {megabytes} MB that come with a limit of {limit} states"),
        None => format!("the limit of {limit} states"),
    };
    let error = diagnostics.error(span, format!("{what} outgrows {outgrown}"));
    error.note(if exceeded.megabytes.is_some() {
        "the memory grows with the limit only above about 1,700,000 states"
    } else {
        "a counted repetition multiplies states, most of all after a loop or over a Unicode class"
    });
    if limit < Budget::MAX_STATES {
        let raised = limit.saturating_mul(10).clamp(100, Budget::MAX_STATES);
        error.help(format!(
            "simplify the pattern, or raise the limit: `#[automaton(state_limit = {raised})]`"
        ));
    }
}
