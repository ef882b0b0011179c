//! Prints the workbench's times beside regex-automata and Python's automata-lib, and how they grow with the job.
//!
//! `python3` must be able to import `automata`.

use std::process::Command;
use std::time::Instant;

use automata_core::machine::{Machine, Target};
use automata_core::work::{Limits, Steps, Verdict};
use regex_automata::dfa::{StartKind, dense};

const ROUNDS: usize = 3;
const BEAVER: &str = include_str!("../../../examples/machines/busy-beaver-five.aut");

fn timed(work: impl FnOnce()) -> f64 {
    let start = Instant::now();
    work();
    start.elapsed().as_secs_f64()
}

/// The seconds that the script prints for a job.
fn python(job: &str) -> f64 {
    let output = Command::new("python3")
        .args(["-c", include_str!("theory.py"), job, BEAVER])
        .output()
        .expect("python3 runs");
    String::from_utf8_lossy(&output.stdout)
        .trim()
        .parse()
        .unwrap_or_else(|_| panic!("{}", String::from_utf8_lossy(&output.stderr)))
}

fn machine(text: &str) -> Machine {
    automata_formats::aut::read(text).unwrap().machine
}

fn minimal(exponent: u32) -> f64 {
    timed(|| {
        let dfa = machine(&format!("regex\n(a+b)*a(a+b)^{exponent}")).convert(
            Target::MinDfa,
            Limits::default(),
            &mut Steps::off(),
        );
        assert!(matches!(dfa, Ok(Machine::Dfa(dfa)) if dfa.states().len() == 2 << exponent));
    })
}

fn by_regex_automata(minimize: bool) -> f64 {
    let config = dense::Config::new()
        .minimize(minimize)
        .start_kind(StartKind::Anchored)
        .match_kind(regex_automata::MatchKind::All);
    timed(|| {
        assert!(
            dense::Builder::new()
                .configure(config)
                .build("[ab]*a[ab]{15}")
                .unwrap()
                .memory_usage()
                > 65_536
        )
    })
}

fn accepting(text: &str, word: &str) -> f64 {
    let machine = machine(text);
    let word = machine.alphabet().split(word);
    timed(|| {
        assert_eq!(
            machine
                .acceptor(Limits::default())
                .unwrap()
                .run(&word, &mut Steps::off())
                .verdict,
            Verdict::Accept
        )
    })
}

/// The two sides take turns, and each keeps its best time.
fn row(name: &str, first: impl Fn() -> f64, second: impl Fn() -> f64) {
    let [first, second] = (0..ROUNDS).fold([f64::MAX; 2], |best, _| {
        [best[0].min(first()), best[1].min(second())]
    });
    println!(
        "| {name} | {:.1} | {:.1} | {:.1} |",
        first * 1e3,
        second * 1e3,
        first / second
    );
}

fn main() {
    println!("| the first, then the second | ms | ms | ratio |\n|---|--:|--:|--:|");
    row(
        "the DFA of 65,536 states: automata-lib, ours",
        || python("dfa"),
        || minimal(15),
    );
    row(
        "the same: regex-automata without minimizing, ours",
        || by_regex_automata(false),
        || minimal(15),
    );
    row(
        "ours: 524,288 states, 65,536",
        || minimal(18),
        || minimal(15),
    );
    row(
        "ours: 1,048,576 states, 131,072",
        || minimal(19),
        || minimal(16),
    );
    row(
        "the busy beaver: automata-lib at its first 100,000 steps' pace, ours",
        || python("beaver") * 471.7687,
        || accepting(BEAVER, ""),
    );
    let right = "grammar\nS -> a S | ε";
    row(
        "Earley on right recursion: 1,000,000 symbols, 100,000",
        || accepting(right, &"a".repeat(1_000_000)),
        || accepting(right, &"a".repeat(100_000)),
    );
}
