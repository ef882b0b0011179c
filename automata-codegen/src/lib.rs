//! Turns `#[automaton]` items into Rust, for the macro and for build scripts.
//!
//! ```no_run
//! // build.rs
//! fn main() -> Result<(), automata_codegen::Error> {
//!     automata_codegen::compile("lexers/tokens.rs")
//! }
//! ```
//!
//! `compile` translates a file, `generate` translates a string, and `LexerBuilder` makes a lexer
//! from rules that a program computes. The generated code needs only the crate `automata`.

// The generators themselves are two crates, `automata-codegen-lexers` and `-parsers`, which do not
// depend on each other. They meet in `front_end`. `expand` drives them for the macro, and `build`
// drives them for files.

#[cfg(feature = "build")]
mod build;
mod expand;
#[cfg(feature = "parsers")]
mod front_end;
#[cfg(all(feature = "build", feature = "machines"))]
mod picture;

#[cfg(feature = "build")]
pub use build::{
    Checked, Error, Generated, LexerBuilder, RuleBuilder, Summary, check, compile, generate,
};
#[doc(hidden)]
pub use expand::{expand, expand_configured};
#[cfg(all(feature = "build", feature = "machines"))]
pub use {build::generate_machine, build::pictures, picture::Picture};
