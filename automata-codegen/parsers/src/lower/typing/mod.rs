//! The pass *type*: gives symbols their types, and says what each production does with its values.
//!
//! A macro cannot ask rustc about types, so this pass works on how they are spelled. It reports a
//! mistake only where the spelling proves it, and leaves the rest to rustc.
//!
//! | step | file |
//! |---|---|
//! | the types that functions and variants declare | `declared.rs` |
//! | the types of terms, such as `Option<_>` for `X?` | `terms.rs` |
//! | which terms each function takes | `arguments.rs` |
//! | a `Result` that was meant to be `fallible` | `results.rs` |
//! | the type of the context | `context.rs` |
//! | which lifetimes are the source's | `lifetimes.rs` |
//! | how each production builds its value | `reductions.rs` |

mod arguments;
mod classes;
mod context;
mod declared;
mod lifetimes;
mod pass;
mod reductions;
mod results;
mod spelling;
mod terms;
mod types;

pub(crate) use pass::assign_types;
pub(crate) use reductions::{Call, Effect, InlinedCall, Reduction, Value};
pub(crate) use spelling::with_source_lifetime;
pub(crate) use types::{Passing, Types};
