//! Word boundaries and line anchors, compared with the regex crate.

mod core_automata;
mod groups;
mod lexers;
mod oracle;
mod recognizers;
