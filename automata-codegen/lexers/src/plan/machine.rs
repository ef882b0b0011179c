//! All of an item's automata as one transition function, numbered for running.

use automata_core::lexer::Runaways;
use automata_core::regular::{Dfa, Edge, Label, StateId, Symbol, minimize};

use super::Table;
use crate::spec::Backend;

/// rustc slows down sharply on longer `match`es, so the back end `match` leaves further states to a table.
const MOST_CODED_EDGES: usize = 3000;
/// Ghosts live inside the lexer, and so on the stack.
const MOST_GHOSTS: usize = 1024;
/// Marks a label of a decision, whose states must not merge with a scan's.
const DECIDES: u32 = 1 << 31;
/// Beside that, marks an answer that no further byte can change.
const SETTLED: u32 = 1 << 30;

/// State 0 is dead. Next come the states that ASCII can reach, since those are met most.
#[derive(Debug)]
pub(crate) struct Machine {
    pub(crate) states: Vec<State>,
    pub(crate) ascii_states: usize,
    /// The start state of each scanner, then of each decision.
    pub(crate) starts: Vec<u32>,
    /// The states below this move by `match`.
    pub(crate) coded_states: usize,
    /// The moves of the others, if there are any.
    pub(crate) table: Option<Table>,
    pub(crate) ghosts: usize,
}

#[derive(Debug)]
pub(crate) struct State {
    /// In the runtime's form: `value << 1 | is_final`, where the value 0 rejects.
    pub(crate) label: u32,
    pub(crate) edges: Vec<Edge>,
}

impl State {
    pub(crate) fn step(&self, byte: u8) -> u32 {
        let edge = self.edges.iter().find(|edge| edge.last.0 >= byte.into());
        edge.filter(|edge| edge.first.0 <= byte.into())
            .map_or(0, |edge| edge.to.0)
    }
}

impl Machine {
    /// A label's value is its number plus 1. `is_match` says which labels end a match whatever follows.
    pub(super) fn of(
        scanners: &[&Dfa],
        decisions: &[Dfa],
        is_match: impl Fn(Label) -> bool,
        utf8: bool,
        backend: Backend,
    ) -> Self {
        let decisions: Vec<_> = decisions.iter().map(mark_decision).collect();
        let parts: Vec<_> = scanners.iter().copied().chain(&decisions).collect();
        let joined = (parts.len() > 1).then(|| join(&parts));
        let (dfa, starts): (_, Vec<_>) = match &joined {
            Some(dfa) => (
                dfa,
                (0..parts.len() as u32)
                    .map(|part| dfa.step(Dfa::START, selector(part)))
                    .collect(),
            ),
            None => (
                parts[0],
                vec![(*parts[0] != Dfa::empty()).then_some(Dfa::START)],
            ),
        };

        let (order, ascii_states) = ascii_first(dfa, starts.iter().flatten().copied());
        let mut numbers = vec![0; dfa.state_count()].into_boxed_slice();
        (1..)
            .zip(&order)
            .for_each(|(number, state)| numbers[state.index()] = number);
        let mut states = vec![State {
            label: 0,
            edges: Vec::new(),
        }];
        for &state in &order {
            let mut edges = dfa.edges(state).to_vec();
            for edge in &mut edges {
                edge.to.0 = numbers[edge.to.index()];
            }
            let label = dfa.label(state).map_or(0, |Label(label)| {
                let is_final = if label & DECIDES == 0 {
                    edges.is_empty()
                } else {
                    label & SETTLED != 0
                };
                ((label & !(DECIDES | SETTLED)) + 1) << 1 | u32::from(is_final)
            });
            states.push(State { label, edges });
        }

        let runaways = Runaways::of(dfa, utf8, |label| label.0 & DECIDES == 0 && is_match(label))
            .most_at_once();
        // Two more may have just begun; look-aheads also leave ghosts that lie ahead of the scan.
        let ghosts = if runaways == 0 {
            0
        } else {
            (runaways + 2) * if decisions.is_empty() { 1 } else { 2 }
        };
        let coded_states = if backend == Backend::Match {
            coded_states(&states)
        } else {
            0
        };
        Self {
            table: (coded_states < states.len()).then(|| Table::of(dfa, &states, coded_states)),
            states,
            ascii_states: ascii_states + 1,
            starts: starts
                .iter()
                .map(|start| start.map_or(0, |state| numbers[state.index()]))
                .collect(),
            coded_states,
            ghosts: ghosts.min(MOST_GHOSTS),
        }
    }
}

/// Ends a decision as soon as its answer is certain.
fn mark_decision(decision: &Dfa) -> Dfa {
    Dfa::from_states(decision.states().map(|state| {
        let settled = decision.edges(state) == [Edge::new(0, 255, state)];
        let marks = if settled { DECIDES | SETTLED } else { DECIDES };
        let edges = if settled { &[] } else { decision.edges(state) };
        (
            decision.label(state).map(|label| Label(label.0 | marks)),
            edges.iter().copied(),
        )
    }))
}

/// The symbol that leads from the joint start to a part. It is no byte.
fn selector(part: u32) -> Symbol {
    Symbol(256 + part)
}

/// One minimal automaton for all parts, so that they share the states that they have in common.
fn join(parts: &[&Dfa]) -> Dfa {
    let mut states = vec![(None, Vec::new())];
    for (index, part) in (0..).zip(parts) {
        let offset = states.len() as u32;
        states[0].1.push(Edge::new(
            selector(index).0,
            selector(index).0,
            StateId(offset),
        ));
        for state in part.states() {
            let mut edges = part.edges(state).to_vec();
            edges.iter_mut().for_each(|edge| edge.to.0 += offset);
            states.push((part.label(state), edges));
        }
    }
    minimize(&Dfa::from_states(states))
}

/// The states that `starts` reach, breadth first: by ASCII alone, whose count is returned, and then the rest.
pub(super) fn ascii_first(
    dfa: &Dfa,
    starts: impl IntoIterator<Item = StateId>,
) -> (Vec<StateId>, usize) {
    let mut seen = vec![false; dfa.state_count()].into_boxed_slice();
    let mut order: Vec<_> = starts
        .into_iter()
        .filter(|q| !std::mem::replace(&mut seen[q.index()], true))
        .collect();
    let [ascii_states, _] = [0x80, 0x100].map(|end| {
        let mut done = 0;
        while let Some(&state) = order.get(done) {
            for edge in dfa.edges(state) {
                if edge.first.0 < end && !seen[edge.to.index()] {
                    seen[edge.to.index()] = true;
                    order.push(edge.to);
                }
            }
            done += 1;
        }
        done
    });
    (order, ascii_states)
}

fn coded_states(states: &[State]) -> usize {
    let mut edges = 0;
    let fits = |state: &&State| {
        edges += state.edges.len() + 1;
        edges <= MOST_CODED_EDGES
    };
    states.iter().take_while(fits).count()
}
