//! No command writes over a file that it reads, unless it writes a machine in the same format.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;

use tempfile::TempDir;

use super::{Outcome, run_in};

const REFUSAL: &str = "the output would replace a file that this command reads";

/// A teacher's folder, with a reference, a class's submissions and some other files.
struct Folder(TempDir);

impl Folder {
    fn new() -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        fs::create_dir(folder.path("class")).unwrap();
        folder.write("ref.aut", "regex\na*b");
        folder.write("a.aut", "regex\na*b");
        folder.write("class/a.aut", "regex\na*b");
        folder.write("class/b.aut", "regex\nab");
        folder.write("class/table.csv", ",a,b\n->p,p,q\n*q,-,-\n");
        folder.write("class/broken.jff", "<structure>");
        folder.write("grammar.svg", "grammar\nS -> S S | a");
        let item = r#"#[automaton(file = "a.aut")] struct Item;"#;
        folder.write("item.rs", item);
        assert_eq!(folder.run("convert a.aut --to dfa -o a.jff").0, 0);
        fs::copy(folder.path("a.jff"), folder.path("jflap.txt")).unwrap();
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, text: &str) {
        fs::write(self.path(name), text).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn run(&self, command: &str) -> Outcome {
        let arguments: Vec<&str> = command.split(' ').collect();
        run_in(self.0.path().to_str().unwrap(), &arguments, b"")
    }

    fn contents(&self) -> BTreeMap<PathBuf, Vec<u8>> {
        let mut contents = files_in(self.0.path());
        contents.extend(files_in(&self.path("class")));
        contents
    }

    fn assert_refused(&self, command: &str) {
        let before = self.contents();
        let (status, _, errors) = self.run(command);
        assert_eq!(status, 2, "{command}");
        assert!(errors.contains(REFUSAL), "{command}: {errors}");
        assert_eq!(self.contents(), before, "{command}");
    }
}

fn files_in(folder: &Path) -> BTreeMap<PathBuf, Vec<u8>> {
    let mut files = BTreeMap::new();
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.is_file() {
            files.insert(path.clone(), fs::read(path).unwrap());
        }
    }
    files
}

#[test]
fn marks_replace_neither_the_reference_nor_a_submission() {
    let folder = Folder::new();
    for command in [
        "grade ref.aut a.aut -o ref.aut",
        "grade ref.aut a.aut -o a.aut",
        "grade ref.aut a.aut -o class/../ref.aut",
        "grade ref.aut class -o class/b.aut",
        "grade ref.aut class -o class/table.csv",
        "grade ref.aut class -o class/broken.jff",
        "grade ref.aut . --csv -o class/b.aut",
        "grade class/table.csv a.aut -o class/table.csv",
    ] {
        folder.assert_refused(command);
    }
}

#[test]
fn earlier_marks_in_the_graded_folder_are_replaced_and_not_graded() {
    let folder = Folder::new();
    for name in ["class/marks.csv", "class/marks.tsv"] {
        let command = format!("grade ref.aut class -o {name}");
        assert_eq!(folder.run(&command).2, "2 of 4 correct\n");
        let marks = folder.read(name);
        assert_eq!(folder.run(&command).2, "2 of 4 correct\n");
        assert_eq!(folder.read(name), marks);
        fs::remove_file(folder.path(name)).unwrap();
    }

    // A spreadsheet may save them with semicolons and quotes, and with a column more.
    let saved =
        "\"file\";\"result\";\"kind\";\"states\";\"counterexample\";\"detail\";\"seen\"\r\n";
    folder.write("class/marks.csv", saved);
    let (_, _, notes) = folder.run("grade ref.aut class -o class/marks.csv");
    assert_eq!(notes, "2 of 4 correct\n");
}

#[test]
fn no_other_command_replaces_its_input_in_another_format() {
    let folder = Folder::new();
    for command in [
        "convert a.aut --to jff -o a.aut",
        "convert a.aut --to dfa,csv -o a.aut",
        "convert a.jff --to aut -o a.jff",
        "convert jflap.txt --to dfa -o jflap.txt",
        "combine union a.aut jflap.txt -o jflap.txt",
        "combine substitution a.aut --map a=jflap.txt -o jflap.txt",
        "ambiguity grammar.svg -o grammar.svg",
        "draw a.aut --format dot -o a.aut",
        "draw item.rs --format dot -o item.rs",
        "draw item.rs --format dot -o a.aut",
        "generate a.aut -o a.aut",
        "generate item.rs -o item.rs",
        "generate item.rs -o a.aut",
    ] {
        folder.assert_refused(command);
    }
}

#[test]
fn a_machine_is_converted_in_place_in_its_own_format() {
    let folder = Folder::new();
    for name in ["a.aut", "a.jff", "class/table.csv"] {
        let before = folder.read(name);
        let command = format!("convert {name} --to complete-dfa,min-dfa -o {name}");
        assert_eq!(folder.run(&command).0, 0, "{name}");
        assert_ne!(folder.read(name), before);
        assert_eq!(folder.run(&format!("equiv ref.aut {name}")).0, 0);
    }
}

#[test]
fn a_file_that_is_read_as_standard_input_is_kept() {
    let folder = Folder::new();
    let output = Command::new(env!("CARGO_BIN_EXE_automata"))
        .args(["grade", "-", "a.aut", "-o", "ref.aut"])
        .current_dir(folder.0.path())
        .stdin(File::open(folder.path("ref.aut")).unwrap())
        .output()
        .unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert_eq!(folder.read("ref.aut"), "regex\na*b");
}

#[cfg(unix)]
#[test]
fn a_link_to_an_input_is_that_input() {
    let folder = Folder::new();
    std::os::unix::fs::symlink("ref.aut", folder.path("marks.csv")).unwrap();
    folder.assert_refused("grade ref.aut a.aut -o marks.csv");
    folder.assert_refused("convert ref.aut --to dfa -o marks.csv");
}
