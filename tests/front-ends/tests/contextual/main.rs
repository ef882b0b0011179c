//! Tokens that depend on the parser.

mod closers;
mod implied;
mod modes;
mod when_expected;
