//! The table with which the runtime's `Grams` finds the beginnings of many words.
//!
//! Only the low five bits of each byte count. So the two cases of a letter are alike, and a byte
//! that may be anything has 32 values.

use automata_core_regular::ordered::Set;
use automata_core_regular::regular::StateId;
use automata_core_regular::vectors::CollectVec;

use super::matches::Matches;

/// How many grams of a word are in the table.
const DEPTH: usize = 4;
/// The hash of a gram is the top of its product with this. The runtime has the same number.
const MULTIPLIER: u64 = 0x9E37_79B9_7F4A_7C15;
/// The bits of a byte that count.
const MASK: u8 = 0x1F;
/// Shorter grams are common in any text. A shorter word is lengthened in all possible ways.
const SHORTEST_GRAM: usize = 4;
const LONGEST_GRAM: usize = 8;
/// With more beginnings than this, the table would let too much through.
const MOST_WORDS: usize = 1 << 14;
/// Each word that lengthening adds has only one gram, so these fill the table much sooner.
const MOST_ADDED_WORDS: usize = 3000;
/// The table has at least this many entries for each word, within the bounds below.
const ENTRIES_FOR_A_WORD: usize = 64;
const FEWEST_ENTRIES: usize = 1 << 10;
/// A larger table would not stay in the first cache, nor fit a 16-bit target.
const MOST_ENTRIES: usize = 1 << 14;

#[derive(Debug)]
pub(crate) struct Grams {
    pub(crate) mask: u64,
    pub(crate) flags: Vec<u8>,
}

impl Grams {
    /// `None` if the matches have too many beginnings.
    pub(super) fn of(matches: &Matches) -> Option<Self> {
        let words = beginnings(matches, LONGEST_GRAM + DEPTH - 1)
            .or_else(|| beginnings(matches, SHORTEST_GRAM + DEPTH - 1))?;
        let shortest = words.iter().map(Vec::len).min()?;
        let longest = words.iter().map(Vec::len).max()?;
        // A word's grams should reach far into it, but there should be several to check.
        let length = shortest.min(longest.saturating_sub(DEPTH - 1));
        let length = length.clamp(SHORTEST_GRAM, LONGEST_GRAM);
        // Each byte that a word lacks makes 32 words of it, which may be too many.
        let lengths = [length, SHORTEST_GRAM - 1];
        let (words, length) = lengths
            .into_iter()
            .find_map(|length| Some((lengthen(words.clone(), length)?, length)))?;

        let entries = (words.len() * ENTRIES_FOR_A_WORD).next_power_of_two();
        let mut grams = Self {
            mask: number(&[MASK; LONGEST_GRAM][..length]),
            flags: vec![0; entries.clamp(FEWEST_ENTRIES, MOST_ENTRIES)],
        };
        for word in &words {
            grams.add(word, length);
        }
        Some(grams)
    }

    fn add(&mut self, word: &[u8], length: usize) {
        let shift = u64::BITS - self.flags.len().ilog2();
        let count = DEPTH.min(word.len() - length + 1);
        for offset in 0..count {
            let gram = number(&word[offset..offset + length]);
            let flags = if offset + 1 == count { 0b11 } else { 0b01 };
            self.flags[(gram.wrapping_mul(MULTIPLIER) >> shift) as usize] |= flags << (2 * offset);
        }
    }
}

/// Texts of up to `length` bytes, masked, such that every match begins with one.
fn beginnings(matches: &Matches, length: usize) -> Option<Vec<Vec<u8>>> {
    let starts: Set<StateId> = matches.starts.into_iter().collect();
    let mut pending: Vec<_> = starts
        .iter()
        .map(|&start| (start, Vec::new()))
        .collect_vec();
    let mut words = Vec::new();
    while let Some((id, word)) = pending.pop() {
        let state = &matches.states[id.index()];
        if state.label.is_some() || word.len() == length {
            words.push(word);
            continue;
        }
        for (to, bytes) in state.moves_by_target() {
            let values: Set<u8> = bytes.iter().map(|byte| byte & MASK).collect();
            for &value in values.iter() {
                pending.push((to, [&word[..], &[value]].concat()));
            }
        }
        if words.len() + pending.len() > MOST_WORDS {
            return None;
        }
    }
    Some(words)
}

/// Replaces each word of less than `length` bytes with all the ways to go on from it.
fn lengthen(mut pending: Vec<Vec<u8>>, length: usize) -> Option<Vec<Vec<u8>>> {
    let most = pending.len() + MOST_ADDED_WORDS;
    let mut words = Vec::new();
    while let Some(word) = pending.pop() {
        if word.len() >= length {
            words.push(word);
            continue;
        }
        for value in 0..=MASK {
            pending.push([&word[..], &[value]].concat());
        }
        if words.len() + pending.len() > most {
            return None;
        }
    }
    Some(words)
}

/// Up to eight bytes as a little-endian number.
fn number(bytes: &[u8]) -> u64 {
    let mut padded = [0; 8];
    padded[..bytes.len()].copy_from_slice(bytes);
    u64::from_le_bytes(padded)
}
