//! For parsers and recognizers of context-free languages.

mod grammar;
mod lr_tables;

pub use grammar::{ACCEPT, ERROR, Grammar, Parser, Stack};
pub use lr_tables::{Lr, LrTables};

pub use crate::context_free::{ContextFree, Earley, EarleyTables, Engine, Heap};
pub use crate::lr::Matrix;
pub use crate::parser::{IfClone, Original, Otherwise, list, lost_value, popped};
