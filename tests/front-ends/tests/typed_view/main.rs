//! What the generator makes of the option `tree`: kinds, nodes and the typed view.

#![allow(
    unreachable_pub,
    reason = "the modules are written as users write them"
)]

mod first_example;
mod labels;
mod names;
mod other_options;
