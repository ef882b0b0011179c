//! Sets of small integers, with one bit for each.

/// A set of the integers below some bound. Sets that are combined must have the same bound.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct BitSet {
    words: Box<[u64]>,
}

impl BitSet {
    /// The empty set, with room for `0..bound`.
    pub fn new(bound: usize) -> Self {
        Self {
            words: vec![0; bound.div_ceil(64)].into(),
        }
    }

    /// Adds `member`, and says whether it is new.
    pub fn insert(&mut self, member: usize) -> bool {
        let new = !self.contains(member);
        self.words[member / 64] |= 1 << (member % 64);
        new
    }

    /// Takes `member` out.
    pub fn remove(&mut self, member: usize) {
        self.words[member / 64] &= !(1 << (member % 64));
    }

    /// Whether `member` is in the set.
    #[inline(always)]
    pub fn contains(&self, member: usize) -> bool {
        self.words[member / 64] >> (member % 64) & 1 == 1
    }

    /// Adds the members of `other`, and says whether any was new.
    pub fn add_all(&mut self, other: &Self) -> bool {
        let mut new = 0;
        // Unoptimized, a `while` loop is several times faster than an iterator.
        let mut index = 0;
        while index < self.words.len() {
            new |= other.words[index] & !self.words[index];
            self.words[index] |= other.words[index];
            index += 1;
        }
        new != 0
    }

    /// Keeps only the members of `other`.
    pub fn keep_all(&mut self, other: &Self) {
        for (own, other) in self.words.iter_mut().zip(&other.words) {
            *own &= other;
        }
    }

    /// Takes the members of `other` out.
    pub fn remove_all(&mut self, other: &Self) {
        for (own, other) in self.words.iter_mut().zip(&other.words) {
            *own &= !other;
        }
    }

    /// The number of members.
    pub fn len(&self) -> usize {
        self.words
            .iter()
            .map(|word| word.count_ones() as usize)
            .sum()
    }

    /// Whether there are no members.
    pub fn is_empty(&self) -> bool {
        self.words.iter().all(|&word| word == 0)
    }

    /// The members, in order.
    pub fn iter(&self) -> impl Iterator<Item = usize> {
        let mut next = 0;
        // The members of the word before `next` that have not been yielded yet.
        let mut word = 0_u64;
        std::iter::from_fn(move || {
            while word == 0 {
                word = *self.words.get(next)?;
                next += 1;
            }
            let member = (next - 1) * 64 + word.trailing_zeros() as usize;
            word &= word - 1;
            Some(member)
        })
    }
}

/// Gives each set the members of all the sets that it reaches along `edges`.
#[cfg(feature = "machines")]
pub fn propagate(sets: &mut [BitSet], edges: &[Vec<u32>]) {
    super::digraph::propagate(edges, &mut |into, from| {
        if let Ok([own, other]) = sets.get_disjoint_mut([into, from]) {
            own.add_all(other);
        }
    });
}
