//! Tries the readings of a `.aut` file in order.

use super::read::{is_settled, read_by_evidence, read_literally};
use super::write::print;
use crate::error::{Error, cited};
use crate::loaded::Loaded;
use crate::notation::{is_numbered_question, leading_titles};
use crate::released::choose_reading;

/// Reads a machine from the text of a `.aut` file, which may be in the notation of a textbook.
///
/// Where the text can be read in two ways, the result has a note or a warning.
///
/// ```
/// use automata_formats::aut;
///
/// let loaded = aut::read("S → aSb / ε")?;
/// assert_eq!(aut::write(&loaded.machine), "grammar\nS -> a S b | ε\n");
/// assert!(loaded.notes.iter().any(|note| note.message.starts_with("`/` is read as `|`")));
/// # Ok::<(), automata_formats::Error>(())
/// ```
///
/// To read the bytes of a file in any format and encoding, use [`read`](crate::read).
///
/// # Errors
/// If the text has a mistake.
pub fn read(text: &str) -> Result<Loaded, Error> {
    let guessed = match read_by_evidence(text) {
        Ok(reading) if is_settled(&reading) => return Ok(reading.loaded),
        result => result.map(|reading| reading.loaded),
    };
    let whole = choose_reading(text, guessed, || read_literally(text), print);
    read_below_titles(text, whole)
}

/// A line of prose may also be a definition or a table's header. So it is taken for a title only if
/// the file cannot be read with it, or if it begins as `Question 3` does.
fn read_below_titles(text: &str, whole: Result<Loaded, Error>) -> Result<Loaded, Error> {
    let mut result = whole;
    let mut notes = Vec::new();
    for title in leading_titles(text) {
        if result.is_ok() && !is_numbered_question(title.text) {
            break;
        }
        let message = format!(
            "{} is taken for a title; a `#` before it makes it a comment",
            cited(title.text)
        );
        notes.push(Error::new(title.number, message));

        // Empty lines take the place of the titles, so that the others keep their numbers.
        let below: Vec<&str> = text.lines().skip(title.number).collect();
        let rest = "\n".repeat(title.number) + &below.join("\n");
        match read_by_evidence(&rest) {
            Ok(reading) => {
                let mut loaded = reading.loaded;
                loaded.notes.splice(..0, notes.iter().cloned());
                result = Ok(loaded);
            }
            Err(error) if result.as_ref().is_err_and(|it| it.line <= title.number) => {
                result = Err(error);
            }
            Err(_) => {}
        }
    }
    result
}
