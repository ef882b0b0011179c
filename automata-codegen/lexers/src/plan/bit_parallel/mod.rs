//! A pattern as operations on masks that have a bit for each position of a short text. The
//! runtime's module of the same name explains the method.
//!
//! `sets` makes the masks, `steps` has the operations, `shapes` has facts about the parts of a
//! pattern, and `build` turns those parts into operations.

mod build;
mod sets;
mod shapes;
mod steps;

pub(crate) use build::BitPlan;
pub(crate) use sets::SetTest;
pub(crate) use steps::{Advance, MarkersId, Step, Value};
