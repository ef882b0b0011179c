//! Cells to a machine: a row for each state, and a column for each symbol.

use std::collections::HashMap;

use automata_core::machine::Machine;
use automata_core::words::Range;

use super::Row;
use crate::document::Document;
use crate::draft::{Draft, Finite, Move};
use crate::keys::with_keys;
use crate::scanner::{Name, Scanner, Token, after_arrow, is_space, word};
use crate::{Error, cited, warn};

/// The head of a row.
pub(super) struct Marked<'a> {
    pub(super) is_start: bool,
    accepts: bool,
    pub(super) name: &'a str,
}

impl Marked<'_> {
    pub(super) fn is_marked(&self) -> bool {
        self.is_start || self.accepts
    }
}

pub(super) fn marks(cell: &str) -> Marked<'_> {
    let mut marked = Marked {
        is_start: false,
        accepts: false,
        name: cell,
    };
    loop {
        let name = marked.name;
        let arrow = after_arrow(name).or_else(|| {
            ["-->", "=>", "⇒", ">"]
                .iter()
                .find_map(|arrow| name.strip_prefix(arrow))
        });
        let star = ["*", "∗", "\\*"]
            .iter()
            .find_map(|star| name.strip_prefix(star))
            .or(name.strip_suffix('*'));
        let Some(rest) = arrow.or(star) else {
            return marked;
        };
        *if arrow.is_some() {
            &mut marked.is_start
        } else {
            &mut marked.accepts
        } = true;
        marked.name = rest.trim_matches(is_space);
    }
}

/// Drops empty columns, puts the states first, joins a column of marks to them, and makes sure that the header has a corner.
fn tidy(rows: &mut Vec<Row>) -> Result<(), Error> {
    let mut is_filled = Vec::new();
    for (_, cells) in &*rows {
        is_filled.resize(is_filled.len().max(cells.len()), false);
        cells
            .iter()
            .zip(&mut is_filled)
            .for_each(|(cell, is_filled)| *is_filled |= !cell.is_empty());
    }
    for (_, cells) in &mut *rows {
        let mut is_filled = is_filled.iter();
        cells.retain(|_| is_filled.next() == Some(&true));
    }
    let is_marked = |cell: &String| marks(cell).is_start && !marks(cell).name.is_empty();
    let has_marks_first = rows
        .iter()
        .any(|(_, cells)| cells.first().is_some_and(|cell| marks(cell).is_marked()));
    if let Some(states) = rows[1..].iter().find_map(|(_, cells)| {
        cells
            .iter()
            .position(is_marked)
            .filter(|_| cells.len() == rows[0].1.len() && !has_marks_first)
    }) {
        rows.iter_mut()
            .filter(|(_, cells)| cells.len() > states)
            .for_each(|(_, cells)| cells[..=states].rotate_right(1));
    }
    let header = rows[0].1.clone();
    let mut is_first = true;
    rows.retain(|(_, cells)| {
        std::mem::take(&mut is_first)
            || (cells.iter().any(|cell| !cell.is_empty()) && (*cells != header || header.len() < 2))
    });
    let width = rows[1..]
        .iter()
        .map(|(_, cells)| cells.len())
        .max()
        .unwrap_or(0);
    while rows[1..]
        .iter()
        .all(|(_, cells)| cells.len() > 1 && marks(&cells[0]).name.is_empty())
        && rows.len() > 1
    {
        for (_, cells) in rows.iter_mut().filter(|(_, cells)| {
            cells.len() + 1 != width || !cells[0].is_empty() && marks(&cells[0]).is_marked()
        }) {
            let mark = cells.remove(0);
            cells
                .iter_mut()
                .take(1)
                .for_each(|cell| cell.insert_str(0, &mark));
        }
        if rows.iter().any(|(_, cells)| cells.is_empty()) {
            break;
        }
    }
    let width = rows[1..]
        .iter()
        .map(|(_, cells)| cells.len())
        .max()
        .unwrap_or(0);
    let (line, header) = &mut rows[0];
    let is_corner = |cell: &String| cell.chars().count() != 1 || "δΔ𝛿qQ\\/-".contains(&**cell);
    match header.first() {
        Some(first) if marks(first).is_start && !marks(first).name.is_empty() => Err(Error::new(
            *line,
            "the table has no header; its first row must list the symbols",
        )),
        Some(first) if first.is_empty() || (header.len() >= width && is_corner(first)) => Ok(()),
        _ => {
            header.insert(0, String::new());
            Ok(())
        }
    }
}

/// The names in a cell, and those after its `/`. In a Mealy machine's cell, a comma serves as well.
fn parts(cell: &str, has_output: bool) -> Result<(Vec<Name>, Option<Vec<Name>>), String> {
    let (mut scanner, mut before, mut after) = (Scanner::new(cell), Vec::new(), None);
    scanner.has_classes = true;
    while let Some(token) = scanner.next(if has_output { ",/()" } else { ",;{}" })? {
        match token {
            Token::Name(name) => after.as_mut().unwrap_or(&mut before).push(name),
            Token::Mark('/' | ',') if has_output => _ = after.get_or_insert_default(),
            Token::Mark(_) => {}
        }
    }
    if scanner.met_comment {
        return Err(format!(
            "the cell {} is not a state; a name that begins with `#` needs quotes",
            cited(cell)
        ));
    }
    before.retain(|name| !name.is_nothing());
    Ok((before, after))
}

fn is_output(header: &str) -> bool {
    ["output", "outputs", "out", "o/p"].contains(&&*header.to_lowercase())
}

/// The kind that a table without one must be.
fn infer(rows: &[Row]) -> Finite {
    let has_slash = |cell: &String| {
        let mut scanner = Scanner::new(marks(cell).name);
        !cell.eq_ignore_ascii_case("n/a")
            && std::iter::from_fn(|| scanner.next("/,{}").ok()?)
                .any(|token| token == Token::Mark('/'))
    };
    if rows[0].1[1..].iter().any(|cell| is_output(cell))
        || rows[1..].iter().all(|(_, cells)| has_slash(&cells[0]))
    {
        Finite::Moore
    } else if rows[1..]
        .iter()
        .any(|(_, cells)| cells[1..].iter().any(has_slash))
    {
        Finite::Mealy
    } else {
        Finite::Nfa
    }
}

enum Column {
    Reads(Vec<Option<Range>>),
    Output,
}

fn column(cell: &str, kind: Finite, draft: &mut Draft) -> Result<Column, String> {
    if kind == Finite::Moore && (is_output(cell) || cell == "λ") {
        return Ok(Column::Output);
    }
    let mut scanner = Scanner::new(cell);
    scanner.has_classes = true;
    let names = if cell.chars().count() == 1 {
        vec![Name {
            text: cell.into(),
            is_quoted: false,
        }]
    } else {
        scanner.names(",")?
    };
    match names.len() {
        0 => Err("a column has no symbol in the header".into()),
        2.. if !cell.contains(',') => Err(format!(
            "the header {} is not one symbol; quote it, or part several with commas",
            cited(cell)
        )),
        _ => names
            .iter()
            .map(|name| draft.symbols.read_by(name))
            .collect::<Result<Vec<_>, _>>()
            .map(|reads| Column::Reads(reads.concat())),
    }
}

fn without_spaces(cell: &str) -> String {
    cell.chars().filter(|&letter| !is_space(letter)).collect()
}

pub(super) fn read(
    document: &mut Document,
    mut rows: Vec<Row>,
    declared: Option<Finite>,
) -> Result<Machine, Error> {
    if !rows.is_empty() {
        tidy(&mut rows)?;
    }
    if rows.len() < 2 || rows.iter().any(|(_, cells)| cells.is_empty()) {
        return Err(Error::new(
            rows.first().map_or(document.line, |row| row.0),
            "a table needs a header of symbols, and a row for each state",
        ));
    }
    let (kind, mut draft) = (
        declared.unwrap_or_else(|| infer(&rows)),
        Draft {
            symbols: document.symbols()?,
            ..Draft::default()
        },
    );
    let ((header_line, header), rows) = rows.split_first().expect("there are rows");
    let columns = header[1..]
        .iter()
        .map(|cell| column(cell, kind, &mut draft))
        .collect::<Result<Vec<_>, _>>();
    let columns = columns.map_err(|message| Error::new(*header_line, message))?;
    let mut seen = std::collections::HashSet::new();
    if let Some(twice) = header[1..].iter().find(|cell| !seen.insert(*cell)) {
        return Err(Error::new(
            *header_line,
            format!("{} heads two columns", cited(twice)),
        ));
    }

    if rows.iter().all(|(_, cells)| cells.len() == columns.len()) {
        return Err(Error::new(
            rows[0].0,
            "every row is one cell short; a row names its state, then has a cell for each symbol, or `-` for no move",
        ));
    }

    // A row may be called as a set is written, as in the table of a subset construction.
    let mut sets = HashMap::new();
    for (line, cells) in rows {
        head(&cells[0], *line, kind, &mut draft, &mut sets)
            .map_err(|message| Error::new(*line, message))?;
    }
    for (from, (line, cells)) in (0..).zip(rows) {
        if cells.len() != header.len() {
            return Err(Error::new(
                *line,
                format!(
                    "the state must be followed by a cell for each column: {}, not {}; write `-` for no move",
                    columns.len(),
                    cells.len() - 1
                ),
            ));
        }
        for (cell, column) in cells[1..].iter().zip(&columns) {
            let fail = |message| Error::new(*line, message);
            let Column::Reads(reads) = column else {
                let names = Scanner::new(cell).names("").map_err(fail)?;
                draft
                    .writes
                    .extend((!names.is_empty()).then(|| (from, word(&names, &mut draft.outputs))));
                continue;
            };
            let (names, output) = parts(cell, kind == Finite::Mealy).map_err(fail)?;
            if kind == Finite::Mealy
                && !names.is_empty()
                && output.as_ref().is_none_or(Vec::is_empty)
            {
                return Err(fail(format!(
                    "the cell {} needs a state and an output, as in `q1/x`",
                    cited(cell)
                )));
            }
            let mut targets = Vec::from_iter(sets.get(&without_spaces(cell)).copied());
            for name in names
                .iter()
                .filter(|_| !sets.contains_key(&without_spaces(cell)))
            {
                if draft.states.number(&name.text).is_none() {
                    if ["n/a", "na", "null", "none", "nan"]
                        .iter()
                        .any(|word| name.is(word))
                    {
                        continue;
                    }
                    if let Some(twin) = draft.states[..rows.len().min(1000)]
                        .iter()
                        .find(|state| state.eq_ignore_ascii_case(&name.text))
                    {
                        return Err(fail(format!(
                            "{} has no row; did you mean {}?",
                            cited(&name.text),
                            cited(twin)
                        )));
                    }
                    warn(&mut document.warnings, *line, || {
                        format!("the state {} has no row", cited(&name.text))
                    });
                }
                targets.push(draft.states.add(&name.text));
            }
            let output = word(&output.unwrap_or_default(), &mut draft.outputs);
            draft.moves.extend(
                reads
                    .iter()
                    .flat_map(|&read| targets.iter().map(move |&to| (read, to)))
                    .map(|(read, to)| Move {
                        line: *line,
                        from,
                        read,
                        to,
                        output: output.clone(),
                    }),
            );
        }
    }
    match with_keys(document, draft, kind) {
        Ok(Machine::Nfa(automaton)) if declared.is_none() => Ok(automaton.into()),
        Err(error) if error == document.lacks_start() => Err(Error::new(
            rows[0].0,
            "there is no start state; mark its row with `->`",
        )),
        other => other,
    }
}

fn head(
    cell: &str,
    line: usize,
    kind: Finite,
    draft: &mut Draft,
    sets: &mut HashMap<String, u32>,
) -> Result<(), String> {
    let (marked, state) = (marks(cell), draft.states.len() as u32);
    let (mut names, output) = parts(marked.name, kind == Finite::Moore)?;
    if marked.name.starts_with('{') || (names.is_empty() && marked.name == "∅") {
        names = vec![Name {
            text: without_spaces(marked.name),
            is_quoted: true,
        }];
        sets.insert(names[0].text.clone(), state);
    }
    let [name] = &names[..] else {
        return Err(format!(
            "a row begins with one state, not {}; a name with spaces needs quotes",
            cited(cell)
        ));
    };
    if draft.states.add(&name.text) != state {
        return Err(format!("{} has a second row", cited(&name.text)));
    }
    draft
        .starts
        .extend(marked.is_start.then_some((state, line)));
    draft.accepting.extend(marked.accepts.then_some(state));
    draft
        .writes
        .extend(output.map(|names| (state, word(&names, &mut draft.outputs))));
    Ok(())
}
