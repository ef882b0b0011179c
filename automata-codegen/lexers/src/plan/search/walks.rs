//! Two small automata that narrow down where a match is. Both tell their result by dying.

use automata_core_regular::Budget;
use automata_core_regular::regular::{
    ByteSet, Dfa, Edge, Label, Nfa, StateId, determinize, minimize,
};

use super::outline::{BEFORE, Cut, END, Move, Outline};
use crate::plan::state::State;
use crate::plan::table::Table;

/// Beyond this, an automaton takes too long to build and too much room.
const MOST_STATES: usize = 768;

/// An automaton that reads backwards from any place that a match can be in up to `cut`. It lives
/// for as long as what it has read can be a part of such a match.
pub(super) fn way_back(outline: &Outline, cut: &Cut) -> Table {
    let mut nfa = Nfa::new();
    let mut all_bytes = ByteSet::EMPTY;
    for moves in &cut.moves_back {
        let mut edges = Vec::new();
        for own in moves.iter().filter(|own| own.to != BEFORE) {
            add_edges(&mut edges, own);
            all_bytes |= own.bytes;
        }
        let node = nfa.add_state(Some(Label::ACCEPT), &edges, &[]);
        nfa.add_start(node);
    }
    if let Some(dfa) = determinize_if_small(&nfa, outline) {
        return table(&minimize(&dfa));
    }
    // One state can still tell which bytes occur at all.
    let mut edges = Vec::new();
    let any_of_them = Move {
        bytes: all_bytes,
        to: Dfa::START,
    };
    add_edges(&mut edges, &any_of_them);
    table(&Dfa::from_states([(Some(Label::ACCEPT), edges)]))
}

/// An automaton that follows the outline from every position at once, and dies when it accepts.
pub(super) fn forward(outline: &Outline) -> Option<Table> {
    let mut nfa = Nfa::new();
    for (node, moves) in outline.moves.iter().enumerate() {
        let mut edges = Vec::new();
        if node == BEFORE.index() {
            edges.push(Edge::new(0, u8::MAX.into(), BEFORE));
        }
        for own in moves {
            add_edges(&mut edges, own);
        }
        nfa.add_state((node == END.index()).then_some(Label::ACCEPT), &edges, &[]);
    }
    nfa.add_start(BEFORE);
    let dfa = determinize_if_small(&nfa, outline)?;

    let without_matches = Dfa::from_states(dfa.states().map(|state| {
        let edges = dfa.edges(state).iter().copied();
        let edges = edges.filter(|edge| dfa.label(edge.to).is_none());
        (Some(Label::ACCEPT), edges)
    }));
    Some(table(&minimize(&without_matches)))
}

fn determinize_if_small(nfa: &Nfa, outline: &Outline) -> Option<Dfa> {
    if outline.used_nodes() > MOST_STATES {
        return None;
    }
    determinize(nfa, Budget::states(MOST_STATES)).ok()
}

fn add_edges(edges: &mut Vec<Edge>, own: &Move) {
    for (first, last) in own.bytes.ranges() {
        edges.push(Edge::new(first.into(), last.into(), own.to));
    }
}

/// The table of `dfa`, in which the dead state is 0 and the start is 1.
fn table(dfa: &Dfa) -> Table {
    let mut states = vec![State::default()];
    for id in dfa.states() {
        let mut edges = dfa.edges(id).to_vec();
        for edge in &mut edges {
            edge.to = StateId(edge.to.0 + 1);
        }
        states.push(State {
            edges,
            ..State::default()
        });
    }
    Table::of(dfa, &states, 0)
}
