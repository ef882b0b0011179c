//! The types `fsa`, `moore_machine` and `mealy_machine`.

use std::collections::HashMap;

use automata_core::finite::{Automaton, Builder};
use automata_core::machine::Machine;
use automata_core::regular::StateId;
use automata_core::words::Word;

use super::definition::{Definition, id};
use super::symbols::Symbols;
use crate::draft::{Draft, StateAtLine};
use crate::error::Error;
use crate::jflap::read::source::{Element, Source, child, child_text};
use crate::jflap::read::transducer::{self, LabelledMove};
use crate::syntax::FiniteKind;

pub(super) fn read_acceptor(
    source: &mut Source,
    definition: Definition,
) -> Result<Automaton, Error> {
    let symbols = definition.symbols(&["input_alph"]);
    let mut builder = Builder::default();
    builder.alphabet = symbols.alphabet();
    let graph = definition.graph(source, "", &mut builder.states)?;
    builder.start(StateId(graph.start()));
    for state in graph.final_states() {
        builder.accept(StateId(state));
    }
    for transition in &graph.transitions {
        let label = input_label(source, transition.element, &symbols);
        let word = symbols.word(label, &mut builder.alphabet);
        builder.path(StateId(transition.from), &word, StateId(transition.to));
    }
    Ok(builder.build())
}

/// The text that a transition reads, with a warning if it was probably meant as something else.
pub(super) fn input_label<'a>(
    source: &mut Source,
    transition: Element<'a>,
    symbols: &Symbols,
) -> &'a str {
    let label = child_text(transition, "input");
    let is_long_symbol = label.chars().count() > 1 && symbols.contains(label);
    if !is_long_symbol {
        source.check_label(transition, label);
    }
    label
}

/// The outputs are in a table of their own, by state and, for a Mealy machine, by label.
pub(super) fn read_transducer(
    source: &mut Source,
    definition: Definition,
    kind: FiniteKind,
) -> Result<Machine, Error> {
    let mut draft = Draft::default();
    let graph = definition.graph(source, "", &mut draft.states)?;
    draft.starts.push(StateAtLine {
        state: StateId(graph.start()),
        line: source.line(definition.0),
    });

    let output_symbols = definition.symbols(&["output_alph"]);
    let mut outputs: HashMap<(&str, &str), Word> = HashMap::new();
    for entry in definition.members("output_set") {
        let state = child(entry, "state").map_or("", id);
        let output = output_symbols.word(child_text(entry, "output"), &mut draft.outputs);
        outputs.insert((state, child_text(entry, "input")), output);
    }
    let output_of = |state: u32, label| {
        let key = (id(graph.states[state as usize].element), label);
        outputs.get(&key).cloned().unwrap_or_default()
    };
    for state in &graph.states {
        let output = output_of(state.number, "");
        draft.state_outputs.insert(StateId(state.number), output);
    }

    let input_symbols = definition.symbols(&["input_alph"]);
    let mut moves = Vec::with_capacity(graph.transitions.len());
    for transition in &graph.transitions {
        let label = input_label(source, transition.element, &input_symbols);
        moves.push(LabelledMove {
            element: transition.element,
            from: StateId(transition.from),
            label,
            to: StateId(transition.to),
            output: match kind {
                FiniteKind::Mealy => output_of(transition.from, label),
                _ => Word::new(),
            },
        });
    }
    transducer::finish(source, moves, draft, kind)
}
