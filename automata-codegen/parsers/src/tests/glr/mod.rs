//! Tests of `glr`.

mod interpreter;
mod oracle;
mod random;
