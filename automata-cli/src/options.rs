//! The options that every command takes.

use automata_core::work::Limits;

#[derive(clap::Args)]
#[command(next_help_heading = "Options of every command")]
pub(crate) struct Options {
    /// Print one JSON object
    #[arg(long, global = true)]
    pub(crate) json: bool,
    /// Show the working, or each configuration of a run
    #[arg(long, global = true, visible_alias = "trace")]
    pub(crate) steps: bool,
    /// How a pushdown automaton from JFLAP accepts [default: by final state if it has one]
    #[arg(long, global = true, value_enum, value_name = "HOW")]
    pub(crate) accept_by: Option<Acceptance>,
    /// The most states of an automaton [default: 2000000; for check and generate, 100000]
    #[arg(long, global = true, value_name = "N", alias = "max-states")]
    pub(crate) state_limit: Option<usize>,
    /// The most symbols in a grammar, a machine or an expression that is built [default: 2000000]
    #[arg(long, global = true, value_name = "N")]
    size_limit: Option<usize>,
    /// The most steps of a run or a search [default: 100000000]
    #[arg(long, global = true, value_name = "N", alias = "max-steps")]
    step_limit: Option<u64>,
    /// The longest words that a search tries [default: 24]
    #[arg(long, global = true, value_name = "N")]
    pub(crate) max_length: Option<u32>,
}

/// How a pushdown automaton accepts. A JFLAP file does not say.
#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Acceptance {
    FinalState,
    EmptyStack,
}

impl Options {
    /// The library's default limits, with those that the user has set in their place.
    pub(crate) fn limits(&self) -> Limits {
        let mut limits = Limits::default();
        if let Some(states) = self.state_limit {
            limits.states = states;
        }
        if let Some(size) = self.size_limit {
            limits.size = size;
        }
        if let Some(steps) = self.step_limit {
            limits.steps = steps;
        }
        if let Some(length) = self.max_length {
            limits.length = length as usize;
        }
        limits
    }
}
