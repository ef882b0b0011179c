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

/// The result of [`generate`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Generated {
    /// The source with each `#[automaton]` item compiled, formatted.
    pub code: String,
    /// Warnings, each with its source lines.
    pub warnings: Vec<String>,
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
    let generated = file::translate(&source, &path.display().to_string(), &Known::from_cargo())?;
    output::write(Path::new(path.file_name().unwrap_or_default()), &generated)
}

/// Compiles the `#[automaton]` items in `source`, which messages call `name`.
///
/// The code needs only the crate `automata`, without its default features.
///
/// # Errors
/// If `source` is not Rust, or an item has mistakes.
pub fn generate(source: &str, name: &str) -> Result<Generated, Error> {
    file::translate(source, name, &Known::default())
}
