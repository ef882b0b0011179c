//! What generated code says about a lexer, apart from the user's types.

use super::adjustment::Effect;
use super::layout::{LayoutState, LayoutTokens, Role};
use super::mode_stack::ModeStack;
use crate::engine::{Dfa, Neighbour};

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
    /// For each mode and each kind of [`Neighbour`] before a token, the entry of `STARTS` and
    /// `GATES` to use. Those have more entries than there are modes then. This is empty unless a
    /// rule can begin with a word boundary or a line anchor.
    const VERSIONS: &'static [[usize; Neighbour::COUNT]] = &[];
    /// Whether there is direct code, so that [`Machine::scan`] finds most matches.
    const DIRECT: bool = false;
    /// The outcomes that layout yields.
    const LAYOUT: LayoutTokens = LayoutTokens::UNUSED;
    /// For each outcome, what it means to layout.
    const ROLES: &'static [Role] = &[];

    /// The outcomes below this have actions. Only a lexer with `when_expected` has others: this
    /// very one is the gate, and the choices follow it.
    const ACTIONS: u32 = Self::OUTCOMES;
    /// Under `when_expected`, the kind of token that each action yields, or [`Found::NO_KIND`].
    /// Without it, this is empty.
    const KINDS: &'static [u32] = &[];
    /// The questions that decide between rules which match the same text.
    const CHOICES: &'static [Choice] = &[];
    /// For each mode, its rules with `when_expected` whose matches can be of any length.
    const GATES: &'static [Gates] = &[];
    /// Whether any rule has `when_expected`.
    const HAS_QUESTIONS: bool = !Self::KINDS.is_empty();
    /// Whether any rule has `at_line_start`.
    const HAS_LINE_START_RULES: bool = has_line_start_rules(Self::STARTS);

    /// Reads [`Self::PLAIN`].
    #[inline(always)]
    fn plain_outcomes() -> u32 {
        Self::PLAIN
    }

    /// Reads [`Self::STARTS`].
    #[inline(always)]
    fn starts() -> &'static [[u32; 2]] {
        Self::STARTS
    }

    /// Reads [`Self::VERSIONS`].
    #[inline(always)]
    fn versions() -> &'static [[usize; Neighbour::COUNT]] {
        Self::VERSIONS
    }

    /// Reads [`Self::LAYOUT`].
    #[inline(always)]
    fn layout() -> &'static LayoutTokens {
        &Self::LAYOUT
    }

    /// Reads [`Self::ROLES`].
    #[inline(always)]
    fn roles() -> &'static [Role] {
        Self::ROLES
    }

    /// Reads [`Self::ACTIONS`].
    #[inline(always)]
    fn actions() -> u32 {
        Self::ACTIONS
    }

    /// Reads [`Self::KINDS`].
    #[inline(always)]
    fn kinds() -> &'static [u32] {
        Self::KINDS
    }

    /// Reads [`Self::CHOICES`].
    #[inline(always)]
    fn choices() -> &'static [Choice] {
        Self::CHOICES
    }

    /// Reads [`Self::GATES`].
    #[inline(always)]
    fn gates() -> &'static [Gates] {
        Self::GATES
    }

    /// What each kind of token does to the modes or to the layout's brackets, if it does anything.
    fn effects() -> &'static [Effect] {
        &[]
    }

    /// The direct code, which has the common states of the DFA as Rust code.
    ///
    /// It passes over the skips that need no action, and finds the next match. It gives up on any
    /// token that needs more: one that falls back, looks far ahead or reaches the end of `bytes`.
    #[inline(always)]
    fn scan(_bytes: &[u8], start: usize, _mode: usize) -> Found {
        Found::unknown(start)
    }

    /// Whether the action of this outcome does nothing but skip the match. It is always safe to
    /// say no, but other threads then leave more work to the one that called them.
    #[inline(always)]
    fn only_skips(_outcome: u32) -> bool {
        false
    }

    /// What a syntax tree calls a match with this outcome, if its action skips it.
    #[inline(always)]
    fn skip_kind(_outcome: u32) -> SkipKind {
        SkipKind::Declared(0)
    }
}

/// What a syntax tree calls a match that yields no token.
#[derive(Clone, Copy, Debug)]
pub enum SkipKind {
    /// The kind of skip with this number. Number 0 is the default one.
    Declared(u16),
    /// The kind of the variant at this position in its enum, whose callback has skipped the match.
    Variant(u32),
}

/// An outcome that depends on whether the parser expects a kind of token.
///
/// Each answer leads to an action, to another choice, or to [`Found::NO_MATCH`].
#[derive(Debug)]
pub struct Choice {
    /// The position of a variant in its enum.
    pub kind: u32,
    /// The outcome if the parser could take that token.
    pub expected: u32,
    /// The outcome if it could not.
    pub otherwise: u32,
}

impl Choice {
    /// The choice that `outcome` stands for, if it stands for one.
    #[inline(always)]
    pub(super) fn of<M: Machine>(outcome: u32) -> Option<&'static Self> {
        M::choices().get(outcome.wrapping_sub(M::actions() + 1) as usize)
    }
}

/// The automata for the tokens at which the usual scan of a mode ends in the gate.
///
/// Each has a start state for the inside of a line, and one for the start of a line.
#[derive(Debug)]
pub struct Gates {
    /// The rules that are scanned only when the parser expects them.
    pub gates: &'static [Gate],
    /// The automaton of the mode's other rules.
    pub other_rules: [u32; 2],
    /// The automaton of all its rules.
    pub all_rules: [u32; 2],
}

/// A rule that is scanned only when the parser expects its token.
#[derive(Debug)]
pub struct Gate {
    /// The position of its variant in the enum.
    pub kind: u32,
    /// The automaton of this rule alone.
    pub starts: [u32; 2],
}

/// Whether any mode has a start state of its own for the start of a line.
const fn has_line_start_rules(starts: &[[u32; 2]]) -> bool {
    let mut mode = 0;
    while mode < starts.len() {
        let [inside_line, at_line_start] = starts[mode];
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
    pub const NO_MATCH: u32 = u32::MAX - 1;
    /// The input is over.
    pub(super) const END: u32 = u32::MAX - 2;
    /// The source ends before the next match is certain, and more input may follow.
    pub(super) const NEEDS_INPUT: u32 = u32::MAX - 3;

    /// In [`Machine::KINDS`], a match that yields no token.
    pub const NO_KIND: u32 = u32::MAX;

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
