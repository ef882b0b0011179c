//! What generated code supplies for a recognizer.

use super::field::Field;
use super::kernel::Kernel;
use super::prefilter::{Fallback, Prefilter};
use crate::engine::{DEAD, Dfa, Neighbour, Table};

/// What it takes to run a long input in several parts at once.
#[derive(Debug)]
pub struct Lanes {
    /// The whole transition function.
    pub table: &'static Table,
    /// How many states there are.
    pub states: u32,
    /// How many of the first states are those that ASCII text reaches.
    pub ascii_states: u32,
}

/// The automaton of a recognizer.
pub trait Language: Dfa {
    /// The start state at the start of a text.
    const START: u32;
    /// The start state anywhere later, where `^` does not hold.
    const START_INSIDE: u32;
    /// The start state after each kind of [`Neighbour`], if a pattern has a word boundary or a line
    /// anchor. `START_INSIDE` then tells only whether any match can begin inside a text.
    const STARTS_AFTER: Option<&'static [u32; Neighbour::COUNT]> = None;
    /// A state that accepts whatever follows, or `DEAD` if there is none.
    const SURE: u32 = DEAD;
    /// Whether matches keep to the boundaries of characters.
    const UTF8: bool;
    /// The fast way through the first states.
    const KERNEL: Kernel = Kernel::Steps;
    /// The fast way through a short input.
    const FIELD: Field = Field::None;
    /// No match has fewer bytes than this.
    const SHORTEST: usize = 0;
    /// The fast way through text in which no match begins.
    const PREFILTER: &'static Prefilter = &Prefilter::None;
    /// What takes its place where it finds too many positions at which no match begins.
    const FALLBACK: Option<&'static Fallback> = None;
    /// What it takes to run a long input in several parts at once.
    const LANES: Option<Lanes> = None;
    /// Whether [`Language::accepts_short`] ever has an answer.
    const IS_BIT_PARALLEL: bool = false;

    /// Whether the whole of a short input is in the language, if there is a quick way to tell.
    #[inline(always)]
    fn accepts_short(_bytes: &[u8]) -> Option<bool> {
        None
    }

    /// The first and the last of some positions, from `from` on, at which a match may begin. No
    /// match begins between `from` and the first. Only generated code of version 1 has this.
    #[inline(always)]
    fn candidates(_haystack: &[u8], from: usize) -> (usize, usize) {
        (from, usize::MAX)
    }
}
