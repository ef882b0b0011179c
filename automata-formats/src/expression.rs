//! Reads a textbook expression that stands by itself, as on a command line.

use automata_core::expression::SyntaxError;
use automata_core::machine::Machine;

use crate::loaded::Loaded;
use crate::notation::{is_printed_expression, parse_expression, plain_expression};
use crate::syntax::{Choices, InputSymbols};

/// Reads a regular expression in the notation of a textbook.
///
/// It takes all that parsing a [`Regex`](automata_core::expression::Regex) does, and the other
/// signs that a file of the kind `regex` may have. Notes and warnings are all about line 1.
///
/// ```
/// let loaded = automata_formats::read_expression("{0,1}* ∪ epsilon")?;
/// assert_eq!(automata_formats::aut::write(&loaded.machine), "regex\n(0+1)*+ε\n");
/// assert_eq!(loaded.notes.len(), 2);
/// # Ok::<(), automata_core::expression::SyntaxError>(())
/// ```
///
/// # Errors
/// If the text is no expression.
pub fn read_expression(text: &str) -> Result<Loaded, SyntaxError> {
    let mut choices = Choices::default();
    let plain = if is_printed_expression(text) {
        text.to_owned()
    } else {
        plain_expression(text, &mut choices)
    };
    let parsed = parse_expression(&plain, 1, &InputSymbols::default(), &mut choices);
    let regex = parsed.map_err(|mut error| {
        // Past the first character that was replaced, an offset means nothing in the original.
        let mut letters = text.char_indices().zip(plain.chars());
        let first_change = letters.find(|((_, one), other)| one != other);
        let unchanged = first_change.map_or(text.len().min(plain.len()), |((offset, _), _)| offset);
        error.offset = error.offset.min(unchanged);
        error
    })?;

    let mut loaded = Loaded::new(Machine::Regex(regex));
    loaded.notes = choices.notes;
    loaded.warnings = choices.doubts;
    Ok(loaded)
}
