//! Lossless syntax trees that follow edits.
//!
//! A parser module with the option `tree` has a function `tree`, which returns a [`Tree`]. A
//! [`Node`] is a node or a token of that. This module has the types that their methods return.
//! The guides explain [trees](../guide/trees/index.html) and
//! [editing](../guide/editing/index.html).

// The public types are in this folder, and `syntax_tree.rs` joins them. Three folders do the work,
// and each builds on those before it:
//
// - `storage` has the blocks of a tree, and the ways from one node to the next.
// - `writing` makes blocks, and replaces those that an edit has touched.
// - `parsing` has the parser that drives the writer. Only it is compiled for each grammar.

mod edited;
mod error;
mod kind;
mod node;
mod parsing;
mod storage;
mod syntax_tree;
mod traversal;
mod typed;
mod writing;

pub use edited::{EditError, Edited};
pub use error::SyntaxError;
pub use kind::{Kind, Text};
pub use node::{Ancestors, Children, Descendants, Event, Node, Tokens, Walk};
pub use syntax_tree::Tree;
pub use typed::Labelled;

/// What generated code calls.
pub(crate) mod generated {
    pub use super::node::Node;
    pub use super::parsing::chain_cache::{ChainCache, ChainLine};
    pub use super::parsing::generated_parts::{
        IfEqual, NoValues, NodeTable, OtherwiseUnequal, token_text,
    };
    pub use super::parsing::grammar::{ExtrasOf, TreeGrammar};
    pub use super::parsing::job::Job;
    pub use super::storage::checkpoint::TreeExtras;
    pub use super::syntax_tree::tree;
    pub use super::typed::{Labelled, first_labelled, labelled};
}
