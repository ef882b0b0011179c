//! The states and transitions that every type of automaton has, apart from their labels.

use std::collections::HashMap;

use automata_core::words::Names;

use super::source::{Element, Source, child, child_text, children};
use crate::error::{Error, cited};

/// The contents of an `<automaton>`, or of a building block.
pub(super) struct Graph<'a> {
    /// Their numbers are consecutive, and the start comes first.
    pub(super) states: Vec<State<'a>>,
    pub(super) transitions: Vec<Transition<'a>>,
}

pub(super) struct State<'a> {
    pub(super) element: Element<'a>,
    pub(super) number: u32,
}

pub(super) struct Transition<'a> {
    pub(super) element: Element<'a>,
    pub(super) from: u32,
    pub(super) to: u32,
}

/// The states of an automaton. In a Turing machine, they may be building blocks.
pub(super) fn state_elements<'a>(automaton: Element<'a>) -> impl Iterator<Item = Element<'a>> {
    children(automaton, "state").chain(children(automaton, "block"))
}

impl<'a> Graph<'a> {
    /// Numbers the states by adding them to `names`, each with `prefix` before its name.
    pub(super) fn read(
        source: &Source,
        automaton: Element<'a>,
        prefix: &str,
        names: &mut Names,
    ) -> Result<Self, Error> {
        let mut elements: Vec<Element> = state_elements(automaton).collect();
        // If several states are marked, the last mark counts, as in JFLAP.
        let start = elements
            .iter()
            .rposition(|&element| child(element, "initial").is_some())
            .ok_or_else(|| source.error(automaton, "no state is marked as initial"))?;
        elements[..=start].rotate_right(1);

        let mut states = Vec::with_capacity(elements.len());
        let mut numbers = HashMap::new();
        for element in elements {
            let Some(id) = element.attribute("id").map(str::trim) else {
                return Err(source.error(element, "this state has no `id`"));
            };
            // JFLAP lets two states have one name, so the name is made unique.
            let number = names.fresh(&format!("{prefix}{}", state_name(element, id)));
            if numbers.insert(id, number).is_some() {
                let message = format!("two states have the id {}", cited(id));
                return Err(source.error(element, message));
            }
            states.push(State { element, number });
        }

        let mut transitions = Vec::new();
        for element in children(automaton, "transition") {
            let from = transition_end(source, element, "from", &numbers)?;
            let to = transition_end(source, element, "to", &numbers)?;
            transitions.push(Transition { element, from, to });
        }
        Ok(Self {
            states,
            transitions,
        })
    }

    pub(super) fn start(&self) -> u32 {
        self.states[0].number
    }

    pub(super) fn final_states(&self) -> Vec<u32> {
        self.states
            .iter()
            .filter(|state| child(state.element, "final").is_some())
            .map(|state| state.number)
            .collect()
    }
}

/// Some versions of JFLAP write the name as an element, and others as an attribute.
fn state_name(state: Element, id: &str) -> String {
    let in_element = child_text(state, "name");
    let in_attribute = state.attribute("name").unwrap_or_default();
    if !in_element.is_empty() {
        in_element.to_owned()
    } else if !in_attribute.is_empty() {
        in_attribute.to_owned()
    } else {
        format!("q{id}")
    }
}

/// The number of the state whose id is in the child called `end`.
fn transition_end(
    source: &Source,
    transition: Element,
    end: &'static str,
    numbers: &HashMap<&str, u32>,
) -> Result<u32, Error> {
    let id = child_text(transition, end).trim();
    numbers.get(id).copied().ok_or_else(|| {
        let id = cited(id);
        let message = format!("this transition's `<{end}>` is {id}, which is no state's id");
        source.error(transition, message)
    })
}
