//! Small ordered maps and sets, and sorting, with little code for each type.
//!
//! Every user compiles the macro. With `BTreeMap` and `sort_by_key`, over a quarter of its code is copies of
//! those. An insertion here moves the entries after it, so large tables belong in a `HashMap`.

use std::cmp::Ordering;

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

    /// The value of `key`.
    pub fn get(&self, key: &K) -> Option<&V> {
        Some(&self.0[self.find(key).ok()?].1)
    }

    /// The value of `key`, which is set to `value` if there is none.
    pub fn get_or(&mut self, key: K, value: V) -> &mut V {
        let found = self.find(&key);
        if let Err(index) = found {
            self.0.insert(index, (key, value));
        }
        let (Ok(index) | Err(index)) = found;
        &mut self.0[index].1
    }

    /// The value of `key`, which is set to the default if there is none.
    pub fn slot(&mut self, key: K) -> &mut V
    where
        V: Default,
    {
        self.get_or(key, V::default())
    }

    /// The entries, in order.
    pub fn entries(&self) -> &[(K, V)] {
        &self.0
    }

    /// The same, to keep.
    pub fn into_entries(self) -> Vec<(K, V)> {
        self.0
    }
}

/// A set whose members lie in a sorted vector, which it derefs to.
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

fn search(len: usize, compare: &dyn Fn(usize) -> Ordering) -> Result<usize, usize> {
    let (mut low, mut high) = (0, len);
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

/// A stable sort.
pub fn sort_by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    let mut keys = Vec::new();
    for item in &*items {
        keys.push(key(item));
    }
    for (first, second) in sorting_swaps(keys.len(), &|a, b| keys[a].cmp(&keys[b])) {
        items.swap(first, second);
    }
}

fn sorting_swaps(len: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<(usize, usize)> {
    let mut order: Vec<_> = (0..len).collect();
    order.sort_by(|&a, &b| compare(a, b));
    let mut swaps = Vec::new();
    for start in 0..len {
        let mut at = start;
        while order[at] != start {
            swaps.push((at, order[at]));
            let next = order[at];
            (order[at], at) = (at, next);
        }
        order[at] = at;
    }
    swaps
}
