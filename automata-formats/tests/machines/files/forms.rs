//! Helpers that save a machine in each format, and load it again.

use automata_core::machine::Machine;
use automata_core::work::Limits;
use automata_formats::{jflap, table};

/// Names that mean something in one format or another.
pub(super) const AWKWARD_NAMES: [&str; 44] = [
    "'",
    "\"",
    "\\",
    ",",
    "|",
    "#",
    "->",
    "→",
    "ε",
    "eps",
    "∅",
    "-",
    "{",
    "}",
    "(",
    ")",
    "[",
    "[a-z]",
    "/",
    "*",
    "=",
    "=1+1",
    "@x",
    "a b",
    "a\nb",
    "\t",
    "</script>",
    "<&>",
    "start:",
    "A",
    "δ(",
    "empty-stack",
    "~",
    "!",
    "_",
    "é",
    "🦀",
    "’",
    "%",
    "$\\def",
    "output",
    "::=",
    ";",
    "x'",
];

/// A file that holds a machine.
#[derive(Clone)]
pub(super) struct SavedFile {
    /// Its extension tells the format.
    pub(super) name: &'static str,
    pub(super) text: String,
}

impl SavedFile {
    pub(super) fn new(name: &'static str, text: impl Into<String>) -> Self {
        let text = text.into();
        Self { name, text }
    }

    pub(super) fn load(&self) -> Machine {
        automata_formats::read(self.text.as_bytes(), self.name)
            .unwrap_or_else(|error| panic!("{error} in\n{}", self.text))
            .machine
    }
}

/// The machine's table in each form. There is none unless it is a finite machine.
pub(super) fn as_tables(machine: &Machine) -> Vec<SavedFile> {
    if !matches!(machine.kind(), "dfa" | "nfa" | "moore" | "mealy") {
        return Vec::new();
    }
    let cells = table::transitions(machine).unwrap();
    let pasted = |separator| {
        let rows = table::aligned(&cells, separator).join("\n");
        SavedFile::new("a.aut", format!("{}\n{rows}", machine.kind()))
    };
    vec![
        SavedFile::new("a.csv", table::delimited(&cells, b',')),
        SavedFile::new("a.tsv", table::delimited(&cells, b'\t')),
        pasted(" | "),
        // An output of several symbols has spaces of its own.
        pasted(if machine.is_regular() { "  " } else { "\t" }),
    ]
}

/// The machine as a JFLAP file, if JFLAP can hold it.
pub(super) fn as_jflap(machine: &Machine) -> Option<SavedFile> {
    let text = jflap::write(machine, Limits::default()).ok()?;
    Some(SavedFile::new("a.jff", text))
}

/// The machine in each format other than `.aut` rules.
pub(super) fn other_forms(machine: &Machine) -> Vec<SavedFile> {
    let mut files = as_tables(machine);
    if let Some(file) = as_jflap(machine) {
        files.push(file);
    }
    files
}
