//! `automata check` beside Bison.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use super::yacc::{AS_BISON_READS, Counts, REFUSED_BY_BISON, counts_in};

/// The counts in Bison's report, if it writes one. Without a `method`, the file's own is used.
fn bison(grammar: &Path, method: Option<&str>) -> Option<Counts> {
    let folder = tempfile::tempdir().unwrap();
    let mut command = Command::new("bison");
    command.args(["--report=state", "--report-file=report", "-Wnone"]);
    if let Some(method) = method {
        command.args(["-F", &format!("lr.type={method}")]);
    }
    command.arg(grammar).current_dir(&folder).env("LC_ALL", "C");
    command.output().expect("Bison is installed");
    let report = fs::read_to_string(folder.path().join("report")).ok()?;

    let mut counts = Counts::default();
    // A state begins with `State 7`, and is listed as `State 7 conflicts: 2 shift/reduce`.
    for line in report.lines().filter(|line| line.starts_with("State ")) {
        let words: Vec<_> = line.split([' ', ',']).collect();
        let number_before = |kind| match words.iter().position(|word| *word == kind) {
            Some(position) => words[position - 1].parse().unwrap(),
            None => 0,
        };
        counts.states += u64::from(words.len() == 2);
        counts.shift_reduce += number_before("shift/reduce");
        counts.reduce_reduce += number_before("reduce/reduce");
    }
    Some(counts)
}

fn ours(grammar: &Path, method: &str) -> Option<Counts> {
    let mut command = Command::new(env!("CARGO_BIN_EXE_automata"));
    command
        .args(["check", "--json", "--lr", method])
        .arg(grammar);
    counts_in(&String::from_utf8(command.output().unwrap().stdout).unwrap())
}

/// All the grammars in `folder` and below it.
fn grammars(folder: &Path) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            found.extend(grammars(&path));
        } else if path.extension().is_some_and(|it| it == "y" || it == "yy") {
            found.push(path);
        }
    }
    found
}

#[test]
#[ignore = "needs Bison and its examples; GRAMMARS names another folder of grammars"]
fn real_grammars_have_bisons_counts() {
    let folder = env::var_os("GRAMMARS").unwrap_or("/usr/share/doc/bison/examples".into());
    let mut all = grammars(Path::new(&folder));
    assert!(!all.is_empty(), "there are no grammars in {folder:?}");
    all.extend(grammars(
        &Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/grammars"),
    ));
    for grammar in all {
        let name = grammar.display();
        let expected = bison(&grammar, Some("lalr")).expect("Bison reads the grammar");
        assert_eq!(ours(&grammar, "lalr"), Some(expected), "{name}");

        // Which copies of a state are merged is a matter of order, so IELR tables may differ a bit.
        let expected = bison(&grammar, Some("ielr")).unwrap();
        let found = ours(&grammar, "ielr").unwrap();
        println!("{name}: {expected:?} in Bison, {found:?} here");
        assert!(
            found.states.abs_diff(expected.states) * 20 <= expected.states,
            "{name}"
        );
    }
}

#[test]
#[ignore = "needs Bison"]
fn the_tables_of_corner_cases_say_what_bison_does() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("case.y");
    for (text, expected) in AS_BISON_READS {
        fs::write(&path, text).unwrap();
        assert_eq!(bison(&path, None), Some(*expected), "{text}");
    }
    for (text, _) in REFUSED_BY_BISON {
        fs::write(&path, text).unwrap();
        assert_eq!(bison(&path, None), None, "{text}");
    }
}

fn random_grammar(random: &mut fastrand::Rng) -> String {
    let mut choose = |choices: &[&'static str]| choices[random.usize(..choices.len())];
    let mut text = String::from("%token a b c d\n");
    text += choose(&["", "", "", "%define lr.keep-unreachable-state\n"]);
    text += choose(&["", "", "", "%start S A\n"]);
    text += choose(&["", "", "", "", "%no-default-prec\n"]);
    for terminal in ["a", "b", "c"] {
        let directive = choose(&["left", "right", "nonassoc", "precedence", "token"]);
        text += &format!("%{directive} {terminal}\n");
    }
    text += "%%\n";
    for head in "SABSABSAB".chars().take(random.usize(4..10)) {
        text += &format!("{head}:");
        for _ in 0..random.usize(..4) {
            text += [" a", " b", " c", " d", " S", " A", " B", " {}"][random.usize(..8)];
        }
        text += [";\n", ";\n", ";\n", " %prec b;\n"][random.usize(..4)];
    }
    text
}

#[test]
#[ignore = "needs Bison"]
fn random_grammars_have_bisons_counts() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("random.y");
    let mut random = fastrand::Rng::with_seed(13);
    let mut compared = 0;
    for _ in 0..150 {
        let text = random_grammar(&mut random);
        fs::write(&path, &text).unwrap();
        let expected = bison(&path, Some("lalr"));
        assert_eq!(ours(&path, "lalr"), expected, "{text}");
        compared += usize::from(expected.is_some());
    }
    assert!(compared > 100, "Bison read only {compared} grammars");
}
