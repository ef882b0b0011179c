//! Lines of text to cells, which tabs, `|` or runs of spaces part.

use automata_core::machine::Machine;
use automata_core::words::notation::unquote;

use super::{Row, grid};
use crate::Error;
use crate::document::Document;
use crate::draft::Finite;
use crate::scanner::{is_space, uncommented};

/// Whether some line begins as a start row does.
pub(crate) fn has_start_mark(document: &Document) -> bool {
    document.body.iter().any(|(_, text)| {
        grid::marks(text.trim_start_matches(|letter| is_space(letter) || "|│".contains(letter)))
            .is_start
    })
}

pub(crate) fn read_pasted(document: &mut Document, kind: Option<Finite>) -> Result<Machine, Error> {
    let is_ruler = |text: &str| {
        (text.contains("--") || text.contains("==") || text.contains('─'))
            && text.chars().all(|letter| {
                is_space(letter) || "-=+:|".contains(letter) || ('─'..='╿').contains(&letter)
            })
    };
    let lines: Vec<_> = document
        .body
        .iter()
        .filter(|(_, text)| !is_ruler(text))
        .copied()
        .collect();
    // Trailing tabs are empty cells, so only a comment is cut off.
    fn content(text: &str) -> &str {
        if text.contains('#') {
            uncommented(text)
        } else {
            text
        }
    }
    let split_all = |parts: &dyn Fn(char) -> bool| {
        lines
            .iter()
            .map(|&(line, text)| (line, split(content(text), parts)))
            .collect::<Vec<Row>>()
    };
    let is_everywhere = |rows: &[Row]| {
        rows.iter().skip(1).all(|(_, cells)| cells.len() > 1)
            && rows
                .iter()
                .skip(1)
                .all(|(_, cells)| cells.len() == rows[1].1.len())
    };

    let (barred, tabbed) = (
        split_all(&|letter| "|│".contains(letter)),
        split_all(&|letter| letter == '\t'),
    );
    let has_bars = barred.first().is_some_and(|(_, cells)| cells.len() > 1);
    let rows = if has_bars
        && barred.iter().all(|(_, cells)| cells.len() == 2)
        && words(&barred[0].1[1]).len() > 1
    {
        // One bar sets off the states, and spaces part the rest.
        barred
            .into_iter()
            .map(|(line, cells)| (line, [vec![cells[0].clone()], words(&cells[1])].concat()))
            .collect()
    } else if has_bars {
        barred
    } else if is_everywhere(&tabbed) && tabbed.first().is_some_and(|header| header.1.len() > 1) {
        tabbed
    } else {
        let mut rows: Vec<Row> = lines
            .iter()
            .map(|&(line, text)| (line, words(content(text))))
            .collect();
        // A corner such as "Present state" has a single space in it.
        if let [(_, header), (_, first), ..] = &mut rows[..]
            && header.len() > first.len()
        {
            let wide: Vec<_> = content(lines[0].1)
                .replace('\t', "  ")
                .split("  ")
                .map(str::trim)
                .filter(|cell| !cell.is_empty())
                .map(String::from)
                .collect();
            *header = if wide.len() == first.len() {
                wide
            } else {
                std::mem::take(header)
            };
        }
        rows
    };
    grid::read(document, rows, kind)
}

/// Splits where `parts` says, but not inside quotes or braces.
fn split(text: &str, parts: &dyn Fn(char) -> bool) -> Vec<String> {
    let (mut cells, mut start, mut at, mut depth, mut before) = (Vec::new(), 0, 0, 0, ' ');
    while let Some(letter) = text[at..].chars().next() {
        let quoted = (letter == '\'' && !before.is_alphanumeric() && before != '\'')
            .then(|| unquote(&text[at..]))
            .flatten();
        let next = quoted.map_or(at + letter.len_utf8(), |(_, rest)| text.len() - rest.len());
        match letter {
            '{' if text[next..]
                .split('{')
                .next()
                .is_some_and(|inside| inside.contains('}')) =>
            {
                depth = 1
            }
            '}' => depth = 0,
            _ if depth == 0 && parts(letter) => {
                cells.push(&text[std::mem::replace(&mut start, next)..at])
            }
            _ => {}
        }
        (at, before) = (next, letter);
    }
    cells
        .into_iter()
        .chain([&text[start..]])
        .map(|cell| cell.trim_matches(is_space).to_owned())
        .collect()
}

/// Cells that spaces part. Marks, commas and slashes hold on to their neighbours.
fn words(text: &str) -> Vec<String> {
    let mut cells = Vec::<String>::new();
    let is_open = |cell: &String, count| {
        (count == 1
            && grid::marks(cell).name.is_empty()
            && cell.len() < 8
            && grid::marks(text.trim_start()).is_marked())
            || (cell.len() > 1 && cell.ends_with([',', '/']))
    };
    for word in split(text, &is_space)
        .into_iter()
        .filter(|word| !word.is_empty())
    {
        let count = cells.len();
        match cells.last_mut() {
            Some(last) if is_open(last, count) || (word == "/" && count > 1) => *last += &word,
            _ => cells.push(word),
        }
    }
    cells
}
