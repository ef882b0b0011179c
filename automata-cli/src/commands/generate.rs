//! `automata generate`

use std::path::{Path, PathBuf};

use automata_codegen::Generated;
use serde_json::json;

use crate::context::Context;
use crate::files;
use crate::inputs::{Input, Inputs};
use crate::output::Content;
use crate::report::{Failure, Report, Status};

/// What a machine's struct is called if nothing else gives it a name.
const DEFAULT_NAME: &str = "Machine";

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
        let generated = match source.path() {
            Some(path) => from_file(path, self.name, context)?,
            None => {
                let input = source.load(context)?;
                let name = self.name.unwrap_or_else(|| DEFAULT_NAME.to_owned());
                from_machine(&input, &name, context)?
            }
        };
        context.warnings.extend(generated.warnings);
        for path in &generated.files {
            context.input_files.add(path, Content::Other);
        }

        let json = json!({ "output": generated.code });
        let files = &context.input_files;
        let text = files.deliver(generated.code, Content::Other, self.output.as_deref())?;
        Ok(Report::new(text, json, Status::Yes))
    }
}

/// Generates the code for a Rust file or for a machine file.
fn from_file(
    path: &Path,
    struct_name: Option<String>,
    context: &mut Context,
) -> Result<Generated, Failure> {
    let (name, bytes) = files::read(path)?;
    context.input_files.add(path, Content::Other);
    if files::is_rust(path, &bytes) {
        let source = files::decode(&name, &bytes, false)?;
        let generated = automata_codegen::generate(&source, &name);
        return generated.map_err(|error| Failure(error.to_string()));
    }
    let input = Input::read(name, &bytes, context)?;
    let struct_name = struct_name.unwrap_or_else(|| struct_name_for(path));
    from_machine(&input, &struct_name, context)
}

fn from_machine(input: &Input, name: &str, context: &Context) -> Result<Generated, Failure> {
    let state_limit = context.options.state_limit;
    let generated = automata_codegen::generate_machine(&input.machine, name, state_limit);
    input.named(generated.map_err(|error| error.to_string()))
}

/// Turns `ends-in-01.aut` into `EndsIn01`, and `3-counts.aut` into `Machine3Counts`.
fn struct_name_for(path: &Path) -> String {
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let mut name = String::new();
    for part in stem.split(|letter: char| !letter.is_ascii_alphanumeric()) {
        let mut letters = part.chars();
        if let Some(first) = letters.next() {
            name.push(first.to_ascii_uppercase());
            name.push_str(letters.as_str());
        }
    }
    let is_identifier = name.starts_with(char::is_alphabetic) && name != "Self";
    if is_identifier {
        name
    } else {
        format!("{DEFAULT_NAME}{name}")
    }
}
