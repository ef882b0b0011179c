//! The table of students by questions.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use automata_core::work::Table;
use serde_json::{Value, json};

use super::assignment::{Assignment, Question};
use super::file_names::{Identity, Pattern, identify};
use super::folder::Entry;
use super::row::{Outcome, Row, Summary};
use super::sheet::{Destination, STUDENT, TOTAL};
use super::wrapping::wrapped_row;
use crate::context::Context;
use crate::report::{Failure, Report, tabulated};

/// The most characters in a line of a remark, where a person reads it.
const REMARK_WIDTH: usize = 56;

/// For each student and each question, the index of the entry that answers it.
type Answers = BTreeMap<String, Vec<Option<usize>>>;

struct Student {
    name: String,
    /// One for each question. It is `None` if the answer is missing.
    answers: Vec<Option<Row>>,
}

pub(super) fn make(
    assignment: &Assignment,
    folder: &Path,
    mut entries: Vec<Entry>,
    destination: Destination,
    context: &mut Context,
) -> Result<Report, Failure> {
    let questions = &assignment.questions;
    let files = sort_files(questions, folder, &mut entries);
    if files.is_empty() {
        context
            .warnings
            .extend(entries.iter().filter_map(Entry::note));
        let cause = "there are no students' files here; \
                     they are called like student-1/q1.aut or student-1_q1.aut";
        return Err(Failure::from(cause).about(&folder.display().to_string()));
    }

    let mut students = Vec::new();
    let mut summary = Summary::default();
    for (number, (name, indices)) in (1..).zip(&files) {
        let progress = format!("{number} of {}", files.len());
        let mut answers = Vec::new();
        for (question, index) in questions.iter().zip(indices) {
            let answer = index.map(|it| grade(question, &mut entries[it], &progress, context));
            match &answer {
                Some(row) => summary.count(row),
                None => summary.missing += 1,
            }
            answers.push(answer);
        }
        let name = name.clone();
        students.push(Student { name, answers });
    }

    let mut text = destination.text_of(&points_table(questions, &students, destination.is_csv));
    if !destination.is_csv {
        text += &remarks_table(questions, &students);
    }
    let json = to_json(questions, &students);
    destination.deliver(text, json, &summary, &entries, context)
}

/// An answer that cannot be graded gets its reason as its row, and needs no note besides.
fn grade(question: &Question, entry: &mut Entry, progress: &str, context: &mut Context) -> Row {
    match entry.obstacle.take() {
        Some(reason) => Row::error(entry.path.display().to_string(), reason),
        None => question.task.grade(&entry.path, progress, context),
    }
}

/// Finds each student's answer to each question. Every entry that is no such answer gets a reason.
fn sort_files(questions: &[Question], folder: &Path, entries: &mut [Entry]) -> Answers {
    let mut order: Vec<usize> = (0..entries.len())
        .filter(|&it| entries[it].is_handed_in)
        .collect();
    // Of two answers to one question, a machine beats any other file, and then the later name wins.
    // Platforms number or date the attempts, so that is the later attempt.
    order.sort_by_cached_key(|&it| {
        (
            entries[it].obstacle.is_none(),
            entries[it].path.with_extension(""),
        )
    });
    let paths: Vec<&Path> = order.iter().map(|&it| entries[it].path.as_path()).collect();
    let identities = identify_all(questions, folder, &paths);

    let mut files = Answers::new();
    for (index, Identity { student, question }) in order.into_iter().zip(identities) {
        let answers = student.map(|it| files.entry(it).or_insert(vec![None; questions.len()]));
        let (unused, reason) = match (answers, question) {
            (_, Err(reason)) => (index, reason.to_owned()),
            (None, Ok(_)) => (index, "its name does not say whose it is".to_owned()),
            (Some(answers), Ok(question)) => {
                let Some(earlier) = answers[question].replace(index) else {
                    continue;
                };
                let later = entries[index].path.display();
                (earlier, format!("{later} answers the same question"))
            }
        };
        entries[unused].obstacle.get_or_insert(reason);
    }
    files
}

/// An archive often unpacks into one folder that holds everything, which is not a student's.
fn identify_all(questions: &[Question], folder: &Path, paths: &[&Path]) -> Vec<Identity> {
    let patterns: Vec<&[Pattern]> = questions.iter().map(|it| it.patterns.as_slice()).collect();
    let identify_under = |root: &Path| -> Vec<Identity> {
        let identity = |path: &&Path| {
            let relative = path.strip_prefix(root).unwrap_or(path);
            identify(relative, path.is_dir(), &patterns)
        };
        paths.iter().map(identity).collect()
    };
    let has_several_students = |identities: &[Identity]| {
        let students = identities.iter().filter_map(|it| it.student.as_ref());
        students.collect::<BTreeSet<_>>().len() > 1
    };

    let mut root = folder.to_owned();
    loop {
        let identities = identify_under(&root);
        if has_several_students(&identities) {
            return identities;
        }
        match only_folder_in(&root, paths) {
            Some(inner) => root = inner,
            None => return identify_under(folder),
        }
    }
}

/// The one folder in `root` that holds all the paths, if there is one.
fn only_folder_in(root: &Path, paths: &[&Path]) -> Option<PathBuf> {
    let name = paths.first()?.strip_prefix(root).ok()?.iter().next()?;
    let inner = root.join(name);
    let is_inside = |path: &&Path| path.starts_with(&inner) && **path != inner;
    paths.iter().all(is_inside).then_some(inner)
}

/// Points are rounded to hundredths before they are added, so that the columns add up.
fn points(question: &Question, answer: Option<&Row>) -> f64 {
    let percent = answer.map_or(0, |row| row.mark.percent);
    (question.points * f64::from(percent)).round() / 100.0
}

fn total(questions: &[Question], student: &Student) -> f64 {
    let answers = questions.iter().zip(&student.answers);
    let sum: f64 = answers.map(|(it, row)| points(it, row.as_ref())).sum();
    (100.0 * sum).round() / 100.0
}

/// A spreadsheet takes one table, so there each question also gets a column for its remark.
fn points_table(questions: &[Question], students: &[Student], with_remarks: bool) -> Table {
    let mut header = vec![STUDENT.to_owned()];
    header.extend(questions.iter().map(|question| question.name.clone()));
    header.push(TOTAL.to_owned());
    if with_remarks {
        header.extend(questions.iter().map(|it| format!("{} result", it.name)));
    }

    let mut rows = Vec::new();
    for student in students {
        let mut cells = vec![student.name.clone()];
        for (question, answer) in questions.iter().zip(&student.answers) {
            cells.push(points(question, answer.as_ref()).to_string());
        }
        cells.push(total(questions, student).to_string());
        if with_remarks {
            cells.extend(
                student
                    .answers
                    .iter()
                    .map(|it| remarks(it.as_ref()).join("; ")),
            );
        }
        rows.push(cells);
    }
    Table { header, rows }
}

/// A line for each answer about which there is more to say than that it is correct.
fn remarks_table(questions: &[Question], students: &[Student]) -> String {
    let is_plainly_correct =
        |row: &Row| row.mark.outcome == Outcome::Correct && row.warnings.is_empty();
    let mut rows = Vec::new();
    for student in students {
        for (question, answer) in questions.iter().zip(&student.answers) {
            if !answer.as_ref().is_some_and(is_plainly_correct) {
                let mut owner = [student.name.clone(), question.name.clone()];
                for remark in remarks(answer.as_ref()) {
                    // Only the first line says whose answer it is.
                    let mut cells = Vec::from(std::mem::take(&mut owner));
                    cells.push(remark);
                    rows.extend(wrapped_row(cells, owner.len(), REMARK_WIDTH));
                }
            }
        }
    }
    if rows.is_empty() {
        return String::new();
    }
    format!("\n{}", tabulated(&[STUDENT, "question", "result"], rows))
}

/// An answer's result, such as `wrong on ab: rejects it, and should not`, and then its warnings.
fn remarks(answer: Option<&Row>) -> Vec<String> {
    let Some(row) = answer else {
        return vec!["missing".to_owned()];
    };
    let mut text = row.mark.outcome.name().to_owned();
    if row.mark.counterexample.is_some() {
        text += &format!(" on {}", row.shown_counterexample());
    }
    if !row.mark.detail.is_empty() {
        text += &format!(": {}", row.mark.detail);
    }
    let mut remarks = vec![text];
    remarks.extend_from_slice(&row.warnings);
    remarks
}

fn to_json(questions: &[Question], students: &[Student]) -> Value {
    let answer_json = |(question, answer): (&Question, &Option<Row>)| {
        let mut object = answer
            .as_ref()
            .map_or(json!({ "result": "missing" }), Row::json);
        object["question"] = json!(question.name);
        object["points"] = json!(points(question, answer.as_ref()));
        object
    };
    let student_json = |student: &Student| {
        let answers: Value = questions
            .iter()
            .zip(&student.answers)
            .map(answer_json)
            .collect();
        json!({ "student": student.name, "total": total(questions, student), "answers": answers })
    };
    let question_json = |it: &Question| json!({ "question": it.name, "points": it.points });
    json!({
        "questions": Value::from_iter(questions.iter().map(question_json)),
        "students": Value::from_iter(students.iter().map(student_json)),
    })
}
