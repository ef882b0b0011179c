//! `automata encode`

use automata_core::machine::Machine;
use serde_json::json;

use crate::context::Context;
use crate::inputs::Inputs;
use crate::report::{Failure, Report};

/// Prints the binary code of a deterministic Turing machine with a word, which the universal machine runs
#[derive(clap::Args)]
#[command(override_usage = "automata encode [OPTIONS] <MACHINE> [WORD]")]
pub(crate) struct Encode {
    #[command(flatten)]
    inputs: Inputs,
}

impl Encode {
    pub(super) fn run(self, context: &mut Context) -> Result<Report, Failure> {
        let ((input, word), mut steps) = (self.inputs.with_word(context)?, context.steps());
        let Machine::Turing(machine) = &input.machine else {
            return input.named(Err(
                "only a Turing machine has a code; convert it to `tm` first",
            ));
        };
        let code = input.named(machine.encode(
            &machine.alphabet().split(&word.unwrap_or_default()),
            context.limits,
            &mut steps,
        ))?;
        Ok(Report::new(format!("{code}\n"), json!({ "code": code }), true).after(&steps, ""))
    }
}
