//! Tells what the cells of a header stand for, where they may not be plain symbols.

use std::collections::HashSet;

use super::cells::{is_output_header, means_no_move};
use super::row::{MarkedState, Row};
use super::tidy::drop_empty_columns;
use crate::error::cited;
use crate::syntax::labels::meaning_of_label;
use crate::syntax::pieces::is_among;
use crate::syntax::{
    Choices, EmptyWordSurvey, FiniteKind, InputSymbols, Meaning, Name, OR_LITERAL, Scanner,
    may_be_empty_word,
};

/// The titles of a Moore machine's outputs that may also be symbols.
const OUTPUT_NAMES: &str = "λ lambda δ z y g o ω ausgabe";

/// `rows` are tidy, and none is without cells.
pub(super) fn standardize_titles(
    rows: &mut [Row],
    kind: Option<FiniteKind>,
    symbols: &InputSymbols,
    choices: &mut Choices,
) {
    if choices.is_handwritten() {
        drop_closures(rows, choices);
        if matches!(kind, None | Some(FiniteKind::Moore)) {
            find_outputs(rows);
        }
        shorten_epsilon_titles(&mut rows[0]);
    }
    find_empty_word(&mut rows[0], kind, symbols, choices);
}

/// The ε-closure of each state is often worked out beside its moves.
fn drop_closures(rows: &mut [Row], choices: &mut Choices) {
    let is_closure = |title: &String| title.to_lowercase().contains("-closure");
    let Some(column) = rows[0].cells.iter().skip(1).position(is_closure) else {
        return;
    };
    let title = cited(&rows[0].cells[column + 1]);
    choices.note(
        rows[0].line,
        format!("the column {title} is left out; {OR_LITERAL}"),
    );
    for row in rows.iter_mut().filter(|row| row.cells.len() > column + 1) {
        row.cells.remove(column + 1);
    }
}

/// Gives the standard title to a column such as `Output(λ)`, or to `λ` if it holds no states.
fn find_outputs(rows: &mut [Row]) {
    let (header, body) = rows.split_at_mut(1);
    let titles = &mut header[0].cells;
    if titles[1..].iter().any(|title| is_output_header(title)) {
        return;
    }
    let states: HashSet<&str> = body
        .iter()
        .map(|row| MarkedState::read(&row.cells[0]).name)
        .collect();
    let is_output = |cell: &String| {
        !states.contains(cell.as_str()) && !means_no_move(cell) && !cell.contains(['{', ',', '/'])
    };
    for (column, title) in titles.iter_mut().enumerate().skip(1).rev() {
        let name = title
            .split(['(', ' '])
            .next()
            .unwrap_or_default()
            .to_lowercase();
        let has_outputs = body
            .iter()
            .all(|row| row.cells.get(column).is_some_and(is_output));
        if is_output_header(&name) || (is_among(&name, OUTPUT_NAMES) && has_outputs) {
            *title = "output".to_owned();
            return;
        }
    }
}

/// Writes `ε` for the title `ε-moves`.
fn shorten_epsilon_titles(header: &mut Row) {
    for title in &mut header.cells[1..] {
        if let Some((name, rest)) = title.split_once(['-', ' '])
            && (Name::bare(name).is_epsilon() || may_be_empty_word(name))
            && is_among(&rest.to_lowercase(), "move moves transition transitions")
        {
            *title = "ε".to_owned();
        }
    }
}

/// Writes `ε` for a title such as `EPSILON` or `∈`.
fn find_empty_word(
    header: &mut Row,
    kind: Option<FiniteKind>,
    symbols: &InputSymbols,
    choices: &mut Choices,
) {
    let mut survey = EmptyWordSurvey::default();
    for title in &header.cells[1..] {
        survey.see(
            &Scanner::new(title).names("").unwrap_or_default(),
            header.line,
        );
    }
    let has_symbol = |symbol: &str| header.cells[1..].iter().any(|title| title == symbol);
    let may_have_epsilon = matches!(kind, None | Some(FiniteKind::Nfa)) && choices.is_handwritten();
    let empty_words = survey.decide(symbols, choices, |name, general| match general {
        _ if may_have_epsilon => meaning_of_label(name, general, symbols, has_symbol),
        Meaning::EmptyWord => Meaning::Unclear,
        _ => Meaning::Symbol,
    });
    for title in &mut header.cells[1..] {
        // The translation puts quotes around a `#`.
        let name = if title == "'#'" { "#" } else { title.as_str() };
        if empty_words.contains(name) {
            *title = "ε".to_owned();
        }
    }
}

/// Some books have a column for each state, and a row for each symbol.
///
/// ```text
/// | δ | ->p | *q |
/// | a | q   | q  |
/// | b | p   | p  |
/// ```
pub(super) fn transpose_if_needed(rows: &mut Vec<Row>, choices: &mut Choices) {
    let mut grid = rows.clone();
    drop_empty_columns(&mut grid);
    let (header, body) = grid.split_at_mut(1);
    let header = &mut header[0];
    let Some(width) = body.first().map(|row| row.cells.len()) else {
        return;
    };
    if header.cells.len() + 1 == width {
        header.cells.insert(0, String::new());
    }
    if width < 2 || header.cells.len() != width || body.iter().any(|it| it.cells.len() != width) {
        return;
    }

    let titles = header.cells[1..]
        .iter()
        .map(|it| MarkedState::read(it).name);
    let titles: HashSet<&str> = titles.collect();
    let cells = body
        .iter()
        .flat_map(|row| &row.cells[1..])
        .filter(|it| !means_no_move(it));
    let targets: HashSet<&str> = cells
        .flat_map(|it| it.split([',', ' ', '{', '}']))
        .filter(|it| !it.is_empty())
        .collect();
    let is_state = |row: &Row| {
        let first = MarkedState::read(&row.cells[0]);
        first.has_mark() || targets.contains(first.name)
    };
    if targets.is_empty() || !targets.is_subset(&titles) || body.iter().any(is_state) {
        return;
    }

    let line = header.line;
    let message = format!("the table is read with a column for each state; {OR_LITERAL}");
    choices.note(line, message);
    let column = |index: usize| Row {
        line,
        cells: grid.iter().map(|row| row.cells[index].clone()).collect(),
    };
    *rows = (0..width).map(column).collect();
}
