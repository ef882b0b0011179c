//! Finding where one of hundreds of words may begin, by hashing.
//!
//! Idea: a *gram* is a few bytes in a row. Each word has up to four grams, which begin at its first
//! four bytes. A table tells for the hash of a gram at which of those offsets some word has it, and
//! whether it is that word's last. One look-up for each position then serves four candidates.
//!
//! Cost: a multiplication and a look-up for each byte of text, however many words there are.

use super::group::{GROUP, Group};

/// How many grams of a word are in the table.
const DEPTH: usize = 4;
/// The hash of a gram is the top of its product with this. The generator has the same number.
const MULTIPLIER: u64 = 0x9E37_79B9_7F4A_7C15;
/// The lowest bit of each byte.
const LOWEST_BITS: u64 = u64::from_le_bytes([1; 8]);
/// Multiplying by this gathers the lowest bit of each byte in the highest byte.
const GATHER: u64 = 0x0102_0408_1020_4080;

/// The flags of the gram at each position of a group, and at some more for its last words.
type Flags = [u8; GROUP + 8];
/// The text of all those grams.
type Window = [u8; GROUP + 16];

/// The beginnings of many words.
#[derive(Debug)]
pub struct Grams {
    /// The bits of eight bytes that make a gram.
    pub mask: u64,
    /// The flags for each hash; its length is a power of two. Bit `2 * offset` says that a word has
    /// such a gram at that offset. The bit above says that it is the last gram of some word.
    pub flags: &'static [u8],
}

impl Grams {
    /// The first group from `from` on in which a word may begin.
    // Inlined, the size of the table is a constant, and its bounds need no check.
    #[inline(always)]
    pub(crate) fn sift(&self, bytes: &[u8], mut from: usize) -> Option<Group> {
        while from < bytes.len() {
            let rest = &bytes[from..];
            let count = rest.len().min(GROUP);
            let mut padded;
            let window = match rest.first_chunk() {
                Some(window) => window,
                None => {
                    padded = [0; size_of::<Window>()];
                    padded[..rest.len()].copy_from_slice(rest);
                    &padded
                }
            };
            let passed = beginnings(&self.look_up(window, count));
            let passed = passed & u128::MAX >> (GROUP - count);
            if passed != 0 {
                return Group::between(from, from + count, passed);
            }
            from += count;
        }
        None
    }

    /// The flags of the grams that the words at the first `count` positions can have.
    #[inline(always)]
    fn look_up(&self, window: &Window, count: usize) -> Flags {
        let shift = u64::BITS - self.flags.len().ilog2();
        let mut found = [0; size_of::<Flags>()];
        // With eight in each round, the loop's own work counts for little.
        let (rounds, _) = found.as_chunks_mut::<8>();
        for (round, eight) in rounds.iter_mut().enumerate().take(count.div_ceil(8) + 1) {
            for (index, flags) in eight.iter_mut().enumerate() {
                let gram = eight_bytes(window, 8 * round + index) & self.mask;
                *flags = self.flags[(gram.wrapping_mul(MULTIPLIER) >> shift) as usize];
            }
        }
        found
    }
}

/// The positions from which each gram is at its right offset, up to one that is a word's last.
#[inline(always)]
fn beginnings(flags: &Flags) -> u128 {
    let mut passed = [0; GROUP / 8];
    // Each byte of these numbers belongs to one position, and only its lowest bit counts.
    for (index, eight_positions) in passed.iter_mut().enumerate() {
        let mut rest_fits = 0;
        for offset in (0..DEPTH).rev() {
            let occurs = eight_bytes(flags, 8 * index + offset) >> (2 * offset);
            let is_last = occurs >> 1;
            rest_fits = is_last | occurs & rest_fits;
        }
        *eight_positions = ((rest_fits & LOWEST_BITS).wrapping_mul(GATHER) >> 56) as u8;
    }
    u128::from_le_bytes(passed)
}

#[inline(always)]
fn eight_bytes(bytes: &[u8], at: usize) -> u64 {
    let eight = bytes[at..].first_chunk().expect("a window has spare bytes");
    u64::from_le_bytes(*eight)
}
