//! Brings the parts of a parser that lie outside its module into it: included files, and a shared
//! enum of tokens. The result is a module that [`crate::read`] takes like any other.
//!
//! A build script reads those parts from their files. The macro cannot know where an enum is
//! defined, and tokens that it reads from a file have no places that an error could show. So it has
//! rustc deliver both, in a second expansion that `shell.rs` prepares.

mod capture;
mod file;
mod lookup;
mod outline;
mod shell;

pub use capture::{capture_block, capture_function, keep};
pub use file::{IncludedFile, items_of_file};
pub use outline::Outline;
