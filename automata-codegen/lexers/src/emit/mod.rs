//! Writes plans down as Rust. Nothing here can fail, and the plan has chosen how each state runs.
//!
//! The code of a lexer or a recognizer has this shape:
//!
//! ```text
//! #[allow(…)]
//! const _: () = {
//!     use ::automata::__private::v2 as __runtime;
//!     pub struct __Automaton;
//!
//!     const _: () = { /* the automaton: the runtime's traits for `__Automaton` */ };
//!     /* the public traits for the user's type, with the user's callbacks */
//!     const _: () = { /* the methods of the user's type */ };
//! };
//! ```
//!
//! The user may have given any name to anything, so `scope.rs` has the rules that keep the two sets
//! of names apart. The code must also be free of warnings, since rustc lints a generated file as it
//! does any other.

mod action;
mod assertions;
mod automaton;
mod bit_parallel;
mod byte_class;
mod byte_runs;
#[cfg(feature = "machines")]
mod context_free;
mod direct;
mod fields;
mod jumps;
mod keywords;
mod language;
mod lexer;
mod lexer_api;
mod mode_type;
mod outcome_match;
mod outcomes;
mod prefilter;
mod questions;
mod recognizer;
mod record;
mod scope;
mod signature;
mod tagged;
#[cfg(feature = "machines")]
mod transducer;

#[cfg(feature = "machines")]
pub(crate) use context_free::context_free;
pub(crate) use lexer::lexer;
pub(crate) use recognizer::recognizer;
#[cfg(feature = "machines")]
pub(crate) use transducer::transducer;
