//! The anchors `^` and `$`, in a pattern that has no other assertion.
//!
//! Idea: Thompson's construction treats them as two more symbols, and this file removes those
//! again. A `^` can only be passed before any byte is read, so its moves turn into more start
//! states. A `$` can only be passed after the last byte, so its moves turn into labels that accept
//! only at the end of the text.

use crate::regular::{Label, Nfa, StateId};
use crate::vectors::{CollectVec, PushAll};

/// The symbol that stands for `^`, just past the bytes.
pub(super) const START: u32 = 256;
/// The symbol that stands for `$`.
pub(super) const END: u32 = 257;

/// Where in a text a match begins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Position {
    /// At the start of the text, where `^` holds.
    Start,
    /// Anywhere later.
    Inside,
}

/// Where in a text a state lets a match end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ending {
    /// Whether a match may end with more text to come.
    pub inside: bool,
    /// Whether a match may end at the end of the text, where `$` holds.
    pub at_end: bool,
}

impl Ending {
    // A label has one bit for each field.
    const INSIDE: Label = Label(0b01);
    const AT_END: Label = Label(0b10);
    pub(super) const ANYWHERE: Label = Label(0b11);

    /// Reads a state's label.
    pub fn of(label: Option<Label>) -> Self {
        let has = |bit: Label| label.is_some_and(|label| label.0 & bit.0 != 0);
        Self {
            inside: has(Self::INSIDE),
            at_end: has(Self::AT_END),
        }
    }

    /// The label of a state that lets a match end in these places.
    pub fn label(self) -> Option<Label> {
        match (self.inside, self.at_end) {
            (false, false) => None,
            (true, false) => Some(Self::INSIDE),
            (false, true) => Some(Self::AT_END),
            (true, true) => Some(Self::ANYWHERE),
        }
    }

    /// The label that lets a match end wherever one of `labels` does.
    pub(super) fn merge(labels: &[Label]) -> Option<Label> {
        Some(Label(labels.iter().fold(0, |bits, label| bits | label.0)))
    }
}

/// Turns an NFA with anchors into one over bytes alone, for matches that begin at `position`.
pub(super) fn resolve(nfa: &Nfa, position: Position) -> Nfa {
    let mut resolved = without_anchor_moves(nfa);
    let holding: &[u32] = match position {
        Position::Start => &[START],
        Position::Inside => &[],
    };
    for state in reachable_before_any_byte(nfa, holding) {
        resolved.add_start(state);
    }
    if position == Position::Start && matches_empty_text(nfa) {
        let empty = resolved.add_state(Some(Ending::AT_END), &[], &[]);
        resolved.add_start(empty);
    }
    resolved
}

/// A copy without start states, in which a state that needs only `$` to accept is labelled so.
fn without_anchor_moves(nfa: &Nfa) -> Nfa {
    let accepts_at_end = accepting_at_end(nfa);
    let mut copy = Nfa::new();
    for state in nfa.states() {
        let edges = match anchor_move(nfa, state) {
            Some(_) => &[],
            None => nfa.edges(state),
        };
        let mut label = nfa.label(state);
        if label.is_none() && accepts_at_end[state.index()] {
            label = Some(Ending::AT_END);
        }
        copy.add_state(label, edges, nfa.epsilons(state));
    }
    copy
}

/// In an empty text both anchors hold at once, and in any order: `$^` matches it.
fn matches_empty_text(nfa: &Nfa) -> bool {
    let reached = reachable_before_any_byte(nfa, &[START, END]);
    reached.iter().any(|&state| nfa.label(state).is_some())
}

/// A move on `^` or `$`.
struct AnchorMove {
    anchor: u32,
    to: StateId,
}

/// The state's move on an anchor. Thompson's construction gives such a state no other edge.
fn anchor_move(nfa: &Nfa, state: StateId) -> Option<AnchorMove> {
    let edge = nfa.edges(state).first()?;
    (edge.first.0 >= START).then_some(AnchorMove {
        anchor: edge.first.0,
        to: edge.to,
    })
}

/// The states that follow `state` without reading a byte, where the anchors in `holding` hold.
fn free_moves(nfa: &Nfa, state: StateId, holding: &[u32]) -> impl Iterator<Item = StateId> {
    let past_anchor = anchor_move(nfa, state)
        .filter(|found| holding.contains(&found.anchor))
        .map(|found| found.to);
    nfa.epsilons(state).iter().copied().chain(past_anchor)
}

fn reachable_before_any_byte(nfa: &Nfa, holding: &[u32]) -> Vec<StateId> {
    let seen = search(nfa, nfa.starts().to_vec(), |state, pending| {
        pending.push_all(free_moves(nfa, state, holding));
    });
    nfa.states()
        .filter(|state| seen[state.index()])
        .collect_vec()
}

/// For each state, whether it leads to an accepting one by ε-moves and `$` alone.
fn accepting_at_end(nfa: &Nfa) -> Vec<bool> {
    let mut predecessors = vec![Vec::new(); nfa.state_count()];
    for state in nfa.states() {
        for to in free_moves(nfa, state, &[END]) {
            predecessors[to.index()].push(state);
        }
    }
    let accepting = nfa.states().filter(|&state| nfa.label(state).is_some());
    search(nfa, accepting.collect_vec(), |state, pending| {
        pending.extend(&predecessors[state.index()]);
    })
}

/// For each state, whether a depth-first search from the `pending` ones reaches it.
pub(super) fn search(
    nfa: &Nfa,
    mut pending: Vec<StateId>,
    push_neighbours: impl Fn(StateId, &mut Vec<StateId>),
) -> Vec<bool> {
    let mut seen = vec![false; nfa.state_count()];
    while let Some(state) = pending.pop() {
        if !seen[state.index()] {
            seen[state.index()] = true;
            push_neighbours(state, &mut pending);
        }
    }
    seen
}
