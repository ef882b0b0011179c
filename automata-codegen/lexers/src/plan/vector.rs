//! The fewest vector instructions that test a set of bytes.

use automata_core::regular::ByteSet;

/// Past this many instructions, looking each byte up is as quick.
const MOST_INSTRUCTIONS: usize = 20;
const CASE_BIT: u8 = 0x20;

/// The bytes that pass one of `tests`, or none of them if `inverted`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct VectorClass {
    pub(crate) tests: Vec<Test>,
    pub(crate) inverted: bool,
}

/// Holds where `first <= byte | fold <= last`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Test {
    pub(crate) fold: u8,
    pub(crate) first: u8,
    pub(crate) last: u8,
}

impl VectorClass {
    /// The cheapest test of exactly `bytes`, unless even that is too dear.
    pub(super) fn of(bytes: ByteSet) -> Option<Self> {
        let choices = [(bytes, false), (!bytes, true)]
            .into_iter()
            .flat_map(|(set, inverted)| {
                [false, true].map(|fold| Self {
                    tests: cover(set, fold),
                    inverted,
                })
            });
        choices
            .min_by_key(Self::instructions)
            .filter(|best| best.instructions() <= MOST_INSTRUCTIONS)
    }

    /// A test of a subset of `bytes` that is always cheap: the narrowest ranges are left out until it is.
    pub(super) fn within(mut bytes: ByteSet) -> Self {
        loop {
            if let Some(class) = Self::of(bytes) {
                return class;
            }
            let (first, last) = bytes
                .ranges()
                .min_by_key(|(first, last)| last - first)
                .expect("the empty set is cheap");
            bytes = bytes & !ByteSet::range(first, last);
        }
    }

    fn instructions(&self) -> usize {
        self.tests
            .iter()
            .map(|test| 2 + usize::from(test.first < test.last) + usize::from(test.fold != 0))
            .sum()
    }
}

/// Tests for `bytes`. With `fold`, one test takes a range together with its other case, where that saves one.
fn cover(bytes: ByteSet, fold: bool) -> Vec<Test> {
    let needed = |left: ByteSet| {
        bytes
            .ranges()
            .filter(move |&(a, b)| !(ByteSet::range(a, b) & left).is_empty())
    };
    let (mut tests, mut left) = (Vec::new(), bytes);
    let paired: ByteSet = bytes
        .iter()
        .filter(|byte| fold && byte & CASE_BIT != 0 && bytes.contains(byte ^ CASE_BIT))
        .collect();
    for (first, last) in paired.ranges() {
        let rest = left
            & !(ByteSet::range(first, last) | ByteSet::range(first ^ CASE_BIT, last ^ CASE_BIT));
        if needed(rest).count() + 2 <= needed(left).count() {
            tests.push(Test {
                fold: CASE_BIT,
                first,
                last,
            });
            left = rest;
        }
    }
    tests.extend(needed(left).map(|(first, last)| Test {
        fold: 0,
        first,
        last,
    }));
    tests
}
