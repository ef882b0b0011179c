//! Translates the notations of textbooks and homework into the plain form of a `.aut` file.
//!
//! The translation works on text, and each line that it makes keeps the number of the line that it
//! came from. A line that it does not understand is passed on as it is, so the readers of the plain
//! form report all mistakes in rules.
//!
//! | step | files | example |
//! |---|---|---|
//! | undo pasting | `comments`, `latex`, `characters`, `subscripts` | `q_{0}` becomes `q0` |
//! | drop what is no part | `remarks`, `bullets` | `- S -> a // one` becomes `S -> a` |
//! | sort the lines | `kinds`, `statements`, `definitions` | `F = {q1}` is no rule |
//! | rewrite the rules | `moves`, `productions`, `pairs` | `(p, a, q)` becomes `p, a -> q` |
//! | make keys | `keys`, `tuples` | `F = {q1}` becomes `accept: q1` |
//!
//! Choices that depend on what the rules mean, such as how to cut `aSb` into symbols, are left to
//! the reader of each kind.

mod bnf;
mod bullets;
mod characters;
mod comments;
mod compound_states;
mod definitions;
mod ebnf;
mod equation_numbers;
mod expression;
mod keys;
mod kinds;
mod latex;
mod layout;
mod lettered_rules;
mod move_shapes;
mod moves;
mod pairs;
mod pasting;
mod productions;
mod punctuation;
mod questions;
mod remarks;
mod rule_lists;
mod stack_table;
mod statements;
mod subscripts;
mod translation;
mod tuples;

pub(crate) use ebnf::BRACKETS_AS_TERMINALS;
pub(crate) use expression::parse_expression;
pub(crate) use layout::{has_only_plain_moves, is_printed_expression, style_of};
pub(crate) use pasting::{has_pasted_characters, plain_expression};
pub(crate) use questions::{is_numbered_question, leading_titles};
pub(crate) use rule_lists::is_rule_list_header;
pub(crate) use translation::Translation;
