//! The pass *type*: gives symbols their types, and says what each production does with its values.
//!
//! A macro cannot ask rustc about types, so this pass works on how they are spelled. It reports a
//! mistake only where the spelling proves it, and leaves the rest to rustc.
//!
//! | step | file |
//! |---|---|
//! | the generic parameters of the module | `generics.rs` |
//! | the types of variants and nonterminals | `declared.rs`, `nonterminals.rs`, `instances.rs` |
//! | the types of terms, such as `Option<_>` for `X?` | `values.rs`, `terms.rs` |
//! | which terms each function takes | `arguments.rs` |
//! | which terms each block takes, and its signature | `blocks.rs` |
//! | which lists nobody takes | `lists.rs` |
//! | a `Result` that was meant to be `fallible` | `results.rs` |
//! | the type of the context | `context.rs`, `context_parts.rs` |
//! | which lifetimes are the source's | `lifetimes.rs` |
//! | how each production builds its value | `reductions.rs` |

mod arguments;
mod blocks;
mod classes;
mod context;
mod context_parts;
mod declared;
mod generics;
mod instances;
mod lifetimes;
mod lists;
mod nonterminals;
mod pass;
mod recovered;
mod reductions;
mod results;
mod spelling;
mod terms;
mod types;
mod values;

pub(crate) use pass::assign_types;
pub(crate) use recovered::token_type;
pub(crate) use reductions::{Call, Effect, InlinedCall, Place, Reduction, Value};
pub(crate) use types::{BlockFunction, ContextPart, ContextType, PartKind, Passing, Types};
