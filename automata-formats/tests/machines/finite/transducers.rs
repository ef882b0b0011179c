//! Moore and Mealy machines, beside a table that is simulated here.

use std::collections::BTreeSet;

use automata_core::machine::{Machine, Target};
use automata_core::work::{Limits, Steps};
use fastrand::Rng;

use super::{assert_equivalent, counterexample};
use crate::{convert, read, seeds, words};

const STATES: usize = 4;
const SYMBOLS: [char; 2] = ['a', 'b'];
const LONGEST: usize = 6;

struct Move {
    from: usize,
    read: char,
    to: usize,
    written: u8,
}

/// A Mealy machine that starts in state 0, and lacks a few moves.
struct RandomMealy(Vec<Move>);

impl RandomMealy {
    fn new(random: &mut Rng) -> Self {
        let mut moves = Vec::new();
        for from in 0..STATES {
            for read in SYMBOLS {
                if random.u8(..12) > 0 {
                    moves.push(Move {
                        from,
                        read,
                        to: random.usize(..STATES),
                        written: random.u8(..2),
                    });
                }
            }
        }
        Self(moves)
    }

    fn machine(&self) -> Machine {
        let mut text = String::from("mealy\nstart: q0\n");
        for it in &self.0 {
            text += &format!("q{}, {} -> q{}, {}\n", it.from, it.read, it.to, it.written);
        }
        read(&text)
    }

    /// The state that `word` leads to from `state`, and what is written on the way.
    fn run(&self, mut state: usize, word: &str) -> Option<(usize, String)> {
        let mut output = String::new();
        for symbol in word.chars() {
            let mut moves = self.0.iter();
            let taken = moves.find(|it| it.from == state && it.read == symbol)?;
            output += &taken.written.to_string();
            state = taken.to;
        }
        Some((state, output))
    }

    /// What is written from `state` for each short word.
    fn outputs_from(&self, state: usize) -> Vec<Option<String>> {
        let output = |word: &String| self.run(state, word).map(|(_, output)| output);
        words("ab", LONGEST).iter().map(output).collect()
    }

    /// The number of reachable states that behave differently.
    fn distinct_states(&self) -> usize {
        let mut behaviours = BTreeSet::new();
        for word in words("ab", STATES - 1) {
            if let Some((state, _)) = self.run(0, &word) {
                behaviours.insert(self.outputs_from(state));
            }
        }
        behaviours.len()
    }
}

/// What `machine` writes for each short word.
fn outputs(machine: &Machine) -> Vec<Option<String>> {
    let acceptor = machine.acceptor(Limits::default()).unwrap();
    let output = |word: &String| {
        let word = machine.alphabet().split(word);
        acceptor.run(&word, &mut Steps::off()).output
    };
    words("ab", LONGEST).iter().map(output).collect()
}

#[test]
fn conversions_keep_the_outputs() {
    for mut random in seeds(150) {
        let table = RandomMealy::new(&mut random);
        let expected = table.outputs_from(0);
        let mealy = table.machine();
        let moore = convert(&mealy, Target::Moore);
        for machine in [
            &mealy,
            &moore,
            &convert(&mealy, Target::MinDfa),
            &convert(&moore, Target::MinDfa),
            &convert(&moore, Target::Mealy),
        ] {
            assert_eq!(outputs(machine), expected);
            assert_equivalent(machine, &mealy);
        }
    }
}

#[test]
fn a_minimal_machine_has_one_state_for_each_behaviour() {
    for mut random in seeds(150) {
        let table = RandomMealy::new(&mut random);
        let Machine::Mealy(minimal) = convert(&table.machine(), Target::MinDfa) else {
            panic!("minimizing keeps the kind");
        };
        assert_eq!(minimal.states.len(), table.distinct_states());
    }
}

#[test]
fn a_comparison_finds_the_first_word_with_different_outputs() {
    let other = read("mealy\nstart: q\nq, a -> q, 0\nq, b -> q, 1");
    let other_outputs = outputs(&other);
    let all = words("ab", LONGEST);
    for mut random in seeds(150) {
        let table = RandomMealy::new(&mut random);
        let own_outputs = table.outputs_from(0);
        let first = (0..all.len()).find(|&index| own_outputs[index] != other_outputs[index]);
        let comparison = table.machine().compare(&other, Limits::default());
        assert_eq!(
            counterexample(comparison),
            first.map(|index| all[index].clone())
        );
    }
}
