//! Repair for parsers with values: `parse_repairing`, and the push parser that repairs.
//!
//! An action cannot be undone, and a repair may lie far before the place where its mistake shows.
//! So the search of [`crate::repair`] reads ahead with states alone, and the actions follow it.
//!
//! | file | job |
//! |---|---|
//! | `queue.rs` | the tokens that the search has read and the actions have not |
//! | `tape.rs` | reading those, or the text itself |
//! | `follower.rs` | carrying out plans, running the actions, and collecting errors |
//! | `eager.rs` | grammars with `#[refine]`, whose actions cannot lag behind |
//! | `whole.rs`, `push.rs` | the entry points for a whole input, and for one token at a time |

mod eager;
mod follower;
mod push;
mod queue;
mod tape;
mod whole;

pub use push::RepairingParser;
pub use whole::{HasAlloc, Repairer};
