//! `tokenize` and `tokenize_parallel`. Random rule sets are in the tests of `automata-tests`.

#![allow(
    unreachable_pub,
    reason = "the modules are written as users write them"
)]

mod access;
mod own_functions;
mod script;
mod seams;
mod steps;
mod threads;
