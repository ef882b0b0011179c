//! Whole inputs that are short and ASCII, such as the fields of a form.
//!
//! Most of their cost is a loop whose end no processor can predict. So they are read in *words* of
//! eight bytes, and the last word is padded with bytes that change no state.

use super::shift::ShiftState;
use crate::engine::DEAD;

const WORD: usize = 8;
const LONGEST: usize = 64;
/// In each byte of a word, the bit that no ASCII byte has.
const HIGH_BITS: u64 = u64::from_ne_bytes([0x80; WORD]);

/// A transition function on ASCII, in which every other byte leaves the state as it is.
#[derive(Debug)]
#[non_exhaustive]
pub enum Field {
    /// There is none.
    None,
    /// The ASCII texts of the language all have one length, and any byte of a certain set at each
    /// position. So no step waits for another.
    Positions {
        /// For each byte, a bit for each set that lacks it.
        lacks: &'static [u8; 256],
        /// For each position, the bit of its set.
        sets: &'static [u8],
        /// The state after any of those texts.
        last: u32,
    },
    /// The same where the length is from 8 to 16, and each set is one range. Such a text is tested
    /// as two words, with no branch.
    Ranges {
        /// The length of the ASCII texts.
        length: usize,
        /// For the first eight positions and for the last eight, the lowest byte of each.
        lowest: [[u8; WORD]; 2],
        /// The same with the highest bytes.
        highest: [[u8; WORD]; 2],
        /// The state after any of those texts.
        last: u32,
    },
    /// As the kernel of the same name.
    Shift {
        /// A little-endian `u64` for each byte.
        rows: &'static [u8; 2048],
    },
    /// A table that takes two bytes in one step.
    Pairs {
        /// Little-endian `u16`s: for each byte, what it adds to the offset of a column as the first
        /// of a pair, and then for each byte, what it adds as the second.
        offsets: &'static [u8; 1024],
        /// For each pair of classes, a column with the target of each state. The whole is padded
        /// to a power of two.
        columns: &'static [u8],
    },
}

impl Field {
    /// The state after `bytes` from `start`, or `None` if this fast path does not take them.
    #[inline(always)]
    pub(super) fn run(&self, start: u32, bytes: &[u8]) -> Option<u32> {
        match *self {
            Self::None => None,
            Self::Positions { lacks, sets, last } => {
                if fits_positions(lacks, sets, bytes) {
                    Some(last)
                } else {
                    is_short_ascii(bytes).then_some(DEAD)
                }
            }
            Self::Ranges {
                length,
                lowest,
                highest,
                last,
            } => {
                let [head, tail] = as_two_ascii_words(bytes)?;
                let inside =
                    within(head, lowest[0], highest[0]) & within(tail, lowest[1], highest[1]);
                let fits = (inside == HIGH_BITS) & (bytes.len() == length);
                Some(if fits { last } else { DEAD })
            }
            Self::Shift { rows } => {
                let step = |state: ShiftState, word: [u8; WORD]| state.after(rows, &word);
                fold_words(bytes, ShiftState::new(start), step).map(ShiftState::number)
            }
            Self::Pairs { offsets, columns } => {
                let step = |state, word| step_by_pairs(offsets, columns, state, word);
                fold_words(bytes, start as u8, step).map(u32::from)
            }
        }
    }
}

/// The first and the last word of `bytes`, if those cover them and are ASCII.
#[inline(always)]
fn as_two_ascii_words(bytes: &[u8]) -> Option<[u64; 2]> {
    let head = u64::from_le_bytes(*bytes.first_chunk()?);
    let tail = u64::from_le_bytes(*bytes.last_chunk()?);
    (bytes.len() <= 2 * WORD && (head | tail) & HIGH_BITS == 0).then_some([head, tail])
}

/// The high bit of each byte of an ASCII `word` that lies within its bounds.
#[inline(always)]
fn within(word: u64, lowest: [u8; WORD], highest: [u8; WORD]) -> u64 {
    // Each byte has its high bit to borrow from, and keeps it if the difference is not negative.
    let is_high_enough = word + (HIGH_BITS - u64::from_le_bytes(lowest));
    let is_low_enough = (HIGH_BITS | u64::from_le_bytes(highest)) - word;
    is_high_enough & is_low_enough & HIGH_BITS
}

/// Whether `bytes` has a byte from the set of each position, and no more.
#[inline(always)]
fn fits_positions(lacks: &[u8; 256], sets: &[u8], bytes: &[u8]) -> bool {
    if bytes.len() != sets.len() {
        return false;
    }
    let mut lacking = 0;
    for (&byte, set) in bytes.iter().zip(sets) {
        lacking |= lacks[usize::from(byte)] & set;
    }
    lacking == 0
}

#[inline(always)]
fn step_by_pairs(offsets: &[u8; 1024], columns: &[u8], mut state: u8, word: [u8; WORD]) -> u8 {
    for &pair in word.as_chunks().0 {
        // The column is found first, so that only the load waits for the state.
        let column = &columns[column_of(offsets, pair)..];
        state = column[usize::from(state)];
    }
    state
}

/// Where the column for a pair of bytes begins.
#[inline(always)]
pub(super) fn column_of(offsets: &[u8; 1024], [first, second]: [u8; 2]) -> usize {
    let offset = |index: usize| usize::from(u16::from_le_bytes(offsets.as_chunks().0[index]));
    offset(usize::from(first)) + offset(256 + usize::from(second))
}

/// Whether `bytes` has the length of a field, and is ASCII.
#[inline(always)]
fn is_short_ascii(bytes: &[u8]) -> bool {
    fold_words(bytes, (), |(), _| ()).is_some()
}

/// Takes `state` through each word of `bytes`. Returns `None` unless they are 8 to 64 ASCII bytes.
#[inline(always)]
fn fold_words<S>(bytes: &[u8], mut state: S, step: impl Fn(S, [u8; WORD]) -> S) -> Option<S> {
    if !(WORD..=LONGEST).contains(&bytes.len()) {
        return None;
    }
    let last_word = u64::from_le_bytes(*bytes.last_chunk()?);
    let (other_words, _) = bytes[..bytes.len() - 1].as_chunks();
    if last_word & HIGH_BITS != 0 {
        return None;
    }
    for &word in other_words {
        if u64::from_le_bytes(word) & HIGH_BITS != 0 {
            return None;
        }
        state = step(state, word);
    }
    // The last word overlaps the one before. The high bit turns what was read there into padding.
    let overlap = bytes.len().wrapping_neg() % WORD;
    let padding = HIGH_BITS & ((1 << (overlap * 8)) - 1);
    Some(step(state, (last_word | padding).to_le_bytes()))
}
