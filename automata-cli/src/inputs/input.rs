//! A machine that has been loaded, with the name that messages give it.

use automata_core::machine::Machine;
use automata_core::pushdown::Pda;
use automata_core::work::{Limits, Steps};
use automata_formats::Placement;

use crate::context::Context;
use crate::options::Acceptance;
use crate::report::Failure;

pub(crate) struct Input {
    pub(crate) name: String,
    pub(crate) machine: Machine,
    /// Where the file has the states, if it says that.
    pub(crate) placement: Placement,
    /// The number of states that a JFLAP file draws. Reading the file may have added more.
    jflap_states: Option<usize>,
}

impl Input {
    pub(crate) fn new(name: String, machine: Machine) -> Self {
        Self {
            name,
            machine,
            placement: Placement::default(),
            jflap_states: None,
        }
    }

    /// Reads the bytes of a machine file, and passes its warnings on to `context`.
    pub(crate) fn read(name: String, bytes: &[u8], context: &mut Context) -> Result<Self, Failure> {
        context.working_on(name.clone());
        let loaded =
            automata_formats::read(bytes, &name).map_err(|error| format!("{name}:{error}"))?;
        for note in &loaded.notes {
            let message = format!("{name}:{}: note: {}", note.line, note.message);
            context.warnings.push(message);
        }
        for warning in &loaded.warnings {
            let message = format!("{name}:{}: warning: {}", warning.line, warning.message);
            context.warnings.push(message);
        }

        let mut machine = loaded.machine;
        let is_from_jflap = loaded.states.is_some();
        if is_from_jflap
            && let Machine::Pda(pda) = &mut machine
            && let Some(acceptance) = context.options.accept_by
        {
            set_acceptance(pda, acceptance);
        }
        Ok(Self {
            name,
            machine,
            placement: automata_formats::read_placement(bytes),
            jflap_states: loaded.states,
        })
    }

    /// Puts this machine's name in front of a failure's message.
    pub(crate) fn named<T>(&self, result: Result<T, impl Into<Failure>>) -> Result<T, Failure> {
        result.map_err(|failure| failure.into().about(&self.name))
    }

    /// The number of states, as `info` and `grade` report it.
    ///
    /// An expression counts the states of Thompson's NFA, and a grammar its nonterminals.
    pub(crate) fn state_count(&self, limits: Limits) -> Option<usize> {
        if self.jflap_states.is_some() {
            return self.jflap_states;
        }
        let count = match &self.machine {
            Machine::Moore(machine) => machine.states.len(),
            Machine::Mealy(machine) => machine.states.len(),
            Machine::Grammar(grammar) => grammar.nonterminals.len(),
            Machine::Pda(machine) => machine.states.len(),
            Machine::Counter(machine) => machine.states.len(),
            Machine::Turing(machine) => machine.states.len(),
            Machine::Pcp(_) => 0,
            Machine::Set(_) => return None,
            regular => {
                let automaton = regular.automaton(limits, &mut Steps::off()).ok()?;
                automaton.states().len()
            }
        };
        Some(count)
    }
}

/// A pushdown automaton accepts by empty stack exactly if it has no list of accepting states.
fn set_acceptance(pda: &mut Pda, acceptance: Acceptance) {
    if acceptance == Acceptance::EmptyStack {
        // JFLAP's stack starts with one symbol. A marker under that only serves final states.
        pda.stacks[0].truncate(1);
    }
    pda.accepting = match acceptance {
        Acceptance::FinalState => Some(pda.accepting.take().unwrap_or_default()),
        Acceptance::EmptyStack => None,
    };
}
