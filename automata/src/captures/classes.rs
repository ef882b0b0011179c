//! The class of a character, found straight from its UTF-8 bytes.

use crate::engine::entry;

/// A node has an entry for each value of the six bits in a continuation byte.
const NODE_LENGTH: usize = 64;
/// The entries for first bytes come after node 0.
const ROOT: usize = NODE_LENGTH;
/// What bytes that are not UTF-8 read as.
const MALFORMED: (u32, usize) = (0, 1);

/// A trie over the bytes of a character.
///
/// The entry for its last byte is its class, and that for any other byte is the number of the next
/// node. Node 0 holds only zeros, so whatever is malformed ends in class 0.
#[derive(Debug)]
pub struct Classes {
    /// The bytes in an entry.
    pub width: usize,
    /// Node 0, then an entry for each first byte, and then the other nodes.
    pub entries: &'static [u8],
}

impl Classes {
    /// The class of a byte that is a symbol by itself.
    #[inline(always)]
    pub(super) fn of_byte(&self, byte: u8) -> u32 {
        entry(self.entries, self.width, ROOT + usize::from(byte))
    }

    /// The class and the length of the character at `bytes[at]`, which must not be ASCII.
    #[inline(always)]
    pub fn of_wide(&self, bytes: &[u8], at: usize) -> (u32, usize) {
        let first = bytes[at];
        let length = match first {
            ..0xE0 => 2,
            0xE0..0xF0 => 3,
            _ => 4,
        };
        let mut value = self.of_byte(first);
        for index in 1..length {
            let Some(&byte @ 0x80..0xC0) = bytes.get(at + index) else {
                return MALFORMED;
            };
            let slot = value as usize * NODE_LENGTH + usize::from(byte) % NODE_LENGTH;
            value = entry(self.entries, self.width, slot);
        }
        (value, length)
    }
}
