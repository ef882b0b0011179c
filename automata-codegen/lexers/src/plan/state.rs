//! One state of a transition function, as the runtime numbers and labels it.

use automata_core_regular::ordered::Map;
use automata_core_regular::regular::{ByteSet, Edge, Label, StateId};

use super::bytes::bytes_of;

/// The state that rejects whatever follows. Every missing move leads to it.
pub(super) const DEAD: StateId = StateId(0);

#[derive(Debug, Default)]
pub(crate) struct State {
    /// What the state accepts as, if it accepts.
    pub(crate) label: Option<Label>,
    /// Whether it accepts and no further byte can change the answer. A stream need not wait then.
    pub(crate) is_final: bool,
    /// Sorted by byte.
    pub(crate) edges: Vec<Edge>,
}

impl State {
    /// The number by which the runtime knows `label`. The value 0 stands for no label.
    pub(crate) fn value_of(label: Option<Label>) -> u32 {
        match label {
            Some(label) => label.0 + 1,
            None => 0,
        }
    }

    /// The label and the flag in one number, as the runtime's `Automaton::label` returns them.
    pub(crate) fn packed_label(&self) -> u32 {
        Self::value_of(self.label) << 1 | u32::from(self.is_final)
    }

    /// The states that this one moves to, each with the bytes that lead there.
    pub(crate) fn moves_by_target(&self) -> Vec<(StateId, ByteSet)> {
        let mut targets = Map::<StateId, ByteSet>::new();
        for edge in &self.edges {
            *targets.slot(edge.to) |= bytes_of(edge);
        }
        targets.into_entries()
    }
}
