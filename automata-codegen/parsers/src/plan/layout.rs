//! How each back end writes down the action table and the goto table.
//!
//! `auto` always looks an action up in an array. As code, that would be one jump on the state and
//! another on the terminal, and the array is about a tenth quicker. A goto is different: in an
//! inlined reduction its nonterminal is known, so as code it is only a comparison or two.

use automata_codegen_common::plan::{Matrix, Row};
use automata_codegen_common::spec::Backend;

use super::budget::{Inlining, cell_count, table_inlining};
use super::rows::Rows;

/// Up to this many cells of actions, a grammar is small, and `auto` writes its gotos as code.
const MOST_CELLS_IF_SMALL: usize = 400;
/// For trees, `auto` stores every cell of an action table of up to this size. That takes up to two
/// megabytes, and makes the trees of a large grammar about 7% quicker to build.
const MOST_UNPACKED_CELLS: usize = 1 << 20;

/// How one table is written down.
#[derive(Debug)]
pub(crate) enum Form {
    /// As `match` expressions.
    Code(Inlining),
    /// As arrays of bytes.
    Data(Box<Matrix>),
}

#[derive(Debug)]
pub(crate) struct Layout {
    pub(crate) actions: Form,
    pub(crate) gotos: Form,
}

/// What a layout depends on, besides the tables.
#[derive(Clone, Copy)]
pub(crate) struct LayoutOptions {
    pub(crate) backend: Backend,
    /// Whether the grammar has the option `tree`.
    pub(crate) builds_trees: bool,
}

impl Layout {
    /// The layout of `rows`, whose action table has this many `columns`.
    pub(super) fn of(rows: &Rows, columns: usize, options: LayoutOptions) -> Self {
        let packed = |rows: &[Row], length| Form::Data(Box::new(Matrix::of(rows, length)));
        let states = rows.actions.len();
        let actions = match options.backend {
            Backend::Match => return Self::code(table_inlining(&rows.actions)),
            Backend::Auto if options.builds_trees => {
                let matrix = Matrix::dense_up_to(MOST_UNPACKED_CELLS, &rows.actions, columns);
                Form::Data(Box::new(matrix))
            }
            Backend::Auto | Backend::Table => packed(&rows.actions, columns),
        };
        let is_small = cell_count(&rows.actions) <= MOST_CELLS_IF_SMALL;
        let gotos = if options.backend == Backend::Auto && is_small {
            Form::Code(Inlining::Inline)
        } else {
            packed(&rows.gotos, states)
        };
        Self { actions, gotos }
    }

    /// Both tables as code.
    pub(super) fn code(inlining: Inlining) -> Self {
        Self {
            actions: Form::Code(inlining),
            gotos: Form::Code(inlining),
        }
    }
}
