//! `automata tables`

use automata_core::lr;
use automata_core::work::Steps;
use serde_json::json;

use super::check::Lr;
use crate::context::Context;
use crate::inputs::Inputs;
use crate::report::{Failure, Report};

/// Prints a grammar's FIRST and FOLLOW sets, and its LL(1) or LR table
///
/// Exits with 1 if the table has conflicts.
#[derive(clap::Args)]
#[command(override_usage = "automata tables [OPTIONS] <GRAMMAR>")]
pub(crate) struct Tables {
    #[command(flatten)]
    inputs: Inputs,
    /// Print this LR table, and not the LL(1) one
    #[arg(long, value_enum)]
    lr: Option<Lr>,
}

impl Tables {
    pub(super) fn run(self, context: &mut Context) -> Result<Report, Failure> {
        let input = self.inputs.one(context)?;
        let limits = context.limits;
        let grammar = input.named(input.machine.context_free(limits, &mut Steps::off()))?;
        input.named(grammar.check_lookahead_sets(limits))?;

        // The tables are this command's answer, so they are recorded without `--steps` too.
        let mut steps = Steps::on();
        grammar.first_and_follow(&mut steps);
        let report = match self.lr {
            Some(method) => {
                let tables = input.named(grammar.lr_table(method.into(), limits, &mut steps))?;
                summarize_lr(&tables)
            }
            None => summarize_ll1(grammar.ll1_table(&mut steps)),
        };
        Ok(report.with_working(&steps, ""))
    }
}

fn summarize_lr(tables: &lr::Tables) -> Report {
    let states = tables.state_count();
    let (shift_reduce, reduce_reduce) = tables.conflict_counts();
    let text = format!(
        "{states} states, {shift_reduce} shift/reduce and {reduce_reduce} reduce/reduce conflicts\n"
    );
    let json = json!({
        "states": states,
        "shift_reduce": shift_reduce,
        "reduce_reduce": reduce_reduce,
    });
    Report::new(text, json, shift_reduce + reduce_reduce == 0)
}

fn summarize_ll1(conflicts: usize) -> Report {
    let text = match conflicts {
        0 => "the grammar is LL(1)\n".to_owned(),
        _ => format!("the grammar is not LL(1); cells with several rules: {conflicts}\n"),
    };
    Report::new(text, json!({ "conflicts": conflicts }), conflicts == 0)
}
