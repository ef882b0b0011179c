//! Recognizers for context-free languages: bytes are split into symbols, which go to an LR or an Earley engine.

mod earley;
mod list;
mod lr;
mod run;

pub use earley::{Earley, EarleyTables};
pub use list::Heap;
pub use lr::{Lr, LrTables};
pub use run::ContextFreeRun;

/// Takes the terminals of a word one at a time.
pub trait Engine: Clone + Default {
    /// Says whether some word goes on with `terminal`. After a no, it is not used again.
    fn push(&mut self, terminal: u32) -> bool;
    /// Whether the terminals so far are a word.
    fn is_accepting(&self) -> bool;
}

/// A language, and a trie of the names of its terminals whose root is 0.
pub trait ContextFree {
    /// What recognizes it.
    type Engine: Engine;
    /// `Vec<u32>`, which this crate may be unable to name.
    type Numbers: Heap<u32>;
    /// For each node, 0, or the terminal that it names plus 2, or 1 for what may stand between symbols, or
    /// `u32::MAX` for a symbol that no word has.
    const NAMES: &'static [u32];
    /// The nodes from this one on have no children.
    const FIRST_LEAF: u32;

    /// A node's child, or 0.
    fn child(node: u32, byte: u32) -> u32;
}
