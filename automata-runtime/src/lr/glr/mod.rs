//! Generalized LR parsing: following every action of a conflict at once (Tomita, 1985).
//!
//! A parser runs the plain LR loop until its tables name a *fork*, which is a cell with several
//! actions. Its stack then stands still and is called the *trunk*. Each way to go on is a
//! *reading*, and the stacks of all readings share a graph that grows on the trunk. No action runs
//! meanwhile: the reductions are written down in a forest. When one stack is left, its trees are
//! played back on the trunk, and the plain loop takes over again.
//!
//! | file | job |
//! |---|---|
//! | `graph.rs` | the graph-structured stack |
//! | `level.rs` | all the reductions that one terminal calls for, on all stacks |
//! | `stretch.rs` | the same, but quicker, for as long as there is no choice |
//! | `forest.rs`, `preference.rs` | the trees, and which of two trees for one text wins |
//! | `walk.rs` | the order in which trees are played back |
//! | `probe.rs` | trying terminals with nothing changed |
//! | `retreat.rs` | going back to where `error` can be shifted |
//! | `explorer.rs` | many parsers on one graph, for repairs |
//! | `readings.rs` | all of that together, one terminal at a time |
//!
//! Everything lies in flat lists that are cleared and used again for the next fork. So nothing
//! recurses, and a parser stops allocating once its lists have grown.

#[cfg(feature = "alloc")]
mod explorer;
mod forest;
mod graph;
mod level;
mod preference;
mod probe;
mod readings;
mod retreat;
mod seen;
mod stretch;
mod walk;

#[cfg(feature = "alloc")]
pub(crate) use explorer::{Explorer, Slot, Tip};
pub(crate) use graph::{NodeId, Stacks, Top};
pub(super) use probe::Prober;
pub(crate) use readings::{Path, Readings};
pub(crate) use retreat::Retreat;
pub(crate) use walk::{Move, Tie, Walk};
