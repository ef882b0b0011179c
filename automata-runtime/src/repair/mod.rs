//! Repair: finding the tokens to insert and to delete, so that any input parses.
//!
//! A parser calls [`plan`] with its stack and a [`Reader`] of its input, and follows the [`Step`]s
//! that it gets back. The search works on states alone, so it runs no action.
//!
//! An *item* is a token or a lexer's error, and its *place* is its number among the items since the
//! search began. A *position* is an offset in the text.
//!
//! | file | job |
//! |---|---|
//! | `planner.rs` | reading on to an error, and choosing how far to look back |
//! | `search.rs` | the kinds of repair, in the order that they are tried |
//! | `single.rs`, `window.rs` | one edit, and the places where it may belong |
//! | `several.rs` | two or three edits close together |
//! | `skipping.rs` | deleting tokens and closing constructs until the parse can resume |
//! | `ending.rs` | closing what is open at the end of the input |
//! | `completion.rs`, `distance.rs` | the shortest way to do that |
//! | `edits.rs`, `terminals.rs` | the edits at one place, and what they cost |
//! | `race.rs` | which of many edited parses gets furthest |
//! | `trial.rs`, `simulator.rs` | one edited parse, and how it is run |
//! | `stacks.rs`, `feeding.rs` | the stacks that all those parses share |
//! | `indentation.rs` | where a parse disagrees with the indentation of the text |
//! | `script.rs`, `plan.rs`, `description.rs` | the result, for the parser and for its user |
//! | `reader.rs`, `text.rs` | where tokens come from |

mod completion;
mod description;
mod distance;
mod edits;
mod ending;
mod feeding;
mod indentation;
mod plan;
mod planner;
mod race;
mod reader;
mod script;
mod search;
mod several;
mod simulator;
mod single;
mod skipping;
mod stacks;
mod terminals;
mod text;
mod trial;
mod window;

pub use description::{Repair, RepairKind};
pub(crate) use description::{Summary, early_cause};
pub(crate) use plan::{Outcome, Plan, Start, Step};
pub(crate) use planner::{NARROWEST_WINDOW, plan};
pub(crate) use reader::{Item, Reader, Symbol};
pub(crate) use terminals::Terminals;
pub(crate) use text::{Purpose, TextReader};
