//! Rewrites a PDA's table that has a column for each pair of an input symbol and a stack symbol.
//!
//! ```text
//! Input:   0                  1
//! Stack:   0   ε              0           ε
//! q2       ∅   {(q2, 0)}      {(q3, ε)}   ∅
//! ```

use std::collections::HashSet;

use crate::error::Error;
use crate::syntax::OwnedLine;
use crate::syntax::pieces::{flat_parts, is_among, outer_words};
use crate::table::{MarkedState, is_ruler};

/// An input symbol and a stack symbol.
type Column<'a> = (&'a str, &'a str);

/// Replaces such a table by a line `δ(q, a, X) = …` for each cell, and keys for its marks.
pub(super) fn spell_out(lines: &mut Vec<OwnedLine>) -> Result<(), Error> {
    let Some(start) = lines.iter().position(|it| labels(it, "input").is_some()) else {
        return Ok(());
    };
    // Keys and definitions may follow the table.
    let is_in_table = |line: &&OwnedLine| is_ruler(&line.text) || !line.text.contains([':', '=']);
    let mut below = (start + 1..lines.len()).filter(|&index| !is_ruler(&lines[index].text));
    let Some(second) = below.next() else {
        return Ok(());
    };
    let inputs = labels(&lines[start], "input").unwrap_or_default();
    let tops = labels(&lines[second], "stack").unwrap_or_default();
    // Two lines in which no symbol comes again only declare the alphabets.
    if tops.is_empty() || !(has_repetition(&inputs) || has_repetition(&tops)) {
        return Ok(());
    }
    let Some(columns) = columns(&inputs, &tops) else {
        let message = "it is not clear which input symbol each column has; \
                       write one above every stack symbol";
        return Err(Error::new(lines[start].number, message));
    };
    let end = second + 1 + lines[second + 1..].iter().take_while(is_in_table).count();
    let moves = moves_of(&lines[second + 1..end], &columns)?;
    if !moves.is_empty() {
        lines.splice(start..end, moves);
    }
    Ok(())
}

/// The symbols of a header line that begins with `title`.
fn labels<'a>(line: &'a OwnedLine, title: &str) -> Option<Vec<&'a str>> {
    let words = line
        .text
        .split(|it: char| it.is_whitespace() || "|,".contains(it));
    let mut words = words.filter(|word| !word.is_empty());
    let first = words.next()?.trim_end_matches(':');
    first.eq_ignore_ascii_case(title).then(|| words.collect())
}

/// An input symbol stands above each of its columns. If all have the same stack symbols below them,
/// it may stand just once.
fn columns<'a>(inputs: &[&'a str], tops: &[&'a str]) -> Option<Vec<Column<'a>>> {
    let width = tops.len().checked_div(inputs.len()).filter(|&it| it > 0)?;
    let is_regular = width == 1 || tops.chunks(width).all(|group| group == &tops[..width]);
    if width * inputs.len() != tops.len() || !is_regular {
        return None;
    }
    let column = |(index, &top): (usize, &&'a str)| (inputs[index / width], top);
    Some(tops.iter().enumerate().map(column).collect())
}

fn has_repetition(symbols: &[&str]) -> bool {
    symbols.iter().collect::<HashSet<_>>().len() < symbols.len()
}

fn moves_of(rows: &[OwnedLine], columns: &[Column]) -> Result<Vec<OwnedLine>, Error> {
    let mut moves = Vec::new();
    let mut starts = Vec::new();
    let mut accepting = Vec::new();
    for row in rows.iter().filter(|row| !is_ruler(&row.text)) {
        let (first_cell, cells) = cells(row, columns.len())?;
        let state = MarkedState::read(&first_cell);
        if state.is_start {
            starts.push(state.name.to_owned());
        }
        if state.is_accepting {
            accepting.push(state.name.to_owned());
        }
        for (cell, (input, top)) in cells.into_iter().zip(columns) {
            if !cell.is_empty() && !is_among(cell, "∅ Ø {} - -- – —") {
                let text = format!("δ({}, {input}, {top}) = {cell}", state.name);
                moves.push(OwnedLine::new(row.number, text));
            }
        }
    }
    for (key, states) in [("start", starts), ("accept", accepting)] {
        if !states.is_empty() {
            let text = format!("{key}: {}", states.join(" "));
            moves.push(OwnedLine::new(rows[0].number, text));
        }
    }
    Ok(moves)
}

/// The cell of the state, and the others. Only bars and tabs can show where an empty cell is.
fn cells(row: &OwnedLine, column_count: usize) -> Result<(String, Vec<&str>), Error> {
    let text = row.text.trim();
    let words = outer_words(text);
    let is_mark = |word: &&&str| !word.contains(char::is_alphanumeric) && **word != "|";
    let state_length = words
        .len()
        .min(1 + words.iter().take_while(is_mark).count());
    let mut others = words[state_length..].to_vec();
    others.retain(|&word| word != "|");
    if !text.starts_with('|') && (others.is_empty() || others.len() == column_count) {
        return Ok((words[..state_length].concat(), others));
    }

    let separator = if text.contains('|') { "|" } else { "\t" };
    let inner = text.strip_prefix('|').unwrap_or(text);
    let mut cells = flat_parts(inner.strip_suffix('|').unwrap_or(inner), separator);
    let state = cells.remove(0);
    let has_several_moves = |cell: &&str| outer_words(cell).len() > 1 && !cell.contains("),");
    if cells.is_empty() || cells.len() > column_count || cells.iter().any(has_several_moves) {
        let message = format!(
            "the state must be followed by a cell for each of the {column_count} columns; \
             write `-` for no move"
        );
        return Err(Error::new(row.number, message));
    }
    Ok((state.to_owned(), cells))
}
