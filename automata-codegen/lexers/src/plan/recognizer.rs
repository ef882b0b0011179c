//! The plan of a recognizer of a regular language.

use automata_core::pattern::Ending;
use automata_core::regular::{Label, StateId};

use super::bytes::loops_on_every_byte;
use super::field::Field;
use super::kernel::Kernel;
use super::machine::{Machine, Parts};
use super::search::Search;
use crate::lower;
use crate::spec::Backend;

#[derive(Debug)]
pub(crate) struct Recognizer {
    pub(crate) machine: Machine,
    /// The start state at the start of a text.
    pub(crate) start: StateId,
    /// The start state anywhere later. It differs from `start` if a pattern has `^`.
    pub(crate) start_inside: StateId,
    /// The label that accepts only before the end of the text, if any state has it.
    pub(crate) only_inside: Option<Label>,
    /// The label that accepts only at the end of the text, as after `$`, if any state has it.
    pub(crate) only_at_end: Option<Label>,
    /// A state that accepts whatever follows, so that a run can stop there.
    pub(crate) sure: Option<StateId>,
    pub(crate) kernel: Option<Kernel>,
    pub(crate) field: Option<Field>,
    pub(crate) search: Option<Search>,
    /// Whether matches keep to character boundaries.
    pub(crate) utf8: bool,
}

impl Recognizer {
    pub(crate) fn of(recognizer: &lower::Recognizer, backend: Backend) -> Self {
        let mut scanners = vec![&recognizer.at_start];
        if let Some(inside) = &recognizer.inside {
            scanners.push(inside);
        }
        let inside = scanners.len() - 1;
        let parts = Parts {
            scanners: &scanners,
            decisions: &[],
            is_match: &|label| Ending::of(Some(label)).inside,
            utf8: recognizer.utf8,
        };
        let machine = Machine::of(&parts, backend);

        let mut plan = Self {
            start: machine.scanner_starts[0],
            start_inside: machine.scanner_starts[inside],
            only_inside: label_if_used(ONLY_INSIDE, &machine),
            only_at_end: label_if_used(ONLY_AT_END, &machine),
            sure: sure_state(&machine),
            kernel: None,
            field: None,
            search: None,
            utf8: recognizer.utf8,
            machine,
        };
        if backend == Backend::Auto {
            plan.kernel = Kernel::of(&plan.machine);
            plan.field = Field::of(&plan.machine);
            plan.search = Search::of(scanners[inside]);
        }
        plan
    }
}

const ONLY_INSIDE: Ending = Ending {
    inside: true,
    at_end: false,
};
const ONLY_AT_END: Ending = Ending {
    inside: false,
    at_end: true,
};
const ANYWHERE: Ending = Ending {
    inside: true,
    at_end: true,
};

fn label_if_used(ending: Ending, machine: &Machine) -> Option<Label> {
    let label = ending.label();
    let is_used = machine.states.iter().any(|state| state.label == label);
    label.filter(|_| is_used)
}

fn sure_state(machine: &Machine) -> Option<StateId> {
    let anywhere = ANYWHERE.label();
    let mut ids = (0..machine.states.len() as u32).map(StateId);
    ids.find(|&id| {
        let state = &machine.states[id.index()];
        state.label == anywhere && loops_on_every_byte(id, &state.edges)
    })
}
