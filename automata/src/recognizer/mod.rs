//! Recognizers: does a text belong to a language, and where in a text is one that does?

mod field;
mod kernel;
mod matches;
mod run;

pub use field::Field;
pub use kernel::Kernel;
pub use matches::Matches;
pub use run::Run;

use crate::Span;
use crate::engine::{Automaton, longest_prefix};

/// A language, as `#[automaton]` declares it on a unit struct.
///
/// The struct has all of these as its own methods, so only generic code needs the trait.
pub trait Recognizer: Sized {
    #[doc(hidden)]
    type Machine: Language;

    /// Whether the whole of `input` is in the language.
    #[inline]
    fn accepts(input: impl AsRef<[u8]>) -> bool {
        let (start, bytes) = (Self::Machine::START, input.as_ref());
        let state = Self::Machine::FIELD.run(start, bytes);
        Run::<Self>::at(state.unwrap_or_else(|| kernel::run::<Self::Machine>(start, bytes)))
            .is_accepting()
    }

    /// The length of the longest prefix of `input` that is in the language.
    #[inline]
    fn longest_prefix(input: impl AsRef<[u8]>) -> Option<usize> {
        longest_prefix::<Self::Machine>(Self::Machine::START, input.as_ref())
    }

    /// The leftmost match in `haystack`, and of those the longest.
    #[inline]
    fn find(haystack: impl AsRef<[u8]>) -> Option<Span> {
        Self::find_iter(haystack).next()
    }

    /// The matches that [`Recognizer::find`] gives, each search starting where the last match ended.
    #[inline]
    fn find_iter<H: AsRef<[u8]>>(haystack: H) -> Matches<Self, H> {
        Matches::new(haystack)
    }

    /// A run that has read nothing yet, for input that arrives in pieces.
    #[inline]
    fn start() -> Run<Self> {
        Run::default()
    }
}

/// The automaton of a recognizer.
pub trait Language: Automaton {
    /// The start state at the start of a text.
    const START: u32;
    /// The start state anywhere later.
    const START_INSIDE: u32;
    /// A state that accepts whatever follows, or 0.
    const SURE: u32 = 0;
    /// Whether matches keep to character boundaries.
    const UTF8: bool;
    /// The fast way through the first states.
    const KERNEL: Kernel = Kernel::Steps;
    /// The fast way through a short input.
    const FIELD: Field = Field::None;

    /// The first and last of some positions from `from` on. No match begins before them.
    #[inline(always)]
    fn candidates(_haystack: &[u8], from: usize) -> (usize, usize) {
        (from, usize::MAX)
    }
}
