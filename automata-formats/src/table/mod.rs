//! Transition tables: pasted as text, or saved from a spreadsheet.
//!
//! [`read`](crate::read) reads both forms. To write one, get its cells from [`transitions`] and
//! print them with [`aligned`] or [`delimited`].
//!
//! ```
//! use automata_formats::{aut, table};
//!
//! let machine = aut::read("dfa\nstart: p\naccept: q\np, a -> q")?.machine;
//! let cells = table::transitions(&machine)?;
//! assert_eq!(table::delimited(&cells, b','), "state,a\n→p,q\n*q,∅\n");
//! assert_eq!(table::aligned(&cells, " | "), ["state | a", "→p    | q", "*q    | ∅"]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// Reading takes three steps. `pasted` or `spreadsheet` splits the text into rows of cells, `tidy`
// brings the rows into one standard shape, and `read` makes a machine of that. `heading`, `marks`
// and `titles` help the second step with the tables of textbooks.
mod cells;
mod heading;
mod marks;
mod pasted;
mod print;
mod read;
mod row;
mod spreadsheet;
mod tidy;
mod titles;
mod transitions;
mod turing;
mod turing_transitions;
mod written_cells;

pub(crate) use pasted::{has_start_row, is_ruler, read_pasted};
pub use print::{aligned, delimited};
pub(crate) use row::MarkedState;
pub(crate) use spreadsheet::{Spreadsheet, read_spreadsheet};
pub use transitions::transitions;
pub(crate) use turing::{has_turing_cells, turing_rules};
pub use turing_transitions::preamble;
