//! `automata grade`

use std::path::{Path, PathBuf};

use automata_core::machine::{Comparison, Machine, Witness};
use automata_core::work::{Limits, Table};
use automata_formats::table;
use serde_json::{Value, json};

use super::machine_output::BYTE_ORDER_MARK;
use crate::context::Context;
use crate::files;
use crate::inputs::{Inputs, Source};
use crate::output::{Content, is_same_file};
use crate::report::{COLUMN_GAP, Failure, Report, Status, lines, shown};

const COLUMNS: [&str; 6] = [
    "file",
    "result",
    "kind",
    "states",
    "counterexample",
    "detail",
];

const KINDS: [&str; 9] = [
    "dfa", "nfa", "regex", "moore", "mealy", "grammar", "pda", "counter", "tm",
];

/// Compares many files with one reference, and gives a shortest counterexample for each
///
/// A folder stands for the machine files in it. A result is correct, wrong, undecided, or error for
/// a file that cannot be read. Exits with 0 if all are correct, 1 if some are wrong or errors, and
/// else 3.
#[derive(clap::Args)]
#[command(override_usage = "automata grade [OPTIONS] <REFERENCE> <FILE>...")]
pub(crate) struct Grade {
    #[command(flatten)]
    inputs: Inputs,
    /// Print CSV
    #[arg(long, conflicts_with = "json")]
    csv: bool,
    /// Count a machine of any other kind as wrong, such as an nfa where a dfa was asked for
    #[arg(long, value_parser = KINDS)]
    kind: Option<String>,
    /// Write the table to this file; as CSV if its name ends with .csv
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Grade {
    pub(super) fn run(self, context: &mut Context) -> Result<Report, Failure> {
        let output = self.output.as_deref();
        let ([reference], arguments) = self.inputs.split()?;
        let submissions = find_submissions(arguments, output)?;
        let reference = reference.load(context)?;

        // A submission that cannot be read must survive too, and a clash should show at once.
        for path in &submissions {
            context.input_files.add(path, Content::Other);
        }
        context.input_files.check(output, Content::Other)?;

        let task = Task {
            reference: &reference.machine,
            kind: self.kind.as_deref(),
        };
        let mut rows = Vec::new();
        for (index, path) in submissions.iter().enumerate() {
            let progress = format!("{} of {}", index + 1, submissions.len());
            rows.push(task.grade_file(path, &progress, context));
        }

        let correct = rows.iter().filter(|row| row.mark == Mark::Correct).count();
        let note = format!("{correct} of {} correct", rows.len());
        context.notes.push(note);

        let table = write_table(&rows, self.csv, output);
        let text = context.input_files.deliver(table, Content::Other, output)?;
        let results: Value = rows.iter().map(Row::json).collect();
        let json = json!({ "results": results });
        Ok(Report::new(text, json, overall_status(&rows)))
    }
}

/// The files that are named, and the machine files under the folders that are named.
fn find_submissions(
    arguments: Vec<PathBuf>,
    output: Option<&Path>,
) -> Result<Vec<PathBuf>, Failure> {
    // A teacher who keeps the marks in the class's folder grades it again without removing them.
    let earlier_marks = output.filter(|path| may_hold_earlier_marks(path));
    let mut submissions = Vec::new();
    for path in arguments {
        if !path.is_dir() {
            submissions.push(path);
            continue;
        }
        for file in files::machines_under(&path)? {
            if !earlier_marks.is_some_and(|marks| is_same_file(marks, &file)) {
                submissions.push(file);
            }
        }
    }
    if submissions.is_empty() {
        return Err(Failure::from(
            "there are no files to grade; name them, or their folder, after the reference",
        ));
    }
    Ok(submissions)
}

/// Whether a file begins with the header of a table of marks, even as a spreadsheet saves it.
fn may_hold_earlier_marks(path: &Path) -> bool {
    if !path.is_file() {
        return false;
    }
    let Ok(text) = files::read(path).and_then(|(name, bytes)| files::decode(&name, &bytes, true))
    else {
        return false;
    };
    let header = text.lines().next().unwrap_or_default();
    let names = header.split(|letter: char| !letter.is_alphanumeric());
    let names = names.filter(|name| !name.is_empty());
    // The teacher may have added columns on the right.
    names.take(COLUMNS.len()).eq(COLUMNS)
}

/// What the submissions are measured against.
struct Task<'a> {
    reference: &'a Machine,
    /// The kind of machine that was asked for, if any.
    kind: Option<&'a str>,
}

impl Task<'_> {
    fn grade_file(&self, path: &Path, progress: &str, context: &mut Context) -> Row {
        let file = path.display().to_string();
        let input = match Source::File(path.to_owned()).load(context) {
            Ok(input) => input,
            Err(failure) => {
                return Row {
                    file,
                    size: None,
                    mark: Mark::Error(failure.0),
                };
            }
        };
        context.working_on(format!("{progress}: {}", input.name));
        let size = Size {
            kind: input.machine.kind(),
            states: input.state_count(context.limits),
        };
        Row {
            file,
            size: Some(size),
            mark: self.mark(&input.machine, context.limits),
        }
    }

    fn mark(&self, machine: &Machine, limits: Limits) -> Mark {
        let missed_kind = self.kind.filter(|kind| !is_of_kind(machine, kind));
        // A counterexample teaches more than a remark on the kind, so it comes first.
        match (machine.compare(self.reference, limits), missed_kind) {
            (Err(refusal), _) => Mark::Error(Failure::from(refusal).0),
            (Ok(Comparison::Different(witness)), _) => Mark::WrongLanguage(witness),
            (Ok(_), Some(kind)) => Mark::WrongKind(kind.to_owned()),
            (Ok(Comparison::HoldsBelow(length)), None) => Mark::AgreesBelow(length),
            (Ok(_), None) => Mark::Correct,
        }
    }
}

fn is_of_kind(machine: &Machine, kind: &str) -> bool {
    match (machine, kind) {
        // Every DFA is an NFA, and a file that says `nfa` may hold a deterministic machine.
        (Machine::Dfa(_), "nfa") => true,
        (Machine::Nfa(automaton), "dfa") => automaton.is_deterministic(),
        _ => machine.kind() == kind,
    }
}

#[derive(PartialEq)]
enum Mark {
    Correct,
    WrongLanguage(Witness),
    /// The machine is not of this kind, which was asked for.
    WrongKind(String),
    /// No word shorter than this tells the machine from the reference.
    AgreesBelow(usize),
    /// The file could not be read or compared, for this reason.
    Error(String),
}

impl Mark {
    fn result(&self) -> &'static str {
        match self {
            Self::Correct => "correct",
            Self::WrongLanguage(_) | Self::WrongKind(_) => "wrong",
            Self::AgreesBelow(_) => "undecided",
            Self::Error(_) => "error",
        }
    }

    fn counterexample(&self) -> Option<&str> {
        match self {
            Self::WrongLanguage(witness) => Some(&witness.word),
            _ => None,
        }
    }

    fn detail(&self) -> String {
        match self {
            Self::Correct => String::new(),
            Self::WrongLanguage(witness) => match witness.in_first {
                Some(true) => "accepts it, and should not".to_owned(),
                Some(false) => "rejects it, and should not".to_owned(),
                None => "writes another output for it".to_owned(),
            },
            Self::WrongKind(kind) => format!("its kind is not {kind}"),
            Self::AgreesBelow(length) => format!("agrees on words of fewer than {length} symbols"),
            Self::Error(message) => message.clone(),
        }
    }
}

/// One submission's line in the table of marks.
struct Row {
    file: String,
    /// `None` if the file could not be read.
    size: Option<Size>,
    mark: Mark,
}

#[derive(Clone, Copy)]
struct Size {
    kind: &'static str,
    states: Option<usize>,
}

impl Row {
    fn cells(&self) -> Vec<String> {
        let kind = self.size.map_or("", |size| size.kind);
        let states = self.size.and_then(|size| size.states);
        vec![
            self.file.clone(),
            self.mark.result().to_owned(),
            kind.to_owned(),
            states.map(|count| count.to_string()).unwrap_or_default(),
            self.mark.counterexample().map(shown).unwrap_or_default(),
            self.mark.detail(),
        ]
    }

    fn json(&self) -> Value {
        let mut object = json!({
            "file": self.file,
            "result": self.mark.result(),
            "detail": self.mark.detail(),
        });
        if let Some(size) = self.size {
            object["kind"] = json!(size.kind);
            object["states"] = json!(size.states);
        }
        if !matches!(self.mark, Mark::Error(_)) {
            object["counterexample"] = json!(self.mark.counterexample());
        }
        object
    }
}

/// One wrong or unreadable submission decides the status, even if others are undecided.
fn overall_status(rows: &[Row]) -> Status {
    let mut status = Status::Yes;
    for row in rows {
        match row.mark {
            Mark::Correct => {}
            Mark::AgreesBelow(_) => status = Status::Undecided,
            Mark::WrongLanguage(_) | Mark::WrongKind(_) | Mark::Error(_) => return Status::No,
        }
    }
    status
}

fn write_table(rows: &[Row], csv_flag: bool, output: Option<&Path>) -> String {
    let marks = Table {
        header: COLUMNS.map(String::from).into(),
        rows: rows.iter().map(Row::cells).collect(),
    };
    let is_csv = csv_flag || output.is_some_and(|path| files::extension(path) == "csv");
    if !is_csv {
        return lines(table::aligned(&marks, COLUMN_GAP));
    }
    let mut text = table::delimited(&marks, b',');
    if output.is_some() {
        text.insert(0, BYTE_ORDER_MARK);
    }
    text
}
