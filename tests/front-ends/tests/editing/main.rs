//! The runtime of syntax trees: moving through them, editing them, and completion.

#![allow(
    unreachable_pub,
    reason = "the modules are written as users write them"
)]

mod checks;
mod completion;
mod edits;
mod grammars;
mod nodes;
mod random;
mod scale;
mod shapes;
