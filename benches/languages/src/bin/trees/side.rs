//! What the measurements need of a parser, so that both sides are judged by the same code.

use std::ops::Range;
use std::time::Duration;

use crate::change::Change;

/// A parser for one language.
pub trait Side {
    /// Builds the tree of `text`.
    fn parse(&self, text: &str) -> Box<dyn Parsed>;

    /// The name of a kind of [`Element`].
    fn name_of(&self, kind: u16) -> String;
}

/// A syntax tree.
pub trait Parsed {
    /// Whether the text has a syntax error. This takes no time to speak of.
    fn has_errors(&self) -> bool;

    /// How many errors an editor would underline.
    fn error_count(&self) -> usize;

    /// All nodes and tokens but the root, whitespace and comments, in source order.
    fn elements(&self) -> Vec<Element>;

    /// Follows a `change`, which turns `before` into `after`. Returns the time that this took.
    fn edit(&mut self, change: &Change, before: &str, after: &str) -> Duration;
}

/// A node or a token.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Element {
    pub kind: u16,
    /// How many nodes lie between it and the root. Error nodes do not count.
    pub depth: usize,
    pub span: Range<usize>,
    pub is_token: bool,
    pub is_error: bool,
}

impl Element {
    /// Whether this is a token that can be seen in `text`, unlike an indent or a missing one.
    pub fn is_visible_token(&self, text: &str) -> bool {
        self.is_token && !text[self.span.clone()].trim().is_empty()
    }
}

/// The element at `index`, with all that lies inside it.
pub fn subtree(elements: &[Element], index: usize) -> &[Element] {
    let depth = elements[index].depth;
    let inside = elements[index + 1..].iter();
    let count = inside.take_while(|it| it.depth > depth).count();
    &elements[index..=index + count]
}
