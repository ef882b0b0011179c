//! What every construction and search shares: its limits, its refusals and the record of its working.

mod limits;
mod search;
mod steps;

pub(crate) use limits::Fuel;
pub use limits::{Limits, Refusal, Verdict};
pub(crate) use search::Search;
pub use steps::{Step, Steps, Table};
