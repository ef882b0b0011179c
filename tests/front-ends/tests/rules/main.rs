//! Parsers that are written with `rules!` blocks, and the options that blocks and functions share.

#![deny(warnings)]
#![allow(
    unreachable_pub,
    reason = "the parsers are written as those of a library are"
)]

mod blocks;
mod conditions;
mod context;
mod places;
mod templates;
