//! `automata derive`

use automata_core::machine::Machine;
use automata_core::work::{Steps, Verdict};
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
        let (input, word) = self.inputs.with_word(context)?;
        let word = input
            .machine
            .alphabet()
            .split(&word.ok_or("there is no word to derive; the empty word is ''")?);
        let (mut steps, limits) = (Steps::on(), context.limits);
        let verdict: Verdict = match &input.machine {
            Machine::Grammar(grammar) if !self.cyk && !input.machine.is_context_free() => {
                grammar.derives(&word, limits, &mut steps)
            }
            machine => input
                .named(
                    machine
                        .context_free(limits, &mut Steps::off())
                        .and_then(|grammar| {
                            if self.cyk {
                                return grammar.cyk(&word, limits, &mut steps);
                            }
                            let trees = grammar.parse(&word, limits)?;
                            context.notes.extend(
                                (trees.len() > 1)
                                    .then(|| "note: the word has another tree too".into()),
                            );
                            for tree in trees.iter().take(1) {
                                if self.rightmost {
                                    tree.rightmost(&mut steps)
                                } else {
                                    tree.leftmost(&mut steps)
                                }
                                tree.draw(&mut steps);
                            }
                            Ok(!trees.is_empty())
                        }),
                )?
                .into(),
        };
        Ok(Report::new(
            context.painted(&verdict.to_string(), verdict.into()) + "\n",
            json!({ "verdict": verdict.to_string() }),
            verdict,
        )
        .after(&steps, ""))
    }
}
