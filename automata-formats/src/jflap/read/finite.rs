//! JFLAP's type `fa`.

use automata_core::finite::{Automaton, Builder};
use automata_core::regular::StateId;
use automata_core::words::Range;

use super::graph::Graph;
use super::source::{Element, Source, child_text, letters};
use crate::error::{Error, cited};

pub(super) fn read(source: &mut Source, automaton: Element) -> Result<Automaton, Error> {
    let mut builder = Builder::default();
    let graph = Graph::read(source, automaton, "", &mut builder.states)?;
    builder.start(StateId(graph.start()));
    for state in graph.final_states() {
        builder.accept(StateId(state));
    }
    for transition in &graph.transitions {
        let from = StateId(transition.from);
        let to = StateId(transition.to);
        if let Some(range) = read_range(source, transition.element)? {
            builder.alphabet.add_range(range);
            builder.edge(from, range, to);
        } else {
            let word = letters(source.label(transition.element), &mut builder.alphabet);
            builder.path(from, &word, to);
        }
    }
    Ok(builder.build())
}

/// The range in a label such as `[0-9]`.
///
/// Wherever a label has a `[` and three more characters, JFLAP takes the first and third of them
/// for a range and ignores all else. That is seldom what was meant, so other forms are refused.
fn read_range(source: &Source, transition: Element) -> Result<Option<Range>, Error> {
    let label = child_text(transition, "read");
    let letters: Vec<char> = label.chars().collect();
    if let ['[', first, '-', last, ']'] = letters[..]
        && first <= last
    {
        return Ok(Some((first.into(), last.into())));
    }
    if letters.windows(4).any(|window| window[0] == '[') {
        let message = format!(
            "{} is not read: JFLAP takes one range such as `[0-9]`, and ignores the rest",
            cited(label)
        );
        return Err(source.error(transition, message));
    }
    Ok(None)
}
