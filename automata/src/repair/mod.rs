//! Repair.

#![allow(dead_code, unused_imports)]

mod description;
mod plan;
mod planner;
mod reader;
mod terminals;
mod text;

pub(crate) use description::{EARLY, Summary};
pub use description::{Repair, RepairKind};
pub(crate) use plan::{Outcome, Plan, Start, Step};
pub(crate) use planner::plan;
pub(crate) use reader::{Item, Reader, Symbol};
pub(crate) use terminals::Terminals;
pub(crate) use text::{Purpose, TextReader};
