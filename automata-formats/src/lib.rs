//! Reads, writes and draws machines and grammars: `.aut` files, tables, JFLAP files and yacc grammars.
//!
//! ```
//! use automata_core::work::{Limits, Steps, Verdict};
//!
//! let machine = automata_formats::read(b"grammar\nS -> a S b | eps", "anbn.aut")?.machine;
//! let run = machine.acceptor(Limits::default())?.run(&machine.alphabet().split("aabb"), &mut Steps::off());
//! assert_eq!(run.verdict, Verdict::Accept);
//! assert_eq!(automata_formats::aut::write(&machine), "grammar\nS -> a S b | ε\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

pub mod aut;
mod document;
mod draft;
pub mod draw;
pub mod jflap;
mod keys;
mod scanner;
pub mod table;
mod text;
mod xml;
pub mod yacc;

use std::fmt;

use automata_core::machine::Machine;
pub use text::decode;

/// A larger file is refused.
pub const SIZE_LIMIT: usize = 64 << 20;

/// The universal Turing machine, as a `.aut` file. It runs the codes that `TuringMachine::encode` makes.
pub const UNIVERSAL_MACHINE: &str = include_str!("universal.aut");

/// What a file holds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Loaded {
    /// The machine.
    pub machine: Machine,
    /// What was read as written, but is probably not what was meant.
    pub warnings: Vec<Error>,
    /// How many states a JFLAP file shows. Long labels and building blocks add more to the machine.
    pub states: Option<usize>,
}

/// Reads a machine from a `.aut` file, a table, a spreadsheet or a JFLAP file. `name` helps to tell which it is.
///
/// # Errors
/// If the file is too large, is not text, or has a mistake.
pub fn read(bytes: &[u8], name: &str) -> Result<Loaded, Error> {
    if bytes.len() > SIZE_LIMIT {
        return Err(Error::new(
            1,
            format!(
                "the file is larger than the limit of {} MiB",
                SIZE_LIMIT >> 20
            ),
        ));
    }
    if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xD0\xCF\x11\xE0") {
        return Err(Error::new(
            1,
            "this is a workbook or an archive; save the table as CSV",
        ));
    }
    let (text, doubt) = match decode(bytes, false) {
        Ok(text) => (text, None),
        Err(error) => (
            decode(bytes, true)?,
            Some(Error::new(
                error.line,
                "the file is not UTF-8, and is read as Windows-1252",
            )),
        ),
    };
    let extension = name
        .rsplit_once('.')
        .map_or(String::new(), |(_, extension)| extension.to_lowercase());
    let mut loaded = match &*extension {
        "csv" | "tsv" if !text.contains("<structure>") => {
            let text = text::unpasted(&text);
            table::read_spreadsheet(&text).unwrap_or_else(|| aut::read(&text))
        }
        _ if text.trim_start().starts_with('<') => jflap::read(&text),
        _ => aut::read(&text::unpasted(&text)),
    }?;
    loaded.warnings.extend(doubt);
    loaded.warnings.sort_by_key(|warning| warning.line);
    Ok(loaded)
}

/// What is wrong with a file, and where.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Error {
    /// The line, counted from 1.
    pub line: usize,
    /// The cause.
    pub message: String,
}

impl Error {
    fn new(line: usize, message: impl Into<String>) -> Self {
        Self {
            line,
            message: message.into(),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.line, self.message)
    }
}

impl std::error::Error for Error {}

/// Why a machine cannot be written in some format.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct WriteError(String);

impl fmt::Display for WriteError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for WriteError {}

impl From<automata_core::work::Refusal> for WriteError {
    fn from(refusal: automata_core::work::Refusal) -> Self {
        Self(refusal.to_string())
    }
}

/// Someone's text in a message: in backquotes, on one line, and not too long.
fn cited(text: &str) -> String {
    let shown = text.chars().take(40).map(|letter| {
        if letter.is_control() {
            letter.escape_default().to_string()
        } else {
            letter.into()
        }
    });
    format!(
        "`{}{}`",
        shown.collect::<String>(),
        if text.chars().nth(40).is_some() {
            "…"
        } else {
            ""
        }
    )
}

/// More warnings would bury the first.
const MOST_WARNINGS: usize = 20;

fn warn(warnings: &mut Vec<Error>, line: usize, message: impl FnOnce() -> String) {
    warnings.extend((warnings.len() < MOST_WARNINGS).then(|| Error::new(line, message())));
}
