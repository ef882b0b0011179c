//! What generating and checking give back.

use std::path::PathBuf;

pub use automata_codegen_parsers::Fork;

/// The result of [`generate`](crate::generate).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Generated {
    /// The formatted source, with each `#[automaton]` item compiled.
    pub code: String,
    /// The warnings, each with its source lines.
    pub warnings: Vec<String>,
    /// The other files that were read: machines, included files and those of shared enums.
    pub files: Vec<PathBuf>,
}

/// The result of [`check`](crate::check).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Checked {
    /// A summary of each parser in the source.
    pub parsers: Vec<Summary>,
    /// A report for each cause of conflicts, with its source lines.
    pub conflicts: Vec<String>,
    /// The warnings, each with its source lines.
    pub warnings: Vec<String>,
}

/// The size of a parser's tables and the conflicts that are left in them, counted as Bison does.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Summary {
    /// The name of the parser's module.
    pub name: String,
    /// The number of LR states.
    pub states: usize,
    /// The number of shift/reduce conflicts.
    pub shift_reduce: usize,
    /// The number of reduce/reduce conflicts.
    pub reduce_reduce: usize,
    /// The conflicts that `glr` allows, one for each pair of rules. They are not counted above.
    pub forks: Vec<Fork>,
}
