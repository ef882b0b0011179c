//! A row of cells, and the marks on the state that begins it.

use crate::syntax::{after_arrow, is_space};

/// What may mark the start state, besides the arrows of rules.
const OTHER_START_MARKS: [&str; 5] = ["--->", "-->", "=>", "⇒", ">"];

/// What may mark an accepting state. Markdown needs the backslash.
const ACCEPTING_MARKS: [&str; 3] = ["*", "∗", "\\*"];

#[derive(Clone)]
pub(super) struct Row {
    pub(super) line: usize,
    /// No cell has spaces at its ends.
    pub(super) cells: Vec<String>,
}

/// A cell such as `-> *q0`, split into its marks and the rest.
pub(crate) struct MarkedState<'a> {
    pub(crate) is_start: bool,
    pub(crate) is_accepting: bool,
    /// It is empty if the cell has nothing but marks.
    pub(crate) name: &'a str,
}

impl<'a> MarkedState<'a> {
    /// The marks may come in any order, and a star may also follow the name.
    pub(crate) fn read(cell: &'a str) -> Self {
        let mut state = Self {
            is_start: false,
            is_accepting: false,
            name: cell,
        };
        loop {
            let rest = if let Some(rest) = without_start_mark(state.name) {
                state.is_start = true;
                rest
            } else if let Some(rest) = without_accepting_mark(state.name) {
                state.is_accepting = true;
                rest
            } else {
                return state;
            };
            state.name = rest.trim_matches(is_space);
        }
    }

    pub(crate) fn has_mark(&self) -> bool {
        self.is_start || self.is_accepting
    }

    /// Whether it has both a start mark and a name.
    pub(crate) fn names_start(&self) -> bool {
        self.is_start && !self.name.is_empty()
    }
}

fn without_start_mark(text: &str) -> Option<&str> {
    after_arrow(text).or_else(|| without_any_prefix(text, &OTHER_START_MARKS))
}

fn without_accepting_mark(text: &str) -> Option<&str> {
    without_any_prefix(text, &ACCEPTING_MARKS).or_else(|| text.strip_suffix('*'))
}

fn without_any_prefix<'a>(text: &'a str, prefixes: &[&str]) -> Option<&'a str> {
    prefixes.iter().find_map(|prefix| text.strip_prefix(prefix))
}
