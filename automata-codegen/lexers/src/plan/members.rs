//! What each class of a tagged automaton's alphabet holds.

use std::ops::Range;

use automata_core_regular::pattern::tagged::{Alphabet, Unit};
use automata_core_regular::regular::ByteSet;

/// These code points are no characters.
pub(super) const SURROGATES: Range<u32> = 0xD800..0xE000;

/// What a class holds.
#[derive(Clone, Default)]
pub(super) struct Members {
    /// The symbols that are a single byte.
    pub(super) bytes: ByteSet,
    /// Whether it has a longer character.
    pub(super) has_wide: bool,
}

pub(super) fn members_of_classes(alphabet: &Alphabet) -> Vec<Members> {
    let last_narrow = match alphabet.unit {
        Unit::Character => 0x7F,
        Unit::Byte => 0xFF,
    };
    let mut classes = vec![Members::default(); alphabet.class_count];
    for range in &alphabet.ranges {
        let members = &mut classes[range.class as usize];
        if range.first <= last_narrow {
            members.bytes |= ByteSet::range(range.first as u8, range.last.min(last_narrow) as u8);
        }
        let is_empty = SURROGATES.contains(&range.first) && SURROGATES.contains(&range.last);
        members.has_wide |= range.last > last_narrow && !is_empty;
    }
    classes
}
