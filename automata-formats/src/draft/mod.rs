//! A finite machine that has been read but not yet checked.
//!
//! Rules, transition tables and JFLAP's Moore and Mealy machines all fill in a [`Draft`], so they
//! share one set of checks and messages.

mod build;
mod determinism;
mod keys;
mod parts;

pub(crate) use parts::{Draft, Move, StateAtLine};
