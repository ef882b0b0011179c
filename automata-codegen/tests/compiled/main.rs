//! Generated code, handed to rustc.

mod budget;
mod conditions;
mod feedback;
mod groups;
mod names;
mod outside;
mod random_rules;
mod rustc;
mod samples;
mod trees;
mod warnings;
