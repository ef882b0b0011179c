//! What generated code says about a context-free language.
//!
//! Every version of generated code implements [`ContextFree`], so its items cannot change.

use crate::lr::Growable;

/// A `Vec<T>` that can be cloned. Generated code names the type.
pub trait Heap<T>: Growable<T> + Clone {}

impl<T, V: Growable<T> + Clone> Heap<T> for V {}

/// Takes the terminals of a word one at a time.
pub trait Engine: Clone + Default {
    /// Returns whether some word goes on with `terminal`. If not, the engine is not used again.
    fn push(&mut self, terminal: u32) -> bool;

    /// Returns whether the terminals so far are a word of the language.
    fn is_accepting(&self) -> bool;
}

/// A language, with a trie of the names of its terminals. Node 0 is the trie's root.
pub trait ContextFree {
    /// What recognizes the language.
    type Engine: Engine;
    /// `Vec<u32>`, which this crate cannot name without the feature `alloc`.
    type Numbers: Heap<u32>;

    /// What the text of each node means: 0 for nothing, 1 for a separator, `u32::MAX` for a symbol
    /// that occurs in no word, and otherwise a terminal plus 2.
    const NAMES: &'static [u32];
    /// The nodes from this one on have no children.
    const FIRST_LEAF: u32;

    /// The child of `node` for `byte`, or 0 if it has none.
    fn child(node: u32, byte: u32) -> u32;
}

/// What a piece of the input means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Meaning {
    /// It may stand between two symbols.
    Separator,
    /// It is a symbol that occurs in no word.
    Unused,
    Terminal(u32),
}

impl Meaning {
    /// The meaning of the text that leads to `node`, if that is a whole name.
    #[inline(always)]
    pub(super) fn of<G: ContextFree>(node: u32) -> Option<Self> {
        match G::NAMES[node as usize] {
            0 => None,
            1 => Some(Self::Separator),
            u32::MAX => Some(Self::Unused),
            number => Some(Self::Terminal(number - 2)),
        }
    }
}
