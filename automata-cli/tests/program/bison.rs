//! `automata check` beside Bison.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

/// The states, shift/reduce conflicts and reduce/reduce conflicts in Bison's report, if it writes one.
fn bison(grammar: &Path, kind: &str) -> Option<[u64; 3]> {
    let folder = tempfile::tempdir().unwrap();
    let mut command = Command::new("bison");
    command
        .args([
            "--report=state",
            "--report-file=report",
            "-Wnone",
            "-F",
            &format!("lr.type={kind}"),
        ])
        .arg(grammar);
    command
        .current_dir(&folder)
        .env("LC_ALL", "C")
        .output()
        .expect("Bison is installed");
    let mut counts = [0; 3];
    for line in fs::read_to_string(folder.path().join("report"))
        .ok()?
        .lines()
        .filter(|line| line.starts_with("State "))
    {
        let words: Vec<_> = line.split([' ', ',']).collect();
        counts[0] += u64::from(words.len() == 2);
        for (count, kind) in counts[1..]
            .iter_mut()
            .zip(["shift/reduce", "reduce/reduce"])
        {
            *count += words
                .iter()
                .position(|word| *word == kind)
                .map_or(0, |at| words[at - 1].parse().unwrap());
        }
    }
    Some(counts)
}

fn ours(grammar: &Path, kind: &str) -> Option<[u64; 3]> {
    let output = Command::new(env!("CARGO_BIN_EXE_automata"))
        .args(["check", "--json", "--lr", kind])
        .arg(grammar)
        .output()
        .unwrap();
    let json: serde_json::Value = serde_json::from_slice(&output.stdout).ok()?;
    Some(["states", "shift_reduce", "reduce_reduce"].map(|key| json[key].as_u64().unwrap()))
}

fn grammars(folder: &Path) -> Vec<PathBuf> {
    let inside = |path: PathBuf| {
        if path.is_dir() {
            grammars(&path)
        } else {
            vec![path]
        }
    };
    let all = fs::read_dir(folder)
        .unwrap()
        .flat_map(|entry| inside(entry.unwrap().path()));
    all.filter(|path| {
        path.extension()
            .is_some_and(|extension| extension == "y" || extension == "yy")
    })
    .collect()
}

#[test]
#[ignore = "needs Bison and its examples; GRAMMARS names another folder of grammars"]
fn real_grammars_have_bisons_counts() {
    let folder =
        env::var_os("GRAMMARS").map_or("/usr/share/doc/bison/examples".into(), PathBuf::from);
    let mut all = grammars(&folder);
    all.push(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/grammars/corners.y"));
    assert!(all.len() > 3);
    for grammar in all {
        let expected = bison(&grammar, "lalr");
        println!("{}: {expected:?}", grammar.display());
        assert_eq!(ours(&grammar, "lalr"), expected);
    }
}

#[test]
#[ignore = "needs Bison"]
fn random_grammars_have_bisons_counts() {
    let (folder, mut random, mut compared) = (
        tempfile::tempdir().unwrap(),
        fastrand::Rng::with_seed(13),
        0,
    );
    let path = folder.path().join("random.y");
    for _ in 0..150 {
        let mut text = String::from("%token a b c d\n");
        for terminal in ["a", "b", "c"] {
            text += &format!(
                "%{} {terminal}\n",
                ["left", "right", "nonassoc", "precedence", "token"][random.usize(..5)]
            );
        }
        text += "%%\n";
        for head in "SABSABSAB".chars().take(random.usize(4..10)) {
            let body: Vec<_> = (0..random.usize(..4))
                .map(|_| ["a", "b", "c", "d", "S", "A", "B", "{}"][random.usize(..8)])
                .collect();
            text += &format!(
                "{head}: {} {};\n",
                body.join(" "),
                ["", "", "", "%prec b"][random.usize(..4)]
            );
        }
        fs::write(&path, &text).unwrap();
        let expected = bison(&path, "lalr");
        assert_eq!(ours(&path, "lalr"), expected, "{text}");
        compared += usize::from(expected.is_some());
    }
    assert!(compared > 100);
}
