//! The layout of a transition table. The runtime's `Table` describes each field.

use automata_codegen_common::plan::{pack, width_for};
use automata_core::regular::{ByteClasses, Dfa};

use super::State;

/// Past this many entries, further states are sparse: a few bytes for each edge, and a search for each step.
const MOST_DENSE_ENTRIES: usize = 1 << 17;

#[derive(Debug)]
pub(crate) struct Table {
    pub(crate) width: usize,
    pub(crate) classes: [u8; 256],
    pub(crate) dense_states: usize,
    pub(crate) dense: Vec<u8>,
    pub(crate) bounds: Vec<u8>,
    pub(crate) lasts: Vec<u8>,
    pub(crate) targets: Vec<u8>,
}

impl Table {
    /// The table of `states`, which are those of `dfa`. The first `coded` of them are never looked up.
    pub(super) fn of(dfa: &Dfa, states: &[State], coded: usize) -> Self {
        let width = width_for(states.len() as u32 - 1);
        let classes = ByteClasses::of(dfa);
        let dense_states = states.len().min(MOST_DENSE_ENTRIES / classes.count());
        let class_of = classes.table();
        let mut dense = vec![0; classes.count() * dense_states].into_boxed_slice();
        for (row, state) in states[..dense_states].iter().enumerate().skip(coded) {
            for edge in &state.edges {
                let mut class = class_of[edge.first.0 as usize] as usize;
                while class <= class_of[edge.last.0 as usize] as usize {
                    dense[class * dense_states + row] = edge.to.0;
                    class += 1;
                }
            }
        }

        let (mut bounds, mut lasts, mut targets) = (Vec::new(), Vec::new(), Vec::new());
        for state in &states[dense_states..] {
            bounds.push(lasts.len() as u32);
            let mut next = 0;
            for edge in &state.edges {
                if next < edge.first.0 {
                    lasts.push(edge.first.0 as u8 - 1);
                    targets.push(0);
                }
                lasts.push(edge.last.0 as u8);
                targets.push(edge.to.0);
                next = edge.last.0 + 1;
            }
            if next < 256 {
                lasts.push(255);
                targets.push(0);
            }
        }
        if !bounds.is_empty() {
            bounds.push(lasts.len() as u32);
        }
        let (dense, bounds, targets) =
            (pack(&dense, width), pack(&bounds, 4), pack(&targets, width));
        Self {
            width,
            classes: *class_of,
            dense_states,
            dense,
            bounds,
            lasts,
            targets,
        }
    }
}
