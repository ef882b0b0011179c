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
        let (input, arguments) = self.inputs.with_words(context)?;
        let Machine::Turing(machine) = &input.machine else {
            return input.named(Err("only a Turing machine computes"));
        };
        let mut numbers = Vec::new();
        for text in &arguments {
            let Ok(number) = text.parse() else {
                return Err(format!("`{text}` is not a number from 0 on").into());
            };
            numbers.push(number);
        }

        let limits = context.limits;
        let mut steps = context.steps();
        let result = machine.compute(&numbers, &self.one, &self.separator, limits, &mut steps);
        let (outcome, ones_left) = input.named(result)?;

        // The tape holds a result only if the machine has accepted.
        let value = (outcome.verdict == Verdict::Accept).then_some(ones_left);
        let text = match value {
            Some(value) => format!("{value}\n"),
            None => format!("{}\n", outcome.verdict),
        };
        let json = json!({
            "verdict": outcome.verdict.to_string(),
            "value": value,
            "moves": outcome.steps,
        });
        Ok(Report::new(text, json, outcome.verdict).with_working(&steps, "  "))
    }
}
