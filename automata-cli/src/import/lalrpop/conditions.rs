//! Decides the conditions of macros, as in `if Goal != "lambda"`.

use automata_core::Budget;
use automata_core::pattern::{Options, Pattern};

use super::syntax::Condition;
use crate::import::module::Remark;

/// Whether `condition` holds if its parameter is the quoted text `argument`.
pub(super) fn holds(condition: &Condition, argument: &str, line: usize) -> Result<bool, Remark> {
    let is_match = if condition.is_regex {
        is_found(&condition.text, argument).map_err(|message| Remark::new(line, message))?
    } else {
        argument == condition.text
    };
    Ok(is_match != condition.is_negated)
}

/// Whether `regex` matches anywhere in `text`.
fn is_found(regex: &str, text: &str) -> Result<bool, String> {
    let anywhere = format!("(?s:.)*(?:{regex})(?s:.)*");
    let unusable = |error: String| format!("this regular expression cannot be used: {error}");
    let pattern = Pattern::parse(&anywhere, Options::default());
    let pattern = pattern.map_err(|error| unusable(error.to_string()))?;
    let dfa = pattern.language(Budget::default());
    let dfa = dfa.map_err(|error| unusable(error.to_string()))?;
    Ok(dfa.run(text.bytes()).is_some())
}
