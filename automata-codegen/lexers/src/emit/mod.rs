//! Plans as Rust. Nothing here can fail, and nothing here chooses.
//!
//! All of an item's code sits in one `const _`. The only names in scope of the user's own code begin with
//! two underscores; tables live inside the functions that use them.

mod action;
mod automaton;
#[cfg(feature = "machines")]
mod context_free;
mod direct;
mod lexer;
mod literal;
mod recognizer;
mod scope;
mod signature;
#[cfg(feature = "machines")]
mod transducer;

#[cfg(feature = "machines")]
pub(crate) use context_free::context_free;
pub(crate) use lexer::lexer;
pub(crate) use recognizer::recognizer;
use scope::scope;
#[cfg(feature = "machines")]
pub(crate) use transducer::transducer;
