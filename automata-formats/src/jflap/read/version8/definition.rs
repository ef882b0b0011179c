//! The parts of a formal definition: its alphabets, its states and its transitions.

use std::collections::{HashMap, HashSet};

use automata_core::words::Names;

use super::symbols::Symbols;
use crate::error::{Error, cited};
use crate::jflap::read::graph::{Graph, State, Transition};
use crate::jflap::read::source::{Element, Source, child, child_text, children};
use crate::placement::{Placement, point};
use crate::point::Point;

/// JFLAP saves a bend for every arrow. One that nobody moved is at the arrow's middle or, for a
/// pair of opposite arrows, within this distance of it.
const MAX_UNMOVED_BEND: f64 = 32.0;

/// The `<structure>` of an automaton, a grammar or an expression.
#[derive(Clone, Copy)]
pub(super) struct Definition<'a>(pub(super) Element<'a>);

impl<'a> Definition<'a> {
    pub(super) fn kind(self) -> &'a str {
        self.0.attribute("type").unwrap_or_default()
    }

    /// The `<structure>` in it that has this type.
    pub(super) fn part(self, kind: &str) -> Option<Element<'a>> {
        children(self.0, "structure").find(|part| part.attribute("type") == Some(kind))
    }

    /// The elements of a part that is a set. A missing part has none.
    pub(super) fn members(self, kind: &str) -> impl Iterator<Item = Element<'a>> + use<'a> {
        let nodes = self.part(kind).into_iter().flat_map(|part| part.children());
        nodes.filter(Element::is_element)
    }

    /// The text of a part that is one symbol. It is empty if there is no such part.
    pub(super) fn value(self, kind: &str) -> &'a str {
        self.part(kind).map_or("", |part| child_text(part, "value"))
    }

    /// The symbols of these alphabets together.
    pub(super) fn symbols(self, kinds: &[&str]) -> Symbols<'a> {
        let members = kinds.iter().flat_map(|kind| self.members(kind));
        Symbols::new(members.filter_map(|symbol| symbol.text()))
    }

    /// Its states, or the building blocks that stand in their place.
    pub(super) fn state_elements(self) -> impl Iterator<Item = Element<'a>> {
        self.members("state_set").chain(self.members("block_set"))
    }

    /// Numbers the states by adding them to `names`, each with `prefix` before its name.
    pub(super) fn graph(
        self,
        source: &Source,
        prefix: &str,
        names: &mut Names,
    ) -> Result<Graph<'a>, Error> {
        let mut elements: Vec<Element> = self.state_elements().collect();
        let start_id = self.members("start_state").next().map(id);
        let start = elements
            .iter()
            .position(|&element| Some(id(element)) == start_id)
            .ok_or_else(|| source.error(self.0, "no state is marked as initial"))?;
        elements[..=start].rotate_right(1);

        let final_ids: HashSet<&str> = self.members("final_states").map(id).collect();
        let mut states = Vec::with_capacity(elements.len());
        let mut numbers = HashMap::new();
        for element in elements {
            let number = names.fresh(&format!("{prefix}{}", state_name(element)));
            if numbers.insert(id(element), number).is_some() {
                let message = format!("two states have the id {}", cited(id(element)));
                return Err(source.error(element, message));
            }
            states.push(State {
                element,
                number,
                is_final: final_ids.contains(id(element)),
            });
        }

        let mut transitions = Vec::new();
        for element in self.members("transition_set") {
            let end = |name| {
                let id = child(element, name).map_or("", id);
                Graph::transition_end(source, element, name, id, &numbers)
            };
            let from = end("from")?;
            let to = end("to")?;
            transitions.push(Transition { element, from, to });
        }
        Ok(Graph {
            states,
            transitions,
        })
    }

    /// The places of the states and the bends of the arrows, which the wrapping graph holds.
    pub(super) fn placement(self, source: &Source) -> Option<Placement> {
        let wrapper = self.0.parent_element()?;
        let mut names = Names::default();
        let graph = self.graph(source, "", &mut names).ok()?;
        let mut name_of_id = HashMap::new();
        for state in &graph.states {
            name_of_id.insert(id(state.element), &names[state.number as usize]);
        }
        let name_in = |entry, tag| name_of_id.get(child_text(entry, tag).trim()).copied();

        let mut placement = Placement::default();
        let mut places = HashMap::new();
        for entry in children(child(wrapper, "state_point_map")?, "state_point") {
            if let (Some(name), Some(place)) = (name_in(entry, "state"), point_in(entry)) {
                placement.set_place(name, place);
                places.insert(name, place);
            }
        }
        let maps = children(wrapper, "control_point_map");
        for entry in maps.flat_map(|map| children(map, "control_point")) {
            if let (Some(from), Some(to)) = (name_in(entry, "from"), name_in(entry, "to"))
                && let (Some(&start), Some(&end)) = (places.get(from), places.get(to))
                && let Some(bend) = point_in(entry)
                && was_moved(bend, start, end)
            {
                placement.set_bend(from, to, bend);
            }
        }
        Some(placement)
    }
}

/// The id in an element that stands for a state.
pub(super) fn id<'a>(state: Element<'a>) -> &'a str {
    child_text(state, "id").trim()
}

fn state_name(state: Element) -> String {
    match child_text(state, "name") {
        "" => format!("q{}", id(state)),
        name => name.to_owned(),
    }
}

fn point_in(entry: Element) -> Option<Point> {
    let element = child(entry, "point")?;
    point(child_text(element, "x"), child_text(element, "y"))
}

/// Whether a person moved the bend of the arrow between two places. A loop's is above its state.
fn was_moved(bend: Point, start: Point, end: Point) -> bool {
    if start == end {
        return (bend.x - start.x).abs() > 1.0 || bend.y > start.y;
    }
    bend.distance_to(start.towards(end, 0.5)) > MAX_UNMOVED_BEND
}
