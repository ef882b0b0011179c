//! JFLAP's type `fa`.
//!
//! JFLAP has ranges such as `[a-z]`, but only half supports them. Its simulator takes no ε-closure
//! after one, and its conversions and its test of equivalence take the label for one opaque symbol.
//! So each member of a range gets a transition of its own, unless there are too many.
//!
//! JFLAP also takes every label with a `[` for a range, so that symbol must be written as one.

use automata_core::finite::Automaton;
use automata_core::regular::{Edge, StateId, Symbol};
use automata_core::work::Limits;

use super::graph::{Graph, element, max_transitions};
use crate::error::WriteError;
use crate::xml::allows;

/// A range with more members than this stays a range. It takes in all of Latin-1.
const MAX_SPELLED_RANGE: u32 = 256;

/// The same limit, for an automaton that would otherwise have too many transitions.
const MAX_SPELLED_RANGE_IF_LARGE: u32 = 4;

pub(super) fn write(automaton: &Automaton, limits: Limits) -> Result<Graph, WriteError> {
    let nfa = automaton.nfa();
    if nfa.starts().len() > 1 {
        // JFLAP has one start. A reversal has one too, and reversing twice keeps the language.
        return write(&automaton.reversal().reversal(), limits);
    }
    let mut writer = AutomatonWriter {
        automaton,
        limits,
        max_spelled_range: max_spelled_range(automaton, limits),
        graph: Graph::new(automaton.states(), nfa.starts()[0].0),
    };
    for state in nfa.states() {
        if automaton.is_accepting(state) {
            writer.graph.mark_final(state.0);
        }
        for edge in nfa.edges(state) {
            writer.add_edge(state.0, edge)?;
        }
        for to in nfa.epsilons(state) {
            writer
                .graph
                .add_transition(state.0, to.0, element("read", "")?);
        }
    }
    Ok(writer.graph)
}

fn member_count(edge: &Edge) -> u32 {
    edge.last.0 - edge.first.0 + 1
}

fn max_spelled_range(automaton: &Automaton, limits: Limits) -> u32 {
    let nfa = automaton.nfa();
    let edges = nfa.states().flat_map(|state| nfa.edges(state));
    let transition_count = edges
        .map(|edge| match member_count(edge) {
            count @ ..=MAX_SPELLED_RANGE => count as usize,
            _ => 1,
        })
        .fold(0, usize::saturating_add);
    if transition_count <= max_transitions(limits) {
        MAX_SPELLED_RANGE
    } else {
        MAX_SPELLED_RANGE_IF_LARGE
    }
}

/// The ends of an edge, if both fit Java's 16-bit `char`, as those of a range must.
fn java_range(edge: &Edge) -> Option<(char, char)> {
    let first = char::from_u32(edge.first.0)?;
    let last = char::from_u32(edge.last.0)?;
    (last.len_utf16() == 1).then_some((first, last))
}

struct AutomatonWriter<'a> {
    automaton: &'a Automaton,
    limits: Limits,
    max_spelled_range: u32,
    graph: Graph,
}

impl AutomatonWriter<'_> {
    fn add_edge(&mut self, from: u32, edge: &Edge) -> Result<(), WriteError> {
        // A range may have members, such as the form feed, that XML cannot hold by themselves.
        if let Some((first, last)) = java_range(edge)
            && (member_count(edge) > self.max_spelled_range || !(first..=last).all(allows))
        {
            return self.add_range(from, first, last, edge.to);
        }
        for number in edge.first.0..=edge.last.0 {
            let name = self.automaton.alphabet().name(Symbol(number));
            self.add_symbol(from, &name, edge.to)?;
        }
        Ok(())
    }

    /// Adds a transition into each state of the ε-closure of `to`, which JFLAP would not take.
    fn add_range(
        &mut self,
        from: u32,
        first: char,
        last: char,
        to: StateId,
    ) -> Result<(), WriteError> {
        let label = format!("[{first}-{last}]");
        if self.automaton.nfa().epsilons(to).is_empty() {
            return self.add_transition(from, &label, to.0);
        }
        for state in self.automaton.epsilon_closure(to) {
            self.add_transition(from, &label, state.0)?;
        }
        Ok(())
    }

    /// A name with a `[` in it is read a character at a time, through states of its own.
    fn add_symbol(&mut self, from: u32, name: &str, to: StateId) -> Result<(), WriteError> {
        if !name.contains('[') {
            return self.add_transition(from, name, to.0);
        }
        let mut letters: Vec<char> = name.chars().collect();
        let last = letters.pop().expect("the name has a bracket");
        let mut state = from;
        for letter in letters {
            let next = self.graph.add_helper_state(from);
            let label = match letter {
                '[' => "[[-[]".to_owned(),
                _ => letter.to_string(),
            };
            self.add_transition(state, &label, next)?;
            state = next;
        }
        match last {
            '[' => self.add_range(state, last, last, to),
            _ => self.add_transition(state, &last.to_string(), to.0),
        }
    }

    fn add_transition(&mut self, from: u32, label: &str, to: u32) -> Result<(), WriteError> {
        self.graph.add_transition(from, to, element("read", label)?);
        self.graph.check_size(self.limits)
    }
}
