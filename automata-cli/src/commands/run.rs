//! `automata run`

use std::path::PathBuf;

use automata_core::machine::Machine;
use automata_core::work::{Steps, Verdict};
use serde_json::json;

use crate::context::Context;
use crate::files;
use crate::inputs::Inputs;
use crate::report::{Failure, Report, Status, one_line, shown, working, working_json};

/// Runs a machine on words, and prints accept, reject or undecided for each
///
/// A Moore or Mealy machine prints its output. Exits with 0 if all are accepted, 1 if some are rejected, and 3 if
/// some are undecided.
#[derive(clap::Args)]
#[command(override_usage = "automata run [OPTIONS] <MACHINE> <WORD>...")]
pub(crate) struct Run {
    #[command(flatten)]
    inputs: Inputs,
    /// Also print a tab and a Turing machine's final tape
    #[arg(long)]
    tape: bool,
    /// Show the tree of an NFA's computations
    #[arg(long)]
    tree: bool,
    /// Read more words from this file, one on each line
    #[arg(long, value_name = "FILE")]
    words: Option<PathBuf>,
}

impl Run {
    pub(super) fn run(self, context: &mut Context) -> Result<Report, Failure> {
        let (input, mut words) = self.inputs.with_words(context)?;
        if let Some(path) = &self.words {
            let (name, bytes) = files::read(path)?;
            words.extend(
                files::decode(&name, &bytes, false)?
                    .lines()
                    .map(String::from),
            );
        } else if words.is_empty() {
            return Err(
                "there is no word to run; the empty word is '', and `automata words` lists a language".into(),
            );
        }
        let (machine, alphabet) = (&input.machine, input.machine.alphabet());
        let acceptor = input.named(machine.acceptor(context.limits))?;
        let nfa = input.named(
            self.tree
                .then(|| machine.automaton(context.limits, &mut Steps::off()))
                .transpose(),
        )?;
        let (mut report, mut results, mut foreign) = (Report::default(), Vec::new(), None);
        for text in &words {
            let (word, mut steps) = (alphabet.split(text), context.steps());
            let run = acceptor.run(&word, &mut steps);
            if let Some(nfa) = &nfa {
                steps = Steps::on();
                nfa.computation_tree(&word, &mut steps);
            }
            foreign = foreign.or(word
                .iter()
                .copied()
                .find(|&symbol| !alphabet.contains(symbol))
                .filter(|_| run.verdict == Verdict::Reject));
            let answer = run.output.as_deref().map_or_else(
                || context.painted(&run.verdict.to_string(), run.verdict.into()),
                one_line,
            );
            let tape = run
                .tape
                .as_deref()
                .filter(|_| self.tape)
                .map_or(String::new(), |tape| format!("\t{}", one_line(tape)));
            report.text += &format!("{}{answer}{tape}\n", working(&steps, "  "));
            report.status = report.status.max(run.verdict.into());
            if context.options.json {
                let mut result = json!({ "word": text, "verdict": run.verdict.to_string(), "output": run.output, "tape": run.tape, "moves": run.steps, "steps": working_json(&steps) });
                result.as_object_mut().into_iter().for_each(|fields| {
                    fields.retain(|_, value| !value.is_null() && *value != json!([]))
                });
                results.push(result);
            }
        }
        context.notes.extend(foreign.map(|symbol| {
            format!(
                "note: `{}` is not in the alphabet",
                shown(&alphabet.name(symbol))
            )
        }));
        if report.status == Status::Undecided {
            let tape = if matches!(machine, Machine::Turing(_)) {
                ", or that of the tape"
            } else {
                ""
            };
            context.notes.push(format!(
                "note: a run reached --step-limit {}{tape}",
                context.limits.steps
            ));
        }
        Ok(Report {
            json: json!({ "results": results }),
            ..report
        })
    }
}
