//! One row of a sparse table.

/// A function of small numbers.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Row {
    pub default: u32,
    /// The other arguments and their values, sorted.
    pub cells: Vec<(u32, u32)>,
}
