//! Sets of symbols as sorted ranges.

use crate::kernel::regular::Symbol;

/// The symbols from the first to the last, both included.
pub type Range = (Symbol, Symbol);

/// The code points of all characters. The surrogates between the two blocks are not characters.
const CHARACTERS: [(u32, u32); 2] = [(0, 0xD7FF), (0xE000, char::MAX as u32)];

/// A range with at least this many characters is easier to read as a class than as a list.
const FEWEST_IN_CLASS: u32 = 5;

/// Returns the same symbols as sorted ranges that neither overlap nor touch.
///
/// ```
/// use automata_core::words::{Range, merged};
///
/// let range = |first: char, last: char| -> Range { (first.into(), last.into()) };
/// let ranges = vec![range('x', 'z'), range('d', 'f'), range('a', 'c')];
/// assert_eq!(merged(ranges), [range('a', 'f'), range('x', 'z')]);
/// ```
pub fn merged(mut ranges: Vec<Range>) -> Vec<Range> {
    ranges.sort_unstable();
    let mut merged: Vec<Range> = Vec::with_capacity(ranges.len());
    for (first, last) in ranges {
        match merged.last_mut() {
            Some((_, end)) if first.0 <= end.0 + 1 => *end = last.max(*end),
            _ => merged.push((first, last)),
        }
    }
    merged
}

/// The parts of a range that are characters. There are two if it spans the surrogates.
pub(super) fn characters_in((first, last): Range) -> impl Iterator<Item = Range> {
    CHARACTERS
        .into_iter()
        .map(move |(low, high)| (Symbol(first.0.max(low)), Symbol(last.0.min(high))))
        .filter(|(first, last)| first <= last)
}

/// All characters that are not in `ranges`, which are sorted.
pub(super) fn other_characters(ranges: &[Range]) -> Vec<Range> {
    let mut others = Vec::new();
    let mut gap_start = Symbol(0);
    for &(first, last) in ranges {
        if gap_start < first {
            others.extend(characters_in((gap_start, Symbol(first.0 - 1))));
        }
        gap_start = Symbol(last.0 + 1);
    }
    others.extend(characters_in((gap_start, char::MAX.into())));
    others
}

/// Each symbol of `ranges`, in order.
pub(super) fn symbols_in(ranges: impl Iterator<Item = Range>) -> impl Iterator<Item = Symbol> {
    ranges.flat_map(|(first, last)| (first.0..=last.0).map(Symbol))
}

/// How a set of symbols is best written: a class of characters, and symbols that stand alone.
pub(crate) struct Grouping<'a> {
    pub(crate) class: Option<&'a [Range]>,
    pub(crate) singles: Vec<Symbol>,
}

impl<'a> Grouping<'a> {
    /// Groups sorted `ranges`. All characters form one class if any range of them is long.
    pub(crate) fn of(ranges: &'a [Range]) -> Self {
        let last_character = Symbol::from(char::MAX);
        let boundary = ranges.partition_point(|&(first, _)| first <= last_character);
        let (characters, long_names) = ranges.split_at(boundary);
        let is_long = |(first, last): &Range| last.0 - first.0 + 1 >= FEWEST_IN_CLASS;
        if characters.iter().any(is_long) {
            Self {
                class: Some(characters),
                singles: symbols_in(long_names.iter().copied()).collect(),
            }
        } else {
            Self {
                class: None,
                singles: symbols_in(ranges.iter().copied()).collect(),
            }
        }
    }
}
