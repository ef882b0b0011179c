//! The probing of a few vectors of positions. All of it must be inlined, as in `sifting`.

use super::block::{BLOCK, block};
use super::lanes::{LANES, Lanes};
use crate::engine::group::GROUP;
use crate::engine::probe::{Probe, ProbeTest};
use crate::engine::sieve::SieveSource;

/// The offsets of probes are less than this.
const REACH: usize = 32;
/// How many vectors hold a group.
const VECTORS: usize = GROUP / LANES;

/// The bytes that are needed to probe a whole group.
pub(super) type Window = [u8; GROUP + REACH];

/// `N` vectors of positions in a text.
pub(super) trait Positions<const N: usize> {
    /// The byte at `offset` in the window of each position, unless one is outside the text.
    fn load<L: Lanes>(&self, lanes: L, offset: usize) -> Option<[L::Vector; N]>;
}

impl Positions<VECTORS> for &Window {
    #[inline(always)]
    fn load<L: Lanes>(&self, lanes: L, offset: usize) -> Option<[L::Vector; VECTORS]> {
        // The remainder changes nothing, and saves a check of the bounds.
        let (blocks, _) = self[offset % REACH..].as_chunks();
        let mut vectors = [lanes.splat(0); VECTORS];
        for (vector, block) in vectors.iter_mut().zip(blocks) {
            *vector = lanes.load(block);
        }
        Some(vectors)
    }
}

/// Two blocks of positions near an end of a text.
pub(super) struct EdgeBlocks<'a> {
    pub(super) bytes: &'a [u8],
    /// Where the window of each block's first position begins. Before the text, this wraps round.
    pub(super) windows: [usize; 2],
}

impl EdgeBlocks<'_> {
    #[inline(always)]
    fn block(&self, index: usize, offset: usize) -> Option<&[u8; BLOCK]> {
        block(self.bytes, self.windows[index].wrapping_add(offset))
    }
}

impl Positions<1> for EdgeBlocks<'_> {
    #[inline(always)]
    fn load<L: Lanes>(&self, lanes: L, offset: usize) -> Option<[L::Vector; 1]> {
        Some([lanes.load_two(self.block(0, offset)?, self.block(1, offset)?)])
    }
}

/// The probing of some positions.
pub(super) struct Trial<L: Lanes, P, const N: usize> {
    lanes: L,
    positions: P,
    /// For each position, the buckets that all probes so far have allowed.
    buckets: [L::Vector; N],
}

/// Runs `$body` with each index into `$probes`, which are those of the source `$source`.
///
/// The optimizer would not unroll so long a loop. Unrolled, each probe is a constant, which makes
/// it twice as fast.
macro_rules! for_each_index {
    ($index:ident in $probes:ident of $source:ident $body:block) => {
        for_each_index!($index, $probes, $source, $body, 0 1 2 3 4 5 6 7 8 9 10 11)
    };
    ($index:ident, $probes:ident, $source:ident, $body:block, $($unrolled:literal)*) => {
        let mut first_in_loop = 0;
        $(if $source::IS_CONSTANT && $unrolled < $probes.len() {
            first_in_loop += 1;
            let $index = $unrolled;
            $body
        })*
        for ($index, _) in $probes.iter().enumerate().skip(first_in_loop) $body
    };
}

impl<L: Lanes, P: Positions<N>, const N: usize> Trial<L, P, N> {
    #[inline(always)]
    pub(super) fn new(lanes: L, positions: P) -> Self {
        Self {
            lanes,
            positions,
            buckets: [lanes.splat(u8::MAX); N],
        }
    }

    /// Makes those of `probes` that have a bit in `chosen`.
    #[inline(always)]
    pub(super) fn make_all<S: SieveSource>(&mut self, probes: &[Probe], chosen: u64) {
        for_each_index!(index in probes of S {
            if chosen >> index == 0 {
                return;
            }
            if chosen & 1 << index != 0 {
                self.make(&probes[index]);
            }
        });
    }

    /// Makes the other probes until no position is left, and returns the index of the last one
    /// then.
    #[inline(always)]
    pub(super) fn make_others<S: SieveSource>(
        &mut self,
        probes: &[Probe],
        made: u64,
    ) -> Option<usize> {
        for_each_index!(index in probes of S {
            if made & 1 << index == 0 {
                self.make(&probes[index]);
                if self.is_empty() {
                    return Some(index);
                }
            }
        });
        None
    }

    // A debug build would keep all three kinds of probe in each unrolled copy.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn make(&mut self, probe: &Probe) {
        let lanes = self.lanes;
        if let Some(probed) = self.positions.load(lanes, probe.offset.into()) {
            for (kept, bytes) in self.buckets.iter_mut().zip(probed) {
                *kept = lanes.and(*kept, allowed(lanes, probe.test, bytes));
            }
        }
    }

    /// Whether no position is left.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn is_empty(&self) -> bool {
        let mut any = self.buckets[0];
        for &vector in &self.buckets[1..] {
            any = self.lanes.or(any, vector);
        }
        self.lanes.is_zero(any)
    }

    /// A bit for each position that is left.
    #[inline(always)]
    pub(super) fn passed(&self) -> u128 {
        let mut passed = 0;
        for (index, &vector) in self.buckets.iter().enumerate() {
            passed |= u128::from(self.lanes.nonzero_lanes(vector)) << (index * LANES);
        }
        passed
    }
}

/// [`ProbeTest::buckets`] for each of `bytes`.
#[inline(always)]
fn allowed<L: Lanes>(lanes: L, test: ProbeTest, bytes: L::Vector) -> L::Vector {
    match test {
        ProbeTest::Byte { fold, value } => {
            lanes.equal(lanes.or(bytes, lanes.splat(fold)), lanes.splat(value))
        }
        ProbeTest::Set(halves) => {
            let outside = lanes.equal(lanes.look_up(halves, bytes), lanes.splat(0));
            lanes.equal(outside, lanes.splat(0))
        }
        ProbeTest::Buckets(halves) => lanes.look_up(halves, bytes),
    }
}
