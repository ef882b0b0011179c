//! The fewest vector instructions that test for a set of bytes.
//!
//! The set becomes a list of range tests, each of which handles 16 bytes at once. Two things can
//! shorten the list: testing for the complement, as for `[^"]`, and setting the case bit first, so
//! that one test takes both `A-Z` and `a-z`.

use automata_core_regular::regular::ByteSet;
use automata_core_regular::vectors::PushAll;

/// Past this many instructions, looking each byte up is as quick.
const MOST_INSTRUCTIONS: usize = 20;
/// The bit in which the two cases of an ASCII letter differ.
const CASE_BIT: u8 = 0x20;

/// The bytes that pass one of `tests`, or that pass none of them if `inverted`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct VectorClass {
    pub(crate) tests: Vec<RangeTest>,
    pub(crate) inverted: bool,
}

/// A byte passes if `first <= byte | fold <= last`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct RangeTest {
    pub(crate) fold: u8,
    pub(crate) first: u8,
    pub(crate) last: u8,
}

impl RangeTest {
    /// A comparison and the OR that joins it to the others, one more instruction to shift a range
    /// into place, and one more to fold.
    fn instructions(&self) -> usize {
        2 + usize::from(self.first < self.last) + usize::from(self.fold != 0)
    }
}

impl VectorClass {
    /// The cheapest test for exactly `bytes`, unless even that is too costly.
    pub(super) fn of(bytes: ByteSet) -> Option<Self> {
        let any_of = |tests| Self {
            tests,
            inverted: false,
        };
        let none_of = |tests| Self {
            tests,
            inverted: true,
        };
        let choices = [
            any_of(plain_tests(bytes, bytes)),
            any_of(folded_tests(bytes)),
            none_of(plain_tests(!bytes, !bytes)),
            none_of(folded_tests(!bytes)),
        ];
        let cheapest = choices.into_iter().min_by_key(Self::instructions)?;
        (cheapest.instructions() <= MOST_INSTRUCTIONS).then_some(cheapest)
    }

    /// A cheap test for a subset of `bytes`. The narrowest ranges are left out until there is one.
    pub(super) fn within(mut bytes: ByteSet) -> Self {
        loop {
            if let Some(class) = Self::of(bytes) {
                return class;
            }
            let narrowest = bytes.ranges().min_by_key(|(first, last)| last - first);
            let (first, last) = narrowest.expect("the empty set is cheap");
            bytes = bytes & !ByteSet::range(first, last);
        }
    }

    fn instructions(&self) -> usize {
        self.tests.iter().map(RangeTest::instructions).sum()
    }
}

/// A test for each range of `bytes` that holds one of the `uncovered` bytes.
fn plain_tests(bytes: ByteSet, uncovered: ByteSet) -> Vec<RangeTest> {
    let mut tests = Vec::new();
    for (first, last) in bytes.ranges() {
        if !(ByteSet::range(first, last) & uncovered).is_empty() {
            tests.push(RangeTest {
                fold: 0,
                first,
                last,
            });
        }
    }
    tests
}

/// Tests for `bytes`, in which one takes a range and its other case wherever that replaces two.
fn folded_tests(bytes: ByteSet) -> Vec<RangeTest> {
    let is_lower_of_pair = |byte: &u8| byte & CASE_BIT != 0 && bytes.contains(byte ^ CASE_BIT);
    let paired: ByteSet = bytes.iter().filter(is_lower_of_pair).collect();

    let mut tests = Vec::new();
    let mut uncovered = bytes;
    for (first, last) in paired.ranges() {
        let lower = ByteSet::range(first, last);
        let upper = ByteSet::range(first ^ CASE_BIT, last ^ CASE_BIT);
        let rest = uncovered & !(lower | upper);
        let replaced = plain_tests(bytes, uncovered).len() - plain_tests(bytes, rest).len();
        if replaced >= 2 {
            tests.push(RangeTest {
                fold: CASE_BIT,
                first,
                last,
            });
            uncovered = rest;
        }
    }
    tests.push_all(plain_tests(bytes, uncovered));
    tests
}
