//! One row of a sparse table.

/// A row in which most columns hold the same value.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Row {
    /// The value of every column that `cells` does not list.
    pub default: u32,
    /// The other columns, as pairs of a column and its value, sorted by column.
    pub cells: Vec<(u32, u32)>,
}
