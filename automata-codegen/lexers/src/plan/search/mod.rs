//! How a search passes over text in which no match can begin.
//!
//! Everything here is derived from the automaton and not from the pattern, so it works equally for
//! intersections, differences and machines from files.
//!
//! The automaton is first reduced to an `outline`. A *cut* is a node of that which every match goes
//! through: the start, the end, or the node after the `@` of a mail address. The `windows` of a cut
//! are the bytes that can stand around it. They are sorted into the `buckets` of a `sieve`, and the
//! cut with the quickest sieve is taken, by a guess at each byte's `frequency`. Where the buckets
//! are too few, as for hundreds of words, `grams` take the sieve's place. `walks` makes the
//! automata that go from a cut back to the start, and that search by themselves if the guess proves
//! wrong.

mod buckets;
mod frequency;
mod grams;
mod matches;
mod outline;
mod probe;
mod sieve;
mod walks;
mod windows;

use automata_core_regular::vectors::CollectVec;

use self::frequency::Frequencies;
pub(crate) use self::grams::Grams;
pub(super) use self::matches::Matches;
use self::outline::{Cut, Detail, END, Outline};
pub(crate) use self::probe::{Probe, ProbeTest};
pub(crate) use self::sieve::Sieve;
use super::table::Table;

// Times are in the units of `Sieve::time`.

/// A search that takes no longer than this is not worth improving on.
const SHORT_TIME: f64 = 3.0;
/// The time to look for many words by hashing.
const TIME_OF_HASHING: f64 = 50.0;
const WORDS_THAT_DOUBLE_THE_TIME: f64 = 64.0;
/// With fewer alternatives, a slow sieve is due to classes or to short words. Hashing suits
/// neither.
const FEWEST_WORDS_TO_HASH: usize = 20;
/// A longer text is compared as a whole where this many of its bytes are in place.
const LONGEST_PROBED_TEXT: usize = 8;
/// A fallback is not tried for a detailed outline of more nodes than this.
const MOST_DETAILED_NODES: usize = 200;
/// The length of the shortest match is given as no more than this, which fits any `usize`.
const MOST_COUNTED_BYTES: usize = 1 << 14;

/// The fast paths of a search. The runtime has types of the same names, which explain them.
#[derive(Debug, Default)]
pub(crate) struct Search {
    pub(crate) shortest: usize,
    pub(crate) prefilter: Option<Prefilter>,
    pub(crate) fallback: Option<Fallback>,
}

#[derive(Debug)]
pub(crate) enum Prefilter {
    /// With the length of every match.
    Exact(Sieve, usize),
    Text(Sieve, Vec<u8>),
    Start(Sieve),
    Words(Grams),
    /// With the way back.
    Inside(Sieve, Table),
    /// With the way back.
    End(Table),
}

#[derive(Debug)]
pub(crate) struct Fallback {
    pub(crate) forward: Table,
    pub(crate) way_back: Table,
}

impl Search {
    pub(super) fn of(matches: &Matches) -> Self {
        if matches.may_be_empty_anywhere() {
            return Self::default();
        }
        let outline = Outline::of(matches, Detail::Least);
        let prefilter = Prefilter::of(matches, &outline);
        let needs_fallback = match &prefilter {
            Some(Prefilter::Start(sieve) | Prefilter::Inside(sieve, _)) => !sieve.is_trusted(),
            Some(_) => false,
            None => true,
        };
        let mut search = Self {
            shortest: outline.shortest_match().min(MOST_COUNTED_BYTES),
            prefilter,
            fallback: None,
        };
        if needs_fallback {
            search.fallback = Fallback::of(matches, &outline);
        }
        search
    }
}

impl Prefilter {
    /// `None` if none would rule out enough.
    fn of(matches: &Matches, outline: &Outline) -> Option<Self> {
        if matches.end_only_with_the_text() {
            return Some(Self::End(way_back_from_end(outline)));
        }
        let frequencies = Frequencies::new(outline.needs_non_ascii());
        let mut start = Sieve::of(outline, None, &frequencies);
        if let Some(sets) = matches.as_sequence() {
            if sets.len() > LONGEST_PROBED_TEXT && sets.iter().all(|bytes| bytes.len() == 1) {
                let text = sets.iter().flat_map(|bytes| bytes.iter()).collect_vec();
                start.probes.truncate(LONGEST_PROBED_TEXT);
                return Some(Self::Text(start, text));
            }
            if start.is_exact_for(&sets) {
                return Some(Self::Exact(start, sets.len()));
            }
        }
        let inside = best_cut(outline, &frequencies, start.time);
        let least_time = inside.as_ref().map_or(start.time, |(_, sieve)| sieve.time);
        // The more words share a bucket, the more the guess at a sieve's time falls short.
        let crowding = 1.0 + start.alternatives as f64 / WORDS_THAT_DOUBLE_THE_TIME;
        if least_time * crowding > TIME_OF_HASHING
            && start.alternatives >= FEWEST_WORDS_TO_HASH
            && let Some(grams) = Grams::of(matches)
        {
            return Some(Self::Words(grams));
        }
        match inside {
            Some((cut, sieve)) => Some(Self::Inside(sieve, walks::way_back(outline, &cut))),
            None => (!start.probes.is_empty()).then_some(Self::Start(start)),
        }
    }
}

impl Fallback {
    /// `None` if it would be too large.
    fn of(matches: &Matches, outline: &Outline) -> Option<Self> {
        Some(Self {
            forward: detailed_forward(matches).or_else(|| walks::forward(outline))?,
            way_back: way_back_from_end(outline),
        })
    }
}

/// A forward automaton that tells more characters apart than the usual outline, if one is small.
/// Without that, every Cyrillic letter would pass for an upper-case one.
fn detailed_forward(matches: &Matches) -> Option<Table> {
    for detail in [Detail::Full, Detail::TwoBytes] {
        let outline = Outline::of(matches, detail);
        if outline.used_nodes() <= MOST_DETAILED_NODES {
            return walks::forward(&outline);
        }
    }
    None
}

fn way_back_from_end(outline: &Outline) -> Table {
    walks::way_back(outline, &outline.cut_at(END))
}

/// The cut after the start whose sieve takes the least time, if that is less than `time_to_beat`.
fn best_cut(
    outline: &Outline,
    frequencies: &Frequencies,
    mut time_to_beat: f64,
) -> Option<(Cut, Sieve)> {
    let mut best = None;
    for node in outline.cuts() {
        if time_to_beat <= SHORT_TIME {
            break;
        }
        let cut = outline.cut_at(node);
        let sieve = Sieve::of(outline, Some(&cut), frequencies);
        // Only an empty match leaves no byte that is sure to be in the text.
        if !sieve.inside.is_empty() && sieve.time < time_to_beat {
            time_to_beat = sieve.time;
            best = Some((cut, sieve));
        }
    }
    best
}
