//! `automata ambiguity`

use std::path::{Path, PathBuf};

use automata_core::grammar::{self, Tree};
use automata_core::work::{Limits, Refusal, Steps};
use automata_formats::draw::Diagram;
use serde_json::json;

use super::draw::Format;
use crate::context::Context;
use crate::inputs::{Input, Inputs};
use crate::output::Content;
use crate::report::{Failure, Report, Status, shown, working};

/// Prints a shortest word with two parse trees, and both trees
///
/// Exits with 1 if the grammar is ambiguous, 0 if it is proved not to be, and 3 if no such word is
/// found.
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
        let input = self.inputs.one(context)?;
        if input.machine.kind() != "grammar" {
            return input.named(Err(
                "ambiguity is asked of a grammar; `automata convert --to grammar` makes one",
            ));
        }
        let report = match input.named(search(&input, context.limits))? {
            grammar::Ambiguity::Ambiguous(trees) => {
                if let Some(path) = &self.output {
                    write_picture(&trees, path, context)?;
                }
                report_trees(&input, &trees, context)
            }
            grammar::Ambiguity::Unambiguous(reason) => Report::new(
                format!("unambiguous: {reason}\n"),
                json!({ "result": "unambiguous", "reason": reason }),
                Status::Yes,
            ),
            grammar::Ambiguity::NoneBelow(length) => Report::new(
                format!("undecided: no word of fewer than {length} symbols has two trees\n"),
                json!({ "result": "undecided", "checked_below": length }),
                Status::Undecided,
            ),
            _ => unreachable!("the crates are of one version"),
        };
        Ok(report)
    }
}

fn search(input: &Input, limits: Limits) -> Result<grammar::Ambiguity, Refusal> {
    let grammar = input.machine.context_free(limits, &mut Steps::off())?;
    grammar.ambiguity(limits)
}

fn write_picture(trees: &[Tree], path: &Path, context: &mut Context) -> Result<(), Failure> {
    let picture = Format::of(path)?.render(&Diagram::of_trees(trees), context)?;
    let files = &context.input_files;
    files.deliver(picture, Content::Other, Some(path))?;
    Ok(())
}

fn report_trees(input: &Input, trees: &[Tree], context: &Context) -> Report {
    let word = trees[0].word(Tree::ROOT);
    let spelled = input.machine.alphabet().spell(&word);
    let drawings: Vec<String> = trees.iter().map(|tree| as_text(tree, context)).collect();
    let text = format!("{}\n\n{}", shown(&spelled), drawings.join("\n"));
    let json = json!({
        "result": "ambiguous",
        "word": spelled,
        "length": word.len(),
        "trees": drawings,
    });
    Report::new(text, json, Status::No)
}

/// Draws a tree with line characters. Under `--steps`, its leftmost derivation comes first.
fn as_text(tree: &Tree, context: &Context) -> String {
    let mut steps = Steps::on();
    if context.options.steps {
        tree.leftmost(&mut steps);
    }
    tree.draw(&mut steps);
    working(&steps, "")
}
