//! The compiler's kernel: the algorithms that `#[automaton]` runs while a user's crate builds.
//!
//! Symbols and states are plain numbers there. It is three crates, so that cargo can build them
//! side by side, and can leave the grammars out for a lexer.

pub use automata_core_base::{BitSet, Budget, Exceeded, ordered};
#[cfg(feature = "machines")]
pub(crate) use automata_core_base::{bit_set, intern};
pub use automata_core_grammars::{context_free, lr};
pub use automata_core_regular::{lexer, pattern, regular};
