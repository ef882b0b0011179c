//! For parsers and recognizers of context-free languages.

pub use crate::context_free::{ContextFree, Earley, EarleyTables, Engine, Heap, Lr, LrTables};
pub use crate::parser::{
    ACCEPT, ERROR, Grammar, IfClone, Matrix, Original, Otherwise, Parser, Stack, list, lost_value,
    popped,
};
