//! A perfect hash of keywords, by hash and displace. The runtime's `Keywords` looks words up in it,
//! and must compute the same hash.
//!
//! Idea: the top bits of a word's hash pick its bucket, and the next bits its *home* slot. Each
//! bucket has a displacement, which is XORed into the homes of its words. Buckets are placed from
//! the fullest on, each with the first displacement that moves all its words to free slots. If that
//! fails, other multipliers are tried, and in the end a larger table.

use std::cmp::Reverse;

use automata_core_regular::ordered::sort_by_key;
use automata_core_regular::vectors::CollectVec;

use crate::lower::Keyword;

/// Up to this many keywords, a table with twice the slots is cheaper than loading a displacement.
const MOST_WITHOUT_BUCKETS: usize = 16;
/// How many pairs of multipliers are tried before the table is doubled.
const TRIES_PER_SIZE: usize = 500;
/// A displacement is stored as a `u16`.
const DISPLACEMENTS: usize = 1 << 16;

#[derive(Debug)]
pub(crate) struct PerfectHash {
    /// One for each half of a key.
    pub(crate) multipliers: [u64; 2],
    /// Whether any keyword reaches into the second half of its key.
    pub(crate) wide: bool,
    /// Whether any keyword ignores case.
    pub(crate) folds: bool,
    /// One for each bucket.
    pub(crate) displacements: Vec<u16>,
    pub(crate) slots: Vec<Option<Keyword>>,
}

impl PerfectHash {
    /// The keys of `keywords` must all differ, or else the search never ends.
    pub(super) fn of(keywords: &[Keyword]) -> Self {
        let wide = keywords
            .iter()
            .any(|keyword| keyword.text.len() > size_of::<u64>());
        let folds = keywords.iter().any(|keyword| keyword.any_case);
        let keys = keywords
            .iter()
            .map(|keyword| keyword.key(folds))
            .collect_vec();

        let mut shape = Shape::for_keys(keys.len());
        let mut random = SplitMix::default();
        loop {
            for _ in 0..TRIES_PER_SIZE {
                // An even multiplier would lose the top bit of the key.
                let multipliers = [random.next() | 1, random.next() | 1];
                let hashes = keys.iter().map(|&key| hash(key, multipliers, wide));
                let Some(placed) = shape.buckets(hashes).and_then(|all| shape.place(&all)) else {
                    continue;
                };
                let keyword = |owner: Option<usize>| Some(keywords[owner?].clone());
                return Self {
                    multipliers,
                    wide,
                    folds,
                    displacements: placed.displacements,
                    slots: placed.owners.into_iter().map(keyword).collect_vec(),
                };
            }
            shape.bucket_count *= 2;
            shape.slot_count *= 2;
        }
    }
}

fn hash(key: u128, multipliers: [u64; 2], wide: bool) -> u64 {
    let low = (key as u64).wrapping_mul(multipliers[0]);
    if !wide {
        return low;
    }
    let high = ((key >> 64) as u64).wrapping_mul(multipliers[1]);
    low.wrapping_add(high)
}

/// The size of a table. Both counts are powers of two.
struct Shape {
    bucket_count: usize,
    slot_count: usize,
}

/// A word in a bucket.
#[derive(Clone)]
struct Member {
    /// Its position among the keywords.
    word: usize,
    home: usize,
}

struct Placed {
    displacements: Vec<u16>,
    /// For each slot, the position of its keyword.
    owners: Vec<Option<usize>>,
}

impl Shape {
    fn for_keys(count: usize) -> Self {
        if count <= MOST_WITHOUT_BUCKETS {
            Self {
                bucket_count: 1,
                slot_count: (count * 2).next_power_of_two(),
            }
        } else {
            // At most two words to a bucket on average, and at least a fifth of the slots free.
            Self {
                bucket_count: (count / 2).next_power_of_two(),
                slot_count: (count + count / 4).next_power_of_two(),
            }
        }
    }

    /// The words of each bucket, or `None` if two have the same bucket and the same home.
    fn buckets(&self, hashes: impl Iterator<Item = u64>) -> Option<Vec<Vec<Member>>> {
        let bits = self.bucket_count.ilog2() + self.slot_count.ilog2();
        let mut buckets = vec![Vec::<Member>::new(); self.bucket_count];
        for (word, hash) in hashes.enumerate() {
            let top = (hash >> (u64::BITS - bits)) as usize;
            let home = top % self.slot_count;
            let bucket = &mut buckets[top / self.slot_count];
            if bucket.iter().any(|member| member.home == home) {
                return None;
            }
            bucket.push(Member { word, home });
        }
        Some(buckets)
    }

    /// Gives each word a slot, or `None` if some bucket fits under no displacement.
    fn place(&self, buckets: &[Vec<Member>]) -> Option<Placed> {
        let mut fullest_first = (0..buckets.len()).collect_vec();
        sort_by_key(&mut fullest_first, |&bucket| Reverse(buckets[bucket].len()));

        let mut displacements = vec![0; self.bucket_count];
        let mut owners = vec![None; self.slot_count];
        for bucket in fullest_first {
            let members = &buckets[bucket];
            let fits = |displacement: &usize| {
                let mut slots = members.iter().map(|member| member.home ^ displacement);
                slots.all(|slot| owners[slot].is_none())
            };
            let displacement = (0..self.slot_count.min(DISPLACEMENTS)).find(fits)?;
            for member in members {
                owners[member.home ^ displacement] = Some(member.word);
            }
            displacements[bucket] = displacement as u16;
        }
        Some(Placed {
            displacements,
            owners,
        })
    }
}

/// A fixed sequence of well-mixed numbers (Steele, Lea and Flood, 2014), so that the same keywords
/// always give the same code.
#[derive(Default)]
struct SplitMix {
    state: u64,
}

impl SplitMix {
    fn next(&mut self) -> u64 {
        self.state = self.state.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.state ^ (self.state >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        mixed ^ (mixed >> 31)
    }
}
