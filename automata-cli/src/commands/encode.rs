//! `automata encode`

use automata_core::machine::Machine;
use serde_json::json;

use super::code::CodeName;
use crate::context::Context;
use crate::inputs::Inputs;
use crate::report::{Failure, Report, Status};

/// Prints the binary code of a deterministic Turing machine with a word, which the universal
/// machine runs
///
/// --code separators gives the textbook encoding with 111 and 11 as separators.
#[derive(clap::Args)]
#[command(override_usage = "automata encode [OPTIONS] <MACHINE> [WORD]")]
pub(crate) struct Encode {
    #[command(flatten)]
    inputs: Inputs,
    /// Which binary code to write
    #[arg(long, value_enum, default_value_t)]
    code: CodeName,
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
        let limits = context.limits;
        let code = input.named(match self.code {
            CodeName::Terminators => machine.encode(&word, limits, &mut steps),
            CodeName::Separators => machine.encode_with_separators(&word, limits, &mut steps),
        })?;
        let report = Report::new(format!("{code}\n"), json!({ "code": code }), Status::Yes);
        Ok(report.with_working(&steps, ""))
    }
}
