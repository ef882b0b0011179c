//! Reading the nodes of an NFA from its table.

use core::ops::Range;

use super::nfa::NfaTable;
use crate::engine::{LONGEST_CHARACTER, entry};

const NUMBERS_IN_A_NODE: usize = 3;

/// A node of an [`NfaTable`]. A list is given as the places of its items.
pub(super) enum Node {
    Accept,
    Read { ranges: Range<usize>, next: usize },
    Branch { choices: Range<usize> },
    Tag { tag: usize, next: usize },
    Assert { test: usize, next: usize },
}

impl NfaTable {
    #[inline(always)]
    pub(super) fn number(&self, place: usize) -> usize {
        entry(self.numbers, self.width, place) as usize
    }

    #[inline(always)]
    pub(super) fn node(&self, id: usize) -> Node {
        let place = NUMBERS_IN_A_NODE * id;
        let argument = self.number(place + 1);
        let next = self.number(place + 2);
        let list = || argument + 1..argument + 1 + self.number(argument);
        match self.number(place) {
            0 => Node::Accept,
            1 => Node::Read {
                ranges: list(),
                next,
            },
            2 => Node::Branch { choices: list() },
            3 => Node::Tag {
                tag: argument,
                next,
            },
            _ => Node::Assert {
                test: argument,
                next,
            },
        }
    }

    /// Whether `symbol` lies in one of the `ranges`, by binary search.
    #[inline]
    pub(super) fn contains(&self, ranges: Range<usize>, symbol: usize) -> bool {
        let mut low = 0;
        let mut high = ranges.len() / 2;
        while low < high {
            let middle = low.midpoint(high);
            let place = ranges.start + 2 * middle;
            if symbol < self.number(place) {
                high = middle;
            } else if symbol > self.number(place + 1) {
                low = middle + 1;
            } else {
                return true;
            }
        }
        false
    }

    /// The symbol that `bytes` begin with and its length, unless it is missing or malformed.
    #[inline]
    pub(super) fn first_symbol(&self, bytes: &[u8]) -> Option<(usize, usize)> {
        let &first = bytes.first()?;
        if !self.reads_characters || first.is_ascii() {
            return Some((first.into(), 1));
        }
        let head = &bytes[..bytes.len().min(LONGEST_CHARACTER)];
        let character = head.utf8_chunks().next()?.valid().chars().next()?;
        Some((character as usize, character.len_utf8()))
    }
}
