//! Tables of numbers, packed into bytes.

mod matrix;
mod packing;
mod row;
pub mod structure;

pub use matrix::Matrix;
pub use packing::{pack, width_for};
pub use row::Row;
