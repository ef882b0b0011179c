//! `automata compute`

use automata_core::machine::Machine;
use automata_core::work::Verdict;
use serde_json::json;

use crate::context::Context;
use crate::inputs::Inputs;
use crate::report::{Failure, Report};

/// Runs a Turing machine on numbers in unary, and prints how many ones it leaves when it accepts
#[derive(clap::Args)]
#[command(override_usage = "automata compute [OPTIONS] <MACHINE> [NUMBER]...")]
pub(crate) struct Compute {
    #[command(flatten)]
    inputs: Inputs,
    /// The symbol that numbers are written with
    #[arg(long, value_name = "SYMBOL", default_value = "1")]
    one: String,
    /// The symbol between numbers
    #[arg(long, value_name = "SYMBOL", default_value = "0")]
    separator: String,
}

impl Compute {
    pub(super) fn run(self, context: &mut Context) -> Result<Report, Failure> {
        let ((input, numbers), mut steps) = (self.inputs.with_words(context)?, context.steps());
        let Machine::Turing(machine) = &input.machine else {
            return input.named(Err("only a Turing machine computes"));
        };
        let numbers = numbers
            .iter()
            .map(|text| {
                text.parse()
                    .map_err(|_| format!("`{text}` is not a number from 0 on"))
            })
            .collect::<Result<Vec<_>, _>>()?;
        let (outcome, value) = input.named(machine.compute(
            &numbers,
            &self.one,
            &self.separator,
            context.limits,
            &mut steps,
        ))?;
        let (verdict, value) = (
            outcome.verdict,
            (outcome.verdict == Verdict::Accept).then_some(value),
        );
        let text = value.map_or(verdict.to_string(), |value| value.to_string()) + "\n";
        Ok(Report::new(
            text,
            json!({ "verdict": verdict.to_string(), "value": value, "moves": outcome.steps }),
            verdict,
        )
        .after(&steps, "  "))
    }
}
