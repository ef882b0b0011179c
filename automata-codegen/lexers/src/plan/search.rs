//! How a search passes over text in which no match can begin. All of it follows from the automaton.

use automata_core::ordered::{Set, sort_by_key};
use automata_core::regular::{ByteSet, Dfa, StateId, shortest_word};

use super::VectorClass;

/// A sieve that passes more of the positions than this costs more than it saves.
const MOST_PASSED: f64 = 0.03;
/// How far into a match its bytes are considered.
const DEPTH: usize = 10;
/// Larger automata are not searched for required text, since each try walks all of them.
const MOST_STATES: usize = 3000;

#[derive(Debug)]
pub(crate) enum Search {
    /// Skips the bytes that no match begins with.
    Skip(VectorClass),
    /// Sifts for the beginning of a match.
    Prefix(Sieve),
    /// Sifts for text that every match holds, and walks back over the bytes that a match can hold.
    Inside(Sieve, ByteSet),
}

/// The runtime's `Sieve` describes the fields.
#[derive(Debug)]
pub(crate) struct Sieve {
    pub(crate) offsets: [usize; 3],
    pub(crate) halves: [[[u8; 16]; 2]; 3],
    /// A guess at the share of positions that pass.
    passed: f64,
}

impl Search {
    /// `None` if the empty text matches, so that every position must be tried.
    pub(super) fn of(dfa: &Dfa) -> Option<Self> {
        if dfa.label(Dfa::START).is_some() {
            return None;
        }
        let word: Vec<_> = shortest_word(dfa)?
            .into_iter()
            .map(|symbol| symbol.0 as u8)
            .collect();
        let prefix = Sieve::best(&beginnings(dfa, word.len().min(DEPTH)));
        let inside = (dfa.state_count() <= MOST_STATES && prefix.passed > MOST_PASSED / 30.0)
            .then(|| required(dfa, &word))
            .flatten();
        Some(match inside {
            // Each find inside costs a walk and several scans.
            Some(inside) if inside.passed * 4.0 < prefix.passed && inside.passed < MOST_PASSED => {
                Self::Inside(inside, bytes_from(dfa, dfa.states()))
            }
            _ if prefix.passed < MOST_PASSED => Self::Prefix(prefix),
            _ => Self::Skip(VectorClass::within(!bytes_from(dfa, [Dfa::START]))),
        })
    }
}

fn bytes_from(dfa: &Dfa, states: impl IntoIterator<Item = StateId>) -> ByteSet {
    let edges = states.into_iter().flat_map(|state| dfa.edges(state));
    edges.fold(ByteSet::EMPTY, |bytes, edge| {
        bytes | ByteSet::range(edge.first.0 as u8, edge.last.0 as u8)
    })
}

/// For each of up to eight groups of first moves, the bytes that can be at each of the first `depth` offsets.
fn beginnings(dfa: &Dfa, depth: usize) -> Vec<Vec<ByteSet>> {
    let targets = dfa
        .edges(Dfa::START)
        .iter()
        .map(|edge| edge.to)
        .collect::<Set<_>>();
    let group = |number: usize| {
        let mut states: Set<_> = targets.iter().copied().skip(number).step_by(8).collect();
        let first = dfa
            .edges(Dfa::START)
            .iter()
            .filter(|edge| states.contains(&edge.to));
        let mut sets = vec![
            first
                .flat_map(|edge| edge.first.0 as u8..=edge.last.0 as u8)
                .collect(),
        ];
        while sets.len() < depth {
            sets.push(bytes_from(dfa, states.iter().copied()));
            states = states
                .iter()
                .flat_map(|&state| dfa.edges(state))
                .map(|edge| edge.to)
                .collect();
        }
        sets
    };
    (0..targets.len().min(8)).map(group).collect()
}

/// A sieve for the rarest stretch of `word`, a match, that every match holds.
fn required(dfa: &Dfa, word: &[u8]) -> Option<Sieve> {
    let word = &word[..word.len().min(4 * DEPTH)];
    let needed: ByteSet = ByteSet::from_iter(word.iter().copied())
        .iter()
        .filter(|&byte| !can_avoid(dfa, &[byte]))
        .collect();
    let stretches = (1..=3)
        .flat_map(|length| word.windows(length))
        .filter(|text| text.iter().all(|&byte| needed.contains(byte)));
    let sieve = |text: &[u8]| {
        Sieve::best(&[text
            .iter()
            .map(|&byte| ByteSet::range(byte, byte))
            .collect()])
    };
    let mut sieves: Vec<_> = stretches
        .collect::<Set<_>>()
        .iter()
        .map(|&text| (sieve(text), text))
        .collect();
    // The bits of positive floats are in their order.
    sort_by_key(&mut sieves, |(sieve, _)| sieve.passed.to_bits());
    sieves
        .into_iter()
        .find(|(_, text)| text.len() == 1 || !can_avoid(dfa, text))
        .map(|(sieve, _)| sieve)
}

/// Whether some match does not hold `text`: a walk of the automaton beside one that looks for `text`.
fn can_avoid(dfa: &Dfa, text: &[u8]) -> bool {
    let advance = |matched: usize, byte: u8| {
        (0..=matched)
            .rfind(|&kept| text[kept] == byte && text[..matched].ends_with(&text[..kept]))
            .map_or(0, |kept| kept + 1)
    };
    let (mut seen, mut pending) = (
        vec![false; dfa.state_count() * text.len()],
        vec![(Dfa::START, 0)],
    );
    while let Some((state, matched)) = pending.pop() {
        if matched == text.len()
            || std::mem::replace(&mut seen[state.index() * text.len() + matched], true)
        {
            continue;
        }
        if dfa.label(state).is_some() {
            return true;
        }
        // A byte that is not in `text` is the best way to avoid it, and a wider range has one among its first.
        for edge in dfa.edges(state) {
            let bytes = (edge.first.0..=edge.last.0).take(text.len() + 1);
            pending.extend(bytes.map(|byte| (edge.to, advance(matched, byte as u8))));
        }
    }
    false
}

impl Sieve {
    /// The sieve on the three offsets that let the least through. Each alternative has a set for each offset.
    fn best(alternatives: &[Vec<ByteSet>]) -> Self {
        let halves = |set: &ByteSet| {
            set.iter().fold([0_u16; 2], |[low, high], byte| {
                [low | 1 << (byte & 15), high | 1 << (byte >> 4)]
            })
        };
        let halves: Vec<Vec<_>> = alternatives
            .iter()
            .map(|sets| sets.iter().map(halves).collect())
            .collect();
        let share = |&[low, high]: &[u16; 2]| {
            (0..=255)
                .filter(|byte| low >> (byte & 15) & high >> (byte >> 4) & 1 == 1)
                .map(frequency)
                .sum::<f64>()
                .min(1.0)
        };
        let shares: Vec<Vec<_>> = halves
            .iter()
            .map(|sets| sets.iter().map(share).collect())
            .collect();
        let passed = |[a, b, c]: [usize; 3]| -> f64 {
            shares
                .iter()
                .map(|shares| {
                    shares[a]
                        * if b > a { shares[b] } else { 1.0 }
                        * if c > b { shares[c] } else { 1.0 }
                })
                .sum()
        };
        let depth = alternatives[0].len();
        let triples = (0..depth)
            .flat_map(|a| (a..depth).flat_map(move |b| (b..depth).map(move |c| [a, b, c])));
        let offsets = triples
            .min_by(|&x, &y| passed(x).total_cmp(&passed(y)))
            .unwrap_or_default();
        let table = |offset: usize, half: usize| {
            std::array::from_fn(|value| {
                (0..)
                    .zip(&halves)
                    .map(|(bit, sets)| ((sets[offset][half] >> value & 1) as u8) << bit)
                    .sum()
            })
        };
        Self {
            offsets,
            halves: offsets.map(|offset| [0, 1].map(|half| table(offset, half))),
            passed: passed(offsets),
        }
    }
}

/// A rough guess at a byte's share of ordinary text.
fn frequency(byte: u8) -> f64 {
    match byte {
        b' ' => 0.15,
        b'e' | b't' | b'a' | b'o' | b'i' | b'n' | b's' | b'r' => 0.05,
        b'j' | b'k' | b'q' | b'v' | b'w' | b'x' | b'y' | b'z' => 0.006,
        b'a'..=b'z' | b'\n' | b'.' | b',' => 0.018,
        b'!'..=b'~' => 0.003,
        _ => 0.0002,
    }
}
