//! Prints the workbench's times beside those of regex-automata and Python's automata-lib, and shows
//! how they grow with the job.
//!
//! `python3` must be able to import `automata`, which `pip install automata-lib` provides.

use std::process::Command;
use std::time::Instant;

use automata_core::machine::{Machine, Target};
use automata_core::work::{Limits, Steps, Verdict};
use regex_automata::MatchKind;
use regex_automata::dfa::{StartKind, dense};

const ROUNDS: usize = 3;
const BEAVER: &str = include_str!("../../../examples/machines/busy-beaver-five.aut");
/// The busy beaver halts after this many steps.
const BEAVER_STEPS: f64 = 47_176_870.0;
/// `theory.py` runs only this many of them.
const BEAVER_STEPS_IN_PYTHON: f64 = 100_000.0;

/// The seconds that `work` takes. The functions below also return seconds.
fn timed(work: impl FnOnce()) -> f64 {
    let start = Instant::now();
    work();
    start.elapsed().as_secs_f64()
}

/// Runs a job of `theory.py`, which times itself so that Python's start does not count.
fn python(job: &str) -> f64 {
    let output = Command::new("python3")
        .args(["-c", include_str!("theory.py"), job, BEAVER])
        .output()
        .expect("python3 runs");
    let printed = String::from_utf8_lossy(&output.stdout);
    let Ok(seconds) = printed.trim().parse() else {
        panic!("{}", String::from_utf8_lossy(&output.stderr));
    };
    seconds
}

/// Builds the minimal DFA for `(a+b)*a(a+b)ⁿ`, which has 2ⁿ⁺¹ states.
fn minimal_dfa(exponent: u32) -> f64 {
    timed(|| {
        let expression = read_machine(&format!("regex\n(a+b)*a(a+b)^{exponent}"));
        let result = expression.convert(Target::MinDfa, Limits::default(), &mut Steps::off());
        let Ok(Machine::Dfa(dfa)) = result else {
            panic!("the expression gives no DFA");
        };
        assert_eq!(dfa.states().len(), 2 << exponent);
    })
}

/// Builds the same DFA as `minimal_dfa(15)` does, but does not minimize it.
fn dfa_by_regex_automata() -> f64 {
    let config = dense::Config::new()
        .minimize(false)
        .start_kind(StartKind::Anchored)
        .match_kind(MatchKind::All);
    timed(|| {
        let mut builder = dense::Builder::new();
        let dfa = builder.configure(config).build("[ab]*a[ab]{15}").unwrap();
        assert!(dfa.memory_usage() > 65_536);
    })
}

/// Runs the machine in `text` on a word that it accepts.
fn accepting(text: &str, word: &str) -> f64 {
    let machine = read_machine(text);
    let word = machine.alphabet().split(word);
    timed(|| {
        let acceptor = machine.acceptor(Limits::default()).unwrap();
        let outcome = acceptor.run(&word, &mut Steps::off());
        assert_eq!(outcome.verdict, Verdict::Accept);
    })
}

fn read_machine(text: &str) -> Machine {
    automata_formats::aut::read(text).unwrap().machine
}

/// Prints the times of two jobs and their ratio. They take turns, and each keeps its best time.
fn row(name: &str, first: impl Fn() -> f64, second: impl Fn() -> f64) {
    let mut best_first = f64::MAX;
    let mut best_second = f64::MAX;
    for _ in 0..ROUNDS {
        best_first = best_first.min(first());
        best_second = best_second.min(second());
    }
    let first_ms = best_first * 1e3;
    let second_ms = best_second * 1e3;
    let ratio = best_first / best_second;
    println!("| {name} | {first_ms:.1} | {second_ms:.1} | {ratio:.1} |");
}

fn main() {
    println!("| the first, then the second | ms | ms | ratio |");
    println!("|---|--:|--:|--:|");
    row(
        "the DFA of 65,536 states: automata-lib, ours",
        || python("dfa"),
        || minimal_dfa(15),
    );
    row(
        "the same: regex-automata without minimizing, ours",
        dfa_by_regex_automata,
        || minimal_dfa(15),
    );
    row(
        "ours: 524,288 states, 65,536",
        || minimal_dfa(18),
        || minimal_dfa(15),
    );
    row(
        "ours: 1,048,576 states, 131,072",
        || minimal_dfa(19),
        || minimal_dfa(16),
    );
    row(
        "the busy beaver: automata-lib at its first 100,000 steps' pace, ours",
        || python("beaver") * BEAVER_STEPS / BEAVER_STEPS_IN_PYTHON,
        || accepting(BEAVER, ""),
    );
    let right_recursive = "grammar\nS -> a S | ε";
    row(
        "Earley on right recursion: 1,000,000 symbols, 100,000",
        || accepting(right_recursive, &"a".repeat(1_000_000)),
        || accepting(right_recursive, &"a".repeat(100_000)),
    );
}
