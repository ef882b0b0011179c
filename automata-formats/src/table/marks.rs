//! Rewrites the other ways in which books mark start and accepting states as `->` and `*`.

use std::collections::{HashMap, HashSet};

use super::row::{MarkedState, Row};
use crate::error::cited;
use crate::syntax::pieces::{inside, is_among};
use crate::syntax::{Choices, OR_LITERAL};

const START_WORDS: &str = "start initial s i";
const ACCEPTING_WORDS: &str = "final accept accepting f";

const YES: &str = "yes y true 1 x ✓ ✔ * f ja";
const NO: &str = "no n false 0 - – nein";

/// Cohen marks the start with `-` and an accepting state with `+`. Czech books use arrows.
const SIGNS: [(&str, &str); 9] = [
    ("↔", "->*"),
    ("<->", "->*"),
    ("±", "->*"),
    ("-+", "->*"),
    ("+-", "->*"),
    ("←", "*"),
    ("<-", "*"),
    ("+", "*"),
    ("-", "->"),
];

/// `rows` are tidy, and none is without cells.
pub(super) fn standardize_marks(rows: &mut [Row], choices: &mut Choices) {
    join_stray_marks(rows);
    read_columns_of_marks(rows);

    let cells = rows[1..].iter().flat_map(|row| &row.cells[1..]);
    let names = cells.flat_map(|cell| cell.split(|it| " ,;/{}".contains(it)));
    let targets: HashSet<String> = names.map(String::from).collect();
    let state_of = |row: &Row| MarkedState::read(&row.cells[0]).name.to_owned();
    let states: HashSet<String> = rows[1..].iter().map(state_of).collect();
    let has_start = rows[1..]
        .iter()
        .any(|row| MarkedState::read(&row.cells[0]).is_start);
    // If every state is in parentheses, they mark nothing.
    let are_all_circled = states.iter().all(|state| state.starts_with('('));

    let mut renamed = HashMap::new();
    for row in &mut rows[1..] {
        let written = state_of(row);
        let Some((marks, name)) = split_marks(&written, &targets) else {
            continue;
        };
        let is_second_start = has_start && marks.starts_with("->") && written.contains('-');
        if states.contains(name) || is_second_start || (are_all_circled && states.len() > 1) {
            continue;
        }
        if renamed.is_empty() {
            let message = format!(
                "{} is read as {}; {OR_LITERAL}",
                cited(&written),
                cited(&format!("{marks}{name}"))
            );
            choices.note(row.line, message);
        }
        row.cells[0] = row.cells[0].replacen(&written, &format!("{marks}{name}"), 1);
        renamed.insert(written.clone(), name.to_owned());
    }
    remove_marks_from_targets(rows, &renamed, &states);
}

/// Some books mark an accepting state wherever they name it.
fn remove_marks_from_targets(
    rows: &mut [Row],
    renamed: &HashMap<String, String>,
    states: &HashSet<String>,
) {
    for cell in rows[1..].iter_mut().flat_map(|row| &mut row.cells[1..]) {
        let unmarked = MarkedState::read(cell).name;
        if let Some(name) = renamed.get(cell) {
            cell.clone_from(name);
        } else if unmarked != cell && states.contains(unmarked) {
            *cell = unmarked.to_owned();
        }
    }
}

/// The standard marks and the name in a cell such as `(q2)`, `q0 (start)`, `3F` or `+q`.
fn split_marks<'a>(cell: &'a str, targets: &HashSet<String>) -> Option<(String, &'a str)> {
    if let Some(circled) = inside(cell, "(") {
        let name = inside(circled, "(").unwrap_or(circled);
        return (!name.contains(',') && !name.is_empty()).then(|| ("*".to_owned(), name));
    }
    if targets.contains(cell) {
        return None;
    }
    if let Some((name, words)) = cell.split_once(['(', ' '])
        && let Some(marks) = marks_of_words(words)
    {
        return Some((marks, name.trim()));
    }
    let kozen = cell
        .strip_suffix('F')
        .filter(|name| targets.contains(*name) || name.parse::<u32>().is_ok());
    let signed = SIGNS.iter().find_map(|&(sign, marks)| {
        let name = cell
            .strip_prefix(sign)
            .or_else(|| cell.strip_suffix(sign))?
            .trim();
        name.starts_with(char::is_alphanumeric)
            .then_some((marks, name))
    });
    let (marks, name) = kozen.map(|name| ("*", name)).or(signed)?;
    Some((marks.to_owned(), name))
}

/// The marks for `(start, final)`.
fn marks_of_words(text: &str) -> Option<String> {
    let text = text.to_lowercase();
    let mut marks = String::new();
    for word in text.split(|it: char| !it.is_alphabetic()) {
        if is_among(word, START_WORDS) {
            marks.insert_str(0, "->");
        } else if is_among(word, ACCEPTING_WORDS) {
            marks.push('*');
        } else if !matches!(word, "" | "and" | "state") {
            return None;
        }
    }
    (!marks.is_empty()).then_some(marks)
}

/// Where spaces separate the cells, the mark in `q0 (start)` or `+ q` has become a cell.
fn join_stray_marks(rows: &mut [Row]) {
    let narrowest = rows[1..].iter().map(|row| row.cells.len()).min();
    let width = narrowest.unwrap_or(0).max(rows[0].cells.len());
    for row in rows[1..].iter_mut().filter(|row| row.cells.len() > width) {
        let is_sign = |cell: &str| SIGNS.iter().any(|&(sign, _)| sign == cell) || cell == "*";
        let [first, second, ..] = &row.cells[..] else {
            continue;
        };
        if is_sign(first) || is_sign(second) || marks_of_words(second).is_some() {
            let second = row.cells.remove(1);
            row.cells[0] += &format!(" {second}");
        }
    }
}

/// Reads a column such as "Accepting?", with `yes` and `no` below it.
fn read_columns_of_marks(rows: &mut [Row]) {
    let width = rows[0].cells.len();
    if rows.iter().any(|row| row.cells.len() != width) {
        return;
    }
    let state_of = |row: &Row| MarkedState::read(&row.cells[0]).name.to_owned();
    let states: HashSet<String> = rows[1..].iter().map(state_of).collect();
    for column in (1..width).rev() {
        let title = &rows[0].cells[column];
        let Some(marks) = marks_of_words(title).filter(|_| title.len() > 1) else {
            continue;
        };
        let answers = || rows[1..].iter().map(|row| row.cells[column].to_lowercase());
        let is_answer = |it: String| it.is_empty() || is_among(&it, YES) || is_among(&it, NO);
        // A machine may have the input `start`, and the states `0` and `1`.
        let names_state = rows[1..]
            .iter()
            .any(|row| states.contains(&row.cells[column]));
        if !answers().all(is_answer) || names_state || !answers().any(|it| is_among(&it, YES)) {
            continue;
        }
        rows[0].cells.remove(column);
        for row in &mut rows[1..] {
            if is_among(&row.cells.remove(column).to_lowercase(), YES) {
                row.cells[0].insert_str(0, &marks);
            }
        }
    }
}
