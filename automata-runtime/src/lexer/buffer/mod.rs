//! All the tokens of a source at once, on one thread or on several.
//!
//! - `entry`, `store`, `iter` and `token_buffer` are the result.
//! - `fill` runs the real lexer into it, and `serial` is the way in for one thread.
//! - Other threads each take a part of the source, choose a `cut` in it, and `guess` its matches.
//!   In `follow`, the real lexer joins such a guess. `schedule` shares out the parts, and
//!   `parallel` starts the threads.
//! - `features` is what generated code calls.

#[cfg(feature = "std")]
mod cut;
#[cfg(feature = "alloc")]
mod entry;
mod features;
#[cfg(feature = "alloc")]
mod fill;
#[cfg(feature = "alloc")]
mod follow;
#[cfg(feature = "alloc")]
mod guess;
#[cfg(feature = "alloc")]
mod iter;
#[cfg(feature = "std")]
mod parallel;
#[cfg(feature = "std")]
mod schedule;
#[cfg(feature = "alloc")]
mod serial;
#[cfg(feature = "alloc")]
mod store;
#[cfg(feature = "alloc")]
mod token_buffer;

#[cfg(not(feature = "alloc"))]
pub use features::TokenBuffer;
pub use features::{WithAlloc, WithStd};
#[cfg(feature = "alloc")]
pub use {
    iter::{IntoTokens, Tokens},
    serial::tokenize_with_cuts,
    token_buffer::TokenBuffer,
};
