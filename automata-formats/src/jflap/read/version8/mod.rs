//! JFLAP 8's `.jflap` files.
//!
//! A file is a nest of `<structure>` elements, which their attribute `type` tells apart. The
//! *definition* holds the parts of a formal definition, such as the alphabet and the transitions.
//! An automaton's definition is wrapped in a graph, which has the places of its states, and that in
//! an editor's panel.

mod definition;
mod finite;
mod grammar;
mod pushdown;
mod regex;
mod symbols;
mod turing;

use automata_core::machine::Machine;

use super::source::{Element, Source, child};
use crate::error::{Error, cited};
use crate::loaded::Loaded;
use crate::placement::Placement;
use crate::syntax::FiniteKind;
use definition::Definition;

/// The types of the structures that only wrap another.
const WRAPPERS: [&str; 3] = ["editor_panel", "transition_graph", "block_tm_graph"];

/// Older files give their type as an element.
pub(super) fn is_version_8(root: Element) -> bool {
    root.has_attribute("type") && child(root, "type").is_none()
}

fn unwrapped<'a>(source: &Source, root: Element<'a>) -> Result<Definition<'a>, Error> {
    let mut definition = Definition(root);
    while WRAPPERS.contains(&definition.kind()) {
        let Some(inner) = child(definition.0, "structure") else {
            return Err(source.error(definition.0, "this `<structure>` holds no machine"));
        };
        definition = Definition(inner);
    }
    Ok(definition)
}

pub(super) fn placement(source: &Source, root: Element) -> Option<Placement> {
    unwrapped(source, root).ok()?.placement(source)
}

pub(super) fn read(source: &mut Source, root: Element) -> Result<Loaded, Error> {
    let definition = unwrapped(source, root)?;
    let machine = match definition.kind() {
        "fsa" => finite::read_acceptor(source, definition)?.into(),
        "moore_machine" => finite::read_transducer(source, definition, FiniteKind::Moore)?,
        "mealy_machine" => finite::read_transducer(source, definition, FiniteKind::Mealy)?,
        "pda" => Machine::Pda(pushdown::read(source, definition)?),
        "turing" | "block_tm" => Machine::Turing(turing::read(source, definition)?),
        "grammar" => Machine::Grammar(grammar::read(source, definition)?),
        "regex" => Machine::Regex(regex::read(source, definition)?),
        other => {
            let message = format!(
                "JFLAP's type {} is not read; automata, machines, grammars and expressions are",
                cited(other)
            );
            return Err(source.error(definition.0, message));
        }
    };
    let state_count = definition.state_elements().count();
    Ok(Loaded {
        machine,
        warnings: source.take_warnings(),
        states: (state_count > 0).then_some(state_count),
        notes: Vec::new(),
    })
}
