//! Keywords by perfect hash, with no branch on the text.
//!
//! A word of up to 16 bytes is two integers. Their hash picks a bucket, whose displacement leads to the one
//! slot that can hold the word (Belazzougui, Botelho and Dietzfelbinger, 2009). The generator computes the
//! same hash, and committed code holds tables that were built for it, so it must never change.

/// The bits that make each of eight ASCII letters lower case.
const LOWER: u64 = 0x2020_2020_2020_2020;

/// For each length, the bits of a word that belong to it. Longer words equal no keyword.
static MASKS: [[u64; 2]; 18] = {
    let mut masks = [[u64::MAX; 2]; 18];
    let mut length = 0;
    while length < 16 {
        let mask = (1_u128 << (8 * length)) - 1;
        masks[length] = [mask as u64, (mask >> 64) as u64];
        length += 1;
    }
    masks
};

/// A slot of the table.
#[derive(Clone, Copy, Debug)]
pub struct Keyword {
    word: [u64; 2],
    /// Set in a word before it is compared: the case bit of each letter, if case is ignored.
    fold: [u64; 2],
    length: u32,
    outcome: u32,
}

impl Keyword {
    /// A slot that no word equals.
    pub const VACANT: Self = Self::exact(b"", 0);

    /// A keyword of 1 to 16 bytes.
    pub const fn exact(text: &[u8], outcome: u32) -> Self {
        Self::new(text, outcome, false)
    }

    /// The same, in any ASCII case.
    pub const fn any_case(text: &[u8], outcome: u32) -> Self {
        Self::new(text, outcome, true)
    }

    const fn new(text: &[u8], outcome: u32, any_case: bool) -> Self {
        let mut keyword = Self {
            word: [0; 2],
            fold: [0; 2],
            length: text.len() as u32,
            outcome,
        };
        let mut index = 0;
        while index < text.len() {
            let fold = if any_case && text[index].is_ascii_alphabetic() {
                0x20
            } else {
                0
            };
            keyword.word[index / 8] |= (text[index] as u64 | fold) << (index % 8 * 8);
            keyword.fold[index / 8] |= fold << (index % 8 * 8);
            index += 1;
        }
        keyword
    }
}

/// A perfect hash table. Both sizes are powers of two.
#[derive(Debug)]
pub struct Keywords<const BUCKETS: usize, const SLOTS: usize> {
    /// A multiplier for each half of a word.
    pub multipliers: [u64; 2],
    /// Whether any keyword is longer than eight bytes.
    pub wide: bool,
    /// Whether any keyword ignores case.
    pub folds: bool,
    /// What each bucket does to its words' slots.
    pub displacements: &'static [u16; BUCKETS],
    /// The keywords.
    pub slots: &'static [Keyword; SLOTS],
}

impl<const BUCKETS: usize, const SLOTS: usize> Keywords<BUCKETS, SLOTS> {
    /// The outcome of the keyword `bytes[start..end]`, or `otherwise` if that text is none.
    #[inline(always)]
    pub fn find(&self, bytes: &[u8], start: usize, end: usize, otherwise: u32) -> u32 {
        let block = match super::vector::block(bytes, start) {
            Some(&block) => u128::from_le_bytes(block),
            None => padded(&bytes[start..]),
        };
        let length = end - start;
        let mask = MASKS[length.min(17)];
        let word = [
            block as u64 & mask[0],
            if self.wide {
                (block >> 64) as u64 & mask[1]
            } else {
                0
            },
        ];

        let lower = if self.folds { LOWER } else { 0 };
        let mut hash = (word[0] | lower).wrapping_mul(self.multipliers[0]);
        if self.wide {
            hash = hash.wrapping_add((word[1] | lower).wrapping_mul(self.multipliers[1]));
        }
        let top = (hash >> (64 - BUCKETS.ilog2() - SLOTS.ilog2())) as usize;
        let displacement = if BUCKETS == 1 {
            0
        } else {
            self.displacements[top / SLOTS]
        };
        let slot = &self.slots[(top ^ usize::from(displacement)) % SLOTS];

        let fold = if self.folds { slot.fold } else { [0; 2] };
        let mut differs =
            ((word[0] | fold[0]) ^ slot.word[0]) | (length as u64 ^ u64::from(slot.length));
        if self.wide {
            differs |= (word[1] | fold[1]) ^ slot.word[1];
        }
        core::hint::select_unpredictable(differs == 0, slot.outcome, otherwise)
    }
}

#[cold]
fn padded(tail: &[u8]) -> u128 {
    tail.iter()
        .rev()
        .fold(0, |block, &byte| block << 8 | u128::from(byte))
}
