//! What actions are given and may return, in parsers that are really compiled.

#![allow(
    unreachable_pub,
    reason = "the modules are written as users write them"
)]

mod contexts;
mod fields;
mod inline;
mod names;
