//! The trait through which version 1 of generated code supplies its DFA.

use crate::engine::{Dfa, Memo, ScanMemo};

/// The memo of a version 1 automaton, which has one size for scans and look-aheads.
pub type Ghosts<const N: usize> = ScanMemo<N, N>;

/// [`Dfa`] under its first names. Each item means what it does there.
pub trait Automaton: 'static {
    /// [`Dfa::Memo`].
    type Ghosts: Memo;

    /// [`Dfa::OUTCOMES`].
    const OUTCOMES: u32;
    /// [`Dfa::DECISIONS`].
    const DECISIONS: &'static [u32] = &[];

    /// [`Dfa::step`].
    fn step(state: u32, byte: u8) -> u32;

    /// [`Dfa::label`].
    fn label(state: u32) -> u32;

    /// [`Dfa::accepts`].
    #[inline(always)]
    fn accepts(_value: u32, _at_end: bool) -> bool {
        true
    }
}

impl<A: Automaton> Dfa for A {
    type Memo = A::Ghosts;

    const OUTCOMES: u32 = <A as Automaton>::OUTCOMES;
    const DECISIONS: &'static [u32] = <A as Automaton>::DECISIONS;

    #[inline(always)]
    fn step(state: u32, byte: u8) -> u32 {
        <A as Automaton>::step(state, byte)
    }

    #[inline(always)]
    fn label(state: u32) -> u32 {
        <A as Automaton>::label(state)
    }

    #[inline(always)]
    fn accepts(value: u32, at_end: bool) -> bool {
        <A as Automaton>::accepts(value, at_end)
    }
}
