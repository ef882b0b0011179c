//! Errors and warnings, and the way that they quote the user's text.

use std::fmt;

use automata_core::work::Refusal;

/// A file gets at most this many warnings, because more would bury the first.
const MAX_WARNINGS: usize = 20;

/// A message quotes at most this many characters of the user's text.
const MAX_CITED_CHARS: usize = 40;

/// What is wrong with a file, and where. Warnings have this type too.
///
/// It is displayed as `line: message`, so that a file's name and a colon can be put in front.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Error {
    /// The line, counted from 1.
    pub line: usize,
    /// The cause.
    pub message: String,
}

impl Error {
    pub(crate) fn new(line: usize, message: impl Into<String>) -> Self {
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

/// Gives a line to the message of a function that reads one line and does not know its number.
pub(crate) trait AtLine<T> {
    fn at_line(self, line: usize) -> Result<T, Error>;
}

impl<T> AtLine<T> for Result<T, String> {
    fn at_line(self, line: usize) -> Result<T, Error> {
        self.map_err(|message| Error::new(line, message))
    }
}

/// Why a machine cannot be written in some format.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct WriteError(pub(crate) String);

impl fmt::Display for WriteError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for WriteError {}

impl From<Refusal> for WriteError {
    fn from(refusal: Refusal) -> Self {
        Self(refusal.to_string())
    }
}

/// Quotes the user's text for a message: in backquotes, on one line, and cut short if it is long.
pub(crate) fn cited(text: &str) -> String {
    let mut letters = text.chars();
    let mut shown = String::from("`");
    for letter in letters.by_ref().take(MAX_CITED_CHARS) {
        if letter.is_control() {
            shown.extend(letter.escape_default());
        } else {
            shown.push(letter);
        }
    }
    if letters.next().is_some() {
        shown.push('…');
    }
    shown + "`"
}

/// Adds a warning, unless there are too many already.
pub(crate) fn warn(warnings: &mut Vec<Error>, line: usize, message: impl FnOnce() -> String) {
    if warnings.len() < MAX_WARNINGS {
        warnings.push(Error::new(line, message()));
    }
}
