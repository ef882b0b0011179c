//! An NFA with tags as data. `simulation` runs it.

use super::look::Look;
use super::subject::Subject;
use crate::Span;

/// Fills in the place of each group of a short match, or returns `None` if it cannot.
type Shortcut = fn(Subject, &mut [Option<Span>]) -> Option<()>;

/// The NFA of a pattern whose groups only a replacement can ask for.
#[derive(Debug)]
pub struct NfaTable {
    /// The bytes in one of the `numbers`.
    pub width: usize,
    /// Three for each node: its kind, an argument and the next node. The lists come after the
    /// nodes, each as its length and then its items.
    ///
    /// | kind | what the node does | its argument |
    /// |---|---|---|
    /// | 0 | accepts | |
    /// | 1 | reads a symbol | the place of a list with the first and last symbol of each range |
    /// | 2 | branches | the place of a list of nodes, with the preferred one first |
    /// | 3 | notes the position | a tag: 0 and 1 for the ends of group 1, and so on |
    /// | 4 | tests an assertion | an index of `tests` |
    pub numbers: &'static [u8],
    /// The number of nodes.
    pub node_count: usize,
    /// The node at which it begins.
    pub start: usize,
    /// Whether a symbol is a character. Otherwise it is a byte.
    pub reads_characters: bool,
    /// The assertions that its nodes test.
    pub tests: &'static [Look],
    /// The name of each group from 1 on. It is empty for a group without one.
    pub names: &'static [&'static str],
    /// A quicker way that is tried first.
    pub shortcut: Option<Shortcut>,
}
