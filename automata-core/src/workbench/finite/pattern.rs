//! Patterns of the regex crate as automata over characters.
//!
//! The kernel compiles a pattern to a DFA that reads UTF-8 byte by byte, but the workbench's
//! symbols are whole characters.
//!
//! Idea: from each state, follow every sequence of bytes that encodes one character. A state that
//! many lead bytes share is decoded only once.

use std::collections::HashMap;
use std::ops::RangeInclusive;

use super::automaton::Automaton;
use crate::kernel::pattern::Pattern;
use crate::kernel::regular::{Dfa, Edge, StateId, minimize};
use crate::workbench::words::Alphabet;
use crate::workbench::work::{Limits, Refusal};

/// Each continuation byte carries this many bits of a code point.
const CONTINUATION_BITS: u32 = 6;

/// One kind of byte in UTF-8.
struct ByteKind {
    values: RangeInclusive<u32>,
    /// The bits that belong to the code point.
    payload_mask: u32,
}

/// The kinds of byte that begin a character. The index of each is the number of bytes that follow.
const LEAD_BYTES: [ByteKind; 4] = [
    ByteKind::new(0x00..=0x7F, 0x7F),
    ByteKind::new(0xC2..=0xDF, 0x1F),
    ByteKind::new(0xE0..=0xEF, 0x0F),
    ByteKind::new(0xF0..=0xF4, 0x07),
];

const CONTINUATION_BYTE: ByteKind = ByteKind::new(0x80..=0xBF, 0x3F);

impl ByteKind {
    const fn new(values: RangeInclusive<u32>, payload_mask: u32) -> Self {
        Self {
            values,
            payload_mask,
        }
    }

    /// The payloads of those bytes of `edge` that are of this kind, if there are any.
    fn payloads(&self, edge: &Edge) -> Option<RangeInclusive<u32>> {
        let first = edge.first.0.max(*self.values.start());
        let last = edge.last.0.min(*self.values.end());
        (first <= last).then_some((first & self.payload_mask)..=(last & self.payload_mask))
    }
}

impl Automaton {
    /// The minimal DFA of the texts that `pattern` matches from end to end.
    ///
    /// Its alphabet is the characters that those texts use.
    ///
    /// # Errors
    /// If an automaton on the way outgrows the limit of states.
    pub fn from_pattern(pattern: &Pattern, limits: Limits) -> Result<Self, Refusal> {
        let (dfa, alphabet) = over_characters(&pattern.language(limits.budget())?);
        Ok(Self::lettered(&alphabet, &dfa))
    }
}

/// Turns a DFA that reads UTF-8 into the minimal DFA that reads characters, with the same labels.
///
/// Returns that DFA and the characters that it uses.
pub fn over_characters(bytes: &Dfa) -> (Dfa, Alphabet) {
    let mut decoder = Decoder {
        bytes,
        known_tails: HashMap::new(),
    };
    let mut rows = Vec::new();
    for state in bytes.states() {
        let mut edges = Vec::new();
        for (following, kind) in (0..).zip(&LEAD_BYTES) {
            decoder.decode(state, kind, following, &mut edges);
        }
        rows.push((bytes.label(state), edges));
    }
    // The states inside a character are unreachable by now, and minimizing removes them.
    let dfa = minimize(&Dfa::from_states(rows));

    let mut alphabet = Alphabet::default();
    for edge in dfa.states().flat_map(|state| dfa.edges(state)) {
        alphabet.add_range((edge.first, edge.last));
    }
    (dfa, alphabet)
}

struct Decoder<'a> {
    bytes: &'a Dfa,
    /// For a state and a number of continuation bytes, where each value of their bits leads.
    known_tails: HashMap<(StateId, u32), Vec<Edge>>,
}

impl Decoder<'_> {
    /// Appends the edges for one byte of `kind` and then `following` continuation bytes.
    fn decode(&mut self, state: StateId, kind: &ByteKind, following: u32, out: &mut Vec<Edge>) {
        for edge in self.bytes.edges(state) {
            let Some(payloads) = kind.payloads(edge) else {
                continue;
            };
            if following == 0 {
                push_merging(out, Edge::new(*payloads.start(), *payloads.end(), edge.to));
                continue;
            }
            let tails = self.tails(edge.to, following);
            for payload in payloads {
                let high_bits = payload << (CONTINUATION_BITS * following);
                for tail in tails {
                    let first = high_bits | tail.first.0;
                    let last = high_bits | tail.last.0;
                    push_merging(out, Edge::new(first, last, tail.to));
                }
            }
        }
    }

    /// The edges for `count` continuation bytes from `state`.
    fn tails(&mut self, state: StateId, count: u32) -> &[Edge] {
        if !self.known_tails.contains_key(&(state, count)) {
            let mut edges = Vec::new();
            self.decode(state, &CONTINUATION_BYTE, count - 1, &mut edges);
            self.known_tails.insert((state, count), edges);
        }
        &self.known_tails[&(state, count)]
    }
}

/// Appends `edge`, or extends the last edge if `edge` continues it.
fn push_merging(edges: &mut Vec<Edge>, edge: Edge) {
    match edges.last_mut() {
        Some(previous) if previous.to == edge.to && previous.last.0 + 1 == edge.first.0 => {
            previous.last = edge.last;
        }
        _ => edges.push(edge),
    }
}
