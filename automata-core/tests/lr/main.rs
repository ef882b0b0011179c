//! LR tables, conflict reports and advice, against the canonical construction and brute force.

mod advice;
mod analyses;
mod cost;
mod grammars;
mod oracles;
mod tables;
