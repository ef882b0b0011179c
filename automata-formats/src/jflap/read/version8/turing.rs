//! The types `turing` and `block_tm`.
//!
//! JFLAP 8 accepts when a machine is stuck in a final state, and not on entering one. So a final
//! state with transitions gets a rule that reads anything and leads to a new accepting state. Such
//! a wildcard yields to every more exact rule, and so applies exactly when the machine is stuck.
//!
//! In a machine of building blocks, a transition runs the machine in its target until that accepts.
//! The start block's own machine is not run at first. Here each inner machine is written out in
//! place, and a block's own state stands for the moment after it. Only the transitions between
//! blocks have the wildcards `~` and `!a`.

use std::collections::BTreeSet;

use automata_core::turing::{Action, Read, Rule, TuringMachine};
use automata_core::words::{Names, Symbol};

use super::definition::Definition;
use crate::error::{Error, cited};
use crate::jflap::read::graph::{Graph, State};
use crate::jflap::read::source::{Element, Source, child, child_text};
use crate::jflap::read::turing::read_direction;
use crate::jflap::read::turing::{idle_action, tape_count};
use crate::jflap::tape::{ANY, BLANK, NOT};

pub(super) fn read(source: &mut Source, definition: Definition) -> Result<TuringMachine, Error> {
    let mut machine = TuringMachine::new("", blank_name(definition));
    machine.heads = tape_count(source, definition.0)?;
    machine.states = Names::default();
    let mut reader = MachineReader { source, machine };
    let graph = reader.add_machine(definition, "")?;
    reader.accept_when_stuck(&graph);
    Ok(reader.machine)
}

/// The blank is `_` here, unless the machine uses that as a symbol.
fn blank_name(definition: Definition) -> &'static str {
    let mut nodes = definition.0.descendants();
    if nodes.any(|node| node.has_tag_name("symbol") && node.text() == Some("_")) {
        BLANK
    } else {
        "_"
    }
}

struct MachineReader<'s> {
    source: &'s mut Source,
    machine: TuringMachine,
}

impl MachineReader<'_> {
    /// Adds the states and rules of a machine, with `prefix` before the name of each state.
    fn add_machine<'a>(
        &mut self,
        definition: Definition<'a>,
        prefix: &str,
    ) -> Result<Graph<'a>, Error> {
        let graph = definition.graph(self.source, prefix, &mut self.machine.states)?;
        if definition.kind() == "block_tm" {
            self.add_blocks(&graph)?;
            return Ok(graph);
        }
        for transition in &graph.transitions {
            let actions = (0..self.machine.heads)
                .map(|tape| self.action(transition.element, tape))
                .collect::<Result<_, _>>()?;
            self.machine.rules.push(Rule {
                from: transition.from,
                to: transition.to,
                actions,
            });
        }
        Ok(graph)
    }

    fn add_blocks(&mut self, graph: &Graph) -> Result<(), Error> {
        let mut entries = Vec::with_capacity(graph.states.len());
        for block in &graph.states {
            entries.push(self.add_inner_machine(block)?);
        }
        for transition in &graph.transitions {
            let text = child_text(transition.element, "read");
            let read = match text.strip_prefix(NOT) {
                _ if text == ANY => Read::Any,
                Some(negated) => Read::Not(self.symbol(negated)),
                None => Read::Is(self.symbol(text)),
            };
            let entry = entries[(transition.to - graph.start()) as usize];
            self.add_link(transition.from, read, entry);
        }
        Ok(())
    }

    /// Adds the machine in a block, and returns the state in which the block is entered.
    fn add_inner_machine(&mut self, block: &State) -> Result<u32, Error> {
        let Some(inner) = child(block.element, "structure").map(Definition) else {
            return Err(self
                .source
                .error(block.element, "this block holds no machine"));
        };
        if does_nothing(inner) {
            return Ok(block.number);
        }
        let prefix = format!("{}.", self.machine.states[block.number as usize]);
        let graph = self.add_machine(inner, &prefix)?;
        for state in final_states_that_get_stuck(&graph, inner.kind() == "block_tm") {
            self.add_link(state, Read::Any, block.number);
        }
        Ok(graph.start())
    }

    fn accept_when_stuck(&mut self, graph: &Graph) {
        let has_transitions: BTreeSet<u32> = graph.transitions.iter().map(|by| by.from).collect();
        let has_blocks = graph.states[0].element.has_tag_name("block");
        let mut new_state = None;
        for state in final_states_that_get_stuck(graph, has_blocks) {
            if !has_transitions.contains(&state) {
                self.machine.accepting.push(state);
                continue;
            }
            let name = cited(&self.machine.states[state as usize]);
            self.source.warn(graph.states[state as usize].element, || {
                format!(
                    "as in JFLAP 8, the final state {name} accepts only if no move applies in it"
                )
            });
            let accept = *new_state.get_or_insert_with(|| self.machine.states.fresh("accept"));
            self.add_link(state, Read::Any, accept);
        }
        self.machine.accepting.extend(new_state);
    }

    /// Adds a rule that changes nothing but the state.
    fn add_link(&mut self, from: u32, read: Read, to: u32) {
        let actions = vec![idle_action(read); self.machine.heads];
        self.machine.rules.push(Rule { from, to, actions });
    }

    /// What a transition does on one tape, counted from 0.
    fn action(&mut self, transition: Element, tape: usize) -> Result<Action, Error> {
        let text = |name: &str| {
            let name = format!("{name}{tape}");
            let mut nodes = transition.children();
            let element = nodes.find(|node| node.has_tag_name(name.as_str()));
            element.and_then(|it| it.text()).unwrap_or_default()
        };
        let movement = text("move");
        let direction = read_direction(self.source, transition, movement)?;
        Ok(Action {
            read: Read::Is(self.symbol(text("read"))),
            write: Some(self.symbol(text("write"))),
            direction,
        })
    }

    fn symbol(&mut self, name: &str) -> Symbol {
        if name.is_empty() || name == BLANK {
            self.machine.blank
        } else {
            self.machine.symbols.add(name)
        }
    }
}

/// Whether a machine accepts at once, as those in the blocks `Start` and `Final` do.
fn does_nothing(definition: Definition) -> bool {
    definition.state_elements().count() == 1
        && definition.members("final_states").count() == 1
        && definition.members("transition_set").count() == 0
}

/// The final states, without the blocks that have a transition for every symbol.
fn final_states_that_get_stuck(graph: &Graph, has_blocks: bool) -> Vec<u32> {
    let never_stuck: BTreeSet<u32> = graph
        .transitions
        .iter()
        .filter(|by| has_blocks && child_text(by.element, "read") == ANY)
        .map(|by| by.from)
        .collect();
    let mut states = graph.final_states();
    states.retain(|state| !never_stuck.contains(state));
    states
}
