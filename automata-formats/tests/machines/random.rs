//! Random machines as the text of their files, each with a naive reading of what it means.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;

fn some_states(random: &mut Rng, count: usize) -> Vec<usize> {
    (0..count).filter(|_| random.u8(..5) < 2).collect()
}

fn listed(states: &[usize]) -> String {
    states.iter().map(|state| format!(" q{state}")).collect()
}

fn spaced(word: &str) -> String {
    if word.is_empty() {
        "ε".into()
    } else {
        word.chars().map(|letter| format!("{letter} ")).collect()
    }
}

fn string(random: &mut Rng, letters: &str, lengths: &[usize]) -> String {
    (0..*random.choice(lengths).unwrap())
        .map(|_| char::from(*random.choice(letters.as_bytes()).unwrap()))
        .collect()
}

pub(super) struct Nfa {
    starts: Vec<usize>,
    accepting: Vec<usize>,
    moves: Vec<(usize, String, usize)>,
}

impl Nfa {
    pub(super) fn new(random: &mut Rng) -> Self {
        let count = random.usize(1..6);
        let moves = (0..random.usize(..4 * count))
            .map(|_| {
                (
                    random.usize(..count),
                    string(random, "ab", &[0, 1, 1, 1, 1]),
                    random.usize(..count),
                )
            })
            .collect();
        Self {
            starts: (0..random.usize(1..3))
                .map(|_| random.usize(..count))
                .collect(),
            accepting: some_states(random, count),
            moves,
        }
    }

    pub(super) fn text(&self) -> String {
        let moves: String = self
            .moves
            .iter()
            .map(|(from, read, to)| format!("q{from}, {} -> q{to}\n", spaced(read)))
            .collect();
        format!(
            "nfa\nalphabet: a b\nstart:{}\naccept:{}\n{moves}",
            listed(&self.starts),
            listed(&self.accepting)
        )
    }

    pub(super) fn accepts(&self, word: &str) -> bool {
        let (mut seen, mut pending) = (
            BTreeSet::new(),
            Vec::from_iter(self.starts.iter().map(|&start| (start, word))),
        );
        while let Some((state, rest)) = pending.pop() {
            if seen.insert((state, rest)) {
                pending.extend(
                    self.moves
                        .iter()
                        .filter(|by| by.0 == state)
                        .filter_map(|(_, read, to)| Some((*to, rest.strip_prefix(read)?))),
                );
            }
        }
        self.accepting
            .iter()
            .any(|&state| seen.contains(&(state, "")))
    }
}

/// As a textbook and as the regex crate write it.
pub(super) fn expression(random: &mut Rng, depth: u32) -> [String; 2] {
    let choice = random.u8(..if depth == 0 { 6 } else { 18 });
    if choice < 6 {
        return [
            ["a", "a"],
            ["a", "a"],
            ["b", "b"],
            ["b", "b"],
            ["ε", ""],
            ["∅", "[a&&b]"],
        ][usize::from(choice)]
        .map(String::from);
    }
    let ([a, x], [b, y]) = (expression(random, depth - 1), expression(random, depth - 1));
    match choice {
        6..10 => [format!("({a}+{b})"), format!("({x}|{y})")],
        10..14 => [format!("({a})({b})"), format!("({x})({y})")],
        14..16 => [format!("({a})*"), format!("({x})*")],
        16 => [format!("({a})^+"), format!("({x})+")],
        _ => [
            format!("({a})^{}", depth % 3),
            format!("({x}){{{}}}", depth % 3),
        ],
    }
}

pub(super) struct Grammar(Vec<(char, String)>);

impl Grammar {
    pub(super) fn new(random: &mut Rng) -> Self {
        let head = |random: &mut Rng| random.choice(['S', 'S', 'A', 'B']).unwrap();
        Self(
            (0..random.usize(2..8))
                .map(|_| (head(random), string(random, "aabbSAB", &[0, 1, 1, 2, 2, 3])))
                .collect::<BTreeSet<_>>()
                .into_iter()
                .collect(),
        )
    }

    pub(super) fn text(&self) -> String {
        let rules: String = self
            .0
            .iter()
            .map(|(head, body)| format!("{head} -> {}\n", spaced(body)))
            .collect();
        format!("grammar\nalphabet: a b\nstart: S\n{rules}")
    }

    /// Each word of up to `longest` symbols with its number of trees, up to 2, as a least fixed point.
    pub(super) fn trees(&self, longest: usize) -> BTreeMap<String, usize> {
        let mut known = BTreeMap::<char, BTreeMap<String, usize>>::from(
            ['a', 'b'].map(|letter| (letter, [(letter.into(), 1)].into())),
        );
        loop {
            let mut next = known.clone();
            next.retain(|symbol, _| symbol.is_lowercase());
            for (head, body) in &self.0 {
                let mut partial = vec![(String::new(), 1)];
                for ends in body.chars().map(|symbol| known.get(&symbol)) {
                    let longer = partial.iter().flat_map(|(front, count)| {
                        ends.into_iter()
                            .flatten()
                            .filter(|(end, _)| front.len() + end.len() <= longest)
                            .map(move |(end, trees)| (format!("{front}{end}"), count * trees))
                    });
                    partial = longer.collect();
                }
                for (word, count) in partial {
                    let trees = next.entry(*head).or_default().entry(word).or_default();
                    *trees = (*trees + count).min(2);
                }
            }
            if std::mem::replace(&mut known, next) == known {
                return known.remove(&'S').unwrap_or_default();
            }
        }
    }
}

pub(super) struct Pda {
    stack: String,
    accepting: Option<Vec<usize>>,
    moves: Vec<(usize, [String; 3], usize)>,
}

impl Pda {
    pub(super) fn new(random: &mut Rng) -> Self {
        let count = random.usize(1..4);
        let label = |random: &mut Rng| {
            [
                string(random, "ab", &[0, 1, 1]),
                string(random, "XZ", &[0, 1, 1, 1, 2]),
                string(random, "XZ", &[0, 0, 1, 2, 3]),
            ]
        };
        let moves = (0..random.usize(2..9))
            .map(|_| (random.usize(..count), label(random), random.usize(..count)))
            .collect();
        Self {
            stack: string(random, "XZ", &[0, 1, 1, 2]),
            accepting: random.bool().then(|| some_states(random, count)),
            moves,
        }
    }

    pub(super) fn text(&self) -> String {
        let moves = self.moves.iter().map(|(from, [read, pop, push], to)| {
            format!(
                "q{from}, {}, {} -> q{to}, {}\n",
                spaced(read),
                spaced(pop),
                spaced(push)
            )
        });
        let accept = self
            .accepting
            .as_deref()
            .map_or("empty-stack".into(), listed);
        format!(
            "pda\nalphabet: a b\nstart: q0\nstack: {}\naccept: {accept}\n{}",
            spaced(&self.stack),
            moves.collect::<String>()
        )
    }

    /// `None` if it finds no acceptance, but has left out stacks that were too high.
    pub(super) fn accepts(&self, word: &str) -> Option<bool> {
        let (mut seen, mut pending, mut is_whole) =
            (BTreeSet::new(), vec![(0, word, self.stack.clone())], true);
        while let Some((state, rest, stack)) = pending.pop() {
            if rest.is_empty()
                && self
                    .accepting
                    .as_ref()
                    .map_or(stack.is_empty(), |states| states.contains(&state))
            {
                return Some(true);
            }
            is_whole &= stack.len() <= 7;
            if stack.len() <= 7 && seen.insert((state, rest, stack.clone())) {
                let moves = self.moves.iter().filter(|by| by.0 == state);
                pending.extend(moves.filter_map(|(_, [read, pop, push], to)| {
                    Some((
                        *to,
                        rest.strip_prefix(read)?,
                        format!("{push}{}", stack.strip_prefix(pop)?),
                    ))
                }));
            }
        }
        is_whole.then_some(false)
    }
}

/// State 3 accepts.
pub(super) struct Turing {
    pub(super) shape: &'static str,
    heads: usize,
    shares_tape: bool,
    rules: Vec<(usize, [String; 3], usize)>,
}

impl Turing {
    pub(super) fn new(random: &mut Rng, is_deterministic: bool) -> Self {
        let (shape, heads) = (
            random
                .choice([
                    "two-way", "two-way", "two-way", "one-way", "bounded", "grid",
                ])
                .unwrap(),
            random.choice([1, 1, 2]).unwrap(),
        );
        let (reads, ways) = (
            if shape == "bounded" { "ab[]" } else { "ab_" },
            if shape == "grid" { "LRUD" } else { "LLRRRS" },
        );
        let rule = |random: &mut Rng| {
            let label = [reads, "ab_", ways].map(|letters| string(random, letters, &[heads]));
            (
                random.usize(..3),
                label,
                random.choice([0, 0, 1, 1, 2, 2, 3]).unwrap(),
            )
        };
        let mut rules: Vec<_> = (0..10 * heads * heads).map(|_| rule(random)).collect();
        rules.sort();
        rules.dedup_by(|a, b| is_deterministic && (a.0, &a.1[0]) == (b.0, &b.1[0]));
        Self {
            shape,
            heads,
            shares_tape: shape == "bounded" || random.bool(),
            rules,
        }
    }

    pub(super) fn text(&self) -> String {
        let rules = self.rules.iter().map(|(from, [read, write, ways], to)| {
            format!(
                "q{from}, {} -> q{to}, {}, {}\n",
                spaced(read),
                spaced(write),
                spaced(ways)
            )
        });
        let key = if self.shares_tape { "heads" } else { "tapes" };
        format!(
            "tm\nalphabet: a b\ntape: {}\n{key}: {}\nstart: q0\naccept: q3\n{}",
            self.shape,
            self.heads,
            rules.collect::<String>()
        )
    }

    /// The first tape of an accepting computation or `None`, if `most` configurations are enough to tell.
    pub(super) fn run(&self, word: &str, most: usize) -> Option<Option<String>> {
        let word = if self.shape == "bounded" {
            format!("[{word}]")
        } else {
            word.into()
        };
        let cells: BTreeMap<(usize, i32, i32), char> = (0..)
            .zip(word.chars())
            .map(|(x, letter)| ((0, 0, x), letter))
            .collect();
        let heads: Vec<_> = (0..self.heads)
            .map(|head| (if self.shares_tape { 0 } else { head }, 0, 0))
            .collect();
        let mut pending = std::collections::VecDeque::from([(0, heads, cells)]);
        for _ in 0..most {
            let Some((state, heads, cells)) = pending.pop_front() else {
                return Some(None);
            };
            if state == 3 {
                let xs = || {
                    cells
                        .keys()
                        .filter(|place| place.0 == 0)
                        .map(|place| place.2)
                };
                return Some(Some(
                    (xs().min().unwrap_or(0)..=xs().max().unwrap_or(-1))
                        .map(|x| cells.get(&(0, 0, x)).unwrap_or(&'_'))
                        .collect(),
                ));
            }
            let seen: String = heads
                .iter()
                .map(|head| cells.get(head).unwrap_or(&'_'))
                .collect();
            for (_, [_, write, ways], to) in self
                .rules
                .iter()
                .filter(|rule| rule.0 == state && rule.1[0] == seen)
            {
                let (mut heads, mut cells) = (heads.clone(), cells.clone());
                for (head, (letter, way)) in heads.iter_mut().zip(write.chars().zip(ways.chars())) {
                    _ = if letter == '_' {
                        cells.remove(head)
                    } else {
                        cells.insert(*head, letter)
                    };
                    *head = (
                        head.0,
                        head.1 + i32::from(way == 'D') - i32::from(way == 'U'),
                        head.2 + i32::from(way == 'R') - i32::from(way == 'L'),
                    );
                }
                let is_off = |x: i32| {
                    (x < 0 && ["one-way", "bounded"].contains(&self.shape))
                        || (self.shape == "bounded" && x >= word.len() as i32)
                };
                pending.extend(
                    (!heads.iter().any(|head| is_off(head.2))).then_some((*to, heads, cells)),
                );
            }
        }
        None
    }
}

pub(super) fn pairs(random: &mut Rng) -> Vec<[String; 2]> {
    (0..random.usize(1..4))
        .map(|_| [(); 2].map(|()| string(random, "ab", &[0, 1, 1, 1, 2, 2, 2, 3])))
        .collect()
}
