//! `automata convert`

use std::path::{Path, PathBuf};

use automata_core::machine::{Machine, Target};
use automata_core::post::Pcp;
use automata_core::work::Steps;
use automata_formats::{aut, jflap, table};
use clap::builder::{PossibleValue, PossibleValuesParser};
use serde_json::json;

use crate::context::Context;
use crate::files;
use crate::inputs::Inputs;
use crate::report::{Failure, Report, lines};

const TARGETS: [(&str, Option<Target>, &str); 31] = [
    (
        "epsilon-nfa",
        Some(Target::EpsilonNfa),
        "An NFA that may have ε-moves: Thompson's, for an expression",
    ),
    ("nfa", Some(Target::Nfa), "An NFA without ε-moves"),
    (
        "dfa",
        Some(Target::Dfa),
        "A DFA, by the subset construction",
    ),
    (
        "complete-dfa",
        Some(Target::CompleteDfa),
        "A DFA with a dead state for the missing moves",
    ),
    (
        "min-dfa",
        Some(Target::MinDfa),
        "The minimal DFA, or the smallest Moore or Mealy machine",
    ),
    ("regex", Some(Target::Regex), "A textbook expression"),
    (
        "grammar",
        Some(Target::Grammar),
        "A grammar; for Post's problem, one that is ambiguous if it has a solution",
    ),
    (
        "right-linear",
        Some(Target::RightLinear),
        "A right-linear grammar",
    ),
    (
        "left-linear",
        Some(Target::LeftLinear),
        "A left-linear grammar",
    ),
    (
        "simplified",
        Some(Target::Simplified),
        "An expression by the laws; a grammar by the next three; a machine minimized",
    ),
    (
        "no-epsilon",
        Some(Target::NoEpsilon),
        "A grammar without ε-rules",
    ),
    (
        "no-unit",
        Some(Target::NoUnit),
        "A grammar without unit rules",
    ),
    (
        "no-useless",
        Some(Target::NoUseless),
        "A grammar without useless symbols",
    ),
    ("cnf", Some(Target::Cnf), "Chomsky normal form"),
    ("gnf", Some(Target::Gnf), "Greibach normal form"),
    (
        "no-left-recursion",
        Some(Target::NoLeftRecursion),
        "A grammar without left recursion",
    ),
    (
        "left-factored",
        Some(Target::LeftFactored),
        "A left-factored grammar",
    ),
    (
        "pda",
        Some(Target::Pda),
        "A pushdown automaton; that of a Turing machine has two stacks",
    ),
    (
        "final-state",
        Some(Target::FinalState),
        "A pushdown automaton that accepts by final state",
    ),
    (
        "empty-stack",
        Some(Target::EmptyStack),
        "One that accepts by empty stack",
    ),
    ("tm", Some(Target::Tm), "A Turing machine"),
    (
        "one-tape",
        Some(Target::OneTape),
        "One with one head on one two-way tape",
    ),
    (
        "one-way",
        Some(Target::OneWay),
        "One with one head on a one-way tape",
    ),
    ("moore", Some(Target::Moore), "A Moore machine"),
    ("mealy", Some(Target::Mealy), "A Mealy machine"),
    (
        "pcp",
        Some(Target::Pcp),
        "Post's problem: modified, from a Turing machine and --input; plain, from modified",
    ),
    ("aut", None, "The same machine, as a .aut file"),
    ("jff", None, "As a JFLAP file"),
    ("table", None, "As a transition table"),
    ("csv", None, "As a table for a spreadsheet"),
    ("tsv", None, "The same, with tabs"),
];

/// Converts a machine, and prints the result as a .aut file
///
/// With --steps the working comes first, as comments.
#[derive(clap::Args)]
#[command(override_usage = "automata convert [OPTIONS] <MACHINE> --to <TARGET>")]
pub(crate) struct Convert {
    #[command(flatten)]
    inputs: Inputs,
    /// What to convert to. Several, with commas between them, are done in turn
    #[arg(
        long,
        value_name = "TARGET",
        required = true,
        value_delimiter = ',',
        ignore_case = true
    )]
    #[arg(value_parser = PossibleValuesParser::new(TARGETS.map(|(name, _, help)| PossibleValue::new(name).help(help))))]
    to: Vec<String>,
    /// Another way to min-dfa or to regex
    #[arg(long, value_enum)]
    method: Option<Method>,
    /// The Turing machine's input, for pcp. It may also follow the machine
    #[arg(long, value_name = "WORD", default_value = "")]
    input: String,
    /// Write the result to this file, in the format that its name ends with
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Method {
    /// To min-dfa, by partition refinement (the default)
    Refinement,
    /// To min-dfa, with a word that separates each pair of states
    TableFilling,
    /// To regex, by state elimination (the default)
    Elimination,
    /// To regex, by Arden's equations
    Arden,
}

impl Convert {
    pub(super) fn run(self, context: &mut Context) -> Result<Report, Failure> {
        let ((input, word), mut steps, limits) = (
            self.inputs.with_word(context)?,
            context.steps(),
            context.limits,
        );
        if word.is_some() && !self.to.iter().any(|name| name.eq_ignore_ascii_case("pcp")) {
            return Err("this takes one machine; only --to pcp takes a word after it".into());
        }
        let word = word.unwrap_or(self.input);
        let (mut converted, mut format) = (None, None);
        for &(name, target, _) in self.to.iter().filter_map(|name| {
            TARGETS
                .iter()
                .find(|target| target.0.eq_ignore_ascii_case(name))
        }) {
            let machine = converted.as_ref().unwrap_or(&input.machine);
            converted = Some(
                input.named(match (target, self.method, machine) {
                    (None, ..) => {
                        format = Some(name);
                        continue;
                    }
                    (Some(Target::Pcp), _, Machine::Turing(turing)) => Pcp::from_machine(
                        turing,
                        &turing.alphabet().split(&word),
                        limits,
                        &mut steps,
                    )
                    .map(Machine::Pcp),
                    (Some(Target::MinDfa), Some(Method::TableFilling), _) => {
                        machine.convert(Target::MinDfaByTableFilling, limits, &mut steps)
                    }
                    (Some(Target::Regex), Some(Method::Arden), _) => {
                        machine.convert(Target::RegexByArden, limits, &mut steps)
                    }
                    (Some(target), ..) => machine.convert(target, limits, &mut steps),
                })?,
            );
        }
        input.named(deliver(
            converted.as_ref().unwrap_or(&input.machine),
            format,
            self.output.as_deref(),
            &steps,
            context,
        ))
    }
}

/// Prints a machine, or writes it to `output`, whose name gives the format unless `format` does.
pub(super) fn deliver(
    machine: &Machine,
    format: Option<&str>,
    output: Option<&Path>,
    steps: &Steps,
    context: &mut Context,
) -> Result<Report, Failure> {
    let extension = output.map(files::extension);
    let format = format.or(extension.as_deref()).unwrap_or("aut");
    let text = match format {
        "jff" => jflap::write(machine, context.limits)?,
        "table" => {
            format!(
                "{}\n{}",
                machine.kind(),
                lines(table::aligned(&table::transitions(machine)?, " | "))
            )
        }
        // The mark makes Excel read it as UTF-8.
        "csv" | "tsv" => format!(
            "{}{}",
            if output.is_some() { "\u{FEFF}" } else { "" },
            table::delimited(
                &table::transitions(machine)?,
                if format == "csv" { b',' } else { b'\t' }
            )
        ),
        _ => aut::write(machine),
    };
    let json = json!({ "kind": machine.kind(), "output": context.options.json.then_some(&text) });
    let report = Report::new(files::deliver(text, output)?, json, true);
    if output.is_none() && matches!(format, "jff" | "csv" | "tsv") {
        context
            .warnings
            .extend(crate::report::working(steps, "").lines().map(String::from));
        return Ok(report);
    }
    Ok(report.after(steps, if output.is_some() { "" } else { "# " }))
}
