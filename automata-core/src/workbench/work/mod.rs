//! What every construction and search shares: its limits, its answers and the record of its
//! working.

mod answers;
mod construction;
mod fuel;
mod limits;
mod search;
mod steps;

pub use answers::{Refusal, Verdict};
pub(crate) use fuel::Fuel;
pub use limits::Limits;
pub(crate) use search::Search;
pub use steps::{Step, Steps, Table};
