//! `automata tables`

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
        let (input, mut steps) = (self.inputs.one(context)?, Steps::on());
        let grammar = input.named(
            input
                .machine
                .context_free(context.limits, &mut Steps::off()),
        )?;
        grammar.first_and_follow(&mut steps);
        let report = if let Some(lr) = self.lr {
            let tables = input.named(grammar.lr_table(lr.into(), context.limits, &mut steps))?;
            let (states, (shift, reduce)) = (tables.state_count(), tables.conflict_counts());
            let text = format!(
                "{states} states, {shift} shift/reduce and {reduce} reduce/reduce conflicts\n"
            );
            Report::new(
                text,
                json!({ "states": states, "shift_reduce": shift, "reduce_reduce": reduce }),
                shift + reduce == 0,
            )
        } else {
            let conflicts = grammar.ll1_table(&mut steps);
            let text = if conflicts == 0 {
                "the grammar is LL(1)\n".into()
            } else {
                format!("the grammar is not LL(1); cells with several rules: {conflicts}\n")
            };
            Report::new(text, json!({ "conflicts": conflicts }), conflicts == 0)
        };
        Ok(report.after(&steps, ""))
    }
}
