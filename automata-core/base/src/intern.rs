//! Numbers sequences of integers in the order in which they are first seen.
//!
//! A `HashMap<Vec<u32>, u32>` would do the same, but it allocates for each key, and it is very slow
//! in an unoptimized macro.

const VACANT: Slot = Slot {
    id: u32::MAX,
    hash: 0,
};
/// The number of slots is always a power of two, so that a mask can take the place of `%`.
const FIRST_SLOTS: usize = 16;
/// Growing in large steps moves each entry less often.
const GROWTH: usize = 4;

/// A hash table with linear probing, whose keys lie end to end in one vector.
#[derive(Debug)]
pub struct Interner {
    pool: Vec<u32>,
    /// For each number, where its key lies in `pool`.
    entries: Vec<Entry>,
    /// At most half of them are in use, which keeps probes short.
    slots: Box<[Slot]>,
}

/// A slot repeats the hash of its entry, so that a probe that misses reads nothing else.
#[derive(Clone, Copy, Debug)]
struct Slot {
    id: u32,
    hash: u32,
}

#[derive(Clone, Copy, Debug)]
struct Entry {
    start: usize,
    len: u32,
    hash: u32,
}

#[expect(
    clippy::len_without_is_empty,
    clippy::new_without_default,
    reason = "no caller needs them"
)]
impl Interner {
    /// An empty table.
    pub fn new() -> Self {
        Self {
            pool: Vec::new(),
            entries: Vec::new(),
            slots: Box::new([VACANT; FIRST_SLOTS]),
        }
    }

    /// How many keys there are. That is also the number that the next new key gets.
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// The key that has the number `id`.
    pub fn get(&self, id: u32) -> &[u32] {
        let entry = self.entries.as_slice()[id as usize];
        &self.pool[entry.start..entry.start + entry.len as usize]
    }

    /// The number of `key`, and whether it is new.
    pub fn intern(&mut self, key: &[u32]) -> (u32, bool) {
        let hash = hash(key);
        let mask = self.slots.len() - 1;
        let mut slot = hash as usize & mask;
        while self.slots[slot].id != VACANT.id {
            let id = self.slots[slot].id;
            if self.slots[slot].hash == hash && self.get(id) == key {
                return (id, false);
            }
            slot = (slot + 1) & mask;
        }
        let id = self.entries.len() as u32;
        self.slots[slot] = Slot { id, hash };
        self.entries.push(Entry {
            start: self.pool.len(),
            len: key.len() as u32,
            hash,
        });
        self.pool.extend_from_slice(key);
        if self.entries.len() * 2 > self.slots.len() {
            self.grow();
        }
        (id, true)
    }

    /// Forgets all keys.
    ///
    /// It takes time in proportion to the number of keys and not of slots, so a table that was once
    /// large is still cheap to reuse.
    pub fn clear(&mut self) {
        let mask = self.slots.len() - 1;
        while let Some(entry) = self.entries.pop() {
            let id = self.entries.len() as u32;
            let mut slot = entry.hash as usize & mask;
            while self.slots[slot].id != id {
                slot = (slot + 1) & mask;
            }
            self.slots[slot] = VACANT;
        }
        self.pool.clear();
    }

    fn grow(&mut self) {
        self.slots = vec![VACANT; self.slots.len() * GROWTH].into();
        let mask = self.slots.len() - 1;
        for (id, entry) in self.entries.iter().enumerate() {
            let mut slot = entry.hash as usize & mask;
            while self.slots[slot].id != VACANT.id {
                slot = (slot + 1) & mask;
            }
            self.slots[slot] = Slot {
                id: id as u32,
                hash: entry.hash,
            };
        }
    }
}

/// Multiplies by 2⁶⁴ divided by the golden ratio, after each word.
///
/// A product's high bits are the well-mixed ones. So they are folded into the low bits before the
/// next word, and they are the ones that are returned.
fn hash(mut key: &[u32]) -> u32 {
    let mut hash = key.len() as u64;
    while let [word, rest @ ..] = key {
        let folded = hash ^ (hash >> 29);
        hash = (folded ^ *word as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        key = rest;
    }
    (hash >> 32) as u32
}
