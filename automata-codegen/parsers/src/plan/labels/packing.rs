//! The facts of all states as bytes. The runtime's `Labels` describes the form, and reads it back.

use automata_core_grammars::BitSet;
use automata_core_grammars::ordered::Map;
use automata_core_grammars::vectors::PushAll;

use super::facts::Fact;

/// Equal sets are stored once, and so are equal lists of facts.
pub(crate) struct PackedFacts {
    pub(crate) sets: Vec<u8>,
    pub(crate) offsets: Vec<u8>,
    pub(crate) facts: Vec<u8>,
    /// The bytes in one set.
    set_length: usize,
    set_numbers: Map<Vec<u8>, usize>,
    list_offsets: Map<Vec<u8>, usize>,
}

impl PackedFacts {
    /// No states yet, for a grammar with this many terminals.
    pub(super) fn new(terminals: usize) -> Self {
        Self {
            sets: Vec::new(),
            offsets: Vec::new(),
            facts: Vec::new(),
            set_length: terminals.div_ceil(8),
            set_numbers: Map::new(),
            list_offsets: Map::new(),
        }
    }

    pub(super) fn add_state(&mut self, facts: &[Fact]) {
        let mut list = Vec::new();
        for fact in facts {
            let set = fact.terminals().map_or(0, |set| self.set_number(set));
            let numbers = match *fact {
                Fact::Completes { head, length } => [1, head as usize, length],
                Fact::Begins { phrase, .. } => [2, phrase, set],
                Fact::Extends { phrase, .. } => [3, phrase, set],
                Fact::Needs { .. } => [4, 0, set],
                Fact::MayClose { closer, distance } => [5, closer as usize, distance],
                Fact::IsOpen { distance } => [6, 0, distance],
                Fact::HasClosed { distance } => [7, 0, distance],
                Fact::Follows { nonterminal } => [8, nonterminal as usize, 0],
            };
            for number in numbers {
                write_number(number, &mut list);
            }
        }
        list.push(0);
        let offset = *self.list_offsets.get_or(list.clone(), self.facts.len());
        if offset == self.facts.len() {
            self.facts.push_all(list);
        }
        self.offsets.push_all((offset as u32).to_le_bytes());
    }

    fn set_number(&mut self, set: &BitSet) -> usize {
        let mut bytes = vec![0; self.set_length];
        for terminal in set.iter() {
            bytes[terminal / 8] |= 1 << (terminal % 8);
        }
        let count = self.sets.len() / self.set_length;
        let number = *self.set_numbers.get_or(bytes.clone(), count);
        if number == count {
            self.sets.push_all(bytes);
        }
        number
    }
}

/// Writes a number in LEB128: seven bits to a byte, with the eighth set in all but the last.
pub(in crate::plan) fn write_number(mut number: usize, bytes: &mut Vec<u8>) {
    while number >= 0x80 {
        bytes.push(number as u8 | 0x80);
        number >>= 7;
    }
    bytes.push(number as u8);
}
