//! Sets of small integers.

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
        let (mut new, mut index) = (0, 0);
        while index < self.words.len() {
            new |= other.words[index] & !self.words[index];
            self.words[index] |= other.words[index];
            index += 1;
        }
        new != 0
    }

    /// Keeps only the members of `other`.
    pub fn keep_all(&mut self, other: &Self) {
        self.words
            .iter_mut()
            .zip(&other.words)
            .for_each(|(own, other)| *own &= other);
    }

    /// Takes the members of `other` out.
    pub fn remove_all(&mut self, other: &Self) {
        self.words
            .iter_mut()
            .zip(&other.words)
            .for_each(|(own, other)| *own &= !other);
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
        let (mut next, mut word) = (0, 0_u64);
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

/// Gives each set the members of all sets that it reaches (DeRemer and Pennello's `digraph`, 1982).
///
/// It is Tarjan's search for strongly connected components, whose members share one set. Cost: one union
/// for each edge.
pub(crate) fn propagate(sets: &mut [BitSet], edges: &[Vec<u32>]) {
    const DONE: usize = usize::MAX;
    let mut low = vec![0; sets.len()].into_boxed_slice();
    let (mut open, mut path) = (Vec::new(), Vec::new());
    for root in 0..sets.len() {
        if low[root] != 0 {
            continue;
        }
        open.push(root);
        low[root] = open.len();
        path.push((root, open.len(), edges[root].as_slice()));
        while let Some((node, depth, rest)) = path.last_mut() {
            let node = *node;
            match **rest {
                [next, ..] if low[next as usize] == 0 => {
                    open.push(next as usize);
                    low[next as usize] = open.len();
                    path.push((next as usize, open.len(), edges[next as usize].as_slice()));
                }
                [next, ..] => {
                    *rest = &rest[1..];
                    low[node] = low[node].min(low[next as usize]);
                    if let Ok([own, other]) = sets.get_disjoint_mut([node, next as usize]) {
                        own.add_all(other);
                    }
                }
                [] => {
                    if low[node] == *depth {
                        for member in open.drain(*depth - 1..) {
                            low[member] = DONE;
                            if member != node {
                                sets[member] = sets[node].clone();
                            }
                        }
                    }
                    path.pop();
                }
            }
        }
    }
}
