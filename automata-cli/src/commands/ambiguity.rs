//! `automata ambiguity`

use std::path::PathBuf;

use automata_core::grammar::{self, Tree};
use automata_core::work::Steps;
use automata_formats::draw::Diagram;
use serde_json::json;

use super::draw::Format;
use crate::context::Context;
use crate::files;
use crate::inputs::Inputs;
use crate::report::{Failure, Report, Status, shown, working};

/// Prints a shortest word with two parse trees, and both trees
///
/// Exits with 1 if the grammar is ambiguous, 0 if it is proved not to be, and 3 if no such word is found.
#[derive(clap::Args)]
#[command(override_usage = "automata ambiguity [OPTIONS] <GRAMMAR>")]
pub(crate) struct Ambiguity {
    #[command(flatten)]
    inputs: Inputs,
    /// Also draw the trees in this .svg, .dot, .mmd or .tex file
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Ambiguity {
    pub(super) fn run(self, context: &mut Context) -> Result<Report, Failure> {
        let (input, limits) = (self.inputs.one(context)?, context.limits);
        if input.machine.kind() != "grammar" {
            return input.named(Err(
                "ambiguity is asked of a grammar; `automata convert --to grammar` makes one",
            ));
        }
        Ok(
            match input.named(
                input
                    .machine
                    .context_free(limits, &mut Steps::off())
                    .and_then(|grammar| grammar.ambiguity(limits)),
            )? {
                grammar::Ambiguity::Ambiguous(trees) => {
                    if let Some(path) = &self.output {
                        files::replace(
                            path,
                            &Format::of(path)?.render(&Diagram::of_trees(&trees))?,
                        )?;
                    }
                    let word = trees[0].word(Tree::ROOT);
                    let drawn = |tree: &Tree| {
                        let mut steps = Steps::on();
                        if context.options.steps {
                            tree.leftmost(&mut steps);
                        }
                        tree.draw(&mut steps);
                        working(&steps, "")
                    };
                    let (spelled, trees) = (
                        input.machine.alphabet().spell(&word),
                        trees.iter().map(drawn).collect::<Vec<_>>(),
                    );
                    Report::new(
                        format!("{}\n\n{}", shown(&spelled), trees.join("\n")),
                        json!({ "result": "ambiguous", "word": spelled, "length": word.len(), "trees": trees }),
                        false,
                    )
                }
                grammar::Ambiguity::Unambiguous(reason) => Report::new(
                    format!("unambiguous: {reason}\n"),
                    json!({ "result": "unambiguous", "reason": reason }),
                    true,
                ),
                grammar::Ambiguity::NoneBelow(length) => Report::new(
                    format!("undecided: no word of fewer than {length} symbols has two trees\n"),
                    json!({ "result": "undecided", "checked_below": length }),
                    Status::Undecided,
                ),
                _ => unreachable!("the crates are of one version"),
            },
        )
    }
}
