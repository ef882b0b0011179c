//! Counter machines (Minsky, 1961).
//!
//! Idea: a counter is a stack that holds as many `I` as its value, on top of a `Z`. So it is zero
//! exactly when `Z` is on top, and every question is answered by the pushdown automaton.

use super::{Move, Pda};
use crate::workbench::words::{Alphabet, Names, Symbol, Word, joined};
use crate::workbench::work::{Limits, Steps, Verdict};

/// A machine with counters that start at zero. State 0 is the start, and it accepts by final state.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CounterMachine {
    /// The symbols that it reads.
    pub alphabet: Alphabet,
    /// The names of the states.
    pub states: Names,
    /// How many counters it has. There is at least one.
    pub counters: usize,
    /// The accepting states.
    pub accepting: Vec<u32>,
    /// The moves. A move that would take a counter below zero cannot be made.
    pub moves: Vec<CounterMove>,
}

/// A move of a [`CounterMachine`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CounterMove {
    /// The state before the move.
    pub from: u32,
    /// The symbol that it reads, or `None` for an ε-move.
    pub read: Option<Symbol>,
    /// The state after the move.
    pub to: u32,
    /// For each counter, the test that it must pass and the amount that is then added to it.
    pub counters: Vec<(Test, i8)>,
}

/// What a move asks of a counter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Test {
    /// The counter must be zero.
    Zero,
    /// The counter must not be zero.
    Positive,
    /// The counter may have any value.
    Any,
}

impl Test {
    /// Returns the test as files write it: `zero`, `pos` or `any`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Zero => "zero",
            Self::Positive => "pos",
            Self::Any => "any",
        }
    }
}

/// The two symbols of a stack that stands for a counter.
struct Tally {
    bottom: Symbol,
    unit: Symbol,
}

impl Tally {
    /// Returns what to pop and push for a test and a change, or `None` if no counter allows both.
    fn stack_change(&self, test: Test, change: i8) -> Option<(Word, Word)> {
        let mut units = vec![self.unit; change.unsigned_abs().into()];
        if change < 0 {
            // Popping a unit also shows that the counter is positive.
            return (test != Test::Zero).then_some((units, Word::new()));
        }
        // A test pops the symbol that it expects on top, and puts it back.
        let expected = match test {
            Test::Zero => vec![self.bottom],
            Test::Positive => vec![self.unit],
            Test::Any => Word::new(),
        };
        units.extend(&expected);
        Some((expected, units))
    }

    fn stack_move(&self, by: &CounterMove) -> Option<Move> {
        let counters = by.counters.iter();
        let changes = counters.map(|&(test, change)| self.stack_change(test, change));
        Some(Move {
            from: by.from,
            read: by.read,
            to: by.to,
            stacks: changes.collect::<Option<_>>()?,
        })
    }
}

impl CounterMachine {
    /// Creates a machine with no moves, whose start is called `start`. It has `counters` counters,
    /// but at least one.
    pub fn new(start: &str, counters: usize) -> Self {
        Self {
            alphabet: Alphabet::default(),
            states: Names::from_iter([start]),
            counters: counters.max(1),
            accepting: Vec::new(),
            moves: Vec::new(),
        }
    }

    /// Returns what a move reads, tests and adds, as it is written on an arrow: `a, pos → -1`.
    pub fn label(&self, by: &CounterMove) -> String {
        let changes = by.counters.iter().map(|&(test, change)| {
            let sign = if change > 0 { "+" } else { "" };
            format!("{} → {sign}{change}", test.name())
        });
        let read = self.alphabet.show(by.read.as_slice());
        format!("{read}, {}", joined(changes, "; "))
    }

    /// Returns an equivalent machine with a stack for each counter. A stack holds as many `I` as
    /// the counter's value, on top of a `Z`.
    pub fn to_pda(&self) -> Pda {
        let mut stack_symbols = Alphabet::default();
        let tally = Tally {
            bottom: stack_symbols.add("Z"),
            unit: stack_symbols.add("I"),
        };
        let moves = self.moves.iter().filter_map(|by| tally.stack_move(by));
        Pda {
            alphabet: self.alphabet.clone(),
            stack_symbols,
            states: self.states.clone(),
            stacks: vec![vec![tally.bottom]; self.counters],
            accepting: Some(self.accepting.clone()),
            moves: moves.collect(),
        }
    }

    /// Runs the machine as [`Pda::run`] does. In `steps`, the counters are written as numbers.
    pub fn run(&self, word: &[Symbol], limits: Limits, steps: &mut Steps) -> Verdict {
        let show_value = |stack: &[Symbol]| (stack.len() - 1).to_string();
        self.to_pda()
            .decide(word, limits, &show_value, steps)
            .into()
    }
}
