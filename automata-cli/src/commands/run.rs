//! `automata run`

use std::path::{Path, PathBuf};

use automata_core::finite::Automaton;
use automata_core::machine::{self, Machine};
use automata_core::words::{Alphabet, Symbol};
use automata_core::work::{Limits, Steps, Verdict};
use serde_json::{Value, json};

use crate::context::Context;
use crate::files;
use crate::inputs::Inputs;
use crate::report::{Failure, Report, Status, one_line, shown, working, working_json};

/// Runs a machine on words, and prints accept, reject or undecided for each
///
/// A Moore or Mealy machine prints its output. Exits with 0 if all are accepted, 1 if some are
/// rejected, and 3 if some are undecided.
#[derive(clap::Args)]
#[command(override_usage = "automata run [OPTIONS] <MACHINE> <WORD>...")]
pub(crate) struct Run {
    #[command(flatten)]
    inputs: Inputs,
    /// Also print a tab and a Turing machine's final tape
    #[arg(long)]
    tape: bool,
    /// Show the tree of all computations (all branches) of an NFA, a PDA or a counter machine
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
            words.extend(read_words(path)?);
        } else if words.is_empty() {
            return Err(Failure::from(
                "there is no word to run; the empty word is '', \
                 and `automata words` lists a language",
            ));
        }

        let machine = &input.machine;
        let acceptor = input.named(machine.acceptor(context.limits))?;
        let has_stack = matches!(machine, Machine::Pda(_) | Machine::Counter(_));
        let nfa_for_trees = if self.tree && !has_stack {
            Some(input.named(machine.automaton(context.limits, &mut Steps::off()))?)
        } else {
            None
        };

        let takes_any_symbol = matches!(machine, Machine::Set(set) if set.is_open());
        let mut text = String::new();
        let mut results = Vec::new();
        let mut status = Status::Yes;
        let mut foreign_symbol = None;
        for spelled in &words {
            let word = machine.alphabet().split(spelled);
            let mut steps = context.steps();
            let run = acceptor.run(&word, &mut steps);
            if self.tree {
                // The tree takes the place of the trace.
                steps = tree(machine, nfa_for_trees.as_deref(), &word, context.limits);
            }

            text += &working(&steps, "  ");
            text += &result_line(&run, self.tape, context);
            if context.options.json {
                results.push(result_json(spelled, &run, &steps));
            }
            status = status.max(run.verdict.into());
            if run.verdict == Verdict::Reject && foreign_symbol.is_none() && !takes_any_symbol {
                foreign_symbol = first_foreign_symbol(&word, machine.alphabet());
            }
        }

        if let Some(name) = foreign_symbol {
            let note = format!("note: `{}` is not in the alphabet", shown(&name));
            context.notes.push(note);
        }
        if status == Status::Undecided {
            context.notes.push(limit_note(machine, context.limits));
        }
        Ok(Report::new(text, json!({ "results": results }), status))
    }
}

/// The tree of computations. A machine without stacks comes with its `nfa`.
fn tree(machine: &Machine, nfa: Option<&Automaton>, word: &[Symbol], limits: Limits) -> Steps {
    let mut steps = Steps::on();
    match (machine, nfa) {
        (Machine::Pda(pda), _) => pda.computation_tree(word, limits, &mut steps),
        (Machine::Counter(counter), _) => counter.computation_tree(word, limits, &mut steps),
        (_, Some(nfa)) => nfa.computation_tree(word, &mut steps),
        (_, None) => {}
    }
    steps
}

fn read_words(path: &Path) -> Result<Vec<String>, Failure> {
    let (name, bytes) = files::read(path)?;
    let text = files::decode(&name, &bytes, false)?;
    Ok(text.lines().map(String::from).collect())
}

/// The verdict, or a Moore or Mealy machine's output, and on request the final tape.
fn result_line(run: &machine::Run, with_tape: bool, context: &Context) -> String {
    let answer = match &run.output {
        Some(output) => one_line(output),
        None => context.painted(&run.verdict.to_string(), run.verdict.into()),
    };
    match &run.tape {
        Some(tape) if with_tape => format!("{answer}\t{}\n", one_line(tape)),
        _ => format!("{answer}\n"),
    }
}

/// The keys that do not apply to this kind of machine are left out.
fn result_json(word: &str, run: &machine::Run, steps: &Steps) -> Value {
    let mut result = json!({ "word": word, "verdict": run.verdict.to_string() });
    if let Some(output) = &run.output {
        result["output"] = json!(output);
    }
    if let Some(tape) = &run.tape {
        result["tape"] = json!(tape);
    }
    if let Some(moves) = run.steps {
        result["moves"] = json!(moves);
    }
    if !steps.steps().is_empty() {
        result["steps"] = working_json(steps);
    }
    result
}

/// The name of the first symbol of `word` that is not in `alphabet`.
fn first_foreign_symbol(word: &[Symbol], alphabet: &Alphabet) -> Option<String> {
    let symbol = word.iter().find(|&&symbol| !alphabet.contains(symbol))?;
    Some(alphabet.name(*symbol).into_owned())
}

fn limit_note(machine: &Machine, limits: Limits) -> String {
    let other_limit = match machine {
        Machine::Turing(_) => ", or that of the tape",
        _ => "",
    };
    let steps = limits.steps;
    format!("note: a run reached --step-limit {steps}{other_limit}")
}
