//! Real front ends, made of declarations alone. The programs in `examples/examples` run them.

#![allow(missing_docs, reason = "a token's name and pattern say what it is")]

pub mod c;
pub mod calc;
pub mod fields;
pub mod json;
pub mod lua;
pub mod mini;
pub mod python;
pub mod rust;
pub mod sql;
