//! The parser that builds a tree. It is compiled for each grammar.
//!
//! | file | job |
//! |---|---|
//! | `parser.rs` | the main loop, and following a repair's plan |
//! | `completion.rs` | the tokens that could be typed at a cursor |
//! | `automaton.rs`, `chains.rs`, `chain_cache.rs` | feeding one token to the LR tables |
//! | `reading.rs`, `scout.rs` | the lexer, for the main loop and for the search for a repair |
//! | `job.rs` | how a tree, which cannot name its grammar, gets a parser |
//! | `grammar.rs`, `generated_parts.rs` | what generated code implements, and what it does that with |

mod automaton;
pub(super) mod chain_cache;
mod chains;
mod completion;
pub(super) mod generated_parts;
pub(super) mod grammar;
pub(super) mod job;
mod parser;
mod reading;
mod scout;
