//! A parser's surface, and the faults that parser generators are known for.

#![allow(
    unreachable_pub,
    reason = "the modules are written as users write them"
)]

/// Declares a parser's module and runs the checks after it, once for each back end.
macro_rules! on_both {
    (($($options:tt)*) $module:item $($checks:tt)*) => {
        { #[automata::automaton(backend = "table", $($options)*)] $module $($checks)* }
        { #[automata::automaton(backend = "match", $($options)*)] $module $($checks)* }
    };
}

mod cost;
mod entries;
mod failed_actions;
mod layout;
mod questions;
mod recovery;
mod resources;
mod rules;
