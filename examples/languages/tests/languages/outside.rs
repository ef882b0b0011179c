//! The grammars beside acorn, CPython and gcc, on real files and on copies that lack one token.
//!
//! The scripts in `judges` make the copies, so each language's tokens are cut by another program.
//! Some of the real files also come with an outline of the judge's tree, which ours must match.
//! `MORE=10` takes ten times as many copies and headers.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use automata_example_languages::Language;

use crate::outlines;

const DAMAGED_COPIES: usize = 500;
const HEADERS: usize = 250;
/// The rest are errors that lie beyond a grammar, such as a name that is declared twice.
const LEAST_AGREEMENT_ON_DAMAGED: f64 = 0.98;

/// How often we agree with a judge on one kind of file.
#[derive(Debug, Default)]
struct Tally {
    accepted: usize,
    refused: usize,
    wrongly_accepted: Vec<String>,
    wrongly_refused: Vec<String>,
    /// Files that we accept, and in which the judge itself finds only an error of meaning.
    beyond_syntax: usize,
}

impl Tally {
    fn count(&mut self, path: &str, verdict: &str) {
        let is_valid = verdict == "ok";
        let extension = path.rsplit('.').next().unwrap();
        let language = Language::of_extension(extension).unwrap();
        match language.check(&fs::read(path).unwrap()) {
            Ok(()) if is_valid => self.accepted += 1,
            Ok(()) if verdict == "meaning" => self.beyond_syntax += 1,
            Ok(()) => self.wrongly_accepted.push(path.to_owned()),
            Err(error) if is_valid => self.wrongly_refused.push(format!("{path}:{error}")),
            Err(_) => self.refused += 1,
        }
    }

    fn agreement(&self) -> f64 {
        let agreed = self.accepted + self.refused;
        let differed = self.wrongly_accepted.len() + self.wrongly_refused.len();
        agreed as f64 / (agreed + differed) as f64
    }
}

fn scaled(count: usize) -> String {
    let factor = env::var("MORE").map_or(1, |factor| factor.parse().unwrap());
    (count * factor).to_string()
}

/// The command that runs a script of `judges`, with the arguments that all of them take.
fn judge(interpreter: impl Into<PathBuf>, script: &str) -> Command {
    let judges = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/languages/judges");
    let output = Path::new(env!("CARGO_TARGET_TMPDIR")).join(script);
    fs::create_dir_all(&output).unwrap();
    let mut command = Command::new(interpreter.into());
    command.arg(judges.join(script));
    command.arg(output).arg(scaled(DAMAGED_COPIES));
    command
}

fn python() -> PathBuf {
    env::var_os("PYTHON").unwrap_or("python3".into()).into()
}

/// Returns how many outlines it has compared.
fn assert_agreement(judge: &mut Command) -> usize {
    let output = judge.output().unwrap();
    let complaints = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{judge:?} failed:\n{complaints}");

    let mut originals = Tally::default();
    let mut damaged = Tally::default();
    let mut outline_count = 0;
    for line in String::from_utf8(output.stdout).unwrap().lines() {
        match line.split('\t').collect::<Vec<_>>()[..] {
            ["original", verdict, path] => originals.count(path, verdict),
            ["damaged", verdict, path] => damaged.count(path, verdict),
            ["outline", outline, path] => {
                outlines::assert_same(path, outline);
                outline_count += 1;
            }
            _ => panic!("the judge printed {line:?}"),
        }
    }
    println!("originals: {originals:#?}\ndamaged copies: {damaged:#?}");

    assert!(originals.accepted > 50);
    assert!(damaged.accepted > 20 && damaged.refused > 100);
    assert_eq!(originals.agreement(), 1.0);
    assert!(damaged.wrongly_refused.is_empty());
    assert!(damaged.agreement() >= LEAST_AGREEMENT_ON_DAMAGED);
    outline_count
}

#[test]
#[ignore = "needs Node.js: set NODE_PATH to a folder `node_modules` with acorn and other packages"]
fn javascript_agrees_with_acorn() {
    let packages = env::var_os("NODE_PATH").expect("NODE_PATH is not set");
    let outlines = assert_agreement(judge("node", "acorn.js").arg(packages));
    assert!(outlines > 50);
}

#[test]
#[ignore = "needs Python 3.12: set PYTHON to it"]
fn python_agrees_with_cpython() {
    let outlines = assert_agreement(&mut judge(python(), "cpython.py"));
    assert!(outlines > 50);
}

#[test]
#[ignore = "needs gcc, Python and the system's headers"]
fn c_agrees_with_gcc() {
    assert_agreement(judge(python(), "gcc.py").arg(scaled(HEADERS)));
}
