//! The declarations and rules of a `.y` file, with their symbols still as names.

use automata_core::lr::{Associativity, Method};

use crate::error::Error;

/// A symbol as it is written in one place.
#[derive(Clone)]
pub(super) struct Name {
    /// A character or a string has its quotes here.
    pub(super) text: String,
    pub(super) line: usize,
}

impl Name {
    pub(super) fn is_quoted(&self) -> bool {
        self.text.starts_with(['\'', '"'])
    }
}

/// A token in a `%token` or a precedence declaration: `NAME 300 "alias"`.
pub(super) struct DeclaredToken {
    pub(super) name: Name,
    /// The number that the lexer returns for it. The code 0 makes it the end of the input.
    pub(super) code: Option<usize>,
    pub(super) alias: Option<Name>,
}

/// One `%left`, `%right`, `%nonassoc` or `%precedence`.
pub(super) struct Level {
    pub(super) associativity: Associativity,
    pub(super) tokens: Vec<DeclaredToken>,
}

/// One alternative of a rule.
pub(super) struct Alternative {
    /// Its line is the one on which the alternative begins.
    pub(super) head: Name,
    pub(super) body: Vec<Name>,
    /// The token after `%prec`.
    pub(super) precedence: Option<Name>,
    /// The number after `%dprec`.
    pub(super) preference: Option<usize>,
    /// Whether it is the empty rule that stands for an action in the middle of another.
    pub(super) is_mid_rule_action: bool,
}

#[derive(Default)]
pub(super) struct Syntax {
    pub(super) tokens: Vec<DeclaredToken>,
    /// The precedence levels, loosest first.
    pub(super) levels: Vec<Level>,
    pub(super) declared_nonterminals: Vec<Name>,
    pub(super) starts: Vec<Name>,
    pub(super) expected_shift_reduce: Option<usize>,
    pub(super) expected_reduce_reduce: Option<usize>,
    pub(super) method: Option<Method>,
    pub(super) keeps_unreachable_states: bool,
    /// Whether `%no-default-prec` keeps rules from taking their last token's precedence.
    pub(super) has_no_default_precedence: bool,
    pub(super) rules: Vec<Alternative>,
    pub(super) warnings: Vec<Error>,
}
