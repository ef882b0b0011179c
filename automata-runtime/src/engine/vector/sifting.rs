//! The loops of a sieve, for any set of vector instructions.
//!
//! All of it must be inlined, or it would be compiled without the instructions that its caller has
//! enabled. So it has no closures.

use super::block::BLOCK;
use super::lanes::{LANES, Lanes};
use super::portable;
use super::trial::{EdgeBlocks, Trial, Window};
use crate::engine::group::{GROUP, Group};
use crate::engine::pace::Pace;
use crate::engine::probe::Probe;
use crate::engine::sieve::SieveSource;

/// [`sift`](portable::sift) with the instructions of `lanes`.
#[inline(always)]
pub(super) fn sift_with<L: Lanes, S: SieveSource>(
    lanes: L,
    source: S,
    bytes: &[u8],
    from: usize,
    pace: &mut Pace,
) -> Option<Group> {
    let sieve = source.sieve();
    let positions = sieve.positions(bytes);
    if positions.len() < BLOCK {
        return portable::sift(source, bytes, from, pace);
    }
    let mut at = from.max(positions.start);
    while at < positions.end {
        let rest = bytes
            .get(at.wrapping_sub(sieve.behind)..)
            .unwrap_or_default();
        let found = if rest.len() >= size_of::<Window>() {
            sift_groups(lanes, source, rest, &mut at, pace)
        } else {
            sift_edge(lanes, source, bytes, &mut at)
        };
        if found.is_some() {
            return found;
        }
    }
    None
}

/// Moves `at` on by whole groups, up to the pace's next review. `rest` begins with its window.
#[inline(always)]
fn sift_groups<L: Lanes, S: SieveSource>(
    lanes: L,
    source: S,
    rest: &[u8],
    at: &mut usize,
    pace: &mut Pace,
) -> Option<Group> {
    let sieve = source.sieve();
    pace.review(*at);
    let length = (pace.next_review - *at).saturating_add(size_of::<Window>());
    let mut rest = &rest[..length.min(rest.len())];
    // From the second group on, no load of the first probe spans two cache lines.
    let mut step = GROUP - (rest.as_ptr().addr() + usize::from(sieve.probes[0].offset)) % LANES;
    while let Some(window) = rest.first_chunk() {
        // Each branch has its own copy of the trial, in which the probes are constants.
        let passed = if !sieve.ascii_probes.is_empty() && is_ascii(lanes, window) {
            probe_group::<L, S>(lanes, sieve.ascii_probes, window, *at, pace)
        } else {
            probe_group::<L, S>(lanes, sieve.probes, window, *at, pace)
        };
        if let Some(passed) = passed {
            let end = *at + GROUP;
            return Some(Group { end, passed });
        }
        rest = &rest[step..];
        *at += step;
        step = GROUP;
    }
    None
}

/// A bit for each position of the group at `at` that passes, if any does.
#[inline(always)]
fn probe_group<L: Lanes, S: SieveSource>(
    lanes: L,
    probes: &[Probe],
    window: &Window,
    at: usize,
    pace: &mut Pace,
) -> Option<u128> {
    let mut trial = Trial::new(lanes, window);
    trial.make_all::<S>(probes, pace.eager);
    if trial.is_empty() {
        return None;
    }
    if let Some(index) = trial.make_others::<S>(probes, pace.eager) {
        pace.note_false_alarm(at, probes, index);
        return None;
    }
    Some(trial.passed())
}

#[inline(always)]
fn is_ascii<L: Lanes>(lanes: L, window: &Window) -> bool {
    let mut any = lanes.splat(0);
    for block in window.as_chunks().0 {
        any = lanes.or(any, lanes.load(block));
    }
    lanes.is_zero(lanes.and(any, lanes.splat(0x80)))
}

/// Moves `at` on by up to two blocks of positions, whose windows may reach beyond `bytes`.
#[inline(always)]
fn sift_edge<L: Lanes, S: SieveSource>(
    lanes: L,
    source: S,
    bytes: &[u8],
    at: &mut usize,
) -> Option<Group> {
    let sieve = source.sieve();
    // Near the end, the blocks move back so that they fit, and then they overlap.
    let last_block = sieve.positions(bytes).end - BLOCK;
    let from = *at;
    let starts = [from.min(last_block), (from + BLOCK).min(last_block)];
    *at = starts[1] + BLOCK;

    let blocks = EdgeBlocks {
        bytes,
        windows: [
            starts[0].wrapping_sub(sieve.behind),
            starts[1].wrapping_sub(sieve.behind),
        ],
    };
    // A short text has nothing to teach, so the probes that are eager at first stay so.
    let eager = Pace::new(sieve.eager).eager;
    let mut trial = Trial::new(lanes, blocks);
    trial.make_all::<S>(sieve.probes, eager);
    if trial.is_empty() || trial.make_others::<S>(sieve.probes, eager).is_some() {
        return None;
    }
    let both = trial.passed() as u32;
    let passed = both & 0xFFFF | (both >> BLOCK) << (starts[1] - starts[0]);
    Group::between(from, *at, (passed >> (from - starts[0])).into())
}
