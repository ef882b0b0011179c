//! The states and transitions that every type of automaton has, apart from their labels.

use std::collections::HashMap;

use automata_core::words::Names;

use super::source::{Element, Source, child, child_text, children};
use crate::error::{Error, cited};
use crate::placement::{Placement, point};

/// The contents of an `<automaton>`, or of a building block.
pub(super) struct Graph<'a> {
    /// Their numbers are consecutive, and the start comes first.
    pub(super) states: Vec<State<'a>>,
    pub(super) transitions: Vec<Transition<'a>>,
}

pub(super) struct State<'a> {
    pub(super) element: Element<'a>,
    pub(super) number: u32,
    pub(super) is_final: bool,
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
            states.push(State {
                element,
                number,
                is_final: child(element, "final").is_some(),
            });
        }

        let mut transitions = Vec::new();
        for element in children(automaton, "transition") {
            let end = |name| {
                let id = child_text(element, name).trim();
                Self::transition_end(source, element, name, id, &numbers)
            };
            let from = end("from")?;
            let to = end("to")?;
            transitions.push(Transition { element, from, to });
        }
        Ok(Self {
            states,
            transitions,
        })
    }

    /// The number of the state with the `id` that a transition's child called `end` gives.
    pub(super) fn transition_end(
        source: &Source,
        transition: Element,
        end: &str,
        id: &str,
        numbers: &HashMap<&str, u32>,
    ) -> Result<u32, Error> {
        numbers.get(id).copied().ok_or_else(|| {
            let id = cited(id);
            let message = format!("this transition's `<{end}>` is {id}, which is no state's id");
            source.error(transition, message)
        })
    }

    pub(super) fn start(&self) -> u32 {
        self.states[0].number
    }

    pub(super) fn final_states(&self) -> Vec<u32> {
        self.states
            .iter()
            .filter(|state| state.is_final)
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

/// The places of an automaton's states, and the bends that a person gave its arrows.
pub(super) fn placement(source: &Source, automaton: Element) -> Option<Placement> {
    let mut names = Names::default();
    let graph = Graph::read(source, automaton, "", &mut names).ok()?;
    let point_in = |element, x, y| point(child_text(element, x), child_text(element, y));
    let mut placement = Placement::default();
    for state in &graph.states {
        if let Some(place) = point_in(state.element, "x", "y") {
            placement.set_place(&names[state.number as usize], place);
        }
    }
    for by in &graph.transitions {
        if let Some(bend) = point_in(by.element, "controlx", "controly") {
            placement.set_bend(&names[by.from as usize], &names[by.to as usize], bend);
        }
    }
    Some(placement)
}
