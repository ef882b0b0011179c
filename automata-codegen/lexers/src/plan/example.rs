//! A short text that leads to a state. It tells a reader of generated code what the state is for.

use std::fmt;

use automata_core_regular::regular::ByteSet;

/// Only this many bytes at the end are kept, so that a chain of states takes linear space.
const LONGEST: usize = 24;

/// The default is the empty text, which leads to a start state.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Example {
    tail: Vec<u8>,
    /// Whether bytes before `tail` were dropped.
    is_cut: bool,
}

impl Example {
    /// This text followed by one of `bytes`, a visible one if possible.
    pub(super) fn then(&self, bytes: ByteSet) -> Self {
        let visible = bytes & ByteSet::range(b'!', b'~');
        let choices = if visible.is_empty() { bytes } else { visible };
        let mut longer = self.clone();
        if let Some((byte, _)) = choices.ranges().next() {
            longer.tail.push(byte);
        }
        if longer.tail.len() > LONGEST {
            longer.tail.remove(0);
            longer.is_cut = true;
        }
        longer
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.tail.is_empty()
    }
}

impl fmt::Display for Example {
    /// Writes the text in quotes and with escapes, so that it is always one line of plain ASCII.
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let dots = if self.is_cut { "..." } else { "" };
        write!(formatter, "{dots}\"{}\"", self.tail.escape_ascii())
    }
}
