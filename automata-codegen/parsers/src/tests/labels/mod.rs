//! Tests of the labels and openers in syntax errors.

mod oracle;
mod random;
