//! Sorting many windows into the eight buckets of a sieve.
//!
//! A bucket lets through any mixture of its windows, so it should hold windows that are alike. Each
//! window, the commonest first, goes where it lets the least more through.

use automata_core_regular::ordered::{Map, sort_by_key};
use automata_core_regular::vectors::CollectVec;

use super::frequency::Frequencies;
use super::probe::{BUCKETS, Rectangle};
use super::windows::Window;

/// Windows are compared at this many offsets, since a sieve seldom gets to make more probes.
const COMPARED_OFFSETS: usize = 5;

/// What a bucket lets through at each offset.
pub(super) type Bucket = Vec<Rectangle>;

pub(super) fn sort_into_buckets(windows: &[Window], frequencies: &Frequencies) -> Vec<Bucket> {
    let mut unsorted: Vec<Bucket> = Vec::new();
    for window in windows {
        unsorted.push(window.iter().copied().map(Rectangle::around).collect_vec());
    }
    if unsorted.len() <= BUCKETS {
        return unsorted;
    }
    let offsets = most_telling_offsets(windows, frequencies);
    let mut known = Map::new();
    let mut passed = |one: &Bucket, other: &Bucket| {
        let mut product = 1.0;
        for &offset in &offsets {
            let rectangle = one[offset].join(other[offset]);
            let share = known.slot(rectangle);
            if *share == 0.0 {
                *share = frequencies.share(rectangle.bytes());
            }
            product *= *share;
        }
        product
    };

    let shares: Vec<f64> = unsorted.iter().map(|own| passed(own, own)).collect_vec();
    let mut order: Vec<usize> = (0..unsorted.len()).collect_vec();
    // The bits of positive floats are ordered as their values are.
    sort_by_key(&mut order, |&index| !shares[index].to_bits());

    let mut buckets = vec![vec![Rectangle::default(); windows[0].len()]; BUCKETS];
    let mut passed_so_far = [0.0; BUCKETS];
    for index in order {
        let window = &unsorted[index];
        let mut best = 0;
        let mut least_growth = f64::INFINITY;
        for (number, bucket) in buckets.iter().enumerate() {
            let growth = passed(bucket, window) - passed_so_far[number];
            if growth < least_growth {
                best = number;
                least_growth = growth;
            }
        }
        passed_so_far[best] += least_growth;
        for (rectangle, &added) in buckets[best].iter_mut().zip(window) {
            *rectangle = rectangle.join(added);
        }
    }
    buckets
}

/// The offsets at which the windows have the rarest bytes, of those at which they differ.
fn most_telling_offsets(windows: &[Window], frequencies: &Frequencies) -> Vec<usize> {
    let mut offsets = Vec::new();
    let mut sums = Vec::new();
    for (offset, &first) in windows[0].iter().enumerate() {
        let sets = windows.iter().map(|window| window[offset]);
        if sets.clone().any(|bytes| bytes != first) {
            offsets.push(offset);
        }
        sums.push(sets.map(|bytes| frequencies.share(bytes)).sum::<f64>());
    }
    sort_by_key(&mut offsets, |&offset| sums[offset].to_bits());
    offsets.truncate(COMPARED_OFFSETS);
    offsets
}
