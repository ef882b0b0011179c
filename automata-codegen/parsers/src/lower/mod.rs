//! The passes that take a grammar from its rules to its tables. `pipeline.rs` lists them in order.
//!
//! Each pass reads and rewrites one [`crate::grammar::Grammar`]. Only [`typing`] knows of actions.

mod check;
pub(crate) mod conflicts;
mod expand;
mod fork_advice;
mod fork_summary;
mod forks;
mod guard_conflicts;
mod guards;
mod implied;
mod inline;
mod instantiate;
mod labels;
mod parser;
mod precedence;
mod refine;
mod resolve;
mod typing;
mod ways;

pub(crate) use check::{check, warn_of_unused};
pub(crate) use expand::expand;
pub use fork_summary::Fork;
pub(crate) use fork_summary::summarize_forks;
pub(crate) use forks::may_fork;
pub(crate) use guards::guards;
pub(crate) use implied::Implied;
pub(crate) use inline::inline;
pub(crate) use instantiate::instantiate;
pub(crate) use parser::Parser;
pub(crate) use precedence::precedences;
pub(crate) use refine::{Refinement, refinements};
pub(crate) use resolve::resolve;
pub(crate) use typing::{
    BlockFunction, Call, ContextPart, ContextType, Effect, InlinedCall, PartKind, Passing, Place,
    Reduction, Value, assign_types, token_type,
};
