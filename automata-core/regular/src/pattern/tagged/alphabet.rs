//! The classes of symbols that a tagged automaton reads.
//!
//! It reads whole characters where it can. Over bytes, each `\w` would cost hundreds of states, and
//! these would be multiplied by the ways in which the registers can be arranged.

use regex_syntax::hir::{Class, Hir};

use crate::intern::Interner;
use crate::vectors::CollectVec;

/// What one move reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    /// A character in UTF-8. Its symbol is its code point.
    Character,
    /// A byte, for a pattern that can match bytes that are not UTF-8.
    Byte,
}

impl Unit {
    pub(super) fn of(hir: &Hir) -> Self {
        if hir.properties().is_utf8() {
            Self::Character
        } else {
            Self::Byte
        }
    }

    /// The symbols of a literal in a pattern that has this unit.
    pub(super) fn symbols_of(self, text: &[u8]) -> Vec<u32> {
        match self {
            Self::Character => {
                let text = std::str::from_utf8(text).expect("the pattern matches only UTF-8");
                text.chars().map(u32::from).collect_vec()
            }
            Self::Byte => text.iter().copied().map(u32::from).collect_vec(),
        }
    }
}

/// The first and the last symbol of each range of `class`.
pub(super) fn ranges_of(class: &Class) -> Vec<u32> {
    let mut ranges = Vec::new();
    match class {
        Class::Unicode(class) => {
            for range in class.ranges() {
                ranges.push(range.start().into());
                ranges.push(range.end().into());
            }
        }
        Class::Bytes(class) => {
            for range in class.ranges() {
                ranges.push(range.start().into());
                ranges.push(range.end().into());
            }
        }
    }
    ranges
}

/// A partition of all symbols into classes. Class 0 has those that the pattern never matches.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Alphabet {
    /// What a symbol is.
    pub unit: Unit,
    /// They are in order, and cover all symbols.
    pub ranges: Vec<ClassRange>,
    /// The number of classes.
    pub class_count: usize,
}

/// The symbols `first..=last`, which are all of one class.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ClassRange {
    /// The lowest symbol.
    pub first: u32,
    /// The highest symbol.
    pub last: u32,
    /// Their class.
    pub class: u32,
}

/// An alphabet, and for each set that it was made for, the classes that make up that set.
pub(super) struct Partition {
    pub(super) alphabet: Alphabet,
    pub(super) classes_of_sets: Vec<Vec<u32>>,
}

impl Alphabet {
    /// The range that holds `symbol`.
    pub fn range_of(&self, symbol: u32) -> ClassRange {
        self.ranges[self.ranges.partition_point(|range| range.last < symbol)]
    }
}

impl Partition {
    /// The fewest classes that tell `sets` apart. A set lists the first and last symbol of each of
    /// its ranges.
    pub(super) fn of(unit: Unit, sets: &Interner) -> Self {
        let cuts = cuts(unit, sets);
        // A piece lies between two cuts. Its class is decided by the sets that hold it.
        let mut holders = vec![Vec::new(); cuts.len() - 1];
        for set in 0..sets.len() as u32 {
            for range in sets.get(set).chunks(2) {
                let mut piece = cuts.partition_point(|&cut| cut < range[0]);
                while cuts[piece] <= range[1] {
                    holders[piece].push(set);
                    piece += 1;
                }
            }
        }

        let mut classes = Interner::new();
        classes.intern(&[]);
        let mut classes_of_sets = vec![Vec::new(); sets.len()];
        let mut ranges = Vec::new();
        for (piece, sets) in holders.iter().enumerate() {
            let (class, is_new) = classes.intern(sets);
            if is_new {
                for &set in sets {
                    classes_of_sets[set as usize].push(class);
                }
            }
            ranges.push(ClassRange {
                first: cuts[piece],
                last: cuts[piece + 1] - 1,
                class,
            });
        }
        let alphabet = Alphabet {
            unit,
            ranges,
            class_count: classes.len(),
        };
        Self {
            alphabet,
            classes_of_sets,
        }
    }
}

/// The symbols at which a range begins or has just ended, in order, with both ends of all symbols.
fn cuts(unit: Unit, sets: &Interner) -> Vec<u32> {
    let highest = match unit {
        Unit::Character => u32::from(char::MAX),
        Unit::Byte => u32::from(u8::MAX),
    };
    let mut cuts = vec![0, highest + 1];
    for set in 0..sets.len() as u32 {
        for range in sets.get(set).chunks(2) {
            cuts.push(range[0]);
            cuts.push(range[1] + 1);
        }
    }
    cuts.sort_unstable();
    cuts.dedup();
    cuts
}
