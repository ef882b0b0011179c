//! Makes rules of a Turing machine's table, which has a row for each state and a column for each
//! symbol.
//!
//! A cell is `(q1, x, R)`, `q1 x R`, or the same without spaces in any order, such as `xRq1`.

use std::collections::HashSet;

use automata_core::words::notation::quote;

use super::cells::means_no_move;
use super::pasted::{grid_of, has_start_row};
use super::read::standard_rows;
use super::row::{MarkedState, Row};
use crate::error::{AtLine, Error, cited};
use crate::syntax::pieces::{flat_parts, outer_words, split_at_arrow, trimmed};
use crate::syntax::{
    Document, Name, NameList, OwnedLine, Scanner, after_delta, is_direction, plain_targets,
};

/// The directions that a cell without spaces may have.
const DIRECTION_LETTERS: [char; 5] = ['L', 'R', 'S', 'N', 'H'];

/// Whether the lines are a table in which some cell is plainly a move of a Turing machine.
pub(crate) fn has_turing_cells<'a>(lines: impl Iterator<Item = &'a str>) -> bool {
    let mut letters = HashSet::new();
    let mut states = HashSet::new();
    let mut glued_cells = Vec::new();
    for line in lines.skip(1) {
        let cells = flat_parts(line, "|\t").into_iter();
        let words: Vec<&str> = cells.clone().flat_map(outer_words).collect();
        let mut names = words.iter().map(|it| MarkedState::read(it).name);
        states.extend(names.find(|name| !name.is_empty()));
        glued_cells.extend(names);
        for cell in cells
            .chain(words.iter().copied())
            .filter(|it| !it.starts_with('{') || it.contains('('))
        {
            let parts = cell
                .split(|it| ",() {}".contains(it))
                .filter(|it| !it.is_empty());
            if let [_, one, other] = parts.collect::<Vec<_>>()[..]
                && cell.contains(',')
            {
                letters.extend([one, other].into_iter().filter(|it| is_direction(it)));
            }
        }
    }
    // An NFA may have states that are called `L` and `R`.
    let is_glued_move = |cell: &&str| {
        let mut readings = glued_readings(cell).into_iter();
        !states.contains(cell) && readings.any(|it| it.len() == 3 && states.contains(it[0]))
    };
    letters.iter().any(|it| !states.contains(it)) || glued_cells.iter().any(is_glued_move)
}

/// The rules of the table, or `None` if the body of `document` is rules already.
///
/// The states that the rows mark become the values of `start:` and `accept:`.
pub(crate) fn turing_rules(document: &mut Document) -> Result<Option<Vec<OwnedLine>>, Error> {
    let is_rule = |text: &str| {
        let has_left_side = split_at_arrow(text).is_some_and(|(left, _)| left.contains(','));
        has_left_side || (after_delta(text).is_some() && text.contains('='))
    };
    let is_table = match document.body.as_slice() {
        [header, rows @ ..] if !rows.is_empty() && !is_rule(header.text) => {
            has_start_row(document) || !rows.iter().any(|row| is_rule(row.text))
        }
        _ => false,
    };
    if !is_table {
        return Ok(None);
    }

    let rows = standard_rows(grid_of(document).rows, document)?;
    let header = &rows[0];
    let body = &rows[1..];
    let state_of = |row: &'_ Row| MarkedState::read(&row.cells[0]).name.to_owned();
    let states: HashSet<String> = body.iter().map(state_of).collect();
    mark_states(body, document)?;
    // A column for `_` shows that it is the blank, even if that column is empty.
    if header.cells[1..].iter().any(|title| title == "_") && !document.has_key("blank") {
        let names = vec![Name::bare("_")];
        document.imply_key(
            "blank",
            NameList {
                line: header.line,
                names,
            },
        );
    }

    let mut rules = Vec::new();
    for row in body {
        // The row of a state that halts is often left empty.
        let is_empty = row.cells[1..].iter().all(|cell| means_no_move(cell));
        if row.cells.len() != header.cells.len() && !is_empty {
            let message = format!(
                "the state must be followed by a cell for each column: {}, not {}; \
                 write `-` for no move",
                header.cells.len() - 1,
                row.cells.len() - 1
            );
            return Err(Error::new(row.line, message));
        }
        for (title, cell) in header.cells.iter().zip(&row.cells).skip(1) {
            if !means_no_move(cell) {
                let read = as_symbol(title);
                let targets = targets(cell, &read, &states);
                let rule = format!("{}, {read} -> {targets}", state_of(row));
                rules.push(OwnedLine::new(row.line, rule));
            }
        }
    }
    Ok(Some(rules))
}

fn mark_states(body: &[Row], document: &mut Document) -> Result<(), Error> {
    let mut all = Vec::new();
    let mut starts = Vec::new();
    let mut accepting = Vec::new();
    for row in body {
        let marked = MarkedState::read(&row.cells[0]);
        let names = Scanner::new(marked.name).names("").at_line(row.line)?;
        let Ok([name]) = <[Name; 1]>::try_from(names) else {
            let message = format!(
                "a row begins with one state, not {}; a name with spaces needs quotes",
                cited(&row.cells[0])
            );
            return Err(Error::new(row.line, message));
        };
        if marked.is_start {
            starts.push(name.clone());
        }
        if marked.is_accepting {
            accepting.push(name.clone());
        }
        all.push(name);
    }

    let line = body[0].line;
    if starts.is_empty() && !document.has_key("start") {
        let message = format!(
            "no start state is named, so it is {}; `->` marks another row",
            cited(&all[0].text)
        );
        document.choices.note(line, message);
        starts.push(all[0].clone());
    }
    for (key, names) in [("states", all), ("start", starts), ("accept", accepting)] {
        if !names.is_empty() {
            document.imply_key(key, NameList { line, names });
        }
    }
    Ok(())
}

/// A single character is a symbol even if it is a comma or a `#`.
fn as_symbol(text: &str) -> String {
    if matches!(text, "," | "#" | "'" | "|") {
        quote(text)
    } else {
        text.to_owned()
    }
}

/// The right side of the rule for a cell.
fn targets(cell: &str, read: &str, states: &HashSet<String>) -> String {
    let plain = plain_targets(cell);
    if flat_parts(&plain, ",|").len() > 1 {
        return plain;
    }
    let words = outer_words(&plain);
    let parts = if let [word] = words[..] {
        let readings = glued_readings(word);
        let known = readings.iter().find(|parts| states.contains(parts[0]));
        match known
            .or(readings.first())
            .filter(|_| !states.contains(word))
        {
            Some(parts) => parts.clone(),
            // A cell such as `accept` names only a state.
            None => return format!("{word}, {read}, S"),
        }
    } else {
        words
    };
    let parts: Vec<String> = parts.into_iter().map(as_symbol).collect();
    parts.join(",")
}

/// The ways to read a cell such as `xRq1`, `q1xR` or `Rq1`, each in the order of a rule.
fn glued_readings(cell: &str) -> Vec<Vec<&str>> {
    let cell = trimmed(cell);
    let mut readings = Vec::new();
    if let Some((symbol, rest)) = split_first_letter(cell)
        && let Some(state) = rest.strip_prefix(DIRECTION_LETTERS)
    {
        readings.push(vec![state, symbol, &rest[..1]]);
    }
    if let Some(rest) = cell.strip_suffix(DIRECTION_LETTERS)
        && let Some((offset, _)) = rest.char_indices().last()
    {
        let direction = &cell[rest.len()..];
        readings.push(vec![&rest[..offset], &rest[offset..], direction]);
        readings.push(vec![rest, direction]);
    }
    if let Some(state) = cell
        .strip_prefix(['L', 'R'])
        .filter(|it| it.starts_with('q'))
    {
        readings.push(vec![state, &cell[..1]]);
    }
    // `q/S` is the cell of a Mealy machine.
    readings.retain(|parts| !parts[0].is_empty() && !matches!(parts[1], "/" | ","));
    readings
}

fn split_first_letter(text: &str) -> Option<(&str, &str)> {
    Some(text.split_at(text.chars().next()?.len_utf8()))
}
