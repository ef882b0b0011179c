//! `automata generate`

use std::path::PathBuf;

use automata_codegen::Generated;
use serde_json::json;

use crate::context::Context;
use crate::files;
use crate::inputs::{Input, Inputs, Source};
use crate::report::{Failure, Report};

/// Prints the Rust code for a file with #[automaton] items, or for a machine
///
/// The code can be committed. It needs only the crate `automata`, without its default features.
#[derive(clap::Args)]
#[command(override_usage = "automata generate [OPTIONS] <FILE>")]
pub(crate) struct Generate {
    #[command(flatten)]
    inputs: Inputs,
    /// Write the code to this file
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// What to call a machine's struct [default: its file's name, or Machine]
    #[arg(long)]
    name: Option<String>,
}

impl Generate {
    pub(super) fn run(self, context: &mut Context) -> Result<Report, Failure> {
        let [source] = self.inputs.sources()?;
        files::keep_source(source.path(), self.output.as_deref())?;
        let generated = generate(&source, self.name, context)?;
        context.warnings.extend(generated.warnings);
        Ok(Report::new(
            files::deliver(generated.code.clone(), self.output.as_deref())?,
            json!({ "output": generated.code }),
            true,
        ))
    }
}

fn generate(
    source: &Source,
    name: Option<String>,
    context: &mut Context,
) -> Result<Generated, Failure> {
    let input = match source.path() {
        Some(path) => {
            let (name, bytes) = files::read(path)?;
            if files::is_rust(path, &bytes) {
                return Ok(automata_codegen::generate(
                    &files::decode(&name, &bytes, false)?,
                    &name,
                )
                .map_err(|error| error.to_string())?);
            }
            Input::read(name, &bytes, context)?
        }
        None => source.load(context)?,
    };
    let stem = source
        .path()
        .and_then(|path| path.file_stem())
        .map(|stem| stem.to_string_lossy())
        .unwrap_or_default();
    let parts = stem
        .split(|letter: char| !letter.is_ascii_alphanumeric())
        .filter(|part| !part.is_empty());
    let camel: String = parts
        .map(|part| part[..1].to_uppercase() + &part[1..])
        .collect();
    let name = name.unwrap_or(
        if camel.starts_with(char::is_alphabetic) && camel != "Self" {
            camel
        } else {
            format!("Machine{camel}")
        },
    );
    input.named(
        automata_codegen::generate_machine(&input.machine, &name, context.options.state_limit)
            .map_err(|error| error.to_string()),
    )
}
