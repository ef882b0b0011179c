//! `automata grade`

use std::path::PathBuf;

use automata_core::machine::Comparison;
use automata_core::work::Table;
use automata_formats::table;
use serde_json::{Value, json};

use crate::context::Context;
use crate::files;
use crate::inputs::{Input, Inputs, Source};
use crate::report::{Failure, Report, Status, lines, shown};

const COLUMNS: [&str; 6] = [
    "file",
    "result",
    "kind",
    "states",
    "counterexample",
    "detail",
];

/// Compares many files with one reference, and gives a shortest counterexample for each
///
/// A folder stands for the machine files in it. A result is correct, wrong, undecided, or error for a file that cannot
/// be read. Exits with 0 if all are correct, 1 if some are wrong or errors, and else 3.
#[derive(clap::Args)]
#[command(override_usage = "automata grade [OPTIONS] <REFERENCE> <FILE>...")]
pub(crate) struct Grade {
    #[command(flatten)]
    inputs: Inputs,
    /// Print CSV
    #[arg(long, conflicts_with = "json")]
    csv: bool,
    /// Count a machine of any other kind as wrong, such as an nfa where a dfa was asked for
    #[arg(long, value_parser = ["dfa", "nfa", "regex", "moore", "mealy", "grammar", "pda", "counter", "tm"])]
    kind: Option<String>,
    /// Write the table to this file; as CSV if its name ends with .csv
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Grade {
    pub(super) fn run(self, context: &mut Context) -> Result<Report, Failure> {
        let ([reference], paths) = self.inputs.split()?;
        let paths = files::machines_in(paths, self.output.as_deref())?;
        if paths.is_empty() {
            return Err(
                "there are no files to grade; name them, or their folder, after the reference"
                    .into(),
            );
        }
        let (reference, count, mut results) = (reference.load(context)?, paths.len(), Vec::new());
        for (index, path) in paths.into_iter().enumerate() {
            let mut result = json!({ "file": path.display().to_string(), "result": "error" });
            let graded = Source::File(path).load(context).and_then(|input| {
                context.working_on(format!("{} of {count}: {}", index + 1, input.name));
                (result["kind"], result["states"]) = (
                    input.machine.kind().into(),
                    super::info::states(&input, context).into(),
                );
                grade(&input, &reference, self.kind.as_deref(), context)
            });
            match graded {
                Ok((verdict, word, detail)) => {
                    (result["result"], result["counterexample"], result["detail"]) =
                        (verdict.into(), word.into(), detail.into())
                }
                Err(Failure(message)) => result["detail"] = message.into(),
            }
            results.push(result);
        }

        let cell = |result: &Value, column: &str| match &result[column] {
            Value::String(word) if column == "counterexample" => shown(word),
            Value::String(text) => text.clone(),
            Value::Null => String::new(),
            other => other.to_string(),
        };
        let grades = Table {
            header: COLUMNS.map(String::from).into(),
            rows: results
                .iter()
                .map(|result| COLUMNS.map(|column| cell(result, column)).into())
                .collect(),
        };
        let counted = |verdict: &str| {
            results
                .iter()
                .filter(|result| result["result"] == verdict)
                .count()
        };
        let status = if counted("wrong") + counted("error") > 0 {
            Status::No
        } else if counted("undecided") > 0 {
            Status::Undecided
        } else {
            Status::Yes
        };
        context
            .notes
            .push(format!("{} of {count} correct", counted("correct")));
        let text = match &self.output {
            Some(path) if self.csv || files::extension(path) == "csv" => {
                format!("\u{FEFF}{}", table::delimited(&grades, b','))
            }
            None if self.csv => table::delimited(&grades, b','),
            _ => lines(table::aligned(&grades, "   ")),
        };
        Ok(Report::new(
            files::deliver(text, self.output.as_deref())?,
            json!({ "results": results }),
            status,
        ))
    }
}

/// The result, the counterexample and the detail.
fn grade(
    input: &Input,
    reference: &Input,
    kind: Option<&str>,
    context: &Context,
) -> Result<(&'static str, Option<String>, String), Failure> {
    let found = input.machine.kind();
    let is_deterministic = matches!(&input.machine, automata_core::machine::Machine::Nfa(nfa) if nfa.is_deterministic());
    let misfit = kind.filter(|&kind| {
        !(kind == found || (kind, found) == ("nfa", "dfa") || (kind == "dfa" && is_deterministic))
    });
    Ok(
        match (
            input.machine.compare(&reference.machine, context.limits)?,
            misfit,
        ) {
            (Comparison::Different(witness), _) => {
                let detail = witness
                    .in_first
                    .map_or("writes another output for it", |accepts| {
                        if accepts {
                            "accepts it, and should not"
                        } else {
                            "rejects it, and should not"
                        }
                    });
                ("wrong", Some(witness.word), detail.into())
            }
            (_, Some(kind)) => ("wrong", None, format!("its kind is not {kind}")),
            (Comparison::HoldsBelow(length), _) => (
                "undecided",
                None,
                format!("agrees on words of fewer than {length} symbols"),
            ),
            _ => ("correct", None, String::new()),
        },
    )
}
