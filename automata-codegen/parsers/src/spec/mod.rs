//! Reads a parser as it is written: a module with rules and actions, and an enum of tokens.
//!
//! Nothing here looks a name up. The rules come out as [`crate::grammar::GrammarRule`]s, and what
//! each of them does as an [`Action`] beside it.

mod action_block;
mod condition;
mod configuration;
mod context;
mod contextual;
mod declarations;
mod definitions;
mod entry_points;
mod function;
mod generics;
mod glr;
mod guards;
pub(crate) mod markers;
mod module;
mod options;
mod parser;
mod place;
mod refine;
mod rule;
mod rules_block;
mod shared;
mod syntax;
mod templates;
mod term;
mod token_block;
mod tokens;
mod tree;

pub(crate) use action_block::Block;
pub use configuration::Configuration;
pub(crate) use contextual::{Implied, patterns_when_expected};
pub(crate) use definitions::Definitions;
pub(crate) use entry_points::{EntryPoints, ParseFunctions};
pub(crate) use function::{ContextParameter, Function, Parameter};
pub(crate) use glr::Glr;
pub(crate) use guards::{Guard, guard_names};
pub(crate) use module::{Item, Module, parse_body};
pub(crate) use options::Options;
pub(crate) use parser::{Action, FunctionAction, Parser};
pub(crate) use place::{Aspect, Part};
pub(crate) use syntax::{is_punct, is_unit};
pub(crate) use tokens::is_automaton;
