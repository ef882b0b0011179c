//! The XML for the states and transitions of any type of automaton.

use automata_core::work::Limits;

use crate::draw::state_positions;
use crate::error::{WriteError, cited};
use crate::placement::Placement;
use crate::xml::{allows, escaped};

/// An automaton as JFLAP shows it. A state's id is its index.
pub(super) struct Graph {
    states: Vec<State>,
    start: u32,
    transitions: Vec<Transition>,
}

struct State {
    name: String,
    /// Further elements, such as `<final/>`.
    xml: String,
}

struct Transition {
    from: u32,
    to: u32,
    /// The elements of its label.
    xml: String,
}

impl Graph {
    pub(super) fn new<'a>(names: impl IntoIterator<Item = &'a String>, start: u32) -> Self {
        let mut graph = Self {
            states: Vec::new(),
            start,
            transitions: Vec::new(),
        };
        for name in names {
            graph.add_state(name.clone());
        }
        graph
    }

    pub(super) fn add_state(&mut self, name: String) -> u32 {
        let xml = String::new();
        self.states.push(State { name, xml });
        self.states.len() as u32 - 1
    }

    /// Adds a state in the middle of a label of `owner`, and names it after that state.
    pub(super) fn add_helper_state(&mut self, owner: u32) -> u32 {
        let owner_name = &self.states[owner as usize].name;
        self.add_state(format!("{owner_name}_{}", self.states.len()))
    }

    pub(super) fn mark_final(&mut self, state: u32) {
        self.set_state_xml(state, "<final/>".to_owned());
    }

    pub(super) fn set_state_xml(&mut self, state: u32, xml: String) {
        self.states[state as usize].xml = xml;
    }

    pub(super) fn add_transition(&mut self, from: u32, to: u32, xml: String) {
        self.transitions.push(Transition { from, to, xml });
    }

    /// One edge may become a million transitions, so this is called after each is added.
    pub(super) fn check_size(&self, limits: Limits) -> Result<(), WriteError> {
        check_transition_count(self.transitions.len(), limits)
    }

    /// The `<automaton>` element, in which the states that `placement` lacks are laid out.
    pub(super) fn into_xml(self, placement: &Placement) -> String {
        let names: Vec<&str> = self.states.iter().map(|it| it.name.as_str()).collect();
        let moves = self.transitions.iter().map(|by| [by.from, by.to]);
        let positions = state_positions(&names, self.start, moves, placement);
        let keeps_bends = placement.places(&names).is_some();

        let mut out = String::from("\t<automaton>\n");
        for (id, (state, position)) in (0..).zip(self.states.iter().zip(positions)) {
            out += &format!("\t\t<state id=\"{id}\" name=\"{}\">", escaped(&state.name));
            out += &format!("<x>{:.1}</x><y>{:.1}</y>", position.x, position.y);
            if id == self.start {
                out += "<initial/>";
            }
            out += &state.xml;
            out += "</state>\n";
        }
        for Transition { from, to, xml } in &self.transitions {
            out += &format!("\t\t<transition><from>{from}</from><to>{to}</to>");
            if keeps_bends
                && let Some(bend) = placement.bend(names[*from as usize], names[*to as usize])
            {
                out += &format!("<controlx>{:.0}</controlx>", bend.x);
                out += &format!("<controly>{:.0}</controly>", bend.y);
            }
            out += &format!("{xml}</transition>\n");
        }
        out + "\t</automaton>\n"
    }
}

pub(super) fn max_transitions(limits: Limits) -> usize {
    limits.size / 2
}

pub(super) fn check_transition_count(count: usize, limits: Limits) -> Result<(), WriteError> {
    let limit = max_transitions(limits);
    if count > limit {
        let message = format!("the file outgrows the limit of {limit} transitions");
        return Err(WriteError(message));
    }
    Ok(())
}

/// An element that holds `text`.
pub(super) fn element(name: &str, text: &str) -> Result<String, WriteError> {
    element_with(name, "", text)
}

/// An element that holds `text`. If there are `attributes`, they begin with a space.
pub(super) fn element_with(name: &str, attributes: &str, text: &str) -> Result<String, WriteError> {
    if let Some(letter) = text.chars().find(|&letter| !allows(letter)) {
        let letter = cited(&letter.to_string());
        return Err(WriteError(format!("XML cannot hold the symbol {letter}")));
    }
    if text.is_empty() {
        Ok(format!("<{name}{attributes}/>"))
    } else {
        Ok(format!("<{name}{attributes}>{}</{name}>", escaped(text)))
    }
}
