//! The cheapest way to find the members of each set in an ASCII text.

use automata_core_regular::pattern::tagged::outline::{ClassSet, Outline};
use automata_core_regular::regular::ByteSet;
use automata_core_regular::vectors::CollectVec;

use crate::plan::members::members_of_classes;

/// A test that is exact on ASCII.
#[derive(Debug)]
pub(crate) enum SetTest {
    Within(u8, u8),
    /// Only this test passes other bytes too.
    Outside(u8, u8),
    /// For each low half of a byte, a bit for each high half with which it makes a member.
    Rows([u8; 16]),
}

/// The sets of an outline, as far as ASCII text sees them.
pub(super) struct AsciiSets {
    pub(super) tests: Vec<SetTest>,
    /// For each set, those of its classes that have an ASCII member.
    pub(super) classes: Vec<ClassSet>,
    /// Whether no set has any other members.
    pub(super) is_exact: bool,
}

impl AsciiSets {
    pub(super) fn of(outline: &Outline) -> Self {
        let members = members_of_classes(&outline.alphabet);
        let mut sets = Vec::new();
        let mut classes = Vec::new();
        let mut is_exact = true;
        for &set in &outline.sets {
            let mut bytes = ByteSet::EMPTY;
            let mut own_classes = 0;
            for class in (0..members.len()).filter(|class| set >> class & 1 != 0) {
                let own = &members[class];
                let ascii = own.bytes & !ByteSet::NON_ASCII;
                is_exact &= ascii == own.bytes && !own.has_wide;
                if !ascii.is_empty() {
                    bytes |= ascii;
                    own_classes |= 1 << class;
                }
            }
            sets.push(bytes);
            classes.push(own_classes);
        }
        // If the sets are exact, nothing but their tests rejects other text.
        let test = |bytes| SetTest::of(bytes, !is_exact);
        Self {
            tests: sets.into_iter().map(test).collect_vec(),
            classes,
            is_exact,
        }
    }
}

impl SetTest {
    fn of(members: ByteSet, may_invert: bool) -> Self {
        if let Some((first, last)) = only_range(members) {
            return Self::Within(first, last);
        }
        let others = !(members | ByteSet::NON_ASCII);
        if may_invert && let Some((first, last)) = only_range(others) {
            return Self::Outside(first, last);
        }
        let mut rows = [0; 16];
        for byte in members.iter() {
            rows[usize::from(byte & 0x0F)] |= 1 << (byte >> 4);
        }
        Self::Rows(rows)
    }

    pub(super) fn instructions(&self) -> usize {
        match self {
            Self::Within(..) | Self::Outside(..) => 3,
            Self::Rows(_) => 5,
        }
    }
}

fn only_range(bytes: ByteSet) -> Option<(u8, u8)> {
    let mut ranges = bytes.ranges();
    let first = ranges.next()?;
    ranges.next().is_none().then_some(first)
}
