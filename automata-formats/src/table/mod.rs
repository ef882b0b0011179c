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
// brings the rows into one standard shape, and `read` makes a machine of that.
mod cells;
mod pasted;
mod print;
mod read;
mod row;
mod spreadsheet;
mod tidy;
mod transitions;

pub(crate) use pasted::{has_start_row, read_pasted};
pub use print::{aligned, delimited};
pub(crate) use spreadsheet::read_spreadsheet;
pub use transitions::transitions;
