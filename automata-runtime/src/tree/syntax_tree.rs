//! The type [`Tree`].

use alloc::borrow::ToOwned;
use alloc::vec::Vec;
use core::borrow::Borrow;
use core::{fmt, iter, mem};

use super::edited::{EditError, Edited};
use super::error::SyntaxError;
use super::kind::{Kind, Text};
use super::node::{Document, Event, Node};
use super::parsing::job::{Runner, with_parser};
use super::storage::sizes::Sizes;
use super::storage::splice::Splice;
use super::writing::reparse::{self, Cursor};
use crate::{Source, Span};

/// `Debug` indents by at most this many levels, so that its output stays linear.
const DEEPEST_INDENT: usize = 40;

/// A text with its syntax tree and its errors. A parser module with the option `tree` makes one.
///
/// The tree is *lossless*: its tokens, in order, spell the text exactly. Any text has a tree, since
/// errors are repaired. Two trees are equal if their texts, nodes and errors are.
///
/// The module [`tree`](crate::tree) has an overview, and links to the guides.
///
/// ```
/// #[automata::automaton(tree, left("+"))]
/// mod sums {
///     #[automaton(skip = " +")]
///     pub enum Token {
///         #[regex("[0-9]+")]
///         Int,
///     }
///
///     rules! {
///         Line -> Expr ";";
///         Expr -> Sum | Int;
///         Sum -> Expr "+" Expr;
///     }
/// }
///
/// let mut tree = sums::tree("1 + 2;");
/// assert_eq!(tree.root().to_sexp(), "(Line (Sum Int Int))");
///
/// tree.edit(5..5, " + 3");
/// assert_eq!(tree.text(), "1 + 2 + 3;");
/// assert_eq!(tree.root().to_sexp(), "(Line (Sum (Sum Int Int) Int))");
/// ```
#[derive(Clone)]
pub struct Tree<K: Kind> {
    document: Document<K>,
    errors: Vec<SyntaxError<K>>,
    runner: Runner<K>,
    sizes: Sizes,
}

/// Parses `text` with the grammar that `runner` names.
pub fn tree<K: Kind>(text: &K::Source, runner: Runner<K>) -> Tree<K> {
    Tree::new(text.to_owned(), runner, Sizes::USUAL)
}

impl<K: Kind> Tree<K> {
    fn new(text: <K::Source as ToOwned>::Owned, runner: Runner<K>, sizes: Sizes) -> Self {
        let source: &K::Source = text.borrow();
        let length = source.bytes().len();
        let (store, errors) = with_parser(runner, source, |it| reparse::parse(it, sizes, length));
        Self {
            document: Document { text, store },
            errors: errors.into_iter().map(SyntaxError::new).collect(),
            runner,
            sizes,
        }
    }

    /// Returns the node of the start symbol, which spans the whole text.
    pub fn root(&self) -> Node<'_, K> {
        self.document.node(self.document.store.root())
    }

    /// Returns the text, with all edits made.
    pub fn text(&self) -> &K::Source {
        self.document.text()
    }

    /// Returns the errors in the order in which the parser has met them. A valid text has none.
    pub fn errors(&self) -> &[SyntaxError<K>] {
        &self.errors
    }

    /// Returns the token that holds the byte at `offset`, which may be trivia.
    ///
    /// At the end of the text, that is the token with the last byte. Past the end, and in an empty
    /// text, there is none. [`Node::ancestors`] leads on to the nodes around it.
    pub fn node_at(&self, offset: usize) -> Option<Node<'_, K>> {
        let byte = if offset == self.length() {
            offset.checked_sub(1)?
        } else {
            offset
        };
        Some(self.document.node(self.document.store.token_at(byte)?))
    }

    /// Returns the innermost node or token whose span has all of `range` in it.
    ///
    /// There is none if the range is reversed or ends past the text.
    pub fn covering_node(&self, range: Span) -> Option<Node<'_, K>> {
        if range.start > range.end {
            return None;
        }
        let first = self.node_at(range.start).unwrap_or(self.root());
        first.ancestors().find(|node| node.span().end >= range.end)
    }

    /// Returns the kinds of the tokens that could begin at `offset`, for completion.
    ///
    /// The parser reads only the tokens that end at or before `offset`. So to complete a word that
    /// is being typed, pass the offset of its start. Past the end of the text, the list is empty.
    pub fn expected_at(&self, offset: usize) -> Vec<K> {
        if offset > self.length() || self.length() > self.sizes.longest_text {
            return Vec::new();
        }
        let tokens = iter::successors(self.node_at(offset), |token| token.prev_token());
        let mut spans = tokens.filter(|it| !it.is_trivia()).map(Node::span);
        let last = spans.find(|span| !span.is_empty() && span.end <= offset);
        let cursor = Cursor {
            offset,
            last_end: last.map_or(0, |span| span.end),
        };
        let terminals = with_parser(self.runner, self.text(), |parser| {
            reparse::expected_at(parser, self.sizes, &self.document.store, cursor)
        });
        let numbers = terminals.iter().map(|terminal| terminal.0 as u16);
        numbers.map(K::__from_number).collect()
    }

    /// Replaces the bytes in `range` by `replacement`, and parses again what that can have changed.
    ///
    /// The tree and its errors are then those of a fresh parse of the new text. The result tells
    /// which range has changed.
    ///
    /// The edit is refused if the range is reversed, ends past the text or cuts a character, or if
    /// the text would be longer than a gibibyte. The result then says so, and the tree stays as it
    /// was.
    pub fn edit(&mut self, range: Span, replacement: &K::Source) -> Edited {
        let splice = self.check(&range, replacement.bytes().len());
        Edited(splice.map(|splice| {
            K::Source::__replace(&mut self.document.text, range, replacement);
            self.reparse(splice)
        }))
    }

    /// The same tree, stored in blocks of about this size. Only tests have a use for that.
    #[doc(hidden)]
    pub fn __with_block_size(self, bytes: usize) -> Self {
        Self::new(
            self.document.text,
            self.runner,
            self.sizes.with_block(bytes),
        )
    }

    /// The same text, parsed as if this were the limit of its length. That too is for tests.
    #[doc(hidden)]
    pub fn __with_longest_text(self, longest_text: usize) -> Self {
        let sizes = Sizes {
            longest_text,
            ..self.sizes
        };
        Self::new(self.document.text, self.runner, sizes)
    }

    /// How many blocks hold the tree, for tests.
    #[doc(hidden)]
    pub fn __block_count(&self) -> usize {
        self.document.store.blocks.len()
    }

    fn length(&self) -> usize {
        self.text().bytes().len()
    }

    /// What replacing `range` by `inserted` bytes comes to, if that can be done.
    fn check(&self, range: &Span, inserted: usize) -> Result<Splice, EditError> {
        let length = self.length();
        if range.start > range.end {
            return Err(EditError::Reversed(range.clone()));
        }
        if range.end > length {
            let range = range.clone();
            return Err(EditError::OutOfBounds { range, length });
        }
        for offset in [range.start, range.end] {
            if !self.text().is_boundary(offset) {
                return Err(EditError::InsideCharacter(offset));
            }
        }
        if (length - range.len()).saturating_add(inserted) > self.sizes.longest_text {
            return Err(EditError::TooLong(self.sizes.longest_text));
        }
        Ok(Splice {
            start: range.start,
            old_end: range.end,
            new_end: range.start + inserted,
        })
    }

    fn reparse(&mut self, splice: Splice) -> Span {
        let errors = mem::take(&mut self.errors).into_iter();
        let mut reports = errors.map(SyntaxError::into_report).collect();
        let Document { text, store } = &mut self.document;
        let changed = with_parser(self.runner, (*text).borrow(), |parser| {
            reparse::reparse(parser, self.sizes, store, &mut reports, splice)
        });
        self.errors = reports.into_iter().map(SyntaxError::new).collect();
        changed
    }
}

impl<K: Kind> PartialEq for Tree<K> {
    fn eq(&self, other: &Self) -> bool {
        // The walks end together if they are alike until then, since each ends on leaving its root.
        let mut events = self.root().walk().zip(other.root().walk());
        self.text() == other.text()
            && self.errors == other.errors
            && events.all(|events| match events {
                (Event::Enter(own), Event::Enter(other)) => own.is_like(other),
                (Event::Leave(_), Event::Leave(_)) => true,
                _ => false,
            })
    }
}

impl<K: Kind> Eq for Tree<K> {}

/// Shows each node and token on a line of its own, indented by its depth, and then each error.
impl<K: Kind> fmt::Debug for Tree<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut depth = 0;
        for event in self.root().walk() {
            match event {
                Event::Enter(node) => {
                    let indent = 2 * DEEPEST_INDENT.min(depth);
                    writeln!(f, "{:indent$}{node:?}", "")?;
                    depth += 1;
                }
                Event::Leave(_) => depth -= 1,
            }
        }
        for error in &self.errors {
            writeln!(f, "error: {error}")?;
        }
        Ok(())
    }
}
