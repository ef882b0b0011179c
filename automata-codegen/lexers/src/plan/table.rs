//! The layout of a transition table, which the runtime's `Table` reads.
//!
//! The first states are *dense*: they have an entry for each class of bytes. In a very large
//! automaton the later states are *sparse*: each stores its runs of bytes, which a step searches.

#![allow(
    unreachable_pub,
    reason = "only the feature `descriptions` exports these"
)]

use automata_codegen_common::plan::{pack, width_for};
use automata_core_regular::regular::{ByteClasses, Dfa};

use super::bytes::BYTES_END;
use super::state::{DEAD, State};

/// The states that would take the dense part past this many entries are sparse.
const MOST_DENSE_ENTRIES: usize = 1 << 17;
/// The bytes in each entry of [`Sparse::bounds`].
const BOUND_WIDTH: usize = 4;

/// A transition function as data.
#[derive(Debug)]
pub struct Table {
    /// The bytes in a state's number.
    pub width: usize,
    /// The class of each byte.
    pub classes: [u8; 256],
    /// How many states are dense.
    pub dense_states: usize,
    /// For each class, the target of each dense state.
    pub dense: Vec<u8>,
    /// The other states, if there are any.
    pub sparse: Option<Sparse>,
}

/// The runs of all sparse states, end to end. The runs of one state cover all bytes.
#[derive(Debug)]
pub struct Sparse {
    /// For each state, where its runs begin; then where the last state's runs end.
    pub bounds: Vec<u8>,
    /// The last byte of each run.
    pub lasts: Vec<u8>,
    /// The target of each run.
    pub targets: Vec<u8>,
}

impl Table {
    /// The table of `states`, which are those of `dfa`. The first `coded` are never looked up.
    pub(super) fn of(dfa: &Dfa, states: &[State], coded: usize) -> Self {
        let width = width_for(states.len() as u32 - 1);
        let classes = ByteClasses::of(dfa);
        let dense_states = states.len().min(MOST_DENSE_ENTRIES / classes.count());
        let (dense, sparse) = states.split_at(dense_states);
        Self {
            width,
            classes: *classes.table(),
            dense_states,
            dense: pack(&dense_columns(dense, &classes, coded), width),
            sparse: (!sparse.is_empty()).then(|| Sparse::of(sparse, width)),
        }
    }
}

fn dense_columns(states: &[State], classes: &ByteClasses, coded: usize) -> Box<[u32]> {
    let class_of = classes.table();
    let height = states.len();
    let mut columns = vec![DEAD.0; classes.count() * height].into_boxed_slice();
    for (row, state) in states.iter().enumerate().skip(coded) {
        for edge in &state.edges {
            // Classes are runs of bytes, so an edge covers a range of them.
            let mut class = class_of[edge.first.0 as usize] as usize;
            while class <= class_of[edge.last.0 as usize] as usize {
                columns[class * height + row] = edge.to.0;
                class += 1;
            }
        }
    }
    columns
}

impl Sparse {
    fn of(states: &[State], width: usize) -> Self {
        let mut bounds = vec![0];
        let mut lasts = Vec::new();
        let mut targets = Vec::new();
        for state in states {
            // The gaps between edges become runs that lead to the dead state.
            let mut uncovered = 0;
            for edge in &state.edges {
                if uncovered < edge.first.0 {
                    lasts.push(edge.first.0 as u8 - 1);
                    targets.push(DEAD.0);
                }
                lasts.push(edge.last.0 as u8);
                targets.push(edge.to.0);
                uncovered = edge.last.0 + 1;
            }
            if uncovered < BYTES_END {
                lasts.push(u8::MAX);
                targets.push(DEAD.0);
            }
            bounds.push(lasts.len() as u32);
        }
        Self {
            bounds: pack(&bounds, BOUND_WIDTH),
            lasts,
            targets: pack(&targets, width),
        }
    }
}
