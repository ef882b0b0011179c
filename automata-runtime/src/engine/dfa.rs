//! The deterministic finite automaton that generated code supplies.

use super::memo::Memo;
use super::thresholds::Thresholds;

/// A generated DFA over bytes.
///
/// All the automata of one item share it, each with its own start state: one for each mode of a
/// lexer, one for each part of a fence, and one for each decision. An *outcome* is the number of
/// what is done with a match. A *decision* is an automaton that reads what follows a match in
/// order to choose its outcome, as `followed_by` and `not_followed_by` need.
pub trait Dfa: 'static {
    /// A [`ScanMemo`](super::ScanMemo) with room for as many long runs as can overlap.
    type Memo: Memo;

    /// The number of outcomes.
    const OUTCOMES: u32;
    /// The start state of each decision.
    const DECISIONS: &'static [u32] = &[];
    /// The table by which a [`Neighbour`](super::Neighbour) is found, if a pattern has a Unicode
    /// word boundary.
    const WORDS: &'static [u8] = &[];
    /// Only tests set this.
    const THRESHOLDS: &'static Thresholds = &Thresholds::USUAL;

    /// Reads [`Self::OUTCOMES`].
    #[inline(always)]
    fn outcomes() -> u32 {
        Self::OUTCOMES
    }

    /// Reads [`Self::DECISIONS`].
    #[inline(always)]
    fn decisions() -> &'static [u32] {
        Self::DECISIONS
    }

    /// Reads [`Self::WORDS`].
    #[inline(always)]
    fn words() -> &'static [u8] {
        Self::WORDS
    }

    /// The state that `byte` leads to from `state`.
    fn step(state: u32, byte: u8) -> u32;

    /// The label of `state`, as `value << 1 | is_final`.
    ///
    /// The value is 0 if the state does not accept. Otherwise it is 1 more than an outcome, or
    /// `OUTCOMES + 1` more than an index into `DECISIONS`. A state is final if no further byte can
    /// change the answer.
    fn label(state: u32) -> u32;

    /// Whether a state with this value, which is not 0, accepts inside the text or at its end.
    /// The two differ only in a recognizer whose pattern has a `$`.
    #[inline(always)]
    fn accepts(_value: u32, _at_end: bool) -> bool {
        true
    }

    /// Whether a state with this value, which is not 0, accepts before `bytes[at]`. A recognizer
    /// with a word boundary or a line anchor looks at the character there.
    #[inline(always)]
    fn accepts_at(value: u32, bytes: &[u8], at: usize) -> bool {
        Self::accepts(value, at == bytes.len())
    }

    /// Passes over a run of like bytes from `at` on, and returns the state and the position after
    /// it. It may stop early. If a match can end before one of them, one can also end where it
    /// stops.
    #[inline(always)]
    fn skip_run(state: u32, _bytes: &[u8], at: usize) -> (u32, usize) {
        (state, at)
    }
}
