//! `automata generate`

use std::fs;
use std::path::PathBuf;

use crate::{Report, files};

/// Prints the Rust code for a file with #[automaton] items
///
/// The code can be committed. It needs only the crate `automata`, without its default features.
#[derive(clap::Args)]
pub(crate) struct Generate {
    /// A Rust file, or - for standard input
    file: PathBuf,
    /// Write the code to this file
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Generate {
    pub(crate) fn run(self) -> Result<Report, String> {
        let (name, bytes) = files::read(&self.file)?;
        let generated = automata_codegen::generate(&files::decode(&name, &bytes, false)?, &name)
            .map_err(|error| error.to_string())?;
        let Some(output) = self.output else {
            return Ok(Report { output: generated.code, warnings: generated.warnings, status: 0 });
        };
        if fs::canonicalize(&output)
            .is_ok_and(|output| fs::canonicalize(&self.file).is_ok_and(|input| input == output))
        {
            return Err(format!("{name}: the output would replace its own source"));
        }
        files::replace(&output, &generated.code)?;
        Ok(Report { output: String::new(), warnings: generated.warnings, status: 0 })
    }
}
