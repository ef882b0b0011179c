//! The LR driver, which parsers and context-free recognizers share.
//!
//! The loop that shifts and reduces is [`feed`]. It reads a grammar's [`Tables`] and works on any
//! [`Stack`]. A parser's stack runs actions, a recognizer's holds only states, and a
//! [`Simulation`] tries terminals without changing the stack that it starts from.
//!
//! A state that can do nothing but reduce is never entered. A move that would lead to it names the
//! production instead, and that reduction is called *forced*.
//!
//! The tables of a parser with `glr` may have several actions in one cell. The driver stops at such
//! a *fork*, and [`glr`] goes on from there.

mod cache;
mod driver;
mod glr;
mod junctions;
mod list;
mod matrix;
mod memo;
mod queries;
mod repair_tables;
mod simulation;
mod tables;
mod verdict;

pub(crate) use cache::Cache;
#[cfg(feature = "alloc")]
pub(crate) use driver::follow;
pub(crate) use driver::{Lookahead, Outcome, Stack, feed, reduce};
#[cfg(feature = "alloc")]
pub(crate) use glr::{Explorer, Slot, Tip};
pub(crate) use glr::{Move, NodeId, Path, Readings, Retreat, Stacks, Tie, Top, Walk};
pub(crate) use junctions::Junction;
pub(crate) use list::{Growable, Lazy, List, collected};
pub use matrix::Matrix;
pub(crate) use queries::{Place, Queries};
pub use repair_tables::RepairTables;
pub(crate) use simulation::Simulation;
pub use tables::{
    Action, Encoding, Fork, Nonterminal, Preference, Production, Shape, State, Tables, Target,
    Terminal,
};
pub(crate) use verdict::{Position, Verdict};
