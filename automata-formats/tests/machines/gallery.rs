//! Each machine of `examples/machines` does what the comments at its top say.

use std::fs;

use automata_core::machine::{Machine, Run};
use automata_core::post::Solution;
use automata_core::work::{Limits, Steps, Verdict};

/// The file name and the text of each machine, in order.
pub(super) fn all() -> Vec<(String, String)> {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../examples/machines");
    let mut machines = Vec::new();
    for entry in fs::read_dir(folder).unwrap() {
        let entry = entry.unwrap();
        if entry.path().is_dir() {
            continue;
        }
        let name = entry.file_name().display().to_string();
        machines.push((name, fs::read_to_string(entry.path()).unwrap()));
    }
    machines.sort();
    machines
}

/// Checks the claims in `text`, such as `# accepts: ab ba`, and returns how many there are.
pub(super) fn check(text: &str, machine: &Machine) -> usize {
    let mut count = 0;
    for comment in text.lines().filter_map(|line| line.strip_prefix("# ")) {
        let Some((key, cases)) = comment.split_once(": ") else {
            continue;
        };
        for case in cases.split(' ') {
            let written = || automata_formats::aut::write(machine);
            assert!(holds(key, case, machine), "{key} {case} in\n{}", written());
            count += 1;
        }
    }
    count
}

/// `case` is a word, a word with `=` and its result, or the pairs of a solution.
fn holds(key: &str, case: &str, machine: &Machine) -> bool {
    let (word, result) = case.split_once('=').unwrap_or((case, ""));
    match (key, machine) {
        ("accepts", _) => run(machine, word).verdict == Verdict::Accept,
        ("rejects", _) => run(machine, word).verdict == Verdict::Reject,
        ("writes", _) => {
            let output = run(machine, word).output.unwrap();
            output.replace(' ', "") == result.replace(',', "")
        }
        ("leaves", _) => {
            let run = run(machine, word);
            run.verdict == Verdict::Accept && run.tape.unwrap() == result
        }
        ("solution", Machine::Pcp(pcp)) => {
            let index = |number: &str| number.parse::<usize>().unwrap() - 1;
            let claimed = Solution::Found(case.split(',').map(index).collect());
            pcp.solve(Limits::default(), &mut Steps::off()) == claimed
        }
        _ => false,
    }
}

fn run(machine: &Machine, word: &str) -> Run {
    let acceptor = machine.acceptor(Limits::default()).unwrap();
    acceptor.run(&machine.alphabet().split(word), &mut Steps::off())
}

#[test]
fn the_gallery_keeps_its_word() {
    let machines = all();
    assert!(machines.len() > 15);
    for (name, text) in machines {
        let loaded = automata_formats::read(text.as_bytes(), &name).unwrap();
        assert!(loaded.warnings.is_empty(), "{name}");
        // The busy beaver runs too long for this test. A transcript of the manual runs it.
        let claims = check(&text, &loaded.machine);
        assert!(claims > 0 || name.starts_with("busy"), "{name}");
    }
}
