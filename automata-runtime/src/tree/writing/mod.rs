//! How the blocks of a tree are made and replaced. Nothing here depends on the grammar.
//!
//! | file | job |
//! |---|---|
//! | `reparse.rs` | which blocks an edit makes stale, and where parsing may stop again |
//! | `difference.rs` | the range in which the new blocks differ from the old |
//! | `writer.rs` | turning shifts and reductions into blocks, and going back in those |
//! | `draft.rs` | the one block that is being written |

mod difference;
mod draft;
pub(super) mod reparse;
pub(super) mod writer;
