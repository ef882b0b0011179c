//! A vector test of three bytes near each position of a text. The runtime's `Sieve` runs it.
//!
//! A sieve looks for up to eight alternatives at once, and gives each one bit. The low and the high
//! half of a byte are looked up separately, since a byte shuffle takes four bits as its index. A
//! position passes if one alternative allows both halves of all three bytes. That can let through
//! positions where no match begins, but it never holds back one where a match does.

use automata_core_regular::regular::ByteSet;
use automata_core_regular::vectors::CollectVec;

/// How many bytes a sieve tests at each position.
pub(super) const TESTED_BYTES: usize = 3;
/// Each alternative takes one bit of a byte.
pub(super) const MOST_ALTERNATIVES: usize = 8;

/// How far from a position each tested byte lies, in rising order. They need not all differ.
type Offsets = [usize; TESTED_BYTES];

#[derive(Debug)]
pub(crate) struct Sieve {
    pub(crate) offsets: Offsets,
    /// The tables for each of the tested bytes.
    pub(crate) tables: [HalfTables; TESTED_BYTES],
    /// A guess at the share of the positions in ordinary text that pass.
    pub(super) passed: f64,
}

/// For each value of a byte's low half and of its high half, the alternatives that allow it.
#[derive(Debug, Default)]
pub(crate) struct HalfTables {
    pub(crate) low: [u8; 16],
    pub(crate) high: [u8; 16],
}

impl Sieve {
    /// The sieve for one literal text.
    pub(super) fn for_text(text: &[u8]) -> Self {
        let sets = text.iter().map(|&byte| ByteSet::range(byte, byte));
        Self::best(&[sets.collect_vec()])
    }

    /// The sieve whose offsets let the least through.
    ///
    /// Each alternative has a set of bytes for each offset. All have the same length, at least 1.
    pub(super) fn best(alternatives: &[Vec<ByteSet>]) -> Self {
        let shares: Vec<Vec<f64>> = alternatives
            .iter()
            .map(|sets| sets.iter().copied().map(share_of_text).collect_vec())
            .collect_vec();
        let length = alternatives[0].len();

        let mut offsets = [0; TESTED_BYTES];
        let mut passed = f64::INFINITY;
        for first in 0..length {
            for second in first..length {
                for third in second..length {
                    let tried = [first, second, third];
                    let share: f64 = shares.iter().map(|own| share_passed(own, tried)).sum();
                    if share < passed {
                        offsets = tried;
                        passed = share;
                    }
                }
            }
        }
        Self {
            offsets,
            tables: offsets.map(|offset| HalfTables::at(offset, alternatives)),
            passed,
        }
    }
}

impl HalfTables {
    fn at(offset: usize, alternatives: &[Vec<ByteSet>]) -> Self {
        let mut tables = Self::default();
        for (index, sets) in alternatives.iter().enumerate() {
            tables.allow(sets[offset], 1 << index);
        }
        tables
    }

    fn allow(&mut self, bytes: ByteSet, alternative: u8) {
        for byte in bytes.iter() {
            self.low[usize::from(byte & 15)] |= alternative;
            self.high[usize::from(byte >> 4)] |= alternative;
        }
    }

    fn allows(&self, byte: u8) -> bool {
        self.low[usize::from(byte & 15)] & self.high[usize::from(byte >> 4)] != 0
    }
}

/// The share of positions that pass for one alternative, given the share for each of its offsets.
fn share_passed(shares: &[f64], [first, second, third]: Offsets) -> f64 {
    // Testing the same byte again holds nothing more back.
    let mut passed = shares[first];
    if second > first {
        passed *= shares[second];
    }
    if third > second {
        passed *= shares[third];
    }
    passed
}

/// A guess at the share of text that passes a test for `bytes` by halves.
fn share_of_text(bytes: ByteSet) -> f64 {
    let mut tables = HalfTables::default();
    tables.allow(bytes, 1);
    let allowed = (0..=u8::MAX).filter(|&byte| tables.allows(byte));
    allowed.map(frequency).sum::<f64>().min(1.0)
}

/// A rough guess at a byte's share of ordinary text.
fn frequency(byte: u8) -> f64 {
    match byte {
        b' ' => 0.15,
        b'e' | b't' | b'a' | b'o' | b'i' | b'n' | b's' | b'r' => 0.05,
        b'j' | b'k' | b'q' | b'v' | b'w' | b'x' | b'y' | b'z' => 0.006,
        b'a'..=b'z' | b'\n' | b'.' | b',' => 0.018,
        b'!'..=b'~' => 0.003,
        _ => 0.0002,
    }
}
