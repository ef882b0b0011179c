//! The states in which a scan can read on for ever without accepting.
//!
//! Only these make longest-match scanning quadratic (Reps, 1998), so only failures in them are worth
//! remembering. Idea: peel off each state that does not accept and has no such successor left; what remains
//! leads to a cycle. Cost: linear in the edges.

use crate::kernel::regular::{ByteSet, Dfa, Label, StateId};

/// The states that lead, through states that do not accept, to a cycle of such states.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Runaways {
    is_runaway: Vec<bool>,
    most_at_once: usize,
}

impl Runaways {
    /// Finds them in a DFA over bytes, which reads only UTF-8 if `utf8`. `accepts` says which labels end a match.
    pub fn of(dfa: &Dfa, utf8: bool, accepts: impl Fn(Label) -> bool) -> Self {
        let mut is_runaway: Box<[bool]> = dfa
            .states()
            .map(|q| !dfa.label(q).is_some_and(&accepts))
            .collect();
        let mut successors = vec![0_u32; dfa.state_count()].into_boxed_slice();
        let mut sources = vec![Vec::new(); dfa.state_count()].into_boxed_slice();
        for state in dfa.states().filter(|state| is_runaway[state.index()]) {
            for edge in dfa.edges(state) {
                if is_runaway[edge.to.index()] {
                    successors[state.index()] += 1;
                    sources[edge.to.index()].push(state);
                }
            }
        }
        let mut peeled: Vec<_> = dfa
            .states()
            .filter(|q| successors[q.index()] == 0)
            .collect();
        while let Some(state) = peeled.pop() {
            is_runaway[state.index()] = false;
            for &source in &sources[state.index()] {
                successors[source.index()] -= 1;
                if successors[source.index()] == 0 {
                    peeled.push(source);
                }
            }
        }
        Self {
            most_at_once: most_at_once(dfa, utf8, &is_runaway),
            is_runaway: is_runaway.into(),
        }
    }

    /// Whether `state` is one.
    pub fn contains(&self, state: StateId) -> bool {
        self.is_runaway[state.index()]
    }

    /// A bound on how many of them different scans can be in after the same byte.
    pub fn most_at_once(&self) -> usize {
        self.most_at_once
    }
}

fn most_at_once(dfa: &Dfa, utf8: bool, is_runaway: &[bool]) -> usize {
    // Scans that differ inside a character differed before it, so the many states there need no counting.
    let inside_character = |q| {
        utf8 && dfa
            .edges(q)
            .first()
            .is_some_and(|edge| edge.first.0 & 0xC0 == 0x80)
    };
    let counts: Box<[bool]> = dfa
        .states()
        .map(|q| is_runaway[q.index()] && !inside_character(q))
        .collect();
    let mut entered_by = vec![ByteSet::EMPTY; dfa.state_count()];
    for state in dfa.states() {
        for edge in dfa.edges(state) {
            if counts[edge.to.index()] && edge.last.0 < 256 {
                entered_by[edge.to.index()] |=
                    ByteSet::range(edge.first.0 as u8, edge.last.0 as u8);
            }
        }
    }
    let mut states_by_byte = [0; 256];
    for byte in entered_by.into_iter().flat_map(ByteSet::iter) {
        states_by_byte[usize::from(byte)] += 1;
    }
    states_by_byte.into_iter().max().unwrap_or(0)
}
