//! The plan of a recognizer of a regular language.

use automata_core_regular::pattern::tagged::outline::Outline;
use automata_core_regular::pattern::{Ending, Neighbour, Neighbours};
use automata_core_regular::regular::{Dfa, Label, StateId};
use automata_core_regular::vectors::CollectVec;

use super::assertions::Assertions;
use super::bit_parallel::BitPlan;
use super::byte_runs::{ByteRun, Endings, byte_runs};
use super::bytes::loops_on_every_byte;
use super::field::Field;
use super::kernel::{Kernel, Technique};
use super::machine::{Machine, Parts};
use super::search::{Matches, Search};
use super::state::{DEAD, State};
use crate::lower::{self, ByNeighbour};
use crate::spec::Backend;

/// A [`Field`] takes about as long as this many instructions of a [`BitPlan`], and so many more for
/// each byte.
const INSTRUCTIONS_FOR_A_FIELD: usize = 40;
const INSTRUCTIONS_FOR_A_BYTE: usize = 3;
/// On more bytes than this, a loop of such a plan can be slower than a kernel in registers.
const LONGEST_WITH_LOOP: usize = 32;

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
    /// What word boundaries and line anchors need. With it, the labels are [`Neighbours`].
    pub(crate) assertions: Option<Assertions>,
    pub(crate) kernel: Option<Kernel>,
    pub(crate) field: Option<Field>,
    /// What `accepts` tries first on a short input.
    pub(crate) short: Option<BitPlan>,
    /// Whether a long input is run in several parts at once.
    pub(crate) has_lanes: bool,
    pub(crate) search: Search,
    /// The runs that the scan for one match passes over.
    pub(crate) byte_runs: Vec<ByteRun>,
    /// Whether matches keep to character boundaries.
    pub(crate) utf8: bool,
}

impl Recognizer {
    pub(crate) fn of(recognizer: &lower::Recognizer, backend: Backend) -> Self {
        let mut plan = match &recognizer.after {
            Some(after) => Self::with_assertions(after, recognizer.utf8, backend),
            None => Self::without_assertions(recognizer, backend),
        };
        if backend == Backend::Auto {
            plan.kernel = Kernel::of(&plan.machine);
            plan.field = Field::of(&plan.machine, plan.start);
            plan.plan_search();
            plan.has_lanes = true;
            let is_quickest = matches!(plan.field, Some(Field::Ranges { .. }));
            if !is_quickest && let Some(outline) = &recognizer.outline {
                plan.short = short_acceptor(outline, plan.kernel.as_ref());
            }
        }
        plan
    }

    fn without_assertions(recognizer: &lower::Recognizer, backend: Backend) -> Self {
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

        Self {
            start: machine.scanner_starts[0],
            start_inside: machine.scanner_starts[inside],
            only_inside: label_if_used(ONLY_INSIDE, &machine),
            only_at_end: label_if_used(ONLY_AT_END, &machine),
            sure: sure_state(ANYWHERE.label(), &machine),
            assertions: None,
            kernel: None,
            field: None,
            short: None,
            has_lanes: false,
            search: Search::default(),
            byte_runs: Vec::new(),
            utf8: recognizer.utf8,
            machine,
        }
    }

    fn with_assertions(after: &ByNeighbour<Dfa>, utf8: bool, backend: Backend) -> Self {
        let scanners = after.values.iter().collect_vec();
        let parts = Parts {
            scanners: &scanners,
            decisions: &[],
            is_match: &|label| Neighbours::of(Some(label)) == Neighbours::ALL,
            utf8,
        };
        let machine = Machine::of(&parts, backend);
        let assertions = Assertions::of(after, &machine);
        let inside = Neighbour::ALL
            .into_iter()
            .filter(|&it| it != Neighbour::Edge);
        let mut inside_starts = inside.map(|before| assertions.starts[before as usize]);

        Self {
            start: assertions.starts[Neighbour::Edge as usize],
            start_inside: inside_starts.find(|&start| start != DEAD).unwrap_or(DEAD),
            only_inside: None,
            only_at_end: None,
            sure: sure_state(Neighbours::ALL.label(), &machine),
            assertions: Some(assertions),
            kernel: None,
            field: None,
            short: None,
            has_lanes: false,
            search: Search::default(),
            byte_runs: Vec::new(),
            utf8,
            machine,
        }
    }

    /// Adds the fast paths of a search, to which every pattern looks like one with assertions.
    fn plan_search(&mut self) {
        let mut starts = [self.start_inside; Neighbour::ALL.len()];
        starts[Neighbour::Edge as usize] = self.start;
        let mut endings: Endings = endings_without_assertions;
        if let Some(assertions) = &self.assertions {
            starts = assertions.starts;
            endings = |state| Neighbours::of(state.label);
        }
        self.byte_runs = byte_runs(&self.machine, endings);
        if self.start_inside != DEAD {
            self.search = Search::of(&Matches {
                states: &self.machine.states,
                starts,
                endings,
            });
        }
    }
}

/// The kinds of character before which a state whose label is an [`Ending`] lets a match end.
fn endings_without_assertions(state: &State) -> Neighbours {
    let ending = Ending::of(state.label);
    Neighbours::matching(|after| match after {
        Neighbour::Edge => ending.at_end,
        _ => ending.inside,
    })
}

/// The bit-parallel plan for `accepts`, limited to the lengths at which it beats the automaton.
fn short_acceptor(outline: &Outline, kernel: Option<&Kernel>) -> Option<BitPlan> {
    let mut plan = BitPlan::of(outline)?;
    let excess = plan.instructions().saturating_sub(INSTRUCTIONS_FOR_A_FIELD);
    plan.shortest = excess / INSTRUCTIONS_FOR_A_BYTE;
    let is_quick = |kernel: &Kernel| !matches!(kernel.technique, Technique::Pairs(_));
    if kernel.is_some_and(is_quick) {
        match plan.smallest_batch() {
            None => {}
            // The end of such a loop is mispredicted, which costs more than all the kernel's steps.
            Some(1) => return None,
            Some(_) => plan.longest = LONGEST_WITH_LOOP,
        }
    }
    (plan.shortest < plan.longest).then_some(plan)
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

/// `anywhere` is the label of a match that may end before anything.
fn sure_state(anywhere: Option<Label>, machine: &Machine) -> Option<StateId> {
    let mut ids = (0..machine.states.len() as u32).map(StateId);
    ids.find(|&id| {
        let state = &machine.states[id.index()];
        state.label == anywhere && loops_on_every_byte(id, &state.edges)
    })
}
