//! What a grammar with labels knows about its states, for wording syntax errors.

use crate::lr::{Nonterminal, Shape, State, Terminal};

/// The labels of a grammar, and the facts about each of its states.
#[derive(Debug)]
pub struct Labels {
    /// For each terminal, what an error calls it when it is expected.
    pub expected: &'static [&'static str],
    /// For each terminal, what an error calls it when it is found.
    pub found: &'static [&'static str],
    /// The texts that facts refer to.
    pub phrases: &'static [&'static str],
    /// Each labelled nonterminal in order, with the phrase for more of it.
    pub summaries: &'static [(u32, u32)],
    /// For each label, those that it can begin with, and that cannot begin with it.
    pub lower: &'static [&'static [u32]],
    /// Sets of terminals, one after another. Each has a bit for every terminal, in whole bytes.
    pub sets: &'static [u8],
    /// For each state, where its facts begin, in four bytes with the lowest first.
    pub offsets: &'static [u8],
    /// Lists of facts, each ended by 0. A fact is its kind and two more numbers, all in LEB128.
    pub facts: &'static [u8],
}

/// Something that the kernel items of a state say.
///
/// A *distance* counts symbols down the stack. The symbol that leads to the state has distance 1.
#[derive(Clone, Copy)]
pub(super) enum Fact {
    /// A rule may end here. The length is the number of its symbols that have been read.
    Completes(Shape),
    /// A labelled nonterminal may begin here, with one of these terminals.
    Begins(Phrase),
    /// These terminals would only make more of a labelled nonterminal that may be complete already.
    Extends(Phrase),
    /// These terminals may come for any other reason.
    Needs(TerminalSet),
    /// This terminal may come next, and would close the symbol at this distance.
    MayClose { closer: Terminal, distance: u32 },
    /// The symbol at this distance is the innermost that is still open.
    IsOpen { distance: u32 },
    /// The symbol that leads here has closed the one at this distance.
    HasClosed { distance: u32 },
    /// This labelled nonterminal leads here.
    Follows(Nonterminal),
}

/// A text that stands for some terminals.
#[derive(Clone, Copy)]
pub(super) struct Phrase {
    /// Its position in [`Labels::phrases`].
    pub(super) number: u32,
    pub(super) terminals: TerminalSet,
}

#[derive(Clone, Copy)]
pub(super) struct TerminalSet(&'static [u8]);

impl TerminalSet {
    #[inline]
    pub(super) fn contains(self, terminal: Terminal) -> bool {
        let index = terminal.0 as usize;
        (self.0[index / 8] >> (index % 8)) & 1 == 1
    }
}

impl Labels {
    #[inline]
    pub(super) fn facts(&self, state: State) -> impl Iterator<Item = Fact> {
        let offset = self.offsets[4 * state.0 as usize..].first_chunk();
        let offset = u32::from_le_bytes(*offset.expect("every state has an offset"));
        let mut bytes = &self.facts[offset as usize..];
        core::iter::from_fn(move || self.read_fact(&mut bytes))
    }

    #[inline]
    fn read_fact(&self, bytes: &mut &[u8]) -> Option<Fact> {
        let kind = read_number(bytes);
        if kind == 0 {
            return None;
        }
        let first = read_number(bytes);
        let second = read_number(bytes);
        let phrase = || Phrase {
            number: first,
            terminals: self.set(second),
        };
        Some(match kind {
            1 => Fact::Completes(Shape::new(first, second)),
            2 => Fact::Begins(phrase()),
            3 => Fact::Extends(phrase()),
            4 => Fact::Needs(self.set(second)),
            5 => Fact::MayClose {
                closer: Terminal(first),
                distance: second,
            },
            6 => Fact::IsOpen { distance: second },
            7 => Fact::HasClosed { distance: second },
            _ => Fact::Follows(Nonterminal(first)),
        })
    }

    #[inline]
    fn set(&self, number: u32) -> TerminalSet {
        let length = self.expected.len().div_ceil(8);
        TerminalSet(&self.sets[number as usize * length..][..length])
    }
}

/// Reads a number in LEB128.
#[inline]
pub(crate) fn read_number(bytes: &mut &[u8]) -> u32 {
    let mut number = 0;
    let mut shift = 0;
    while let Some((&byte, rest)) = bytes.split_first() {
        *bytes = rest;
        number |= u32::from(byte & 0x7F) << shift;
        if byte < 0x80 {
            break;
        }
        shift += 7;
    }
    number
}
