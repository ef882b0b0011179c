//! Small ordered maps and sets, and sorting, that compile to little code.
//!
//! Every user compiles the macro, and the standard `BTreeMap` and `sort_by_key` are compiled anew
//! for each type. Copies of them would be over a quarter of the macro's code. Here, searching and
//! sorting are compiled once, and work on positions through a `dyn Fn`.
//!
//! An insertion moves all the entries after it, so a large table belongs in a `HashMap`.

use std::cmp::Ordering;

use crate::vectors::CollectVec;

/// A map whose entries lie in a vector, sorted by key.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Map<K, V>(Vec<(K, V)>);

impl<K, V> Default for Map<K, V> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<K: Ord, V> Map<K, V> {
    /// An empty map.
    pub fn new() -> Self {
        Self::default()
    }

    fn find(&self, key: &K) -> Result<usize, usize> {
        search(self.0.len(), &|index| self.0[index].0.cmp(key))
    }

    /// The value of `key`, if it has one.
    pub fn get(&self, key: &K) -> Option<&V> {
        let index = self.find(key).ok()?;
        Some(&self.0[index].1)
    }

    /// The value of `key`, which is set to `value` if there is none.
    pub fn get_or(&mut self, key: K, value: V) -> &mut V {
        let index = match self.find(&key) {
            Ok(index) => index,
            Err(index) => {
                self.0.insert(index, (key, value));
                index
            }
        };
        &mut self.0[index].1
    }

    /// The value of `key`, which is set to the default if there is none.
    pub fn slot(&mut self, key: K) -> &mut V
    where
        V: Default,
    {
        self.get_or(key, V::default())
    }

    /// The entries, in the order of their keys.
    pub fn entries(&self) -> &[(K, V)] {
        &self.0
    }

    /// Takes the entries out, in the order of their keys.
    pub fn into_entries(self) -> Vec<(K, V)> {
        self.0
    }
}

/// A set whose members lie in a sorted vector. It dereferences to a slice of them.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Set<T>(Vec<T>);

impl<T> Default for Set<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T: Ord> Set<T> {
    /// An empty set.
    pub fn new() -> Self {
        Self::default()
    }

    fn find(&self, member: &T) -> Result<usize, usize> {
        search(self.0.len(), &|index| self.0[index].cmp(member))
    }

    /// Whether `member` is in the set.
    pub fn contains(&self, member: &T) -> bool {
        self.find(member).is_ok()
    }

    /// Adds `member`, and says whether it is new.
    pub fn insert(&mut self, member: T) -> bool {
        let Err(index) = self.find(&member) else {
            return false;
        };
        self.0.insert(index, member);
        true
    }
}

impl<T: Ord> Extend<T> for Set<T> {
    fn extend<I: IntoIterator<Item = T>>(&mut self, members: I) {
        for member in members {
            self.insert(member);
        }
    }
}

impl<T: Ord> FromIterator<T> for Set<T> {
    fn from_iter<I: IntoIterator<Item = T>>(members: I) -> Self {
        let mut set = Self::new();
        set.extend(members);
        set
    }
}

impl<T> std::ops::Deref for Set<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.0
    }
}

/// A binary search of the positions below `len`, with the result of [`slice::binary_search_by`].
fn search(len: usize, compare: &dyn Fn(usize) -> Ordering) -> Result<usize, usize> {
    let mut low = 0;
    let mut high = len;
    while low < high {
        let middle = (low + high) / 2;
        match compare(middle) {
            Ordering::Less => low = middle + 1,
            Ordering::Equal => return Ok(middle),
            Ordering::Greater => high = middle,
        }
    }
    Err(low)
}

/// Sorts `items`.
pub fn sort<T: Ord>(items: &mut [T]) {
    for (first, second) in sorting_swaps(items.len(), &|a, b| items[a].cmp(&items[b])) {
        items.swap(first, second);
    }
}

/// Sorts `items` by `key`, which is called once for each. Items with equal keys keep their order.
pub fn sort_by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    // `collect` would be more code for each type than this loop is.
    let mut keys = Vec::new();
    for item in &*items {
        keys.push(key(item));
    }
    let swaps = sorting_swaps(keys.len(), &|a, b| keys[a].cmp(&keys[b]));
    for (first, second) in swaps {
        items.swap(first, second);
    }
}

/// The swaps of positions that sort `len` items.
fn sorting_swaps(len: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<(usize, usize)> {
    // For each position, where the item that belongs there is.
    let mut source = (0..len).collect_vec();
    source.sort_by(|&a, &b| compare(a, b));

    // Follow each cycle of that permutation. A position that is done becomes its own source.
    let mut swaps = Vec::new();
    for start in 0..len {
        let mut at = start;
        while source[at] != start {
            let next = source[at];
            swaps.push((at, next));
            source[at] = at;
            at = next;
        }
        source[at] = at;
    }
    swaps
}
