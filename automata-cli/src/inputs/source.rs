//! Where a machine comes from, and how it is loaded from there.

use std::path::{Path, PathBuf};

use automata_core::finite::Automaton;
use automata_core::machine::Machine;
use automata_core::pattern::{Options, Pattern};
use automata_core::sets::Set;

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
    /// A language in set-builder notation, given with `--set`.
    Set(String),
}

impl Source {
    pub(crate) fn path(&self) -> Option<&Path> {
        match self {
            Self::File(path) => Some(path),
            Self::Pattern(_) | Self::Textbook(_) | Self::Set(_) => None,
        }
    }

    pub(crate) fn load(&self, context: &mut Context) -> Result<Input, Failure> {
        match self {
            Self::File(path) => match set_in_place_of(path) {
                Some(text) => load_set(text, context),
                None => load_file(path, context),
            },
            Self::Textbook(text) if Set::is_notation(text) => load_set(text, context),
            Self::Set(text) => load_set(text, context),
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
    if automata_formats::is_xml(&text) {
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

fn load_textbook(text: &str, context: &mut Context) -> Result<Input, Failure> {
    let name = name_of_expression("-t", text);
    context.working_on(name.clone());
    let loaded = automata_formats::read_expression(text)
        .map_err(|error| syntax_error(&name, text, error.offset, &error.message))?;
    for (level, remarks) in [("note", &loaded.notes), ("warning", &loaded.warnings)] {
        for remark in remarks {
            let message = format!("{name}: {level}: {}", remark.message);
            context.warnings.push(message);
        }
    }
    Ok(Input::new(name, loaded.machine))
}

/// The text of an argument that is no file, but a set.
fn set_in_place_of(path: &Path) -> Option<&str> {
    let text = path.to_str()?;
    let is_set = text.trim_start().starts_with('{') || Set::is_notation(text);
    (is_set && !path.exists()).then_some(text)
}

fn load_set(text: &str, context: &Context) -> Result<Input, Failure> {
    let name = name_of_expression("the set", text);
    context.working_on(name.clone());
    let set = text
        .parse::<Set>()
        .map_err(|error| syntax_error(&name, text, error.offset, &error.message))?;
    Ok(Input::new(name, Machine::Set(set)))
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
