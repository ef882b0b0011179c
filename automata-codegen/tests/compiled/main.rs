//! Generated code, handed to rustc. These tests check only that it compiles.

mod names;
mod rustc;
mod samples;
mod warnings;
