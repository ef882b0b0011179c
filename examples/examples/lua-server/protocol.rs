//! The parts of the protocol's messages that the server reads. Any other fields are ignored.
//!
//! The crate lsp-types has all of the protocol, at the price of a longer build.

use serde::{Deserialize, Serialize};

/// A place between two characters. Both numbers count from 0, and `character` counts UTF-16 code
/// units.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
pub(crate) struct Position {
    pub(crate) line: usize,
    pub(crate) character: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
pub(crate) struct Range {
    pub(crate) start: Position,
    pub(crate) end: Position,
}

/// The parameters of a message about one document, of which `D` is what names the document and `P`
/// is the rest.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct About<D, P = Nothing> {
    pub(crate) text_document: D,
    #[serde(flatten)]
    pub(crate) rest: P,
}

#[derive(Deserialize)]
pub(crate) struct Nothing {}

#[derive(Deserialize)]
pub(crate) struct DocumentName {
    pub(crate) uri: String,
}

#[derive(Deserialize)]
pub(crate) struct OpenedDocument {
    pub(crate) uri: String,
    pub(crate) version: i32,
    pub(crate) text: String,
}

#[derive(Deserialize)]
pub(crate) struct ChangedDocument {
    pub(crate) uri: String,
    pub(crate) version: i32,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Changes {
    /// The range of each refers to the text as the changes before it have left it.
    pub(crate) content_changes: Vec<Change>,
}

#[derive(Deserialize)]
pub(crate) struct Change {
    /// What `text` replaces. Without a range, that is the whole document.
    pub(crate) range: Option<Range>,
    pub(crate) text: String,
}

#[derive(Deserialize)]
pub(crate) struct AtPosition {
    pub(crate) position: Position,
}

#[derive(Deserialize)]
pub(crate) struct AtPositions {
    pub(crate) positions: Vec<Position>,
}
