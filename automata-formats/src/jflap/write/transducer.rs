//! JFLAP's types `moore` and `mealy`.
//!
//! A way through unfinished states becomes one transition with a long label, so those states are
//! not in the file.

use automata_core::finite::{Mealy, Moore};
use automata_core::regular::{StateId, Symbol};
use automata_core::work::{Limits, Steps};

use super::graph::{Graph, check_transition_count, element};
use super::letters::run_together;
use crate::error::WriteError;

pub(super) fn write_mealy(mealy: &Mealy, limits: Limits) -> Result<Graph, WriteError> {
    graph(mealy, limits)
}

/// JFLAP wants each output both on its state and on the transitions into that state.
pub(super) fn write_moore(moore: &Moore, limits: Limits) -> Result<Graph, WriteError> {
    let mealy = moore.to_mealy(&mut Steps::off());
    let mut graph = graph(&mealy, limits)?;
    for (id, state) in (0..).zip(finished_states(&mealy)) {
        let output = run_together(&moore.outputs, &moore.writes[state.index()]);
        graph.set_state_xml(id, element("output", &output)?);
    }
    Ok(graph)
}

/// The states of the file, in the order of their ids.
fn finished_states(mealy: &Mealy) -> Vec<StateId> {
    let states = (0..mealy.states.len() as u32).map(StateId);
    states
        .filter(|state| !mealy.unfinished.contains(state))
        .collect()
}

/// The beginning of a label, and the state that it leads to.
struct PartialLabel {
    text: String,
    state: StateId,
}

fn graph(mealy: &Mealy, limits: Limits) -> Result<Graph, WriteError> {
    let finished = finished_states(mealy);
    let mut graph = Graph::new(finished.iter().map(|state| &mealy.states[state.index()]), 0);
    // Partial labels count towards the limit by their length, since a circle of unfinished states
    // makes endlessly many.
    let mut size = 0;
    for (from, &state) in (0..).zip(&finished) {
        let text = String::new();
        let mut pending = vec![PartialLabel { text, state }];
        while let Some(partial) = pending.pop() {
            for (edge, output) in &mealy.moves[partial.state.index()] {
                let output = element("transout", &run_together(&mealy.outputs, output))?;
                for number in edge.first.0..=edge.last.0 {
                    let text = format!("{}{}", partial.text, mealy.alphabet.name(Symbol(number)));
                    size += 1 + partial.text.len();
                    check_transition_count(size, limits)?;
                    match finished.binary_search(&edge.to) {
                        Ok(to) => {
                            let xml = element("read", &text)? + &output;
                            graph.add_transition(from, to as u32, xml);
                        }
                        Err(_) => pending.push(PartialLabel {
                            text,
                            state: edge.to,
                        }),
                    }
                }
            }
        }
    }
    Ok(graph)
}
