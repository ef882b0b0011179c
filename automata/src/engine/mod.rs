//! What lexers and recognizers share: running a DFA, and the fast ways through common states.

mod byte_class;
mod ghosts;
mod keywords;
mod munch;
mod sieve;
mod table;
mod two_way;
mod vector;

pub use byte_class::{ByteClass, Test};
pub use ghosts::Ghosts;
pub(crate) use ghosts::Haunt;
pub use keywords::{Keyword, Keywords};
pub(crate) use munch::{Text, longest_prefix, munch};
pub use sieve::Sieve;
pub use table::{Table, entry};
pub(crate) use two_way::{Needle, search};
pub(crate) use vector::shuffle;

/// The state that has no way to accept.
pub const DEAD: u32 = 0;
/// The bit of a label which says that no further byte can change the answer.
pub(crate) const FINAL: u32 = 1;

/// A generated DFA. Several automata may share it, each with its own start state.
pub trait Automaton: 'static {
    /// Room for as many failed scans as can overlap.
    type Ghosts: Haunt;

    /// The number of outcomes. Values past it stand for [`Automaton::DECISIONS`].
    const OUTCOMES: u32;
    /// The start states of the automata that read what follows a match to settle its outcome.
    const DECISIONS: &'static [u32] = &[];

    /// The transition function.
    fn step(state: u32, byte: u8) -> u32;

    /// `value << 1 | FINAL`. The value is 0 if the state does not accept, and else its outcome plus 1.
    fn label(state: u32) -> u32;

    /// Whether a state with this value, which is not 0, accepts inside the text or at its end.
    #[inline(always)]
    fn accepts(_value: u32, _at_end: bool) -> bool {
        true
    }
}
