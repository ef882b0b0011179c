//! A file that the editor has open.

use automata::tree::EditError;
use automata::{Span, Tree};
use automata_examples::lua::{self, Kind};

use crate::positions::offset_of;
use crate::protocol::{Change, Range};

pub(crate) struct Document {
    /// The tree owns the text, so the server keeps no other copy.
    pub(crate) tree: Tree<Kind>,
    /// The client's number for this state of the text.
    pub(crate) version: i32,
}

impl Document {
    pub(crate) fn new(text: &str, version: i32) -> Self {
        let tree = lua::tree(text.as_bytes());
        Self { tree, version }
    }

    /// Replaces a part of the text. The tree parses again only what that can have changed.
    pub(crate) fn apply(&mut self, change: &Change) -> Result<(), EditError> {
        let span = match change.range {
            Some(range) => self.span_of(range),
            None => 0..self.tree.text().len(),
        };
        self.tree.edit(span, change.text.as_bytes()).into_result()?;
        Ok(())
    }

    /// The bytes of `range`, whose ends may come in either order.
    fn span_of(&self, range: Range) -> Span {
        let start = offset_of(self.tree.text(), range.start);
        let end = offset_of(self.tree.text(), range.end);
        start.min(end)..start.max(end)
    }
}
