//! Counter machines (Minsky, 1961). A counter is a stack of one symbol above a mark for zero.

use super::{Move, Pda};
use crate::workbench::words::{Alphabet, Names, Symbol, joined};
use crate::workbench::work::{Limits, Steps, Verdict};

/// A machine with counters that start at zero. State 0 is the start, and it accepts by final state.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CounterMachine {
    /// What it reads.
    pub alphabet: Alphabet,
    /// The states.
    pub states: Names,
    /// How many counters it has: at least one.
    pub counters: usize,
    /// The accepting states.
    pub accepting: Vec<u32>,
    /// The moves. One that would take a counter below zero cannot be made.
    pub moves: Vec<CounterMove>,
}

/// A move of a [`CounterMachine`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CounterMove {
    /// The state before.
    pub from: u32,
    /// The symbol that it reads, if any.
    pub read: Option<Symbol>,
    /// The state after.
    pub to: u32,
    /// For each counter, what it must be and what is added to it.
    pub counters: Vec<(Test, i8)>,
}

/// What a move asks of a counter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Test {
    /// That it is zero.
    Zero,
    /// That it is not.
    Positive,
    /// Nothing.
    Any,
}

impl Test {
    /// As files write it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Zero => "zero",
            Self::Positive => "pos",
            Self::Any => "any",
        }
    }
}

impl CounterMachine {
    /// A machine with no moves, whose start is called `start`.
    pub fn new(start: &str, counters: usize) -> Self {
        let states = [start].into_iter().collect();
        Self {
            alphabet: Alphabet::default(),
            states,
            counters: counters.max(1),
            accepting: Vec::new(),
            moves: Vec::new(),
        }
    }

    /// What a move reads, tests and adds, as on an arrow: `a, pos → -1`.
    pub fn label(&self, by: &CounterMove) -> String {
        let counters = by.counters.iter().map(|&(test, change)| {
            format!(
                "{} → {}{change}",
                test.name(),
                if change > 0 { "+" } else { "" }
            )
        });
        format!(
            "{}, {}",
            self.alphabet.show(by.read.as_slice()),
            joined(counters, "; ")
        )
    }

    /// The machine with a stack for each counter, which holds as many `I` above a `Z`.
    pub fn to_pda(&self) -> Pda {
        let mut pda = Pda::new("", self.counters);
        let [zero, one] = ["Z", "I"].map(|name| pda.stack_symbols.add(name));
        let stack = |&(test, change): &(Test, i8)| {
            let (up, down) = (
                vec![one; change.max(0) as usize],
                vec![one; change.min(0).unsigned_abs().into()],
            );
            let looked_at = match test {
                Test::Zero => vec![zero],
                Test::Positive if change >= 0 => vec![one],
                _ => Vec::new(),
            };
            (test != Test::Zero || change >= 0)
                .then(|| ([down, looked_at.clone()].concat(), [up, looked_at].concat()))
        };
        let moves = self.moves.iter().filter_map(|by| {
            Some(Move {
                from: by.from,
                read: by.read,
                to: by.to,
                stacks: by.counters.iter().map(stack).collect::<Option<_>>()?,
            })
        });
        let (alphabet, states, accepting) = (
            self.alphabet.clone(),
            self.states.clone(),
            Some(self.accepting.clone()),
        );
        Pda {
            alphabet,
            states,
            accepting,
            stacks: vec![vec![zero]; self.counters],
            moves: moves.collect(),
            ..pda
        }
    }

    /// As [`Pda::run`], with the counters written as numbers.
    pub fn run(&self, word: &[Symbol], limits: Limits, steps: &mut Steps) -> Verdict {
        self.to_pda()
            .decide(word, limits, &|stack| (stack.len() - 1).to_string(), steps)
            .into()
    }
}
