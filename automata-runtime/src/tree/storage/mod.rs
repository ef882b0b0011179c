//! How a tree is stored. Nothing here depends on the grammar.
//!
//! | file | job |
//! |---|---|
//! | `store.rs` | a whole tree, and the ways from one node to the next |
//! | `block.rs`, `entry.rs` | a stretch of text, with its tokens and the nodes that lie within it |
//! | `spine.rs`, `assembly.rs` | the nodes that span several blocks, and how they are made |
//! | `checkpoint.rs`, `stack.rs` | what a parser needs in order to go on after a block |
//! | `sizes.rs` | how large blocks and texts may get |
//! | `splice.rs` | how an edit moves offsets |

pub(super) mod assembly;
pub(super) mod block;
pub(super) mod checkpoint;
pub(super) mod entry;
pub(super) mod sizes;
pub(super) mod spine;
pub(super) mod splice;
pub(super) mod stack;
pub(super) mod store;
