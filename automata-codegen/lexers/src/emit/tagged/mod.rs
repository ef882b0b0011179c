//! The *finders*: functions that run a tagged automaton, and give the place of each group.
//!
//! If there is no match, a finder gives the position at which the text stops matching.
//! Their code holds none of the user's tokens. It is called from `fields.rs`.

mod direct;
mod finder;
mod nfa;
mod tables;

pub(super) use finder::{Finders, finder_name};
pub(super) use nfa::nfa_constant;
