//! What generated code calls. None of it is promised to code that people write.
//!
//! Users commit generated code, so a name that a release has emitted must keep its meaning. Each
//! version of generated code therefore has a folder here. The first version had no module of its
//! own, so its names stand directly in `__private`.

mod v1;
pub mod v2;

pub use v1::*;
