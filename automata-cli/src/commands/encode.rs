//! `automata encode`

use automata_core::machine::Machine;
use serde_json::json;

use crate::context::Context;
use crate::inputs::Inputs;
use crate::report::{Failure, Report, Status};

/// Prints the binary code of a deterministic Turing machine with a word, which the universal
/// machine runs
#[derive(clap::Args)]
#[command(override_usage = "automata encode [OPTIONS] <MACHINE> [WORD]")]
pub(crate) struct Encode {
    #[command(flatten)]
    inputs: Inputs,
}

impl Encode {
    pub(super) fn run(self, context: &mut Context) -> Result<Report, Failure> {
        let (input, text) = self.inputs.with_word(context)?;
        let Machine::Turing(machine) = &input.machine else {
            return input.named(Err(
                "only a Turing machine has a code; convert it to `tm` first",
            ));
        };
        let word = machine.alphabet().split(&text.unwrap_or_default());
        let mut steps = context.steps();
        let code = input.named(machine.encode(&word, context.limits, &mut steps))?;
        let report = Report::new(format!("{code}\n"), json!({ "code": code }), Status::Yes);
        Ok(report.with_working(&steps, ""))
    }
}
