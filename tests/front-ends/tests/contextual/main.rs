//! Tokens that depend on the parser.

mod closers;
mod guards;
mod implied;
mod layout;
mod modes;
mod refine;
mod when_expected;
