//! The groups of a match, and the fields that are made of them.
//!
//! Generated code has a *finder* for each pattern whose groups are used. It takes a `subject`, runs
//! a tagged automaton over it, as direct code or from a `table`, and gives the place of each group.
//! That makes a `captured` match, from which come the fields of a `record` or of a token, through
//! `convert`, and the `groups` that callbacks read.
//!
//! A pattern whose groups only a replacement can ask for may have an `nfa` in place of a finder,
//! whose `nodes` are run by `backtracking` or by `simulation`.

#[cfg(feature = "alloc")]
mod backtracking;
mod captured;
mod classes;
mod convert;
mod error;
mod groups;
mod look;
mod nfa;
#[cfg(feature = "alloc")]
mod nodes;
mod record;
#[cfg(feature = "alloc")]
mod simulation;
mod subject;
mod table;

pub use captured::{Captured, Places, fields, in_text};
pub use classes::Classes;
pub use error::{CaptureError, mismatch};
pub use groups::Groups;
pub use look::Look;
pub use nfa::NfaTable;
pub use record::{Record, Records};
#[cfg(feature = "alloc")]
pub(crate) use simulation::Simulation;
pub use subject::Subject;
pub use table::{TaggedTable, UNSET};
