//! `automata convert`

use std::path::PathBuf;

use automata_core::machine::{Machine, Target};
use automata_core::post::Pcp;
use automata_core::work::{Limits, Refusal, Steps};

use super::machine_output::{Notation, Output};
use super::method::{Method, Methods};
use crate::context::Context;
use crate::inputs::Inputs;
use crate::report::{Failure, Report};

/// Converts a machine, and prints the result as a .aut file
///
/// With --steps the working comes first, as comments. --method chooses among the textbook methods.
#[derive(clap::Args)]
#[command(override_usage = "automata convert [OPTIONS] <MACHINE> --to <TARGET>")]
pub(crate) struct Convert {
    #[command(flatten)]
    inputs: Inputs,
    /// What to convert to. Several, with commas between them, are done in turn
    #[arg(long, value_enum, value_name = "TARGET", required = true)]
    #[arg(value_delimiter = ',', ignore_case = true)]
    to: Vec<To>,
    /// Another textbook method for the conversion. Several may be given, with commas between them
    #[arg(long, value_enum, value_delimiter = ',', ignore_case = true)]
    method: Vec<Method>,
    /// Minimize by table filling, and keep unreachable states in the table and in the result
    #[arg(long)]
    keep_unreachable: bool,
    /// The Turing machine's input, for pcp. It may also follow the machine
    #[arg(long, value_name = "WORD", default_value = "")]
    input: String,
    /// Write the result to this file, in the format that its name ends with
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

/// The values of `--to`.
#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum To {
    /// An NFA that may have ε-moves: Thompson's, for an expression
    EpsilonNfa,
    /// An NFA without ε-moves
    Nfa,
    /// A DFA, by the subset construction
    Dfa,
    /// A DFA with a dead state for the missing moves
    CompleteDfa,
    /// The minimal DFA, or the smallest Moore or Mealy machine
    MinDfa,
    /// A textbook expression
    Regex,
    /// A grammar: of a PDA by triples, with each rule traced to its move; for Post's problem, one
    /// that is ambiguous if it has a solution
    Grammar,
    /// A right-linear grammar
    RightLinear,
    /// A left-linear grammar
    LeftLinear,
    /// An expression by the laws; a grammar by the next three; a machine minimized
    Simplified,
    /// A grammar without ε-rules
    NoEpsilon,
    /// A grammar without unit rules
    NoUnit,
    /// A grammar without useless symbols
    NoUseless,
    /// Chomsky normal form
    Cnf,
    /// Greibach normal form
    Gnf,
    /// A grammar without left recursion
    NoLeftRecursion,
    /// A left-factored grammar
    LeftFactored,
    /// A pushdown automaton; that of a Turing machine has two stacks
    Pda,
    /// A pushdown automaton that accepts by final state
    FinalState,
    /// One that accepts by empty stack
    EmptyStack,
    /// A Turing machine
    Tm,
    /// One with one head on one two-way tape
    OneTape,
    /// One with one head on a one-way tape
    OneWay,
    /// A Moore machine
    Moore,
    /// A Mealy machine
    Mealy,
    /// Post's problem: modified, from a Turing machine and --input; plain, from modified
    Pcp,
    /// The same machine, as a .aut file
    Aut,
    /// As a JFLAP file
    Jff,
    /// As a transition table, of a finite machine or a Turing machine
    Table,
    /// As a table for a spreadsheet
    Csv,
    /// The same, with tabs
    Tsv,
}

/// A value of `--to` either changes the machine or says how to write it.
enum Request {
    Convert(Target),
    Write(Notation),
}

impl To {
    fn request(self) -> Request {
        use Request::{Convert, Write};
        match self {
            Self::EpsilonNfa => Convert(Target::EpsilonNfa),
            Self::Nfa => Convert(Target::Nfa),
            Self::Dfa => Convert(Target::Dfa),
            Self::CompleteDfa => Convert(Target::CompleteDfa),
            Self::MinDfa => Convert(Target::MinDfa),
            Self::Regex => Convert(Target::Regex),
            Self::Grammar => Convert(Target::Grammar),
            Self::RightLinear => Convert(Target::RightLinear),
            Self::LeftLinear => Convert(Target::LeftLinear),
            Self::Simplified => Convert(Target::Simplified),
            Self::NoEpsilon => Convert(Target::NoEpsilon),
            Self::NoUnit => Convert(Target::NoUnit),
            Self::NoUseless => Convert(Target::NoUseless),
            Self::Cnf => Convert(Target::Cnf),
            Self::Gnf => Convert(Target::Gnf),
            Self::NoLeftRecursion => Convert(Target::NoLeftRecursion),
            Self::LeftFactored => Convert(Target::LeftFactored),
            Self::Pda => Convert(Target::Pda),
            Self::FinalState => Convert(Target::FinalState),
            Self::EmptyStack => Convert(Target::EmptyStack),
            Self::Tm => Convert(Target::Tm),
            Self::OneTape => Convert(Target::OneTape),
            Self::OneWay => Convert(Target::OneWay),
            Self::Moore => Convert(Target::Moore),
            Self::Mealy => Convert(Target::Mealy),
            Self::Pcp => Convert(Target::Pcp),
            Self::Aut => Write(Notation::Rules),
            Self::Jff => Write(Notation::Jflap),
            Self::Table => Write(Notation::Table),
            Self::Csv => Write(Notation::Csv),
            Self::Tsv => Write(Notation::Tsv),
        }
    }
}

impl Convert {
    pub(super) fn run(self, context: &mut Context) -> Result<Report, Failure> {
        let (input, word) = self.inputs.with_word(context)?;
        if word.is_some() && !self.to.contains(&To::Pcp) {
            return Err("this takes one machine; only --to pcp takes a word after it".into());
        }
        let word = word.unwrap_or(self.input);

        let mut steps = context.steps();
        let mut converted = None;
        let mut notation = None;
        let mut methods = Methods::new(self.method, self.keep_unreachable);
        for to in self.to {
            match to.request() {
                Request::Convert(target) => {
                    let machine = converted.as_ref().unwrap_or(&input.machine);
                    for stage in methods.route(machine, target) {
                        let machine = converted.as_ref().unwrap_or(&input.machine);
                        let result = convert(machine, stage, &word, context.limits, &mut steps);
                        converted = Some(input.named(result)?);
                    }
                }
                Request::Write(asked_for) => notation = Some(asked_for),
            }
        }
        context.warnings.extend(methods.warnings());

        let machine = converted.as_ref().unwrap_or(&input.machine);
        let result = Output {
            machine,
            placement: &input.placement,
            notation,
            source: Some(&input.name),
        };
        result.deliver(self.output.as_deref(), &steps, context)
    }
}

/// Only the reduction of a Turing machine to Post's problem uses `word`.
fn convert(
    machine: &Machine,
    target: Target,
    word: &str,
    limits: Limits,
    steps: &mut Steps,
) -> Result<Machine, Refusal> {
    match (machine, target) {
        (Machine::Turing(turing), Target::Pcp) => {
            let word = turing.alphabet().split(word);
            Pcp::from_machine(turing, &word, limits, steps).map(Machine::Pcp)
        }
        _ => machine.convert(target, limits, steps),
    }
}
