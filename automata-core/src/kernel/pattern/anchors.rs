//! `^` and `$`.
//!
//! Idea: Thompson's construction treats them as two more symbols. A `^` can only be passed before any byte
//! is read, so its moves turn into more start states. A `$` can only be passed after the last, so its moves
//! turn into labels that accept at the end of the text alone.

use crate::kernel::regular::{Label, Nfa, StateId};

pub(super) const START: u32 = 256;
pub(super) const END: u32 = 257;

/// Where in a text a match begins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Position {
    /// At its start, where `^` holds.
    Start,
    /// Anywhere later.
    Inside,
}

/// Where in a text a state lets a match end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ending {
    /// With more text to come.
    pub inside: bool,
    /// At the end of the text, where `$` holds.
    pub at_end: bool,
}

impl Ending {
    const INSIDE: Label = Label(1);
    const AT_END: Label = Label(2);
    pub(super) const ANYWHERE: Label = Label(3);

    /// Reads a state's label.
    pub fn of(label: Option<Label>) -> Self {
        let has = |flag: Label| label.is_some_and(|label| label.0 & flag.0 != 0);
        Self {
            inside: has(Self::INSIDE),
            at_end: has(Self::AT_END),
        }
    }

    /// The label for such a state.
    pub fn label(self) -> Option<Label> {
        match (self.inside, self.at_end) {
            (false, false) => None,
            (true, false) => Some(Self::INSIDE),
            (false, true) => Some(Self::AT_END),
            (true, true) => Some(Self::ANYWHERE),
        }
    }
}

/// The same NFA over bytes alone, for matches that begin at `position`.
pub(super) fn resolve(nfa: &Nfa, position: Position) -> Nfa {
    let ends = accepting_at_end(nfa);
    let mut resolved = Nfa::new();
    for state in nfa.states() {
        let edges = if anchor(nfa, state).is_some() {
            &[]
        } else {
            nfa.edges(state)
        };
        let label = nfa
            .label(state)
            .or(ends[state.index()].then_some(Ending::AT_END));
        resolved.add_state(label, edges, nfa.epsilons(state));
    }
    let passable: &[u32] = if position == Position::Start {
        &[START]
    } else {
        &[]
    };
    for state in reachable(nfa, passable) {
        resolved.add_start(state);
    }
    // In an empty text both hold at once, in any order.
    if position == Position::Start
        && reachable(nfa, &[START, END])
            .iter()
            .any(|&q| nfa.label(q).is_some())
    {
        let empty = resolved.add_state(Some(Ending::AT_END), &[], &[]);
        resolved.add_start(empty);
    }
    resolved
}

/// The anchor that `state` stands for, and the state after it.
fn anchor(nfa: &Nfa, state: StateId) -> Option<(u32, StateId)> {
    nfa.edges(state)
        .first()
        .filter(|edge| edge.first.0 >= START)
        .map(|edge| (edge.first.0, edge.to))
}

/// The states that follow `state` without a byte, when the anchors in `passable` hold.
fn free_moves(nfa: &Nfa, state: StateId, passable: &[u32]) -> impl Iterator<Item = StateId> {
    let past_anchor = anchor(nfa, state)
        .filter(|(symbol, _)| passable.contains(symbol))
        .map(|(_, to)| to);
    nfa.epsilons(state).iter().copied().chain(past_anchor)
}

fn reachable(nfa: &Nfa, passable: &[u32]) -> Vec<StateId> {
    let seen = flood(nfa, nfa.starts().to_vec(), |state, pending| {
        pending.extend(free_moves(nfa, state, passable))
    });
    nfa.states().filter(|state| seen[state.index()]).collect()
}

fn accepting_at_end(nfa: &Nfa) -> Vec<bool> {
    let mut sources = vec![Vec::new(); nfa.state_count()];
    for state in nfa.states() {
        for to in free_moves(nfa, state, &[END]) {
            sources[to.index()].push(state);
        }
    }
    let accepting = nfa
        .states()
        .filter(|&state| nfa.label(state).is_some())
        .collect();
    flood(nfa, accepting, |state, pending| {
        pending.extend(&sources[state.index()])
    })
}

fn flood(
    nfa: &Nfa,
    mut pending: Vec<StateId>,
    spread: impl Fn(StateId, &mut Vec<StateId>),
) -> Vec<bool> {
    let mut seen = vec![false; nfa.state_count()];
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut seen[state.index()], true) {
            spread(state, &mut pending);
        }
    }
    seen
}
