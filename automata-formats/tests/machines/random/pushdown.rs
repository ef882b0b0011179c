//! Random pushdown automata with one stack.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::text::{listed, some_states, spaced, string};

/// The naive search leaves out stacks that are higher than this.
const HIGHEST_STACK: usize = 7;

pub(crate) struct Pda {
    stack: String,
    /// `None` means acceptance by empty stack.
    accepting: Option<Vec<usize>>,
    moves: Vec<Move>,
}

struct Move {
    from: usize,
    read: String,
    pop: String,
    push: String,
    to: usize,
}

impl Pda {
    pub(crate) fn new(random: &mut Rng) -> Self {
        let states = random.usize(1..4);
        let mut moves = Vec::new();
        for _ in 0..random.usize(2..9) {
            moves.push(Move {
                from: random.usize(..states),
                read: string(random, "ab", &[0, 1, 1]),
                pop: string(random, "XZ", &[0, 1, 1, 1, 2]),
                push: string(random, "XZ", &[0, 0, 1, 2, 3]),
                to: random.usize(..states),
            });
        }
        Self {
            stack: string(random, "XZ", &[0, 1, 1, 2]),
            accepting: random.bool().then(|| some_states(random, states)),
            moves,
        }
    }

    pub(crate) fn text(&self) -> String {
        let stack = spaced(&self.stack);
        let accept = match &self.accepting {
            Some(states) => listed(states),
            None => "empty-stack".into(),
        };
        let mut text = format!("pda\nalphabet: a b\nstart: q0\nstack: {stack}\naccept: {accept}\n");
        for by in &self.moves {
            let [read, pop, push] = [&by.read, &by.pop, &by.push].map(|word| spaced(word));
            text += &format!("q{}, {read}, {pop} -> q{}, {push}\n", by.from, by.to);
        }
        text
    }

    /// Searches its configurations. The answer is `None` if none accepts, but some were left out
    /// because their stacks were too high.
    pub(crate) fn accepts(&self, word: &str) -> Option<bool> {
        let mut seen = BTreeSet::new();
        let mut pending = vec![(0, word, self.stack.clone())];
        let mut has_seen_all = true;
        while let Some((state, unread, stack)) = pending.pop() {
            let may_end = match &self.accepting {
                Some(states) => states.contains(&state),
                None => stack.is_empty(),
            };
            if unread.is_empty() && may_end {
                return Some(true);
            }
            if stack.len() > HIGHEST_STACK {
                has_seen_all = false;
                continue;
            }
            if !seen.insert((state, unread, stack.clone())) {
                continue;
            }
            for by in self.moves.iter().filter(|by| by.from == state) {
                if let Some(rest) = unread.strip_prefix(&by.read)
                    && let Some(below) = stack.strip_prefix(&by.pop)
                {
                    pending.push((by.to, rest, format!("{}{below}", by.push)));
                }
            }
        }
        has_seen_all.then_some(false)
    }
}
