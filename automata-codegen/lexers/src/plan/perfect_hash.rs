//! A perfect hash of keywords, by hash and displace. The runtime's `Keywords` looks words up in it.
//!
//! Idea: the top bits of a word's hash pick its bucket, and the next bits its slot. Buckets are placed from
//! the fullest on, each with the first displacement that moves all its words to free slots.

use crate::lower::Keyword;
use automata_core::ordered::sort_by_key;

/// Up to here, twice the slots are cheaper than a second load.
const MOST_WITHOUT_BUCKETS: usize = 16;
const TRIES_PER_SIZE: usize = 500;

#[derive(Debug)]
pub(crate) struct PerfectHash {
    pub(crate) multipliers: [u64; 2],
    pub(crate) wide: bool,
    pub(crate) folds: bool,
    pub(crate) displacements: Vec<u16>,
    pub(crate) slots: Vec<Option<Keyword>>,
}

impl PerfectHash {
    /// The keys of `keywords` must differ.
    pub(super) fn of(keywords: &[Keyword]) -> Self {
        let wide = keywords.iter().any(|keyword| keyword.text.len() > 8);
        let folds = keywords.iter().any(|keyword| keyword.any_case);
        let keys: Vec<_> = keywords.iter().map(|keyword| keyword.key(folds)).collect();
        let (mut buckets, mut slots) = match keys.len() {
            count @ ..=MOST_WITHOUT_BUCKETS => (1, (count * 2).next_power_of_two()),
            count => (
                (count / 2).next_power_of_two(),
                (count + count / 4).next_power_of_two(),
            ),
        };
        let mut seed = 0;
        loop {
            for _ in 0..TRIES_PER_SIZE {
                let multipliers = [(); 2].map(|()| split_mix(&mut seed) | 1);
                let top = |&key: &u128| {
                    let high = if wide {
                        ((key >> 64) as u64).wrapping_mul(multipliers[1])
                    } else {
                        0
                    };
                    let hash = (key as u64).wrapping_mul(multipliers[0]).wrapping_add(high);
                    (hash >> (64 - (buckets * slots).ilog2())) as usize
                };
                if let Some((displacements, owners)) = place(keys.iter().map(top), buckets, slots) {
                    let slots = owners
                        .into_iter()
                        .map(|owner| owner.map(|index| keywords[index].clone()))
                        .collect();
                    return Self {
                        multipliers,
                        wide,
                        folds,
                        displacements,
                        slots,
                    };
                }
            }
            (buckets, slots) = (buckets * 2, slots * 2);
        }
    }
}

/// Each bucket's displacement and each slot's word, if the words can be told apart.
fn place(
    tops: impl Iterator<Item = usize>,
    buckets: usize,
    slots: usize,
) -> Option<(Vec<u16>, Vec<Option<usize>>)> {
    let mut members = vec![Vec::new(); buckets];
    for (word, top) in tops.enumerate() {
        let bucket: &mut Vec<(usize, usize)> = &mut members[top / slots];
        if bucket.iter().any(|&(_, slot)| slot == top % slots) {
            return None;
        }
        bucket.push((word, top % slots));
    }
    let mut order: Vec<_> = (0..buckets).collect();
    sort_by_key(&mut order, |&bucket| {
        std::cmp::Reverse(members[bucket].len())
    });
    let (mut displacements, mut owners) = (vec![0; buckets], vec![None; slots]);
    for bucket in order {
        let is_free = |&by: &usize| {
            members[bucket]
                .iter()
                .all(|&(_, slot)| owners[slot ^ by].is_none())
        };
        let by = (0..slots.min(1 << 16)).find(is_free)?;
        members[bucket]
            .iter()
            .for_each(|&(word, slot)| owners[slot ^ by] = Some(word));
        displacements[bucket] = by as u16;
    }
    Some((displacements, owners))
}

/// A fixed sequence of well-mixed numbers (Steele, Lea and Flood, 2014), so that output never varies.
fn split_mix(seed: &mut u64) -> u64 {
    *seed = seed.wrapping_add(0x9E37_79B9_7F4A_7C15);
    let mixed = (*seed ^ (*seed >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
    mixed ^ (mixed >> 31)
}
