//! The public functions that take a file or its text.

use std::path::Path;

use automata_codegen_lexers::Files;
use automata_core::lr::Method;

use super::conditions::KnownConditions;
use super::description::{Description, Request};
use super::error::Error;
use super::job::Job;
use super::results::{Checked, Generated};
use super::{output, source};

/// Compiles the `#[automaton]` items in the file at `path`, for a build script.
///
/// The result is written to a file of the same name in `$OUT_DIR`, and other items are copied to
/// it. Cargo is told to run the build script again when the file changes.
///
/// ```no_run
/// // The crate then has `include!(concat!(env!("OUT_DIR"), "/tokens.rs"));`.
/// automata_codegen::compile("lexers/tokens.rs")?;
/// # Ok::<(), automata_codegen::Error>(())
/// ```
///
/// # Errors
/// If a file cannot be read or written, or an item has mistakes. The old output then stays.
pub fn compile(path: impl AsRef<Path>) -> Result<(), Error> {
    let path = path.as_ref();
    let name = path.display().to_string();
    println!("cargo::rerun-if-changed={name}");
    let text = source::read(path)?;
    let mut job = Job::new(&text, &name, Files::of_crate());
    job.known = KnownConditions::from_cargo();
    let file_name = Path::new(path.file_name().unwrap_or_default());
    output::write(file_name, &job.generate()?)
}

/// Compiles the `#[automaton]` items in `source`, which messages call `name`.
///
/// The code needs only the crate `automata`, without its default features.
///
/// ```
/// let source = r#"#[automaton(regex = "[0-9]+")] pub struct Digits;"#;
/// let generated = automata_codegen::generate(source, "digits.rs")?;
/// assert!(generated.code.contains("pub fn accepts"));
/// # Ok::<(), automata_codegen::Error>(())
/// ```
///
/// # Errors
/// If `source` is not Rust, or an item has mistakes.
pub fn generate(source: &str, name: &str) -> Result<Generated, Error> {
    Job::new(source, name, Files::near(Path::new(name))).generate()
}

/// Checks the `#[automaton]` items in `source`, which messages call `name`.
///
/// Conflicts in a parser's tables are part of the result, not an error. `method` overrides each
/// parser's own choice of tables.
///
/// # Errors
/// If `source` is not Rust, or an item has mistakes other than conflicts.
pub fn check(source: &str, name: &str, method: Option<Method>) -> Result<Checked, Error> {
    Job::new(source, name, Files::near(Path::new(name))).check(method)
}

/// Gives the tables of one parser in `source` as plain data, for the interpreter.
///
/// # Errors
/// If `source` is not Rust or has no such parser, or the parser has mistakes or no lexer.
#[doc(hidden)]
pub fn describe(source: &str, name: &str, request: &Request) -> Result<Description, Error> {
    Job::new(source, name, Files::near(Path::new(name))).describe(request)
}

/// Gives the name and the automaton of each `#[automaton]` item in `source`.
///
/// A lexer has a picture for each mode. Those after the first have names such as `Token.Text`.
///
/// # Errors
/// If `source` is not Rust, or an item has mistakes other than conflicts.
#[cfg(feature = "machines")]
pub fn pictures(source: &str, name: &str) -> Result<Vec<(String, crate::Picture)>, Error> {
    Job::new(source, name, Files::near(Path::new(name))).pictures()
}

/// Generates a public unit struct called `name`, as if `machine` were its `file`.
///
/// # Errors
/// If `name` is not a Rust name, the machine's language is not context-free, or it outgrows
/// `state_limit`.
#[cfg(feature = "machines")]
pub fn generate_machine(
    machine: &automata_core::machine::Machine,
    name: &str,
    state_limit: Option<usize>,
) -> Result<Generated, Error> {
    let Some(name) = source::identifier(name) else {
        return Err(Error::new(format!("`{name}` is not a Rust name")));
    };
    let kind = machine.kind();
    let limit = state_limit.map_or(String::new(), |limit| format!(", state_limit = {limit}"));
    let item = format!(
        "/// Generated from a file of the kind `{kind}`.\n\
         #[automaton(file = \"…\"{limit})]\n\
         #[derive(Clone, Copy, Debug)]\n\
         pub struct {name};"
    );
    let job = Job::new(&item, "", Files::with(machine.clone()));
    // The caller never wrote that item, so its source lines would only confuse.
    job.generate().map_err(Error::without_source_lines)
}
