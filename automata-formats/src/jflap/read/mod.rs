//! Reads a `.jff` file, with a file here for each of JFLAP's types. `version8` reads `.jflap`.

mod finite;
mod grammar;
mod graph;
mod nesting;
mod pushdown;
mod regex;
mod source;
mod transducer;
mod turing;
mod version8;

use automata_core::machine::Machine;

use crate::error::{Error, cited};
use crate::loaded::Loaded;
use crate::placement::Placement;
use crate::syntax::FiniteKind;
use source::{Source, child, child_text};

/// Where a file has the states of its automaton. It is `None` for any text but JFLAP's.
pub(crate) fn placement(text: &str) -> Option<Placement> {
    if !text.trim_start().starts_with('<') {
        return None;
    }
    let (source, document) = Source::parse(text).ok()?;
    let root = document.root_element();
    if version8::is_version_8(root) {
        return version8::placement(&source, root);
    }
    graph::placement(&source, child(root, "automaton").unwrap_or(root))
}

/// Reads the text of a `.jff` or `.jflap` file.
///
/// It may hold a finite automaton, a Moore or Mealy machine, a regular expression, a grammar, a
/// pushdown automaton or a Turing machine.
///
/// # Errors
/// If the text is not XML, is not as JFLAP writes it, or uses a feature that is not read, such as
/// the variables of Turing machines. The message names the feature.
pub fn read(text: &str) -> Result<Loaded, Error> {
    let (mut source, document) = Source::parse(text)?;
    let source = &mut source;
    let root = document.root_element();
    if version8::is_version_8(root) {
        return version8::read(source, root);
    }
    // Older versions of JFLAP put the states directly under the root.
    let automaton = child(root, "automaton").unwrap_or(root);

    // Some programs write the type as a path, of which the last part counts.
    let type_path = child_text(root, "type").trim();
    let machine = match type_path.rsplit('/').next().unwrap_or_default() {
        "fa" => finite::read(source, automaton)?.into(),
        "moore" => transducer::read(source, automaton, FiniteKind::Moore)?,
        "mealy" => transducer::read(source, automaton, FiniteKind::Mealy)?,
        "pda" => Machine::Pda(pushdown::read(source, automaton)?),
        "turing" | "turingbb" => Machine::Turing(turing::read(source, root, automaton)?),
        "grammar" => Machine::Grammar(grammar::read(source, root)?),
        "re" => Machine::Regex(regex::read(source, root)?),
        "" => return Err(source.error(root, "this XML has no `<type>`, so it is not a JFLAP file")),
        other => {
            let message = format!(
                "JFLAP's type {} is not read; fa, moore, mealy, re, grammar, pda and turing are",
                cited(other)
            );
            return Err(source.error(root, message));
        }
    };
    let state_count = graph::state_elements(automaton).count();
    Ok(Loaded {
        machine,
        notes: Vec::new(),
        warnings: source.take_warnings(),
        states: (state_count > 0).then_some(state_count),
    })
}
