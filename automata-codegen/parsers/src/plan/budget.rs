//! How much of a parser is inlined into the driver's loop.
//!
//! One function with every reduction and table row in it is the quickest parser, but the
//! optimizer's time and memory grow faster than a function's size. Past these limits, each
//! reduction or row is a function of its own, so that the build grows in step with the grammar.

use automata_codegen_common::plan::Row;

/// Up to this many cells, tables that are code are inlined.
const MOST_INLINED_CELLS: usize = 5000;
/// Up to this many productions, the reductions are inlined.
const MOST_INLINED_PRODUCTIONS: usize = 512;
/// The optimizer follows each stack of values through each inlined reduction, so the product of
/// their numbers has a limit too.
const MOST_PRODUCTIONS_TIMES_STACKS: usize = 20_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Inlining {
    /// All the parts go into one function.
    Inline,
    /// Each part is a function that is never inlined.
    Separate,
}

/// How many cells `rows` spell out, with one for each row's default.
pub(super) fn cell_count(rows: &[Row]) -> usize {
    rows.iter().map(|row| row.cells.len() + 1).sum()
}

/// How tables with these `actions` are written, if they are code.
pub(super) fn table_inlining(actions: &[Row]) -> Inlining {
    if cell_count(actions) <= MOST_INLINED_CELLS {
        Inlining::Inline
    } else {
        Inlining::Separate
    }
}

/// How the reductions are written, for a grammar with this many productions and stacks of values.
pub(crate) fn reduction_inlining(productions: usize, stacks: usize) -> Inlining {
    if productions <= MOST_INLINED_PRODUCTIONS
        && productions * stacks <= MOST_PRODUCTIONS_TIMES_STACKS
    {
        Inlining::Inline
    } else {
        Inlining::Separate
    }
}
