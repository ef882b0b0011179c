//! The `.aut` format, version 1: a kind, `key: value` lines, and a rule on each line.

mod finite;
mod grammar;
mod pushdown;
mod rule;
mod turing;
mod write;

use automata_core::machine::Machine;
pub use write::write;

pub use crate::document::VERSION;
use crate::document::{Document, Kind};
use crate::{Error, Loaded};

/// Reads a machine. A transition table needs no line for its kind.
///
/// # Errors
/// If the text has a mistake.
pub fn read(text: &str) -> Result<Loaded, Error> {
    let mut document = Document::read((1..).zip(text.lines()))?;
    let machine = match document.kind {
        None => match crate::table::read_pasted(&mut document, None) {
            Err(_) if !crate::table::has_start_mark(&document) => return Err(document.lacks_kind()),
            table => table?,
        },
        Some(Kind::Finite(kind)) => finite::read(&mut document, kind)?,
        Some(Kind::Regex) => Machine::Regex(finite::regex(&mut document)?),
        Some(Kind::Grammar) => Machine::Grammar(grammar::read(&mut document)?),
        Some(Kind::Pcp) => Machine::Pcp(grammar::pcp(&mut document)?),
        Some(Kind::Pda) => Machine::Pda(pushdown::pda(&mut document)?),
        Some(Kind::Counter) => Machine::Counter(pushdown::counter(&mut document)?),
        Some(Kind::Turing) => Machine::Turing(turing::read(&mut document)?),
    };
    document.finish(machine)
}
