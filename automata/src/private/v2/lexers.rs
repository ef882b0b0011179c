//! For lexers and recognizers of regular languages.

pub use crate::engine::{
    Automaton, ByteClass, Ghosts, Keyword, Keywords, Sieve, Table, Test, entry,
};
pub use crate::lexer::{
    Acted, ByDefault, ByFrom, Discard, Fence, Flat, Found, Layout, LayoutTokens, Machine, Modes,
    OneMode, Piece, Role, ViaInto, call, close_fenced, close_nested, pop, push, switch, text, unit,
    value,
};
pub use crate::recognizer::{Field, Kernel, Language};
#[cfg(not(feature = "std"))]
pub use crate::stream::{Read, Stream};
#[cfg(feature = "std")]
pub use {crate::Stream, std::io::Read};

pub use crate::engine::{DEAD, Test as ByteTest};
pub use crate::lexer::{Acted as ActionResult, Flat as NoLayout};

/// Room to remember `SCANS` failed scans that overlap, and `LOOK_AHEADS` look-aheads.
pub type ScanMemo<const SCANS: usize, const LOOK_AHEADS: usize> = Ghosts<SCANS>;

/// A generated DFA. Several automata may share it, each with its own start state.
pub trait Dfa: 'static {
    /// A [`ScanMemo`].
    type Memo: crate::engine::Haunt;

    /// The number of outcomes.
    const OUTCOMES: u32;
    /// The start states of the automata that read what follows a match to settle its outcome.
    const DECISIONS: &'static [u32] = &[];

    /// The transition function.
    fn step(state: u32, byte: u8) -> u32;

    /// The label of a state.
    fn label(state: u32) -> u32;

    /// Whether a state with this value, which is not 0, accepts inside the text or at its end.
    #[inline(always)]
    fn accepts(_value: u32, _at_end: bool) -> bool {
        true
    }
}

impl<D: Dfa> Automaton for D {
    type Ghosts = D::Memo;

    const OUTCOMES: u32 = <D as Dfa>::OUTCOMES;
    const DECISIONS: &'static [u32] = <D as Dfa>::DECISIONS;

    #[inline(always)]
    fn step(state: u32, byte: u8) -> u32 {
        <D as Dfa>::step(state, byte)
    }

    #[inline(always)]
    fn label(state: u32) -> u32 {
        <D as Dfa>::label(state)
    }

    #[inline(always)]
    fn accepts(value: u32, at_end: bool) -> bool {
        <D as Dfa>::accepts(value, at_end)
    }
}
