//! The sieve that version 1 of generated code calls.

use core::array;

use crate::engine::{self, Pace, Probe, ProbeTest, sift};

/// A test of three bytes near a position, for up to eight alternatives at once.
#[derive(Debug)]
pub struct Sieve {
    /// How far from the position each byte lies. The last is the furthest.
    pub offsets: [usize; 3],
    /// For each byte, the masks for its low half and the masks for its high half.
    pub halves: [[[u8; 16]; 2]; 3],
}

impl Sieve {
    /// The first position from `from` on that passes, or the end of `bytes`.
    #[inline]
    pub fn find(&'static self, bytes: &[u8], from: usize) -> usize {
        let probes: [Probe; 3] = array::from_fn(|index| Probe {
            offset: self.offsets[index] as u8,
            test: ProbeTest::Buckets(&self.halves[index]),
        });
        let sieve = engine::Sieve {
            behind: 0,
            inside: 0..self.offsets[2] + 1,
            eager: probes.len(),
            probes: &probes,
            ascii_probes: &[],
        };
        let group = sift(&sieve, bytes, from, &mut Pace::new(sieve.eager));
        group.map_or(bytes.len(), |group| group.first())
    }
}
