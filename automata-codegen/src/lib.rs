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

// The generators themselves are the crates in `lexers/` and `parsers/`. The crate in `expand/`
// drives them for the macro, and the module `build` drives them for files.

#[cfg(feature = "build")]
mod build;
#[cfg(all(feature = "build", feature = "machines"))]
mod picture;

use proc_macro2::TokenStream;

#[cfg(feature = "build")]
pub use build::{
    Checked, Error, Fork, Generated, LexerBuilder, RuleBuilder, Summary, check, compile, generate,
};
#[cfg(feature = "build")]
#[doc(hidden)]
pub use build::{Description, Request, describe};
#[cfg(all(feature = "build", feature = "machines"))]
pub use {build::generate_machine, build::pictures, picture::Picture};

/// Expands `#[automaton(options)] item`, as the attribute does.
#[doc(hidden)]
pub fn expand(options: TokenStream, item: TokenStream) -> TokenStream {
    automata_codegen_expand::expand(options, item)
}

/// Expands the derive that [`expand`] puts on an enum with `#[cfg]` inside.
#[doc(hidden)]
pub fn expand_configured(item: TokenStream) -> TokenStream {
    automata_codegen_expand::expand_configured(item)
}
