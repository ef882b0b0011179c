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
        let follow = |node: u32, byte: u8| {
            let slot = node as usize * NODE_LENGTH + usize::from(byte) % NODE_LENGTH;
            entry(self.entries, self.width, slot)
        };
        match bytes[at..] {
            [first @ ..0xE0, second @ 0x80..0xC0, ..] => (follow(self.of_byte(first), second), 2),
            [
                first @ 0xE0..0xF0,
                second @ 0x80..0xC0,
                third @ 0x80..0xC0,
                ..,
            ] => (follow(follow(self.of_byte(first), second), third), 3),
            [
                first @ 0xF0..=0xFF,
                second @ 0x80..0xC0,
                third @ 0x80..0xC0,
                fourth @ 0x80..0xC0,
                ..,
            ] => {
                let node = follow(follow(self.of_byte(first), second), third);
                (follow(node, fourth), 4)
            }
            _ => MALFORMED,
        }
    }

    /// Passes over the characters from `at` on that are not ASCII, and whose class has its bit set
    /// in `classes`.
    #[inline(always)]
    pub fn skip_wide(&self, bytes: &[u8], mut at: usize, classes: u64) -> usize {
        while let Some(0x80..) = bytes.get(at) {
            let (class, length) = self.of_wide(bytes, at);
            if classes.unbounded_shr(class) & 1 == 0 {
                break;
            }
            at += length;
        }
        at
    }
}
