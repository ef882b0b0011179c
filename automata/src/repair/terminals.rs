//! What the search knows about a grammar's terminals.

use crate::lr::Terminal;
use crate::parser::Grammar;

pub(crate) struct Terminals;

impl Terminals {
    pub(crate) fn of<'s, G: Grammar<'s>>(_can_insert: impl Fn(Terminal) -> bool) -> Self {
        Self
    }
}
