//! Tests of `glr`.

pub(super) mod interpreter;
mod options;
mod oracle;
mod random;
