//! `automata universal`

use serde_json::json;

use super::code::CodeName;
use crate::report::{Report, Status};

/// Prints the universal Turing machine, which runs what `encode` prints
#[derive(clap::Args)]
pub(crate) struct Universal {
    /// Which binary code it runs
    #[arg(long, value_enum, default_value_t)]
    code: CodeName,
}

impl Universal {
    pub(super) fn run(self) -> Report {
        let text = automata_formats::universal_machine(self.code.into());
        let json = json!({ "output": text });
        Report::new(text, json, Status::Yes)
    }
}
