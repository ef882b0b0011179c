//! Transition tables: pasted as text, or saved from a spreadsheet.

mod grid;
mod pasted;
mod spreadsheet;
mod write;

pub(crate) use pasted::{has_start_mark, read_pasted};
pub(crate) use spreadsheet::read_spreadsheet;
pub use write::{aligned, delimited, transitions};

/// A line's number, and its cells.
type Row = (usize, Vec<String>);
