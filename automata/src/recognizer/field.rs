//! Whole inputs that are short and ASCII, such as the fields of a form.
//!
//! Their cost is a loop that ends where no processor can predict. These run eight bytes at a time, and pad the last
//! eight with a byte that changes no state.

const SHORTEST: usize = 8;
const LONGEST: usize = 64;
const HIGH_BITS: u64 = u64::from_ne_bytes([0x80; 8]);

/// A transition function on ASCII, in which every other byte leaves the state as it is.
#[derive(Debug)]
#[non_exhaustive]
pub enum Field {
    /// There is none.
    None,
    /// All ASCII words have one length, and a set of bytes for each position. So no step waits for another.
    Positions {
        /// For each byte, a bit for each set that lacks it.
        lacks: &'static [u8; 256],
        /// For each position, the bit of its set.
        sets: &'static [u8],
        /// The state after a word.
        last: u32,
    },
    /// As the kernel of that name.
    Shift {
        /// A little-endian word for each byte.
        rows: &'static [u8; 2048],
    },
    /// Two bytes in one step.
    Pairs {
        /// For each byte, where its columns begin if it is first, and then if it is second, in two bytes each.
        offsets: &'static [u8; 1024],
        /// A column of targets for each pair of classes, padded to a power of two.
        columns: &'static [u8],
    },
}

impl Field {
    /// The state after `bytes` from `start`, if this is the way to it.
    #[inline(always)]
    pub(super) fn run(&self, start: u32, bytes: &[u8]) -> Option<u32> {
        match *self {
            Self::None => None,
            Self::Positions { lacks, sets, last } => {
                let lacking = |lacking, (&byte, set)| lacking | (lacks[usize::from(byte)] & set);
                if bytes.len() == sets.len() && bytes.iter().zip(sets).fold(0, lacking) == 0 {
                    return Some(last);
                }
                is_ascii(bytes).then_some(0)
            }
            Self::Shift { rows } => {
                let row = |byte: u8| u64::from_le_bytes(rows.as_chunks().0[usize::from(byte)]);
                let step = |offset: u64, word: [u8; 8]| {
                    word.into_iter()
                        .fold(offset, |offset, byte| row(byte).wrapping_shr(offset as u32))
                };
                words(bytes, u64::from(start * 6), step).map(|offset| (offset & 63) as u32 / 6)
            }
            Self::Pairs { offsets, columns } => {
                let offset =
                    |index: usize| usize::from(u16::from_le_bytes(offsets.as_chunks().0[index]));
                let pair = |state: u8, &[first, second]: &[u8; 2]| {
                    columns[(offset(first.into())
                        + offset(256 + usize::from(second))
                        + usize::from(state))
                        & (columns.len() - 1)]
                };
                words(bytes, start as u8, |state, word| {
                    word.as_chunks().0.iter().fold(state, pair)
                })
                .map(u32::from)
            }
        }
    }
}

/// Whether it is short enough to be a field, and ASCII.
#[inline(always)]
fn is_ascii(bytes: &[u8]) -> bool {
    words(bytes, (), |(), _| ()).is_some()
}

#[inline(always)]
fn words<S>(bytes: &[u8], mut state: S, step: impl Fn(S, [u8; 8]) -> S) -> Option<S> {
    let last = u64::from_le_bytes(
        *bytes
            .last_chunk()
            .filter(|_| (SHORTEST..=LONGEST).contains(&bytes.len()))?,
    );
    let mut seen = last;
    for &word in bytes[..bytes.len() - 1].as_chunks().0 {
        seen |= u64::from_le_bytes(word);
        state = step(state, word);
    }
    // The last word overlaps the one before, and what was read already becomes padding.
    let read = (1 << (bytes.len().wrapping_neg() % 8 * 8)) - 1;
    (seen & HIGH_BITS == 0).then(|| step(state, (last | (read & HIGH_BITS)).to_le_bytes()))
}
