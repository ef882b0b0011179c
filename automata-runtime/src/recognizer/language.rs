//! What generated code supplies for a recognizer.

use super::field::Field;
use super::kernel::Kernel;
use crate::engine::{DEAD, Dfa, Neighbour};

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

    /// The first and the last of some positions, from `from` on, at which a match may begin. No
    /// match begins between `from` and the first.
    #[inline(always)]
    fn candidates(_haystack: &[u8], from: usize) -> (usize, usize) {
        (from, usize::MAX)
    }
}
