//! What each command prints. The manual's transcripts are checked too.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use super::{GALLERY, Outcome, run, run_in};

/// The folder with the grammar and the texts that the manual gives to `parse`.
const FORMATTER: &str = concat!(
    env!("CARGO_MANIFEST_DIR"),
    "/../examples/examples/formatter"
);

/// Runs commands that are joined by ` | `, and returns the outcome of the last.
///
/// Spaces separate the arguments, except in one that has single quotes around it.
fn run_pipeline(pipeline: &str) -> Outcome {
    let mut outcome = Outcome::default();
    for command in shell_words(pipeline).split(|&word| word == "|") {
        let words = command.strip_prefix(&["automata"]).unwrap_or(command);
        let arguments: Vec<&str> = words.iter().map(|word| word.trim_matches('\'')).collect();
        let (_, input, _) = outcome;
        let folder = match arguments[0] {
            "parse" => FORMATTER,
            _ => GALLERY,
        };
        outcome = run_in(folder, &arguments, input.as_bytes());
    }
    outcome
}

/// Splits a command line at its spaces. A quoted argument stays whole, with its quotes.
fn shell_words(mut line: &str) -> Vec<&str> {
    let mut words = Vec::new();
    while !line.is_empty() {
        let end = match line.strip_prefix('\'') {
            Some(quoted) => quoted.find("' ").map(|close| close + "''".len()),
            None => line.find(' '),
        };
        let (word, rest) = line.split_at(end.unwrap_or(line.len()));
        words.push(word);
        line = rest.strip_prefix(' ').unwrap_or(rest);
    }
    words
}

/// Each command, then its output, its standard error behind `!`, and its exit status.
pub(super) fn transcript(commands: &[&str]) -> String {
    let mut text = String::new();
    for command in commands {
        let (status, output, errors) = run_pipeline(command);
        text += &format!("$ automata {command}\n{output}");
        for line in errors.lines() {
            text += &format!("! {line}\n");
        }
        text += &format!("[{status}]\n\n");
    }
    text
}

#[test]
fn finite_machines() {
    let text = transcript(&[
        "run ends-in-01.aut 01 ε 0x --trace",
        "run turnstile.aut coinpush --trace",
        "run -e [+-]?\\d+ -7 x --json",
        "convert -t a*b --to nfa --steps",
        "convert ends-in-01.aut --to regex --steps",
        "convert ends-in-01.aut --to min-dfa,left-linear",
        "convert ends-in-01.aut --to complete-dfa,table",
        "convert -t (a*b*)*+∅c --to simplified --steps",
        "convert turnstile.aut --to moore,csv",
        "convert parity.aut --to jff",
        "equiv -t (r+s)* -t (r*s*)*",
        "equiv -e [01]*1 ends-in-01.aut --json",
        "subset ends-in-01.aut -t (0+1)*1",
        "info ferryman.aut",
        "info no-two-ones.aut --json",
        "classes no-two-ones.aut",
        "pump no-two-ones.aut 0100",
        "words no-two-ones.aut --count --max-length 5",
        "words no-two-ones.aut --sample --length 6 -n 2 --seed 1",
        "word aba",
        "combine complement -t a* --alphabet b | convert - --to regex",
        "combine homomorphism no-two-ones.aut --map 0=xy --map 1= | convert - --to min-dfa,regex",
        "grade no-two-ones.aut no-two-ones.aut ends-in-01.aut parity.aut",
        "convert brackets.aut --to dfa",
        "convert -t (a+b)*a(a+b)^15 --to dfa --state-limit 1000",
        "run -t (a+ a",
        "equiv parity.aut",
    ]);
    insta::assert_snapshot!(text);
}

#[test]
fn the_rest_of_the_hierarchy() {
    let text = transcript(&[
        "info crossed-pairs.aut",
        "derive arithmetic.aut n-n --rightmost",
        "derive brackets.aut () --cyk",
        "convert arithmetic.aut --to cnf --steps",
        "tables brackets.aut --lr slr",
        "ambiguity arithmetic.aut",
        "pump brackets.aut (()())",
        "combine intersection brackets.aut -e \\(*\\)* | words - -n 3",
        "convert more-a-than-b.aut --to empty-stack | equiv - more-a-than-b.aut --max-length 6",
        "run three-counts.aut abc --trace",
        "run palindromes.aut aa ab --trace --tape",
        "run busy-beaver-five.aut ε --step-limit 1000",
        "compute multiply.aut 3 4",
        "convert -t a --to tm | encode - a --steps",
        "convert palindromes.aut --to pcp --input ab | solve - --step-limit 100000",
        "solve dominoes.aut --steps",
        "generate palindromes.aut",
    ]);
    insta::assert_snapshot!(text);
}

fn manual_pages() -> Vec<PathBuf> {
    let workspace = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let mut pages = vec![
        workspace.join("README.md"),
        workspace.join("automata/guide/formatter.md"),
    ];
    for entry in fs::read_dir(workspace.join("docs")).unwrap() {
        pages.push(entry.unwrap().path());
    }
    pages
}

/// Each command in a page's `console` blocks, with the lines that are shown after it.
fn console_examples(page: &str) -> Vec<(&str, &str)> {
    let mut examples = Vec::new();
    for rest in page.split("```console\n").skip(1) {
        let (block, _) = rest.split_once("```").unwrap();
        for example in block.split("$ automata ").skip(1) {
            examples.push(example.split_once('\n').unwrap());
        }
    }
    examples
}

#[test]
fn the_manuals_transcripts_are_true() {
    let mut checked = 0;
    for path in manual_pages() {
        let page = fs::read_to_string(&path).unwrap();
        for (command, shown) in console_examples(&page) {
            let (_, output, notes) = run_pipeline(command);
            assert_eq!(output + &notes, shown, "{command} in {}", path.display());
            checked += 1;
        }
    }
    assert!(checked > 10);
}

#[test]
fn a_folder_is_graded_whatever_is_in_it() {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in [
        ("=ann.aut", "regex\na*"),
        ("bob.aut", "dfa\nstart: p\naccept: p\np, a -> p\np, = -> p"),
        ("cy.jff", "<structure>"),
        ("notes.txt", ""),
    ] {
        fs::write(folder.path().join(name), text).unwrap();
    }
    let arguments = ["grade", "-t", "a*", "=ann.aut", ".", "--csv"];
    let (status, output, _) = run_in(folder.path().to_str().unwrap(), &arguments, b"");

    // A cell that a spreadsheet would take for a formula begins with a quote.
    let expected = [
        "file,result,kind,states,counterexample,detail",
        "'=ann.aut,correct,regex,4,,",
        "./=ann.aut,correct,regex,4,,",
        "./bob.aut,wrong,dfa,1,'=,\"accepts it, and should not\"",
        "./cy.jff,error,,,,./cy.jff:1: the XML ends too early",
    ];
    assert_eq!(status, 1);
    assert_eq!(output.replace('\\', "/"), expected.join("\n") + "\n");
}

#[test]
fn a_closed_pipe_is_no_error() {
    let mut child = Command::new(env!("CARGO_BIN_EXE_automata"))
        .args(["words", "-t", "(a+b)*", "-n", "20000"])
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(0));
    assert_eq!(output.stderr, b"");
}

/// The names in the list of commands that `--help` prints.
fn command_names(help: &str) -> Vec<&str> {
    let (_, list) = help.split_once("Commands:\n").unwrap();
    let (list, _) = list.split_once("\n\n").unwrap();
    // A name is indented by two spaces, and the continuation of a description by more.
    let entries = list.lines().filter(|line| !line.starts_with("   "));
    entries
        .filter_map(|line| line.split_whitespace().next())
        .filter(|&name| name != "help")
        .collect()
}

#[test]
fn every_command_has_help_and_completions() {
    let (_, help, _) = run("--help", "");
    let (_, completions, _) = run("completions bash", "");
    let names = command_names(&help);
    assert!(names.len() > 20);
    for name in names {
        let (status, _, _) = run(&format!("{name} --help"), "");
        assert_eq!(status, 0, "{name}");
        assert!(completions.contains(name), "{name}");
    }
}
