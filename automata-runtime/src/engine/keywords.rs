//! Keywords by perfect hash, with no branch on the text.
//!
//! A word of up to 16 bytes is two integers. Their hash picks a bucket, whose displacement leads to
//! the one slot that can hold the word (Belazzougui, Botelho and Dietzfelbinger, 2009).
//!
//! The generator computes the same hash, and committed code holds tables that were built for it,
//! so the hash must never change.

use super::vector::{self, BLOCK};

/// The bit that makes an ASCII letter lower case.
const CASE_BIT: u8 = 0x20;
/// That bit in each of eight bytes.
const CASE_BITS: u64 = u64::from_ne_bytes([CASE_BIT; 8]);

/// Up to 16 bytes as two little-endian integers, padded with zeros.
type Word = [u64; 2];

/// This length stands for all that are too long for a keyword.
const TOO_LONG: usize = BLOCK + 1;

/// For each length, the bits of a block that belong to a word of that length.
static MASKS: [Word; TOO_LONG + 1] = {
    let mut masks = [[u64::MAX; 2]; TOO_LONG + 1];
    let mut length = 0;
    while length < BLOCK {
        let mask = (1_u128 << (8 * length)) - 1;
        masks[length] = [mask as u64, (mask >> 64) as u64];
        length += 1;
    }
    masks
};

/// A slot of the table.
#[derive(Clone, Copy, Debug)]
pub struct Keyword {
    word: Word,
    /// The bits that are set in a word before it is compared: the case bit of each letter, if this
    /// keyword ignores case.
    fold: Word,
    length: u32,
    outcome: u32,
}

impl Keyword {
    /// A slot that no word equals, since no match is empty.
    pub const VACANT: Self = Self::exact(b"", 0);

    /// A keyword of 1 to 16 bytes.
    pub const fn exact(text: &[u8], outcome: u32) -> Self {
        Self::new(text, outcome, 0)
    }

    /// A keyword of 1 to 16 bytes, whose ASCII letters may have either case.
    pub const fn any_case(text: &[u8], outcome: u32) -> Self {
        Self::new(text, outcome, CASE_BIT)
    }

    const fn new(text: &[u8], outcome: u32, letter_fold: u8) -> Self {
        let mut word = [0; 2];
        let mut fold = [0; 2];
        let mut index = 0;
        while index < text.len() {
            let half = index / 8;
            let shift = index % 8 * 8;
            if text[index].is_ascii_alphabetic() {
                fold[half] |= (letter_fold as u64) << shift;
            }
            word[half] |= (text[index] as u64) << shift | fold[half];
            index += 1;
        }
        Self {
            word,
            fold,
            length: text.len() as u32,
            outcome,
        }
    }
}

/// A perfect hash table of keywords. Both of its sizes are powers of two.
///
/// It is always a constant, so the tests of `wide` and `folds` cost nothing at run time.
#[derive(Debug)]
pub struct Keywords<const BUCKETS: usize, const SLOTS: usize> {
    /// A multiplier for each half of a word.
    pub multipliers: [u64; 2],
    /// Whether any keyword is longer than eight bytes.
    pub wide: bool,
    /// Whether any keyword ignores case.
    pub folds: bool,
    /// For each bucket, the bits to flip in the slot numbers of its words.
    pub displacements: &'static [u16; BUCKETS],
    /// The keywords.
    pub slots: &'static [Keyword; SLOTS],
}

impl<const BUCKETS: usize, const SLOTS: usize> Keywords<BUCKETS, SLOTS> {
    /// The outcome of the keyword `bytes[start..end]`, or `otherwise` if that is no keyword.
    #[inline(always)]
    pub fn find(&self, bytes: &[u8], start: usize, end: usize, otherwise: u32) -> u32 {
        let length = end - start;
        let word = self.read(bytes, start, length);
        let slot = self.slot(word);

        let fold = if self.folds { slot.fold } else { [0; 2] };
        let mut differences = (word[0] | fold[0]) ^ slot.word[0];
        differences |= length as u64 ^ u64::from(slot.length);
        if self.wide {
            differences |= (word[1] | fold[1]) ^ slot.word[1];
        }
        // No processor can predict whether a name is a keyword, so a branch would be costly.
        core::hint::select_unpredictable(differences == 0, slot.outcome, otherwise)
    }

    /// As much of the text at `start` as any keyword has.
    #[inline(always)]
    fn read(&self, bytes: &[u8], start: usize, length: usize) -> Word {
        let block = match vector::block(bytes, start) {
            Some(&block) => u128::from_le_bytes(block),
            None => padded(&bytes[start..]),
        };
        let mask = MASKS[length.min(TOO_LONG)];
        let mut word = [block as u64 & mask[0], 0];
        if self.wide {
            word[1] = (block >> 64) as u64 & mask[1];
        }
        word
    }

    /// The only slot that can hold `word`.
    #[inline(always)]
    fn slot(&self, word: Word) -> &Keyword {
        let case_bits = if self.folds { CASE_BITS } else { 0 };
        let mut hash = (word[0] | case_bits).wrapping_mul(self.multipliers[0]);
        if self.wide {
            hash = hash.wrapping_add((word[1] | case_bits).wrapping_mul(self.multipliers[1]));
        }
        // The top bits are a bucket's number and then a slot's. Both may not fit one `usize`.
        let top = hash >> (u64::BITS - BUCKETS.ilog2() - SLOTS.ilog2());
        let displacement = if BUCKETS == 1 {
            0
        } else {
            self.displacements[(top >> SLOTS.ilog2()) as usize]
        };
        &self.slots[(top as usize ^ usize::from(displacement)) % SLOTS]
    }
}

/// Less than a block, padded with zeros.
#[cold]
fn padded(tail: &[u8]) -> u128 {
    let mut block = 0;
    for &byte in tail.iter().rev() {
        block = block << 8 | u128::from(byte);
    }
    block
}
