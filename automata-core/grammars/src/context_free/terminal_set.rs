//! Sets of terminals that take room in step with their members.
//!
//! An LR construction keeps a set for each reduction and each goto. With one bit for every terminal
//! of the grammar, 100,000 states and 100,000 terminals would take gigabytes even if each set had
//! one member. So a set stores only those 64-bit words of its bit vector that are not zero.
//!
//! The loops here are the innermost ones of the table constructions. They are `while` loops over
//! slices, since a macro runs unoptimized and iterators are then several times slower.

use crate::{BitSet, Budget, Exceeded, digraph};

/// A terminal, or the end of the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Terminal(pub(crate) u32);

impl Terminal {
    #[inline(always)]
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// A set of terminals.
///
/// Invariant: the words are sorted by index and none is zero, so equal sets are stored alike.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct TerminalSet {
    words: Box<[Word]>,
}

/// The members among the 64 terminals from `64 * index` on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Word {
    index: u32,
    bits: u64,
}

impl Word {
    #[inline(always)]
    fn of(terminal: Terminal) -> Self {
        Self {
            index: terminal.0 / 64,
            bits: 1 << (terminal.0 % 64),
        }
    }
}

impl TerminalSet {
    /// The set of `terminals`, which must come in ascending order.
    pub(crate) fn from_sorted(terminals: &[Terminal]) -> Self {
        let mut words = Vec::new();
        let mut at = 0;
        while at < terminals.len() {
            let mut word = Word::of(terminals[at]);
            while at < terminals.len() && terminals[at].0 / 64 == word.index {
                word.bits |= Word::of(terminals[at]).bits;
                at += 1;
            }
            words.push(word);
        }
        Self {
            words: words.into(),
        }
    }

    /// The room that the set takes, in words.
    pub(crate) fn size(&self) -> usize {
        self.words.len()
    }

    /// The number of members.
    pub(crate) fn len(&self) -> usize {
        let counts = self.words.iter().map(|word| word.bits.count_ones());
        counts.sum::<u32>() as usize
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.words.is_empty()
    }

    #[inline(always)]
    pub(crate) fn contains(&self, terminal: Terminal) -> bool {
        let word = Word::of(terminal);
        self.bits_at(word.index) & word.bits != 0
    }

    pub(crate) fn insert(&mut self, terminal: Terminal) {
        self.add_words(&[Word::of(terminal)]);
    }

    /// Adds the members of `other`, and says whether any was new.
    #[inline(always)]
    pub(crate) fn add_all(&mut self, other: &Self) -> bool {
        self.add_words(&other.words)
    }

    /// The members that `other` has too.
    pub(crate) fn intersection(&self, other: &Self) -> Self {
        if self.size() <= other.size() {
            self.masked(&|index| other.bits_at(index))
        } else {
            other.masked(&|index| self.bits_at(index))
        }
    }

    /// The members that `other` lacks.
    pub(crate) fn difference(&self, other: &Self) -> Self {
        self.masked(&|index| !other.bits_at(index))
    }

    /// The members, in ascending order.
    pub(crate) fn iter(&self) -> impl Iterator<Item = Terminal> {
        let mut words = self.words.iter();
        // The members of the current word that have not been yielded yet.
        let mut rest = Word { index: 0, bits: 0 };
        std::iter::from_fn(move || {
            if rest.bits == 0 {
                rest = *words.next()?;
            }
            let member = Terminal(rest.index * 64 + rest.bits.trailing_zeros());
            rest.bits &= rest.bits - 1;
            Some(member)
        })
    }

    /// The same members, in a set with room for `0..bound`.
    pub(crate) fn to_bit_set(&self, bound: usize) -> BitSet {
        let mut set = BitSet::new(bound);
        for terminal in self.iter() {
            set.insert(terminal.index());
        }
        set
    }

    /// Appends numbers to `key` that stand for this set and for no other.
    pub(crate) fn write_key(&self, key: &mut Vec<u32>) {
        key.push(self.words.len() as u32);
        for word in &self.words {
            key.extend_from_slice(&[word.index, word.bits as u32, (word.bits >> 32) as u32]);
        }
    }

    /// The word at `index` of the whole bit vector, by binary search.
    fn bits_at(&self, index: u32) -> u64 {
        let words = &*self.words;
        let mut low = 0;
        let mut high = words.len();
        while low < high {
            let middle = (low + high) / 2;
            if words[middle].index == index {
                return words[middle].bits;
            } else if words[middle].index < index {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        0
    }

    /// Keeps, of the word at each index, the bits of `mask(index)`.
    fn masked(&self, mask: &dyn Fn(u32) -> u64) -> Self {
        let mut kept = Vec::new();
        let mut at = 0;
        while at < self.words.len() {
            let mut word = self.words[at];
            word.bits &= mask(word.index);
            if word.bits != 0 {
                kept.push(word);
            }
            at += 1;
        }
        Self { words: kept.into() }
    }

    /// Adds `other` in place, and allocates only if the set lacks one of its words.
    fn add_words(&mut self, other: &[Word]) -> bool {
        let own = &mut *self.words;
        let mut new_bits = 0;
        let mut at = 0;
        let mut added = 0;
        while added < other.len() {
            let word = other[added];
            while at < own.len() && own[at].index < word.index {
                at += 1;
            }
            if at == own.len() || own[at].index != word.index {
                self.words = union(own, other);
                return true;
            }
            new_bits |= word.bits & !own[at].bits;
            own[at].bits |= word.bits;
            added += 1;
        }
        new_bits != 0
    }
}

/// Merges two sorted lists of words.
fn union(mut left: &[Word], mut right: &[Word]) -> Box<[Word]> {
    if left.is_empty() {
        return right.into();
    }
    let mut words = Vec::with_capacity(left.len() + right.len());
    while let ([first, left_rest @ ..], [second, right_rest @ ..]) = (left, right) {
        if first.index < second.index {
            words.push(*first);
            left = left_rest;
        } else if second.index < first.index {
            words.push(*second);
            right = right_rest;
        } else {
            words.push(Word {
                index: first.index,
                bits: first.bits | second.bits,
            });
            left = left_rest;
            right = right_rest;
        }
    }
    words.extend_from_slice(left);
    words.extend_from_slice(right);
    words.into()
}

/// Counts the room that many sets take together, so that a construction can give up in time.
#[derive(Clone)]
pub(crate) struct Room {
    /// With `None`, there is no limit.
    budget: Option<Budget>,
    words: usize,
}

impl Room {
    const WORD_BYTES: usize = 16;
    /// Any budget allows this many words. Each takes 16 bytes.
    const MIN_WORDS: usize = 20_000_000;
    /// A budget of millions of states allows this many words for each.
    const WORDS_PER_STATE: usize = 12;

    pub(crate) fn within(budget: Budget) -> Self {
        Self {
            budget: Some(budget),
            words: 0,
        }
    }

    /// Runs a computation with as much room as it needs.
    pub(crate) fn unlimited<T>(compute: impl FnOnce(&mut Self) -> Result<T, Exceeded>) -> T {
        let mut room = Self {
            budget: None,
            words: 0,
        };
        compute(&mut room).expect("without a budget, there is always room")
    }

    /// Adds the members of `other` to `set`, counts its growth, and says whether any was new.
    pub(crate) fn unite(
        &mut self,
        set: &mut TerminalSet,
        other: &TerminalSet,
    ) -> Result<bool, Exceeded> {
        let before = set.words.len();
        if !set.add_all(other) {
            return Ok(false);
        }
        self.take(set.words.len() - before)?;
        Ok(true)
    }

    /// Counts `words` more.
    pub(crate) fn take(&mut self, words: usize) -> Result<(), Exceeded> {
        self.words += words;
        let Some(budget) = self.budget else {
            return Ok(());
        };
        let limit = budget.limit();
        let most_words = Self::MIN_WORDS.max(Self::WORDS_PER_STATE.saturating_mul(limit));
        if self.words > most_words {
            let megabytes = most_words / (1_000_000 / Self::WORD_BYTES);
            return Err(Exceeded::memory(limit, megabytes));
        }
        Ok(())
    }

    /// Counts the room of something other than a set.
    pub(crate) fn take_bytes(&mut self, bytes: usize) -> Result<(), Exceeded> {
        self.take(bytes.div_ceil(Self::WORD_BYTES))
    }

    /// Gives each set the members of all the sets that it reaches along `edges`.
    pub(crate) fn propagate(
        &mut self,
        sets: &mut [TerminalSet],
        edges: &[Vec<u32>],
    ) -> Result<(), Exceeded> {
        let mut exceeded = None;
        digraph::propagate(edges, &mut |into, from| {
            if exceeded.is_none() {
                let mut set = std::mem::take(&mut sets[into]);
                exceeded = self.unite(&mut set, &sets[from]).err();
                sets[into] = set;
            }
        });
        exceeded.map_or(Ok(()), Err)
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::{Terminal, TerminalSet};

    fn random_members(random: &mut fastrand::Rng) -> BTreeSet<Terminal> {
        let bound = [10, 70, 300, 2000][random.usize(..4)];
        let count = random.usize(..12);
        (0..count).map(|_| Terminal(random.u32(..bound))).collect()
    }

    fn set_of(members: &BTreeSet<Terminal>) -> TerminalSet {
        TerminalSet::from_sorted(&Vec::from_iter(members.iter().copied()))
    }

    #[test]
    fn operations_agree_with_those_of_a_tree_set() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..2000 {
            let left = random_members(&mut random);
            let right = random_members(&mut random);
            let mut set = set_of(&left);
            let other = set_of(&right);
            assert_eq!(BTreeSet::from_iter(set.iter()), left);
            assert_eq!(set.len(), left.len());
            assert_eq!(set.intersection(&other), set_of(&(&left & &right)));
            assert_eq!(set.difference(&other), set_of(&(&left - &right)));
            for terminal in &right {
                assert_eq!(set.contains(*terminal), left.contains(terminal));
            }
            assert_eq!(set.add_all(&other), !right.is_subset(&left));
            assert_eq!(set, set_of(&(&left | &right)));
        }
    }
}
