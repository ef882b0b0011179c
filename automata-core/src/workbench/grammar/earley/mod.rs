//! Earley's algorithm (1970), which parses with any context-free grammar.
//!
//! There is one chart, in `chart.rs`, and it has two users. The recognizer only asks whether a word
//! is in the language. The forest also records how each item came about, to read trees from.

mod chart;
mod dotted_rules;
mod forest;
mod item_set;
mod recognizer;

pub(super) use forest::ForestParser;
pub(crate) use recognizer::Recognizer;
