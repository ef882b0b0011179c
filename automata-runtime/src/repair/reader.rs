//! Where the search gets its tokens.

use crate::Span;
use crate::lexer::{Adjustment, Nesting};
use crate::lr::Terminal;
use crate::parser::Gap;

/// A place in the input. The search clones it for each repair that it tries, since an edit can
/// change what the rest of the text lexes to.
///
/// `allows` says whether the parser could take a column of its tables next.
pub(crate) trait Reader: Clone {
    /// Reads the next item, which may be an implied token. The end of the input comes again and
    /// again.
    fn read(&mut self, allows: &mut impl FnMut(Terminal) -> bool) -> Item;

    /// Reads the next item in order to drop it. No token is implied just to make it fit, and the
    /// gap before it counts for the item after it.
    fn delete(&mut self, allows: &mut impl FnMut(Terminal) -> bool) -> Item;

    /// The next item if the text ended at the byte `end`, unless it has been lexed already. The
    /// reader stays where it is.
    fn peek_before(&self, _end: usize, _allows: &mut impl FnMut(Terminal) -> bool) -> Option<Item> {
        None
    }

    /// Notes that the parser gets a `terminal` here which the input lacks.
    fn insert(&mut self, terminal: Terminal);

    /// Where the last item ended.
    fn position(&self) -> usize;

    /// The text that spans refer to. It is empty if there is none.
    fn text(&self) -> &[u8] {
        &[]
    }

    /// Changes the lexer's state.
    fn adjust(&mut self, _adjustment: Adjustment) {}

    /// What the lexer has open.
    fn nesting(&self) -> Nesting {
        Nesting::default()
    }

    /// Each adjustment that lexing `terminal` here could make.
    fn effects(&self, _terminal: Terminal) -> impl Iterator<Item = Adjustment> {
        core::iter::empty()
    }

    /// The terminals that open and close a block, if the lexer has layout.
    fn block_terminals(&self) -> Option<[Terminal; 2]> {
        None
    }
}

/// A token, or what comes in place of one.
#[derive(Clone, Debug)]
pub(crate) struct Item {
    pub(crate) symbol: Symbol,
    /// The gap before it, if the grammar depends on gaps.
    pub(crate) gap: Gap,
    pub(crate) span: Span,
}

/// What an [`Item`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Symbol {
    /// A token, or the end of the input.
    Token(Terminal),
    /// A lexer's error.
    Invalid,
    /// The input goes on, but has not arrived yet.
    Unknown,
}
