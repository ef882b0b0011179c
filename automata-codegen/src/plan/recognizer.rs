//! The plan of a recognizer.

use automata_core::pattern::Ending;
use automata_core::regular::{ByteSet, Edge, Label, StateId};

use super::{Kernel, Machine, VectorClass};
use crate::lower;
use crate::spec::Backend;

#[derive(Debug)]
pub(crate) struct Recognizer {
    pub(crate) machine: Machine,
    /// The label values that accept only inside a text, and only at its end, if any state has them.
    pub(crate) only_inside: Option<u32>,
    pub(crate) only_at_end: Option<u32>,
    /// A state that accepts whatever follows.
    pub(crate) sure: Option<u32>,
    pub(crate) kernel: Option<Kernel>,
    /// Bytes that no match begins with.
    pub(crate) passed_over: Option<VectorClass>,
    pub(crate) utf8: bool,
}

impl Recognizer {
    pub(crate) fn of(recognizer: &lower::Recognizer, backend: Backend) -> Self {
        let scanners: Vec<_> = [&recognizer.at_start].into_iter().chain(&recognizer.inside).collect();
        let is_match = |label| Ending::of(Some(label)).inside;
        let machine = Machine::of(&scanners, &[], is_match, recognizer.utf8, backend);
        let value = |inside, at_end| Ending { inside, at_end }.label().map(|Label(label)| label + 1);
        let used = |value: &u32| machine.states.iter().any(|state| state.label >> 1 == *value);
        let is_sure = |&number: &u32| {
            let state = &machine.states[number as usize];
            Some(state.label >> 1) == value(true, true) && state.edges == [Edge::new(0, 255, StateId(number))]
        };
        let is_tuned = backend == Backend::Auto;
        Self {
            only_inside: value(true, false).filter(used),
            only_at_end: value(false, true).filter(used),
            sure: (0..machine.states.len() as u32).find(is_sure),
            kernel: is_tuned.then(|| Kernel::of(&machine)).flatten(),
            passed_over: is_tuned.then(|| passed_over(&machine)).flatten(),
            utf8: recognizer.utf8,
            machine,
        }
    }
}

fn passed_over(machine: &Machine) -> Option<VectorClass> {
    let start = &machine.states[*machine.starts.last()? as usize];
    let first: ByteSet = start.edges.iter().flat_map(|edge| edge.first.0 as u8..=edge.last.0 as u8).collect();
    (start.label == 0).then(|| VectorClass::within(!first))
}
