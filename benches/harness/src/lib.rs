//! What all benchmarks share: real input, races between entrants, and their tables of ratios.

pub mod corpus;
mod race;
mod table;

pub use race::{Entrant, Race};
pub use table::print_tables;
