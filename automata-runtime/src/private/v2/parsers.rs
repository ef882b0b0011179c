//! For parsers and recognizers of context-free languages.

pub use crate::context_free::{ContextFree, Earley, EarleyTables, Pushdown};
pub use crate::lr::{
    Action, Encoding, Fork, Matrix, Nonterminal, Preference, Production, RepairTables, Shape,
    State, Tables, Target, Terminal,
};
pub use crate::parser::{
    Announced, Builder, CloneStack, Frame, FromItems, FromItemsWithGaps, FromLexer, Grammar,
    HasAlloc, IfClone, IfDisplay, Implied, Labels, Original, Otherwise, OtherwiseHidden, Parser,
    Place, Repairer, TokenSource, first_capacity, lost_value, parse_recovering, popped,
    without_gaps,
};
#[cfg(feature = "alloc")]
pub use crate::tree::generated::*;

pub use crate::__automata_require_trees as require_trees;

/// Stands in each module with the option `tree`, and stops the build if there are no trees.
#[cfg(feature = "alloc")]
#[doc(hidden)]
#[macro_export]
macro_rules! __automata_require_trees {
    () => {};
}

/// Stands in each module with the option `tree`, and stops the build if there are no trees.
#[cfg(not(feature = "alloc"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __automata_require_trees {
    () => {
        ::core::compile_error!(
            "the option `tree` needs the feature `alloc` of the crate `automata`"
        );
    };
}
