//! `automata derive`

use automata_core::machine::Machine;
use automata_core::words::Symbol;
use automata_core::work::{Refusal, Steps, Verdict};
use serde_json::json;

use crate::context::Context;
use crate::inputs::Inputs;
use crate::report::{Failure, Report};

/// Shows how a grammar derives a word: its sentential forms and its parse tree
///
/// `automata draw GRAMMAR WORD` draws the tree.
#[derive(clap::Args)]
#[command(override_usage = "automata derive [OPTIONS] <GRAMMAR> <WORD>")]
pub(crate) struct Derive {
    #[command(flatten)]
    inputs: Inputs,
    /// Show the rightmost derivation, and not the leftmost
    #[arg(long)]
    rightmost: bool,
    /// Show the table of the CYK algorithm instead
    #[arg(long, conflicts_with = "rightmost")]
    cyk: bool,
}

impl Derive {
    pub(super) fn run(self, context: &mut Context) -> Result<Report, Failure> {
        let (input, text) = self.inputs.with_word(context)?;
        let text = text.ok_or("there is no word to derive; the empty word is ''")?;
        let machine = &input.machine;
        let word = machine.alphabet().split(&text);

        // The derivation is this command's answer, so it is recorded without `--steps` too.
        let mut steps = Steps::on();
        let verdict = match machine {
            _ if self.cyk => input.named(fill_cyk_table(machine, &word, context, &mut steps))?,
            Machine::Grammar(grammar) if !machine.is_context_free() => {
                grammar.derives(&word, context.limits, &mut steps)
            }
            _ => input.named(parse(machine, &word, self.rightmost, context, &mut steps))?,
        };

        let text = context.painted(&verdict.to_string(), verdict.into()) + "\n";
        let json = json!({ "verdict": verdict.to_string() });
        Ok(Report::new(text, json, verdict).with_working(&steps, ""))
    }
}

fn fill_cyk_table(
    machine: &Machine,
    word: &[Symbol],
    context: &Context,
    steps: &mut Steps,
) -> Result<Verdict, Refusal> {
    let grammar = machine.context_free(context.limits, &mut Steps::off())?;
    Ok(grammar.cyk(word, context.limits, steps)?.into())
}

/// Records a derivation of `word` and its parse tree.
fn parse(
    machine: &Machine,
    word: &[Symbol],
    is_rightmost: bool,
    context: &mut Context,
    steps: &mut Steps,
) -> Result<Verdict, Refusal> {
    let grammar = machine.context_free(context.limits, &mut Steps::off())?;
    let trees = grammar.parse(word, context.limits)?;
    let Some(tree) = trees.first() else {
        return Ok(Verdict::Reject);
    };
    if trees.len() > 1 {
        let note = "note: the word has another tree too";
        context.notes.push(note.to_owned());
    }
    if is_rightmost {
        tree.rightmost(steps);
    } else {
        tree.leftmost(steps);
    }
    tree.draw(steps);
    Ok(Verdict::Accept)
}
