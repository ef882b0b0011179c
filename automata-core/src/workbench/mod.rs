//! The workbench: the machines and methods of a course in automata theory.
//!
//! States and symbols have names here, and each algorithm can record its working. Finite automata
//! and LR tables are built on the kernel's algorithms.

pub mod expression;
pub mod finite;
pub mod grammar;
pub mod machine;
pub mod post;
pub mod pushdown;
pub mod sets;
pub mod turing;
pub mod words;
pub mod work;
