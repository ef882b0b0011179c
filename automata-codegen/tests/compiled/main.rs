//! Generated code, handed to rustc.

mod budget;
mod names;
mod rustc;
mod samples;
mod warnings;
