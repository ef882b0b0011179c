//! Compiled parsers with `glr`. The tests on random grammars are in `automata-codegen-parsers`.

#![allow(
    unreachable_pub,
    reason = "the modules are written as users write them"
)]

mod actions;
mod allocations;
mod limits;
mod preferences;
mod recovery;
