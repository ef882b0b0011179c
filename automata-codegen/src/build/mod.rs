//! Code generation for build scripts, and for code that is committed.

mod builder;
mod conditions;
mod error;
mod file;
mod output;

use std::path::Path;

pub use builder::{LexerBuilder, RuleBuilder};
use conditions::Known;
pub use error::Error;

use automata_codegen_lexers::Files;

/// The result of [`generate`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Generated {
    /// The source with each `#[automaton]` item compiled, formatted.
    pub code: String,
    /// Warnings, each with its source lines.
    pub warnings: Vec<String>,
    /// The machine files that were read.
    pub files: Vec<std::path::PathBuf>,
}

/// Compiles the `#[automaton]` items in the file at `path` into a file of the same name in `$OUT_DIR`.
///
/// Other items are copied. Cargo is told to run the build script again when the file changes.
///
/// # Errors
/// If a file cannot be read or written, or an item has mistakes. The old output then stays as it was.
pub fn compile(path: impl AsRef<Path>) -> Result<(), Error> {
    let path = path.as_ref();
    println!("cargo::rerun-if-changed={}", path.display());
    let bytes = std::fs::read(path)
        .map_err(|error| Error::new(format!("cannot read {}: {error}", path.display())))?;
    let source = file::decode(&bytes, path)?;
    let generated = file::translate(
        &source,
        &path.display().to_string(),
        &Known::from_cargo(),
        Files::of_crate(),
    )?;
    output::write(Path::new(path.file_name().unwrap_or_default()), &generated)
}

/// Compiles the `#[automaton]` items in `source`, which messages call `name`.
///
/// The code needs only the crate `automata`, without its default features.
///
/// # Errors
/// If `source` is not Rust, or an item has mistakes.
pub fn generate(source: &str, name: &str) -> Result<Generated, Error> {
    file::translate(
        source,
        name,
        &Known::default(),
        Files::near(Path::new(name)),
    )
}

/// The code for a public unit struct called `name` that has `machine` as its `file`.
///
/// # Errors
/// If `name` is not a Rust name, or the machine is beyond the context-free languages or `state_limit`.
#[cfg(feature = "machines")]
pub fn generate_machine(
    machine: &automata_core::machine::Machine,
    name: &str,
    state_limit: Option<usize>,
) -> Result<Generated, Error> {
    let name: syn::Ident =
        syn::parse_str(name).map_err(|_| Error::new(format!("`{name}` is not a Rust name")))?;
    let limit = state_limit.map_or(String::new(), |limit| format!(", state_limit = {limit}"));
    let source = format!(
        "/// Generated from a file of the kind `{}`.\n#[automaton(file = \"…\"{limit})]\n#[derive(Clone, Copy, Debug)]\npub struct {name};",
        machine.kind()
    );
    // The caller never wrote that item, so only the cause is told.
    let cause = |error: Error| {
        Error::new(
            error
                .to_string()
                .lines()
                .next()
                .unwrap_or_default()
                .trim_start_matches("error: "),
        )
    };
    file::translate(&source, "", &Known::default(), Files::with(machine.clone())).map_err(cause)
}

/// The name and the automaton of each `#[automaton]` item in `source`. A lexer's later modes are called `Lexer.Mode`.
///
/// # Errors
/// As [`check`].
#[cfg(feature = "machines")]
pub fn pictures(source: &str, name: &str) -> Result<Vec<(String, crate::Picture)>, Error> {
    file::pictures(source, name)
}

/// The result of [`check`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Checked {
    /// Each parser in the source.
    pub parsers: Vec<Summary>,
    /// A report for each cause of conflicts, with its source lines.
    pub conflicts: Vec<String>,
    /// Warnings, likewise.
    pub warnings: Vec<String>,
}

/// The size of a parser's tables and the conflicts that are left in them, counted as Bison does.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Summary {
    /// The name of its module.
    pub name: String,
    /// The number of LR states.
    pub states: usize,
    /// The number of shift/reduce conflicts.
    pub shift_reduce: usize,
    /// The number of reduce/reduce conflicts.
    pub reduce_reduce: usize,
}

/// Checks the `#[automaton]` items in `source`. `method` overrides each parser's own choice of tables.
///
/// # Errors
/// If `source` is not Rust, or an item has mistakes other than conflicts.
pub fn check(
    source: &str,
    name: &str,
    method: Option<automata_core::lr::Method>,
) -> Result<Checked, Error> {
    file::check(source, name, method)
}
