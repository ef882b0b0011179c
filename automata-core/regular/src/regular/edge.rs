//! What all finite automata are made of: symbols, states, labels and edges.

/// A letter of the alphabet.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Symbol(pub u32);

impl From<u8> for Symbol {
    fn from(byte: u8) -> Self {
        Self(byte.into())
    }
}

impl From<char> for Symbol {
    fn from(letter: char) -> Self {
        Self(letter.into())
    }
}

/// A state's number in its automaton.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StateId(pub u32);

impl StateId {
    /// The number, for indexing side tables.
    #[inline(always)]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// What an accepting state accepts as.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Label(pub u32);

impl Label {
    /// Plain acceptance.
    pub const ACCEPT: Self = Self(0);
}

/// A move on any symbol from `first` to `last`, both included.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Edge {
    /// The lowest symbol.
    pub first: Symbol,
    /// The highest symbol.
    pub last: Symbol,
    /// Where the move leads.
    pub to: StateId,
}

impl Edge {
    /// A move on the symbols `first..=last`.
    #[inline(always)]
    pub fn new(first: u32, last: u32, to: StateId) -> Self {
        Self {
            first: Symbol(first),
            last: Symbol(last),
            to,
        }
    }
}
