//! Tests of `glr`.

mod interpreter;
mod options;
mod oracle;
mod random;
