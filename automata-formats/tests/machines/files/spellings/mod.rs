//! Machines as textbooks and homework spell them, each beside its plain form.
//!
//! The cases are in the text files of this folder. A line `=== title` begins a machine in the plain
//! form, and each line `---` begins another spelling of it, which must draw no warning. After the
//! dashes may stand what else is expected:
//!
//! | after `---` | what must hold |
//! |---|---|
//! | `silent` | There is no note either. |
//! | `note: TEXT` | Some note has this text. |
//! | `warning: TEXT` | The machine is still the plain one, and some warning has this text. |
//! | `error: TEXT` | The file is refused with this text. |
//! | `csv` | The file's name ends with `.csv`. |

use std::collections::BTreeSet;
use std::fs;

use automata_core::machine::{Comparison, Machine};
use automata_formats::{Error, Loaded, aut};

use crate::limits;

const FOLDER: &str = concat!(
    env!("CARGO_MANIFEST_DIR"),
    "/tests/machines/files/spellings"
);

struct Spelling<'a> {
    expectation: &'a str,
    text: &'a str,
}

impl Spelling<'_> {
    fn load(&self, bytes: &[u8]) -> Result<Loaded, Error> {
        let name = if self.expectation == "csv" {
            "a.csv"
        } else {
            "a.aut"
        };
        automata_formats::read(bytes, name)
    }

    /// Says what is wrong with the way that it is read, if anything is.
    fn check(&self, plain: &Machine) -> Result<(), String> {
        let (sort, wanted) = self
            .expectation
            .split_once(": ")
            .unwrap_or((self.expectation, ""));
        let loaded = match self.load(self.text.as_bytes()) {
            Err(error) if sort == "error" && error.to_string().contains(wanted) => return Ok(()),
            Err(error) => return Err(format!("it is refused: {error}")),
            Ok(loaded) => loaded,
        };
        let written = aut::write(&loaded.machine);
        let has = |remarks: &[Error]| remarks.iter().any(|it| it.message.contains(wanted));
        let has_right_remarks = match sort {
            "error" => false,
            "warning" => has(&loaded.warnings),
            "note" => has(&loaded.notes) && loaded.warnings.is_empty(),
            "silent" => loaded.notes.is_empty() && loaded.warnings.is_empty(),
            _ => loaded.warnings.is_empty(),
        };
        if !has_right_remarks || !behave_alike(&loaded.machine, plain) {
            let Loaded {
                notes, warnings, ..
            } = loaded;
            return Err(format!(
                "it is read as\n{written}with {notes:?} and {warnings:?}"
            ));
        }
        for (change, bytes) in saved_again(self.text) {
            let again = self.load(&bytes).map(|it| aut::write(&it.machine));
            if again.as_ref() != Ok(&written) {
                return Err(format!("with {change}, it is read as {again:?}"));
            }
        }
        Ok(())
    }
}

fn behave_alike(one: &Machine, other: &Machine) -> bool {
    let symbols = |machine: &Machine| -> BTreeSet<String> {
        let alphabet = machine.alphabet();
        alphabet
            .symbols()
            .map(|it| alphabet.name(it).into())
            .collect()
    };
    match one {
        _ if one.kind() != other.kind() => return false,
        Machine::Pcp(_) => return one == other,
        // Its tape has the blank too, which each book calls something else.
        Machine::Turing(_) => {}
        _ if symbols(one) != symbols(other) => return false,
        _ => {}
    }
    let mut limits = limits(300_000);
    limits.length = 6;
    match one.compare(other, limits) {
        Ok(Comparison::Holds) => true,
        Ok(Comparison::HoldsBelow(length)) => length > 4,
        _ => false,
    }
}

/// The same text as other editors would save it.
fn saved_again(text: &str) -> [(&'static str, Vec<u8>); 5] {
    let marked = format!("\u{FEFF}{text}");
    let utf16 = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
    [
        ("UTF-16", utf16),
        ("Windows line ends", marked.replace('\n', "\r\n").into()),
        ("spaces at line ends", text.replace('\n', "  \n").into()),
        ("empty lines", text.replace('\n', "\n\n").into()),
        ("no last line end", text.trim_end_matches('\n').into()),
    ]
}

fn text_of(name: &str) -> String {
    let file = fs::read_to_string(format!("{FOLDER}/{name}.txt")).unwrap();
    file.replace("\r\n", "\n")
}

/// The text of every spelling.
pub(super) fn all() -> Vec<String> {
    let names = [
        "grammars",
        "finite",
        "tables",
        "expressions",
        "pushdown",
        "turing",
        "post",
    ];
    let files = names.map(text_of).join("\n").replace("\n=== ", "\n---");
    let texts = files
        .split("\n---")
        .filter_map(|part| part.split_once('\n'));
    texts.map(|(_, text)| text.to_owned()).collect()
}

fn check_file(name: &str) {
    let file = text_of(name);
    let mut faults = String::new();
    let mut count = 0;
    for group in format!("\n{file}").split("\n=== ").skip(1) {
        let mut parts = group
            .split("\n---")
            .map(|part| part.split_once('\n').unwrap());
        let (title, plain) = parts.next().unwrap();
        let plain = aut::read(&plain.replacen('\n', "\nliteral: yes\n", 1));
        let plain = plain
            .unwrap_or_else(|error| panic!("{title}: {error}"))
            .machine;
        for (expectation, text) in parts {
            let expectation = expectation.trim();
            let text = &format!("{text}\n");
            if let Err(fault) = (Spelling { expectation, text }).check(&plain) {
                faults += &format!("=== {title}\n--- {expectation}\n{text}>>> {fault}\n\n");
            }
            count += 1;
        }
    }
    assert!(count > 10, "only {count} spellings");
    assert!(faults.is_empty(), "{faults}");
}

#[test]
fn grammars() {
    check_file("grammars");
}

#[test]
fn finite_machines() {
    check_file("finite");
}

#[test]
fn tables() {
    check_file("tables");
}

#[test]
fn expressions() {
    check_file("expressions");
}

#[test]
fn pushdown_automata() {
    check_file("pushdown");
}

#[test]
fn turing_machines() {
    check_file("turing");
}

#[test]
fn posts_problem() {
    check_file("post");
}
