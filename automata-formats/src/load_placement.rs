//! Finds the layout in a machine file of any format.

use crate::jflap;
use crate::placement::Placement;
use crate::text::decode;

/// Reads where a file has the states of its machine.
///
/// JFLAP's files say that, and so does a `.aut` file with the comments of [`Placement::comments`].
/// For any other file, the placement is empty. [`Placement`] has an example.
pub fn read_placement(bytes: &[u8]) -> Placement {
    let text = decode(bytes, true).unwrap_or_default();
    jflap::placement(&text).unwrap_or_else(|| Placement::from_comments(&text))
}
