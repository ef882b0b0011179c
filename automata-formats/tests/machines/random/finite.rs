//! Random NFAs and regular expressions.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::text::{listed, some_states, spaced, string};

pub(crate) struct Nfa {
    starts: Vec<usize>,
    accepting: Vec<usize>,
    moves: Vec<Move>,
}

struct Move {
    from: usize,
    /// One letter, or none for an ε-move.
    read: String,
    to: usize,
}

impl Nfa {
    pub(crate) fn new(random: &mut Rng) -> Self {
        let states = random.usize(1..6);
        let mut moves = Vec::new();
        for _ in 0..random.usize(..4 * states) {
            moves.push(Move {
                from: random.usize(..states),
                read: string(random, "ab", &[0, 1, 1, 1, 1]),
                to: random.usize(..states),
            });
        }
        let start_count = random.usize(1..3);
        Self {
            starts: (0..start_count).map(|_| random.usize(..states)).collect(),
            accepting: some_states(random, states),
            moves,
        }
    }

    pub(crate) fn text(&self) -> String {
        let starts = listed(&self.starts);
        let accepting = listed(&self.accepting);
        let mut text = format!("nfa\nalphabet: a b\nstart:{starts}\naccept:{accepting}\n");
        for Move { from, read, to } in &self.moves {
            text += &format!("q{from}, {} -> q{to}\n", spaced(read));
        }
        text
    }

    /// Visits every pair of a state and an unread rest of `word` that can be reached.
    pub(crate) fn accepts(&self, word: &str) -> bool {
        let mut seen = BTreeSet::new();
        let mut pending = Vec::from_iter(self.starts.iter().map(|&start| (start, word)));
        while let Some((state, unread)) = pending.pop() {
            if unread.is_empty() && self.accepting.contains(&state) {
                return true;
            }
            if !seen.insert((state, unread)) {
                continue;
            }
            for by in self.moves.iter().filter(|by| by.from == state) {
                if let Some(rest) = unread.strip_prefix(&by.read) {
                    pending.push((by.to, rest));
                }
            }
        }
        false
    }
}

/// Returns one expression twice: as a textbook writes it, and as the regex crate does.
pub(crate) fn expression(random: &mut Rng, depth: u32) -> [String; 2] {
    const ATOMS: [[&str; 2]; 6] = [
        ["a", "a"],
        ["a", "a"],
        ["b", "b"],
        ["b", "b"],
        ["ε", ""],
        ["∅", "[a&&b]"],
    ];
    let choice = random.u8(..if depth == 0 { 6 } else { 18 });
    if let Some(atom) = ATOMS.get(usize::from(choice)) {
        return atom.map(String::from);
    }
    let [left, left_pattern] = expression(random, depth - 1);
    let [right, right_pattern] = expression(random, depth - 1);
    match choice {
        6..10 => [
            format!("({left}+{right})"),
            format!("({left_pattern}|{right_pattern})"),
        ],
        10..14 => [
            format!("({left})({right})"),
            format!("({left_pattern})({right_pattern})"),
        ],
        14..16 => [format!("({left})*"), format!("({left_pattern})*")],
        16 => [format!("({left})^+"), format!("({left_pattern})+")],
        _ => {
            let power = depth % 3;
            [
                format!("({left})^{power}"),
                format!("({left_pattern}){{{power}}}"),
            ]
        }
    }
}
