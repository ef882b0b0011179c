//! Each machine of `examples/machines` does what the comments at its top say.

use automata_core::machine::Machine;
use automata_core::post::Solution;
use automata_core::work::{Limits, Steps, Verdict};

/// The name and the text of each.
pub(super) fn all() -> Vec<(String, String)> {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../examples/machines");
    let entries = std::fs::read_dir(folder).unwrap();
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths
        .iter()
        .map(|path| {
            (
                path.file_name().unwrap().display().to_string(),
                std::fs::read_to_string(path).unwrap(),
            )
        })
        .collect()
}

/// Checks the claims in `text` of `machine`, and returns how many there are.
pub(super) fn check(text: &str, machine: &Machine) -> usize {
    let claims = text
        .lines()
        .filter_map(|line| line.strip_prefix("# ")?.split_once(": "));
    let claims: Vec<_> = claims
        .flat_map(|(key, cases)| cases.split(' ').map(move |case| (key, case)))
        .collect();
    for &(key, case) in &claims {
        let (word, value) = case.split_once('=').unwrap_or((case, ""));
        let run = || {
            machine
                .acceptor(Limits::default())
                .unwrap()
                .run(&machine.alphabet().split(word), &mut Steps::off())
        };
        let holds = match (key, machine) {
            ("accepts", _) => run().verdict == Verdict::Accept,
            ("rejects", _) => run().verdict == Verdict::Reject,
            ("writes", _) => run().output.unwrap().replace(' ', "") == value.replace(',', ""),
            ("leaves", _) => run().verdict == Verdict::Accept && run().tape.unwrap() == value,
            ("solution", Machine::Pcp(pcp)) => {
                pcp.solve(Limits::default(), &mut Steps::off())
                    == Solution::Found(
                        case.split(',')
                            .map(|pair| pair.parse::<usize>().unwrap() - 1)
                            .collect(),
                    )
            }
            _ => false,
        };
        assert!(
            holds,
            "{key} {case} in\n{}",
            automata_formats::aut::write(machine)
        );
    }
    claims.len()
}

#[test]
fn the_gallery_keeps_its_word() {
    for (name, text) in all() {
        let loaded = automata_formats::read(text.as_bytes(), &name).unwrap();
        assert!(
            loaded.warnings.is_empty()
                && (check(&text, &loaded.machine) > 0 || name.starts_with("busy")),
            "{name}"
        );
    }
}
