//! `automata grade`
//!
//! A `Task` marks one file, and gives a `Row`. `table` prints the rows for one task. `gradebook`
//! prints those for an `assignment`, which has a task for each question.

mod assignment;
mod file_names;
mod folder;
mod gradebook;
mod row;
mod sheet;
mod table;
mod task;
mod word_list;
mod wrapping;

use std::path::PathBuf;

use crate::context::Context;
use crate::inputs::{Inputs, Source};
use crate::output::{Content, is_same_file};
use crate::report::{Failure, Report};
use assignment::Assignment;
use folder::Entry;
use sheet::Destination;
use task::{KINDS, Task};
use word_list::WordList;

const USAGE: &str = "\
automata grade [OPTIONS] <REFERENCE> <FILE>...
       automata grade [OPTIONS] --words <LIST> <FILE>...
       automata grade [OPTIONS] --assignment <ASSIGNMENT> <FOLDER>";

/// Compares many files with one reference, and gives a shortest counterexample for each
///
/// A folder stands for the machine files in it, and each other file there is named with a reason. A
/// result is correct, wrong, undecided if the file agrees on every word that was tried, or error
/// for a file that cannot be read. Exits with 0 if all are correct, 1 if some are wrong or errors,
/// and else 3.
#[derive(clap::Args)]
#[command(override_usage = USAGE)]
pub(crate) struct Grade {
    #[command(flatten)]
    inputs: Inputs,
    /// Print CSV
    #[arg(long, conflicts_with = "json")]
    csv: bool,
    /// Count a machine of any other kind as wrong, such as an nfa where a dfa was asked for
    #[arg(long, value_parser = KINDS)]
    kind: Option<String>,
    /// Compare what Turing machines leave on the tape, for the words that the reference accepts
    #[arg(long)]
    tape: bool,
    /// Give partial credit, by the share of words on which a file agrees
    #[arg(long)]
    partial: bool,
    /// Try the words in this file, which has lines such as `aabb accept` and `11+1 -> 111`
    #[arg(long, value_name = "LIST")]
    words: Option<PathBuf>,
    /// The reference's file, which --words makes optional
    #[arg(long, value_name = "FILE")]
    reference: Option<PathBuf>,
    /// Make a gradebook of students by questions, which this file describes
    #[arg(long, value_name = "ASSIGNMENT", conflicts_with_all = ["words", "reference"])]
    assignment: Option<PathBuf>,
    /// Write the table to this file; as CSV if its name ends with .csv
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Grade {
    pub(super) fn run(self, context: &mut Context) -> Result<Report, Failure> {
        let destination = Destination::new(self.output.as_deref(), self.csv);
        let mut task = Task::new(context);
        task.kind = self.kind;
        task.compares_tapes = self.tape;
        task.gives_partial_credit = self.partial;

        if let Some(path) = &self.assignment {
            let ([], folders) = self.inputs.split::<0>().map_err(|_| ONE_FOLDER)?;
            let [folder] = &folders[..] else {
                return Err(ONE_FOLDER.into());
            };
            let assignment = Assignment::read(path, &task, context)?;
            let entries = find_entries(&folders, &assignment.files, destination, context)?;
            return gradebook::make(&assignment, folder, entries, destination, context);
        }

        let (reference, arguments) =
            split_arguments(self.inputs, self.reference, self.words.is_some())?;
        let entries = find_entries(&arguments, self.words.as_slice(), destination, context)?;
        if entries.iter().all(|entry| entry.obstacle.is_some()) {
            context
                .warnings
                .extend(entries.iter().filter_map(Entry::note));
            return Err(NO_FILES.into());
        }
        if let Some(reference) = reference {
            task.reference = Some(reference.load(context)?.machine);
        }
        if let Some(path) = &self.words {
            task.words = WordList::read(path, context)?;
        }
        context
            .input_files
            .check(destination.path, Content::Other)?;
        task.check()?;
        table::make(&task, entries, destination, context)
    }
}

const NO_FILES: &str =
    "there are no files to grade; name them, or their folder, after the reference";
const ONE_FOLDER: &str = "--assignment takes one folder, which holds the files of the whole class";

/// Tells the reference from the files to grade.
///
/// With a list of words, there need not be a reference. The first file is then one only if nothing
/// but folders follows it.
fn split_arguments(
    inputs: Inputs,
    named_reference: Option<PathBuf>,
    has_words: bool,
) -> Result<(Option<Source>, Vec<PathBuf>), Failure> {
    if named_reference.is_none() && !has_words {
        let ([reference], arguments) = inputs.split()?;
        return Ok((Some(reference), arguments));
    }
    let ([first], mut others) = inputs.split().map_err(|_| NO_FILES)?;
    let is_before_folders = !others.is_empty() && others.iter().all(|path| path.is_dir());
    match (first, named_reference) {
        (Source::File(path), None) if is_before_folders && !path.is_dir() => {
            Ok((Some(Source::File(path)), others))
        }
        (Source::File(path), reference) => {
            others.insert(0, path);
            Ok((reference.map(Source::File), others))
        }
        (expression, None) => Ok((Some(expression), others)),
        (_, Some(_)) => Err("there are two references; leave out --reference".into()),
    }
}

/// Lists the files that are named and all that is in the folders, and protects what will be graded.
fn find_entries(
    arguments: &[PathBuf],
    own_files: &[PathBuf],
    destination: Destination,
    context: &mut Context,
) -> Result<Vec<Entry>, Failure> {
    // A teacher who keeps the marks in the class's folder grades it again without removing them.
    let earlier_marks = destination.path.filter(|path| sheet::holds_marks(path));
    let mut entries = Vec::new();
    for path in arguments {
        let mut found = folder::entries(path, own_files)?;
        if let Some(marks) = earlier_marks.filter(|_| path.is_dir()) {
            found.retain(|entry| !is_same_file(marks, &entry.path));
        }
        entries.extend(found);
    }

    // A submission that cannot be read must survive too, and a clash should show at once.
    for entry in entries.iter().filter(|entry| entry.obstacle.is_none()) {
        context.input_files.add(&entry.path, Content::Other);
    }
    context
        .input_files
        .check(destination.path, Content::Other)?;
    Ok(entries)
}
