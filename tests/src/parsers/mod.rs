//! Checks the compiled random grammars against oracles.
//!
//! Earley's algorithm says what may come next, from the grammar alone. A naive LR parser, which
//! shares only the tables with the runtime, says what each parse and each recovery must give.

mod case;
mod earley;
mod naive;

pub use case::{Case, Coverage};

/// Derives a grammar, an input and some failing actions from `data`, and checks every entry point
/// of that grammar's parsers against the oracles.
///
/// # Panics
/// If a parser and an oracle disagree.
pub fn check_parser(data: &[u8]) {
    Case::from_bytes(data).check();
}
