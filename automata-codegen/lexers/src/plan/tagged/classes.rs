//! An alphabet as the runtime's `Classes`: a trie over the bytes of a character.

use std::ops::Range;

use automata_codegen_common::plan::{pack, width_for};
use automata_core_regular::Budget;
use automata_core_regular::ordered::Map;
use automata_core_regular::pattern::tagged::{Alphabet, Unit};
use automata_core_regular::pattern::{Options, Pattern};

use crate::plan::members::SURROGATES;

/// A continuation byte holds this many bits of a code point.
const BITS_IN_A_BYTE: u32 = 6;
const NODE_LENGTH: usize = 1 << BITS_IN_A_BYTE;
/// Node 0 and the entries for the 256 first bytes take up this many nodes.
const RESERVED_NODES: usize = 5;

pub(crate) struct ClassTrie {
    pub(crate) width: usize,
    pub(crate) entries: Vec<u8>,
}

impl ClassTrie {
    pub(crate) fn of(alphabet: &Alphabet) -> Self {
        let mut builder = Builder {
            alphabet,
            entries: vec![0; RESERVED_NODES * NODE_LENGTH],
            known_nodes: Map::new(),
        };
        for byte in 0..=0xFF {
            builder.entries[NODE_LENGTH + byte as usize] = builder.first_entry(byte);
        }
        let width = width_for(builder.entries.iter().copied().max().unwrap_or(0));
        Self {
            width,
            entries: pack(&builder.entries, width),
        }
    }

    /// The trie in which the characters of `\w` have class 1, and all others class 0.
    pub(crate) fn of_words() -> Self {
        let word = Pattern::parse(r"\w", Options::default()).expect("the pattern is valid");
        let dfa = word.tagged(&[], Budget::default());
        Self::of(&dfa.expect("the pattern is small").alphabet)
    }
}

struct Builder<'a> {
    alphabet: &'a Alphabet,
    entries: Vec<u32>,
    known_nodes: Map<Vec<u32>, u32>,
}

impl Builder<'_> {
    fn first_entry(&mut self, byte: u32) -> u32 {
        if byte < 0x80 || self.alphabet.unit == Unit::Byte {
            return self.alphabet.range_of(byte).class;
        }
        // A code point below the range could have been written with fewer bytes.
        match byte {
            0xC0..0xE0 => self.entry(byte & 0x1F, 1, &(0x80..0x800)),
            0xE0..0xF0 => self.entry(byte & 0x0F, 2, &(0x800..0x1_0000)),
            0xF0..0xF8 => self.entry(byte & 0x07, 3, &(0x1_0000..0x11_0000)),
            _ => 0,
        }
    }

    /// The entry for the `valid` code points whose high bits are `prefix`, with `bytes_left` to go.
    fn entry(&mut self, prefix: u32, bytes_left: u32, valid: &Range<u32>) -> u32 {
        let first = prefix << (BITS_IN_A_BYTE * bytes_left);
        let last = first + (1 << (BITS_IN_A_BYTE * bytes_left)) - 1;
        if last < valid.start || first >= valid.end || SURROGATES.contains(&first) {
            return 0;
        }
        let range = self.alphabet.range_of(first.max(valid.start));
        let is_all_valid = valid.contains(&first) && valid.contains(&last);
        let has_surrogates = (first..=last).contains(&SURROGATES.start);
        if is_all_valid && !has_surrogates && last <= range.last {
            return self.uniform(range.class, bytes_left);
        }
        let mut node = Vec::with_capacity(NODE_LENGTH);
        for bits in 0..NODE_LENGTH as u32 {
            node.push(self.entry(prefix << BITS_IN_A_BYTE | bits, bytes_left - 1, valid));
        }
        self.share(node)
    }

    /// The entry from which any `bytes_left` bytes lead to `class`.
    fn uniform(&mut self, class: u32, bytes_left: u32) -> u32 {
        if class == 0 {
            return 0;
        }
        let mut entry = class;
        for _ in 0..bytes_left {
            entry = self.share(vec![entry; NODE_LENGTH]);
        }
        entry
    }

    /// The number of the node with these entries, which is added unless there is one.
    fn share(&mut self, node: Vec<u32>) -> u32 {
        if let Some(&number) = self.known_nodes.get(&node) {
            return number;
        }
        let number = (self.entries.len() / NODE_LENGTH) as u32;
        self.entries.extend_from_slice(&node);
        *self.known_nodes.get_or(node, number)
    }
}
