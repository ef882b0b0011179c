//! Recognizers for context-free languages.
//!
//! A [`ContextFreeRun`] splits its bytes into the names of symbols, and passes each symbol to an
//! [`Engine`]. That is a [`Pushdown`] if the grammar is LR(1), and otherwise [`Earley`].

mod earley;
mod language;
mod pushdown;
mod run;

pub use earley::{Earley, EarleyTables};
pub use language::{ContextFree, Engine, Heap};
pub use pushdown::Pushdown;
pub use run::ContextFreeRun;
