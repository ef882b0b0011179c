//! Automata that read one character, and tell which kind of [`Neighbour`] it is.

use std::ops::RangeInclusive;
use std::sync::{LazyLock, OnceLock};

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, HirKind};

use super::neighbour::{Neighbour, Neighbours};
use super::utf8::Utf8Trie;
use crate::Budget;
use crate::regular::{Dfa, Edge, Label, Nfa, StateId, determinize, minimize};
use crate::vectors::CollectVec;

const LAST_BYTE: u32 = 0xFF;

/// It takes each byte for a character. Its labels are the numbers of neighbours.
pub(super) static BY_BYTE: LazyLock<Dfa> = LazyLock::new(|| by_first_byte(u8::MAX));

/// It reads a character of UTF-8, and rejects anything else.
pub(super) static BY_CHARACTER: LazyLock<Dfa> = LazyLock::new(|| {
    let mut words = word_class();
    let mut others = words.clone();
    others.negate();
    let beyond_ascii = ClassUnicode::new([ClassUnicodeRange::new('\u{80}', char::MAX)]);
    words.intersect(&beyond_ascii);
    others.intersect(&beyond_ascii);

    let mut nfa = Nfa::new();
    let ascii = by_first_byte(0x7F);
    for state in ascii.states() {
        nfa.add_state(ascii.label(state), ascii.edges(state), &[]);
    }
    nfa.add_start(Dfa::START);
    for (class, neighbour) in [(words, Neighbour::UnicodeWord), (others, Neighbour::Other)] {
        let end = nfa.add_state(Some(Label(neighbour as u32)), &[], &[]);
        let start = Utf8Trie::of(&class).copy_into(&mut nfa, end);
        nfa.add_start(start);
    }
    determinize(&nfa, Budget::default()).expect("it has a few hundred states")
});

/// The kind of the character that has led a classifier to `state`, if that character is complete.
pub(super) fn neighbour_at(classifier: &Dfa, state: StateId) -> Option<Neighbour> {
    let Label(number) = classifier.label(state)?;
    Some(Neighbour::ALL[number as usize])
}

/// A classifier of the bytes up to `last`.
fn by_first_byte(last: u8) -> Dfa {
    let mut edges = Vec::new();
    for byte in 0..=last {
        let to = StateId(1 + Neighbour::of_byte(byte) as u32);
        edges.push(Edge::new(byte.into(), byte.into(), to));
    }
    let mut states = vec![(None, edges)];
    for neighbour in Neighbour::ALL {
        states.push((Some(Label(neighbour as u32)), Vec::new()));
    }
    Dfa::from_states(states)
}

fn word_class() -> ClassUnicode {
    let hir = regex_syntax::parse(r"\w").expect("the pattern is valid");
    match hir.into_kind() {
        HirKind::Class(Class::Unicode(class)) => class,
        _ => unreachable!("`\\w` is a class of characters"),
    }
}

/// The characters of `\w`, in order.
pub fn word_characters() -> Vec<RangeInclusive<char>> {
    let class = word_class();
    let ranges = class.iter().map(|range| range.start()..=range.end());
    ranges.collect_vec()
}

/// The minimal DFA of the texts that begin with one of `allowed`.
pub fn beginning_with(allowed: Neighbours) -> &'static Dfa {
    // Many rules of a lexer may end in the same assertion.
    const SETS: usize = 1 << Neighbour::ALL.len();
    static KNOWN: [OnceLock<Dfa>; SETS] = [const { OnceLock::new() }; SETS];
    let number = allowed.label().map_or(0, |label| label.0 as usize);
    KNOWN[number].get_or_init(|| texts_beginning_with(allowed))
}

fn texts_beginning_with(allowed: Neighbours) -> Dfa {
    let classifier: &Dfa = if allowed.needs_unicode() {
        &BY_CHARACTER
    } else {
        &BY_BYTE
    };
    let label_for = |neighbour| allowed.contains(neighbour).then_some(Label::ACCEPT);
    // Once the kind is known, the rest of the text changes nothing.
    let settled = |state, neighbour| (label_for(neighbour), vec![Edge::new(0, LAST_BYTE, state)]);
    let invalid = StateId(classifier.state_count() as u32);

    let mut states = Vec::new();
    for state in classifier.states() {
        if let Some(neighbour) = neighbour_at(classifier, state) {
            states.push(settled(state, neighbour));
            continue;
        }
        let if_text_ends = if state == Dfa::START {
            Neighbour::Edge
        } else {
            Neighbour::Invalid
        };
        let edges = with_gaps_filled(classifier.edges(state), invalid);
        states.push((label_for(if_text_ends), edges));
    }
    states.push(settled(invalid, Neighbour::Invalid));
    minimize(&Dfa::from_states(states))
}

/// `edges`, and a move to `otherwise` on each byte that they lack.
fn with_gaps_filled(edges: &[Edge], otherwise: StateId) -> Vec<Edge> {
    let mut filled = Vec::new();
    let mut next = 0;
    for &edge in edges {
        if next < edge.first.0 {
            filled.push(Edge::new(next, edge.first.0 - 1, otherwise));
        }
        filled.push(edge);
        next = edge.last.0 + 1;
    }
    if next <= LAST_BYTE {
        filled.push(Edge::new(next, LAST_BYTE, otherwise));
    }
    filled
}
