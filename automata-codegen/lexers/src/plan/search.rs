//! How a search passes over text in which no match can begin.
//!
//! Everything here is derived from the automaton and not from the pattern, so it works equally for
//! intersections, differences and machines from files.

use automata_core_regular::Budget;
use automata_core_regular::ordered::{Set, sort_by_key};
use automata_core_regular::pattern::Neighbour;
use automata_core_regular::regular::{ByteSet, Dfa, StateId, shortest_word, union};
use automata_core_regular::vectors::CollectVec;

use super::bytes::bytes_of;
use super::sieve::{MOST_ALTERNATIVES, Sieve, TESTED_BYTES};
use super::vector::VectorClass;
use crate::lower::ByNeighbour;

/// A sieve that passes a larger share of the positions than this costs more than it saves.
const MOST_PASSED: f64 = 0.03;
/// A sieve for beginnings that passes no more than this is not worth improving on.
const FEW_PASSED: f64 = MOST_PASSED / 30.0;
/// A position that is found inside a match costs a walk back and several scans. It counts as this
/// many positions that are found at a beginning.
const COST_OF_INSIDE: f64 = 4.0;
/// How many bytes at the beginning of a match are considered for a sieve.
const BEGINNING_LENGTH: usize = 10;
/// How many bytes of a match are considered when looking for text that all matches contain.
const SAMPLE_LENGTH: usize = 40;
/// Larger automata are not searched for such text, since each try walks all their states.
const MOST_STATES: usize = 3000;

#[derive(Debug)]
pub(crate) enum Search {
    /// Skips the bytes that no match begins with.
    Skip(VectorClass),
    /// Sifts for the beginning of a match.
    Prefix(Sieve),
    /// Sifts for text that every match contains, such as the `@` of a mail address. Then it walks
    /// back over the bytes that can occur in a match.
    Inside { sieve: Sieve, in_match: ByteSet },
    /// Skips the bytes that are no line break, since every match begins a line.
    NextLine(VectorClass),
    /// Looks for `\n` and then this byte, which every match begins with.
    LineBeginningWith(u8),
}

impl Search {
    /// The search for a pattern whose matches depend on the character before them.
    pub(super) fn with_assertions(after: &ByNeighbour<Dfa>) -> Option<Self> {
        let mut anywhere = Dfa::empty();
        for dfa in &after.values {
            anywhere = union(&anywhere, dfa, Budget::default()).ok()?;
        }
        let search = Self::of(&anywhere);
        let Some(breaks) = breaks_before(after) else {
            return search;
        };
        // A sieve for one byte would stop at each one inside a line too.
        let first_bytes = bytes_leaving(&anywhere, [Dfa::START]);
        if breaks == ByteSet::range(b'\n', b'\n')
            && first_bytes.len() == 1
            && shortest_word(&anywhere).is_some_and(|word| word.len() == 1)
        {
            return first_bytes.iter().next().map(Self::LineBeginningWith);
        }
        match search {
            Some(Self::Prefix(_) | Self::Inside { .. }) => search,
            _ => Some(Self::NextLine(VectorClass::within(!breaks))),
        }
    }

    /// `None` if nothing matches, or if the empty text does, so that every position must be tried.
    pub(super) fn of(dfa: &Dfa) -> Option<Self> {
        if dfa.label(Dfa::START).is_some() {
            return None;
        }
        let shortest = shortest_word(dfa)?
            .into_iter()
            .map(|symbol| symbol.0 as u8)
            .collect_vec();
        let prefix = Sieve::best(&beginnings(dfa, shortest.len().min(BEGINNING_LENGTH)));

        if prefix.passed > FEW_PASSED
            && dfa.state_count() <= MOST_STATES
            && let Some(sieve) = required_text(dfa, &shortest)
            && sieve.passed * COST_OF_INSIDE < prefix.passed
            && sieve.passed < MOST_PASSED
        {
            let in_match = bytes_leaving(dfa, dfa.states());
            return Some(Self::Inside { sieve, in_match });
        }
        if prefix.passed < MOST_PASSED {
            return Some(Self::Prefix(prefix));
        }
        let first_bytes = bytes_leaving(dfa, [Dfa::START]);
        Some(Self::Skip(VectorClass::within(!first_bytes)))
    }
}

/// The line breaks that a match can come after, if no match begins inside a line.
fn breaks_before(after: &ByNeighbour<Dfa>) -> Option<ByteSet> {
    let mut breaks = ByteSet::EMPTY;
    for before in Neighbour::ALL {
        match before {
            _ if *after.get(before) == Dfa::empty() => {}
            Neighbour::Edge => {}
            Neighbour::LineFeed => breaks |= ByteSet::range(b'\n', b'\n'),
            Neighbour::CarriageReturn => breaks |= ByteSet::range(b'\r', b'\r'),
            _ => return None,
        }
    }
    (!breaks.is_empty()).then_some(breaks)
}

/// The bytes on which any of `states` has a move.
fn bytes_leaving(dfa: &Dfa, states: impl IntoIterator<Item = StateId>) -> ByteSet {
    let mut bytes = ByteSet::EMPTY;
    for state in states {
        for edge in dfa.edges(state) {
            bytes |= bytes_of(edge);
        }
    }
    bytes
}

/// The states that any of `states` moves to.
fn successors(dfa: &Dfa, states: &[StateId]) -> Set<StateId> {
    let edges = states.iter().flat_map(|&state| dfa.edges(state));
    edges.map(|edge| edge.to).collect()
}

/// The ways in which a match can begin, each as a set of bytes for each of `length` offsets.
///
/// The states after the first byte are dealt out to the alternatives of a sieve. For `cat|dog`,
/// that keeps the two words apart, so that `cog` does not pass.
fn beginnings(dfa: &Dfa, length: usize) -> Vec<Vec<ByteSet>> {
    let after_first_byte = successors(dfa, &[Dfa::START]);
    let mut alternatives = Vec::new();
    for index in 0..after_first_byte.len().min(MOST_ALTERNATIVES) {
        let share = after_first_byte[index..].iter().step_by(MOST_ALTERNATIVES);
        alternatives.push(beginning(dfa, share.copied().collect(), length));
    }
    alternatives
}

/// The bytes at each offset of the matches whose first byte leads to one of `states`.
fn beginning(dfa: &Dfa, mut states: Set<StateId>, length: usize) -> Vec<ByteSet> {
    let mut first_bytes = ByteSet::EMPTY;
    for edge in dfa.edges(Dfa::START) {
        if states.contains(&edge.to) {
            first_bytes |= bytes_of(edge);
        }
    }
    let mut sets = vec![first_bytes];
    while sets.len() < length {
        sets.push(bytes_leaving(dfa, states.iter().copied()));
        states = successors(dfa, &states);
    }
    sets
}

/// A sieve for the rarest short text that every match contains, if there is such a text.
///
/// Any such text is a part of `sample`, which is one match, so only its parts are tried.
fn required_text(dfa: &Dfa, sample: &[u8]) -> Option<Sieve> {
    let sample = &sample[..sample.len().min(SAMPLE_LENGTH)];
    let sample_bytes: ByteSet = sample.iter().copied().collect();
    let required_bytes: ByteSet = sample_bytes
        .iter()
        .filter(|&byte| !can_avoid(dfa, &[byte]))
        .collect();

    let mut texts = Set::new();
    for length in 1..=TESTED_BYTES {
        for text in sample.windows(length) {
            if text.iter().all(|&byte| required_bytes.contains(byte)) {
                texts.insert(text);
            }
        }
    }
    let mut candidates = texts
        .iter()
        .map(|&text| (Sieve::for_text(text), text))
        .collect_vec();
    // The bits of positive floats are ordered as their values are.
    sort_by_key(&mut candidates, |(sieve, _)| sieve.passed.to_bits());

    for (sieve, text) in candidates {
        // Each single byte has been checked above.
        if text.len() == 1 || !can_avoid(dfa, text) {
            return Some(sieve);
        }
    }
    None
}

/// Whether some match does not contain `text`.
///
/// It explores the product of `dfa` and the automaton that searches for `text`, whose state is the
/// number of bytes that it has matched.
fn can_avoid(dfa: &Dfa, text: &[u8]) -> bool {
    let mut seen = vec![false; dfa.state_count() * text.len()];
    let mut pending = vec![(Dfa::START, 0)];
    while let Some((state, matched)) = pending.pop() {
        if matched == text.len() {
            continue;
        }
        let pair = state.index() * text.len() + matched;
        if seen[pair] {
            continue;
        }
        seen[pair] = true;
        if dfa.label(state).is_some() {
            return true;
        }
        for edge in dfa.edges(state) {
            // A byte that is not in `text` is the best way to avoid it. If an edge has more bytes
            // than `text`, one of its first few is such a byte, and the rest need not be tried.
            for byte in (edge.first.0..=edge.last.0).take(text.len() + 1) {
                pending.push((edge.to, advance(text, matched, byte as u8)));
            }
        }
    }
    false
}

/// The length of the longest prefix of `text` that `text[..matched]` and then `byte` end with.
fn advance(text: &[u8], matched: usize, byte: u8) -> usize {
    for kept in (0..=matched).rev() {
        if text[kept] == byte && text[..matched].ends_with(&text[..kept]) {
            return kept + 1;
        }
    }
    0
}
