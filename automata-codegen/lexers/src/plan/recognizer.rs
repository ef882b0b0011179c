//! The plan of a recognizer.

use automata_core::pattern::Ending;
use automata_core::regular::{Edge, Label, StateId};

use super::{Field, Kernel, Machine, Search};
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
    pub(crate) field: Option<Field>,
    pub(crate) search: Option<Search>,
    pub(crate) utf8: bool,
}

impl Recognizer {
    pub(crate) fn of(recognizer: &lower::Recognizer, backend: Backend) -> Self {
        let scanners: Vec<_> = [&recognizer.at_start]
            .into_iter()
            .chain(&recognizer.inside)
            .collect();
        let is_match = |label| Ending::of(Some(label)).inside;
        let machine = Machine::of(&scanners, &[], is_match, recognizer.utf8, backend);
        let value = |inside, at_end| {
            Ending { inside, at_end }
                .label()
                .map(|Label(label)| label + 1)
        };
        let used = |value: &u32| {
            machine
                .states
                .iter()
                .any(|state| state.label >> 1 == *value)
        };
        let is_sure = |&number: &u32| {
            let state = &machine.states[number as usize];
            Some(state.label >> 1) == value(true, true)
                && state.edges == [Edge::new(0, 255, StateId(number))]
        };
        let is_tuned = backend == Backend::Auto;
        Self {
            only_inside: value(true, false).filter(used),
            only_at_end: value(false, true).filter(used),
            sure: (0..machine.states.len() as u32).find(is_sure),
            kernel: is_tuned.then(|| Kernel::of(&machine)).flatten(),
            field: is_tuned.then(|| Field::of(&machine)).flatten(),
            search: is_tuned
                .then(|| Search::of(scanners[scanners.len() - 1]))
                .flatten(),
            utf8: recognizer.utf8,
            machine,
        }
    }
}
