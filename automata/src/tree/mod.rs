//! Lossless syntax trees that follow edits.
//!
//! A parser module with the option `tree` has a function `tree`, which returns a [`Tree`]. A
//! [`Node`] is a node or a token of that. This module has the types that their methods return.
//! The guides explain [trees](crate::guide::trees) and [editing](crate::guide::editing).

// The files form layers, and each imports only from the layers before it:
//
// 1. How a tree is stored: `kind`, `entry`, `splice`, `sizes`, `checkpoint`, `stack`, `block`,
//    `spine` and `store`.
// 2. How it is read: `traversal`, `node`, `typed`, `error` and `edited`.
// 3. How it is written, whatever the grammar: `draft`, `writer`, `difference` and `reparse`.
// 4. The parser, which is compiled for each grammar: `grammar`, `chains`, `automaton`, `reading`,
//    `scout`, `parser`, `job` and `generated_parts`.
// 5. The type that joins it all: `syntax_tree`.

mod automaton;
mod block;
mod chains;
mod checkpoint;
mod difference;
mod draft;
mod edited;
mod entry;
mod error;
mod generated_parts;
mod grammar;
mod job;
mod kind;
mod node;
mod parser;
mod reading;
mod reparse;
mod scout;
mod sizes;
mod spine;
mod splice;
mod stack;
mod store;
mod syntax_tree;
mod traversal;
mod typed;
mod writer;

pub use edited::{EditError, Edited};
pub use error::SyntaxError;
pub use kind::{Kind, Text};
pub use node::{Ancestors, Children, Descendants, Event, Node, Tokens, Walk};
pub use syntax_tree::Tree;
pub use typed::Labelled;

/// What generated code calls.
pub(crate) mod generated {
    pub use super::checkpoint::TreeExtras;
    pub use super::generated_parts::{NoValues, NodeTable};
    pub use super::grammar::TreeGrammar;
    pub use super::job::Job;
    pub use super::node::Node;
    pub use super::syntax_tree::tree;
    pub use super::typed::{Labelled, first_labelled, labelled};
}
