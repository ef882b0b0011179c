//! Reads `.aut` text. Each kind of machine has a file here.

mod counter;
mod finite;
mod grammar;
mod post;
mod pushdown;
mod regex;
mod transition;
mod turing;

use automata_core::machine::Machine;

use crate::error::Error;
use crate::loaded::Loaded;
use crate::syntax::{Document, Kind, Line};
use crate::table;

/// Reads a machine from the text of a `.aut` file. A transition table need not name its kind.
///
/// To read the bytes of a file in any format and encoding, use [`read`](crate::read).
///
/// # Errors
/// If the text has a mistake.
pub fn read(text: &str) -> Result<Loaded, Error> {
    let lines = (1..).zip(text.lines());
    let mut document = Document::read(lines.map(|(number, text)| Line { number, text }))?;
    let machine = match document.kind {
        None => read_without_kind(&mut document)?,
        Some(Kind::Finite(kind)) => finite::read(&mut document, kind)?,
        Some(Kind::Regex) => Machine::Regex(regex::read(&mut document)?),
        Some(Kind::Grammar) => Machine::Grammar(grammar::read(&mut document)?),
        Some(Kind::Pcp) => Machine::Pcp(post::read(&mut document)?),
        Some(Kind::Pda) => Machine::Pda(pushdown::read(&mut document)?),
        Some(Kind::Counter) => Machine::Counter(counter::read(&mut document)?),
        Some(Kind::Turing) => Machine::Turing(turing::read(&mut document)?),
    };
    document.finish(machine)
}

/// Only a table may leave out its kind. If the text fails as a table and has no start row either,
/// it was probably not meant as one, so the error is about the missing kind.
fn read_without_kind(document: &mut Document) -> Result<Machine, Error> {
    match table::read_pasted(document, None) {
        Err(_) if !table::has_start_row(document) => Err(document.missing_kind()),
        result => result,
    }
}
