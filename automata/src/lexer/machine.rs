//! What generated code says about a lexer, apart from the user's types.

use super::layout::{LayoutState, LayoutTokens, Role};
use super::mode_stack::ModeStack;
use crate::engine::Dfa;

/// The automaton of a lexer, and what the lexer's loop needs to know about its outcomes.
pub trait Machine: Dfa {
    /// [`OneMode`](super::OneMode) or [`Modes`](super::Modes).
    type Modes: ModeStack;
    /// [`NoLayout`](super::NoLayout) or [`Layout`](super::Layout).
    type Layout: LayoutState;

    /// The outcomes below this are *plain*: they yield a unit variant and do nothing else.
    const PLAIN: u32;
    /// For each mode, its start state inside a line and its start state at the start of one.
    const STARTS: &'static [[u32; 2]];
    /// Whether there is direct code, so that [`Machine::scan`] finds most matches.
    const DIRECT: bool = false;
    /// The outcomes that layout yields.
    const LAYOUT: LayoutTokens = LayoutTokens::UNUSED;
    /// For each outcome, what it means to layout.
    const ROLES: &'static [Role] = &[];

    /// The direct code, which has the common states of the DFA as Rust code.
    ///
    /// It passes over the skips that need no action, and finds the next match. It gives up on any
    /// token that needs more: one that falls back, looks far ahead or reaches the end of `bytes`.
    #[inline(always)]
    fn scan(_bytes: &[u8], start: usize, _mode: usize) -> Found {
        Found::unknown(start)
    }
}

/// Whether any rule of the machine has `at_line_start`.
pub(super) const fn has_line_start_rules<M: Machine>() -> bool {
    let mut mode = 0;
    while mode < M::STARTS.len() {
        let [inside_line, at_line_start] = M::STARTS[mode];
        if inside_line != at_line_start {
            return true;
        }
        mode += 1;
    }
    false
}

/// A match, or the reason why there is none.
///
/// The reasons are outcomes past all the real ones, and not variants of an enum, so that the
/// lexer's loop tells a plain token from everything else with one comparison.
#[derive(Clone, Copy, Debug)]
pub struct Found {
    /// What to do with it.
    pub outcome: u32,
    /// The position of its first byte.
    pub start: usize,
    /// The position after its last byte.
    pub end: usize,
}

impl Found {
    /// The direct code has given up, and leaves the token to the transition function.
    pub const UNKNOWN: u32 = u32::MAX;
    /// No rule matches. The span is one character.
    pub(super) const NO_MATCH: u32 = u32::MAX - 1;
    /// The input is over.
    pub(super) const END: u32 = u32::MAX - 2;
    /// The source ends before the next match is certain, and more input may follow.
    pub(super) const NEEDS_INPUT: u32 = u32::MAX - 3;

    /// The direct code gives up on the token at `start`.
    #[inline(always)]
    pub const fn unknown(start: usize) -> Self {
        Self::empty(Self::UNKNOWN, start)
    }

    #[inline(always)]
    pub(super) const fn empty(outcome: u32, at: usize) -> Self {
        Self {
            outcome,
            start: at,
            end: at,
        }
    }
}
