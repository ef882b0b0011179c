//! The marks and names in the transition tables that are written, for every kind of machine.

use automata_core::words::notation::quote;

use crate::error::WriteError;
use crate::syntax::spelling;

const MAX_CELLS: usize = 20_000_000;

pub(super) const START_MARK: &str = "→";
pub(super) const ACCEPTING_MARK: &str = "*";
pub(super) const NO_MOVE: &str = "∅";

pub(super) fn check_cell_count(row_count: usize, column_count: usize) -> Result<(), WriteError> {
    if row_count.saturating_mul(column_count) > MAX_CELLS {
        let message = format!("the table outgrows the limit of {MAX_CELLS} cells");
        return Err(WriteError(message));
    }
    Ok(())
}

/// Quotes a name that could be read as a mark, a keyword or a spreadsheet's formula.
pub(super) fn spell_name(name: &str) -> String {
    let is_keyword = ["output", "outputs", "out", "n/a"].contains(&name.to_lowercase().as_str());
    if is_keyword || name.starts_with(['=', '+', '-', '–', '—', '−', '@', '>', '⇒']) {
        quote(name)
    } else {
        spelling::name(name, |letter| ",;{}()/*∗:│\\".contains(letter))
    }
}
