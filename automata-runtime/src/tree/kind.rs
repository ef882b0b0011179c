//! The two types that a tree is generic over: its kinds of node, and its text.

use alloc::borrow::ToOwned;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::Debug;
use core::hash::Hash;

use crate::{Source, Span};

/// The enum `Kind` of a parser module with the option `tree`.
///
/// `#[automaton]` implements this. Take it as a bound to write code for the trees of any grammar:
///
/// ```
/// use automata::{Tree, tree::Kind};
///
/// fn count_tokens<K: Kind>(tree: &Tree<K>) -> usize {
///     tree.root().tokens().filter(|token| !token.is_trivia()).count()
/// }
/// ```
pub trait Kind: Copy + Eq + Hash + Debug + Send + Sync + 'static {
    /// `str`, or `[u8]` if the lexer has the option `bytes`.
    type Source: Text + ?Sized;

    #[doc(hidden)]
    fn __from_number(number: u16) -> Self;

    #[doc(hidden)]
    fn __number(self) -> u16;

    /// Whether `to_sexp` shows tokens of this kind.
    #[doc(hidden)]
    fn __has_pattern(self) -> bool;
}

/// The text of a tree: `str` or `[u8]`. No other type can implement it.
pub trait Text: Source + ToOwned<Owned: Clone + Send + Sync> + PartialEq + Sync {
    #[doc(hidden)]
    fn __replace(text: &mut Self::Owned, range: Span, replacement: &Self);
}

impl Text for str {
    #[inline]
    fn __replace(text: &mut String, range: Span, replacement: &str) {
        text.replace_range(range, replacement);
    }
}

impl Text for [u8] {
    #[inline]
    fn __replace(text: &mut Vec<u8>, range: Span, replacement: &[u8]) {
        text.splice(range, replacement.iter().copied());
    }
}

/// The numbers of the kinds that no terminal or production stands for.
#[derive(Clone, Copy, Default)]
pub(crate) struct SpecialKinds {
    /// The node around dropped tokens.
    pub(crate) error: u16,
    /// Text that no rule matches.
    pub(crate) unknown: u16,
    /// Skips that have no kind of their own.
    pub(crate) whitespace: u16,
    pub(crate) root: u16,
}

impl SpecialKinds {
    /// A terminal's kind is its own number. The first two of these take the numbers of `error` and
    /// of the end of the input, which is `end`.
    #[inline]
    pub(crate) fn new(end: u16, root: u16) -> Self {
        Self {
            error: end - 1,
            unknown: end,
            whitespace: end + 1,
            root,
        }
    }
}
