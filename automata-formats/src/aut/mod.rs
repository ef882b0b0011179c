//! The `.aut` format, version 1: a kind, `key: value` lines, and a rule on each line.
//!
//! ```
//! use automata_formats::aut;
//!
//! let text = "\
//! dfa
//! alphabet: a
//! start: even
//! accept: even
//! even, a -> odd
//! odd, a -> even
//! ";
//! let machine = aut::read(text)?.machine;
//! assert_eq!(aut::write(&machine), text);
//! # Ok::<(), automata_formats::Error>(())
//! ```

mod read;
mod readings;
mod tape_shapes;
mod write;

pub use readings::read;
pub(crate) use write::print;
pub use write::write;

pub use crate::syntax::VERSION;
