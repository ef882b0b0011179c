//! Random Turing machines with one or two heads, on every shape of tape.

use std::collections::{BTreeMap, VecDeque};

use fastrand::Rng;

use super::text::{spaced, string};

const ACCEPTING_STATE: usize = 3;
const BLANK: char = '_';

pub(crate) struct Turing {
    /// The shape of the tapes, as a file names it.
    pub(crate) shape: &'static str,
    pub(crate) heads: usize,
    shares_tape: bool,
    rules: Vec<Rule>,
}

/// A rule, with one letter for each head in each of its strings.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Rule {
    from: usize,
    read: String,
    write: String,
    directions: String,
    to: usize,
}

/// How the naive simulator ended.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Halt {
    /// A computation accepts, and leaves this on the row 0 of the first tape.
    Accepted(String),
    Rejected,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Place {
    tape: usize,
    row: i32,
    column: i32,
}

impl Place {
    fn on_line(tape: usize, column: i32) -> Self {
        let row = 0;
        Self { tape, row, column }
    }
}

#[derive(Clone)]
struct Configuration {
    state: usize,
    heads: Vec<Place>,
    /// The cells that are not blank.
    cells: BTreeMap<Place, char>,
}

impl Turing {
    pub(crate) fn new(random: &mut Rng, is_deterministic: bool) -> Self {
        let shapes = [
            "two-way", "two-way", "two-way", "one-way", "bounded", "grid",
        ];
        let shape = random.choice(shapes).unwrap();
        let heads = random.choice([1, 1, 2]).unwrap();
        let readable = if shape == "bounded" { "ab[]" } else { "ab_" };
        let directions = if shape == "grid" { "LRUD" } else { "LLRRRS" };

        let mut rules = Vec::new();
        for _ in 0..10 * heads * heads {
            rules.push(Rule {
                read: string(random, readable, &[heads]),
                write: string(random, "ab_", &[heads]),
                directions: string(random, directions, &[heads]),
                from: random.usize(..ACCEPTING_STATE),
                to: random.choice([0, 0, 1, 1, 2, 2, ACCEPTING_STATE]).unwrap(),
            });
        }
        rules.sort();
        if is_deterministic {
            rules.dedup_by(|one, other| one.from == other.from && one.read == other.read);
        }
        Self {
            shape,
            heads,
            shares_tape: shape == "bounded" || random.bool(),
            rules,
        }
    }

    /// Whether it has one head, on a tape that is endless in one direction or both.
    pub(crate) fn has_one_head_on_a_line(&self) -> bool {
        self.heads == 1 && matches!(self.shape, "one-way" | "two-way")
    }

    pub(crate) fn text(&self) -> String {
        let Self { shape, heads, .. } = self;
        let key = if self.shares_tape { "heads" } else { "tapes" };
        let mut text = format!("tm\nalphabet: a b\ntape: {shape}\n{key}: {heads}\n");
        text += &format!("start: q0\naccept: q{ACCEPTING_STATE}\n");
        for rule in &self.rules {
            let Rule { from, to, .. } = rule;
            let read = spaced(&rule.read);
            let write = spaced(&rule.write);
            let directions = spaced(&rule.directions);
            text += &format!("q{from}, {read} -> q{to}, {write}, {directions}\n");
        }
        text
    }

    /// Searches its computations breadth first. The answer is `None` if `most` configurations are
    /// not enough to tell.
    pub(crate) fn run(&self, word: &str, most: usize) -> Option<Halt> {
        let input = match self.shape {
            "bounded" => format!("[{word}]"),
            _ => word.to_owned(),
        };
        let mut pending = VecDeque::from([self.start(&input)]);
        for _ in 0..most {
            let Some(present) = pending.pop_front() else {
                return Some(Halt::Rejected);
            };
            if present.state == ACCEPTING_STATE {
                return Some(Halt::Accepted(present.first_line()));
            }
            let seen: String = present
                .heads
                .iter()
                .map(|head| present.read(head))
                .collect();
            for rule in &self.rules {
                if rule.from != present.state || rule.read != seen {
                    continue;
                }
                let next = present.after(rule);
                if next.heads.iter().all(|head| self.has_cell(head, &input)) {
                    pending.push_back(next);
                }
            }
        }
        None
    }

    fn start(&self, input: &str) -> Configuration {
        let tape_of = |head| if self.shares_tape { 0 } else { head };
        let heads = (0..self.heads).map(|head| Place::on_line(tape_of(head), 0));
        let places = (0..).map(|column| Place::on_line(0, column));
        Configuration {
            state: 0,
            heads: heads.collect(),
            cells: places.zip(input.chars()).collect(),
        }
    }

    fn has_cell(&self, place: &Place, input: &str) -> bool {
        match self.shape {
            "one-way" => place.column >= 0,
            "bounded" => (0..input.len() as i32).contains(&place.column),
            _ => true,
        }
    }
}

impl Configuration {
    fn read(&self, place: &Place) -> char {
        self.cells.get(place).copied().unwrap_or(BLANK)
    }

    fn after(&self, rule: &Rule) -> Self {
        let mut next = self.clone();
        next.state = rule.to;
        let actions = rule.write.chars().zip(rule.directions.chars());
        for (head, (letter, direction)) in next.heads.iter_mut().zip(actions) {
            if letter == BLANK {
                next.cells.remove(head);
            } else {
                next.cells.insert(*head, letter);
            }
            match direction {
                'L' => head.column -= 1,
                'R' => head.column += 1,
                'U' => head.row -= 1,
                'D' => head.row += 1,
                _ => {}
            }
        }
        next
    }

    /// Returns the row 0 of the first tape, without its outer blanks.
    fn first_line(&self) -> String {
        let written = self
            .cells
            .keys()
            .filter(|place| place.tape == 0 && place.row == 0);
        let columns: Vec<i32> = written.map(|place| place.column).collect();
        let (Some(&first), Some(&last)) = (columns.first(), columns.last()) else {
            return String::new();
        };
        let cell = |column| self.read(&Place::on_line(0, column));
        (first..=last).map(cell).collect()
    }
}
