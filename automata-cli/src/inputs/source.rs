//! Where a machine comes from, and how it is loaded from there.

use std::path::{Path, PathBuf};

use automata_core::expression::Regex;
use automata_core::finite::Automaton;
use automata_core::machine::Machine;
use automata_core::pattern::{Options, Pattern};

use super::input::Input;
use crate::context::Context;
use crate::files;
use crate::output::{Content, MachineFormat};
use crate::report::{Failure, one_line};

/// Messages quote this many characters of an expression.
const QUOTED_CHARACTERS: usize = 40;

pub(crate) enum Source {
    /// A file, or `-` for standard input.
    File(PathBuf),
    /// A pattern of the regex crate, given with `-e`.
    Pattern(String),
    /// A textbook expression, given with `-t`.
    Textbook(String),
}

impl Source {
    pub(crate) fn path(&self) -> Option<&Path> {
        match self {
            Self::File(path) => Some(path),
            Self::Pattern(_) | Self::Textbook(_) => None,
        }
    }

    pub(crate) fn load(&self, context: &mut Context) -> Result<Input, Failure> {
        match self {
            Self::File(path) => load_file(path, context),
            Self::Pattern(text) => load_pattern(text, context),
            Self::Textbook(text) => load_textbook(text, context),
        }
    }
}

fn load_file(path: &Path, context: &mut Context) -> Result<Input, Failure> {
    let (name, bytes) = files::read(path)?;
    let input = Input::read(name, &bytes, context)?;
    let format = format_of(path, &bytes);
    context.input_files.add(path, Content::Machine(format));
    Ok(input)
}

/// The format of a machine file that could be read. XML is JFLAP's, whatever the file is called.
fn format_of(path: &Path, bytes: &[u8]) -> MachineFormat {
    let text = automata_formats::decode(bytes, true).unwrap_or_default();
    if text.trim_start().starts_with('<') {
        return MachineFormat::Jflap;
    }
    match files::extension(path).as_str() {
        "csv" => MachineFormat::Csv,
        "tsv" => MachineFormat::Tsv,
        _ => MachineFormat::Aut,
    }
}

fn load_pattern(text: &str, context: &Context) -> Result<Input, Failure> {
    let name = name_of_expression("-e", text);
    context.working_on(name.clone());
    let pattern = Pattern::parse(text, Options::default())
        .map_err(|error| syntax_error(&name, text, error.span.start, &error.to_string()))?;
    let automaton = Automaton::from_pattern(&pattern, context.limits)
        .map_err(|refusal| Failure::from(refusal).about(&name))?;
    Ok(Input::new(name, automaton.into()))
}

fn load_textbook(text: &str, context: &Context) -> Result<Input, Failure> {
    let name = name_of_expression("-t", text);
    context.working_on(name.clone());
    let regex = text
        .parse::<Regex>()
        .map_err(|error| syntax_error(&name, text, error.offset, &error.message))?;
    Ok(Input::new(name, Machine::Regex(regex)))
}

/// What messages call an expression: its flag and its beginning, as in `-t '(a+b)*'`.
fn name_of_expression(flag: &str, text: &str) -> String {
    let beginning: String = text.chars().take(QUOTED_CHARACTERS).collect();
    let ellipsis = if beginning.len() < text.len() {
        "…"
    } else {
        ""
    };
    format!("{flag} '{}{ellipsis}'", one_line(&beginning))
}

fn syntax_error(name: &str, text: &str, offset: usize, cause: &str) -> Failure {
    let column = text[..offset].chars().count() + 1;
    Failure(format!("{name}: at column {column}, {cause}"))
}
