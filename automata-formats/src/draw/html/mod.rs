//! An HTML page with a picture, the machine as JSON, and a script that steps a word through it.

mod data;
mod json;

use automata_core::machine::Machine;
use automata_core::work::Limits;

use super::diagram::Diagram;
use super::machines::with_states;
use crate::error::WriteError;
use crate::placement::{Placement, state_names};
use crate::xml::escaped;

/// An HTML page that steps any word through `machine`, and needs no other file.
///
/// The page opens with `word` in its input field. An expression or a grammar is shown as the
/// machine that [`Diagram::of`] draws for it.
///
/// # Errors
/// If the machine reads no words, or is too large to lay out.
pub fn page(
    machine: &Machine,
    title: &str,
    word: &str,
    limits: Limits,
) -> Result<String, WriteError> {
    placed_page(machine, &Placement::default(), title, word, limits)
}

/// Does what [`page`] does, and puts the states where `placement` has them.
///
/// # Errors
/// The same as those of [`page`].
pub fn placed_page(
    machine: &Machine,
    placement: &Placement,
    title: &str,
    word: &str,
    limits: Limits,
) -> Result<String, WriteError> {
    let machine = with_states(machine, limits)?;
    // The script lights every state that a run passes, also those within a long label.
    let mut diagram = Diagram::of(&machine, limits)?;
    diagram.place(state_names(&machine), placement);
    let picture = diagram.svg()?;
    let data = data::describe(&machine)?;
    Ok(format!(
        include_str!("page.html"),
        title = escaped(title),
        word = escaped(word),
        picture = picture,
        data = data,
        style = include_str!("page.css"),
        script = include_str!("page.js")
    ))
}
