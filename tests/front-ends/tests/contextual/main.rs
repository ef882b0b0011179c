//! Tokens that depend on the parser.

mod implied;
mod when_expected;
