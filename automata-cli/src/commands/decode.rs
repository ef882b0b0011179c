//! `automata decode`

use std::path::Path;

use automata_core::machine::Machine;
use automata_core::turing::{Code, TuringMachine};
use automata_core::work::Steps;
use automata_formats::aut;
use serde_json::json;

use super::code::CodeName;
use crate::context::Context;
use crate::files;
use crate::report::{Failure, Report, Status, shown};

/// Prints the Turing machine and the word that a binary code stands for, as a .aut file
#[derive(clap::Args)]
pub(crate) struct Decode {
    /// The zeros and ones, perhaps with spaces; or a file that holds them, or - for standard input
    #[arg(required = true)]
    bits: Vec<String>,
    /// Which binary code it is [default: separators if it begins with 111 or fits no other]
    #[arg(long, value_enum)]
    code: Option<CodeName>,
}

impl Decode {
    pub(super) fn run(self, context: &mut Context) -> Result<Report, Failure> {
        let text = self.text()?;
        let code = self.code.map_or_else(|| likely_code(&text), Code::from);
        let mut steps = context.steps();
        let (machine, word) = TuringMachine::decode(&text, code, &mut steps)?;

        let word = machine.alphabet().spell(&word);
        let file = aut::write(&Machine::Turing(machine));
        let text = format!("{file}# input: {}\n", shown(&word));
        let json = json!({ "kind": "tm", "output": file, "word": word });
        Ok(Report::new(text, json, Status::Yes).with_working(&steps, "# "))
    }

    fn text(&self) -> Result<String, Failure> {
        if let [argument] = &self.bits[..]
            && !argument.starts_with(['0', '1'])
            && !argument.is_empty()
        {
            let (name, bytes) = files::read(Path::new(argument))?;
            return Ok(files::decode(&name, &bytes, false)?);
        }
        Ok(self.bits.concat())
    }
}

fn likely_code(text: &str) -> Code {
    match TuringMachine::decode(text, Code::Terminators, &mut Steps::off()) {
        Ok(_) => Code::Terminators,
        Err(_) => Code::Separators,
    }
}
