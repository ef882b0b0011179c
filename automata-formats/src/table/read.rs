//! Makes a machine of a table's cells: a row for each state, and a column for each symbol.

use std::collections::{HashMap, HashSet};

use automata_core::machine::Machine;
use automata_core::regular::StateId;

use super::cells::{Column, StateCell, is_output_header, means_no_move};
use super::heading::Grid;
use super::marks::standardize_marks;
use super::row::{MarkedState, Row};
use super::tidy::tidy;
use super::titles::{standardize_titles, transpose_if_needed};
use crate::draft::{Draft, Move, StateAtLine};
use crate::error::{AtLine, Error, cited, warn};
use crate::syntax::pieces::{inside, without_spaces};
use crate::syntax::{Choices, Document, FiniteKind, Name, Reading, Scanner, Token, word};

/// An unknown state is compared with at most this many rows, to keep the cost linear.
const MAX_ROWS_FOR_HINT: usize = 1000;

/// Reads `rows` with the keys of `document`. Without a declared kind, the cells decide it.
pub(super) fn read_rows(
    document: &mut Document,
    grid: Grid,
    declared_kind: Option<FiniteKind>,
) -> Result<Machine, Error> {
    let mut rows = standard_rows(grid.rows, document)?;
    let symbols = document.take_alphabet()?;
    let known_kind = declared_kind.or(grid.kind);
    standardize_titles(&mut rows, known_kind, &symbols, &mut document.choices);
    let header = &rows[0];
    let body = &rows[1..];
    let kind = known_kind.unwrap_or_else(|| infer_kind(header, body));

    let reader = TableReader {
        kind,
        draft: Draft {
            symbols,
            ..Draft::default()
        },
        row_count: body.len(),
        rows_named_as_sets: HashMap::new(),
        warnings: &mut document.warnings,
        choices: &mut document.choices,
    };
    let draft = reader.read(header, body)?;
    match draft.finish_with_keys(document, kind) {
        // The conversion makes it a DFA if it turns out to be deterministic.
        Ok(Machine::Nfa(automaton)) if declared_kind.is_none() => Ok(automaton.into()),
        Err(error) if error == document.missing_start() => Err(Error::new(
            body[0].line,
            "there is no start state; mark its row with `->`",
        )),
        result => result,
    }
}

/// Brings a table into the standard shape, with a header and at least one row below it.
pub(super) fn standard_rows(
    mut rows: Vec<Row>,
    document: &mut Document,
) -> Result<Vec<Row>, Error> {
    if !rows.is_empty() {
        if document.choices.is_handwritten() {
            transpose_if_needed(&mut rows, &mut document.choices);
        }
        tidy(&mut rows)?;
    }
    if rows.len() < 2 || rows.iter().any(|row| row.cells.is_empty()) {
        return Err(Error::new(
            rows.first().map_or(document.first_line, |row| row.line),
            "a table needs a header of symbols, and a row for each state",
        ));
    }
    if document.choices.is_handwritten() {
        standardize_marks(&mut rows, &mut document.choices);
        fill_bare_accepting_rows(&mut rows);
    }
    Ok(rows)
}

/// An accepting state often has no moves. Where spaces separate cells, its row has no cells then.
fn fill_bare_accepting_rows(rows: &mut [Row]) {
    let width = rows[0].cells.len();
    let has_full_row = rows[1..].iter().any(|row| row.cells.len() == width);
    for row in &mut rows[1..] {
        let is_bare = matches!(&row.cells[..], [state] if MarkedState::read(state).is_accepting);
        if is_bare && has_full_row {
            row.cells.resize(width, String::new());
        }
    }
}

/// Outputs that belong to the states make a Moore machine, and outputs in cells a Mealy machine.
fn infer_kind(header: &Row, body: &[Row]) -> FiniteKind {
    let has_output_column = header.cells[1..].iter().any(|cell| is_output_header(cell));
    let mut target_cells = body.iter().flat_map(|row| &row.cells[1..]);
    if has_output_column || body.iter().all(|row| has_slash(&row.cells[0])) {
        FiniteKind::Moore
    } else if target_cells.any(|cell| has_slash(cell)) || has_outputs_after_commas(body) {
        FiniteKind::Mealy
    } else {
        FiniteKind::Nfa
    }
}

/// Whether each cell is like `B,0`, where `B` has a row and `0` has none.
fn has_outputs_after_commas(body: &[Row]) -> bool {
    let states: HashSet<&str> = body
        .iter()
        .map(|row| MarkedState::read(&row.cells[0]).name)
        .collect();
    let is_move = |cell: &String| {
        cell.split_once(',').is_some_and(|(target, output)| {
            states.contains(target.trim())
                && !states.contains(output.trim())
                && !output.contains(',')
        })
    };
    let cells = body.iter().flat_map(|row| &row.cells[1..]);
    let mut moves = cells.filter(|cell| !means_no_move(cell)).peekable();
    moves.peek().is_some() && moves.all(is_move)
}

/// Whether a cell has a slash outside quotes.
fn has_slash(cell: &str) -> bool {
    let mut tokens = Scanner::new(MarkedState::read(cell).name).valid_tokens("/,{}");
    !means_no_move(cell) && tokens.any(|token| token == Token::Mark('/'))
}

struct TableReader<'a> {
    kind: FiniteKind,
    /// Its first states are those of the rows, in their order.
    draft: Draft,
    row_count: usize,
    /// In the table of a subset construction, `{p,q}` is one state. The keys have no spaces.
    rows_named_as_sets: HashMap<String, StateId>,
    warnings: &'a mut Vec<Error>,
    choices: &'a mut Choices,
}

impl TableReader<'_> {
    fn read(mut self, header: &Row, body: &[Row]) -> Result<Draft, Error> {
        let columns = self.read_header(header).at_line(header.line)?;
        if body.iter().all(|row| row.cells.len() == columns.len()) {
            return Err(Error::new(
                body[0].line,
                "every row is one cell short; a row names its state, \
                 then has a cell for each symbol, or `-` for no move",
            ));
        }
        // All the states come first, because a cell may name a later row.
        for row in body {
            self.add_state(row).at_line(row.line)?;
        }
        for (number, row) in (0..).zip(body) {
            self.add_cells(StateId(number), row, &columns)
                .at_line(row.line)?;
        }
        Ok(self.draft)
    }

    fn read_header(&mut self, header: &Row) -> Result<Vec<Column>, String> {
        let titles = &header.cells[1..];
        let symbols = &mut self.draft.symbols;
        let columns = titles
            .iter()
            .map(|title| Column::read(title, self.kind, header.line, symbols, self.choices))
            .collect::<Result<_, _>>()?;
        let mut seen = HashSet::new();
        for title in titles {
            if !seen.insert(title) {
                return Err(format!("{} heads two columns", cited(title)));
            }
        }
        Ok(columns)
    }

    /// Reads the first cell of a row.
    fn add_state(&mut self, row: &Row) -> Result<(), String> {
        let state = StateId(self.draft.states.len() as u32);
        let marked = MarkedState::read(&row.cells[0]);
        let cell = StateCell::read(marked.name, self.kind == FiniteKind::Moore)?;
        let is_tuple = self.kind != FiniteKind::Moore && inside(marked.name, "[(").is_some();
        let name = if marked.name.starts_with('{') || is_tuple || marked.name == "∅" {
            let name = without_spaces(marked.name);
            self.rows_named_as_sets.insert(name.clone(), state);
            name
        } else if let [name] = cell.states.as_slice() {
            name.text.clone()
        } else {
            return Err(format!(
                "a row begins with one state, not {}; a name with spaces needs quotes",
                cited(&row.cells[0])
            ));
        };
        if self.draft.state(&name) != state {
            return Err(format!("{} has a second row", cited(&name)));
        }

        if marked.is_start {
            let line = row.line;
            self.draft.starts.push(StateAtLine { state, line });
        }
        if marked.is_accepting {
            self.draft.accepting.push(state);
        }
        if let Some(output) = cell.output {
            self.set_output(state, &output);
        }
        Ok(())
    }

    /// Reads the other cells of a row.
    fn add_cells(&mut self, state: StateId, row: &Row, columns: &[Column]) -> Result<(), String> {
        let cells = &row.cells[1..];
        if cells.len() != columns.len() {
            return Err(format!(
                "the state must be followed by a cell for each column: {}, not {}; \
                 write `-` for no move",
                columns.len(),
                cells.len()
            ));
        }
        for (cell, column) in cells.iter().zip(columns) {
            match column {
                Column::Targets(readings) => self.add_moves(state, readings, cell, row.line)?,
                Column::Outputs => {
                    let output = Scanner::new(cell).names("")?;
                    if !output.is_empty() {
                        self.set_output(state, &output);
                    }
                }
            }
        }
        Ok(())
    }

    fn set_output(&mut self, state: StateId, output: &[Name]) {
        let output = word(output, &mut self.draft.outputs);
        self.draft.state_outputs.insert(state, output);
    }

    fn add_moves(
        &mut self,
        from: StateId,
        readings: &[Reading],
        text: &str,
        line: usize,
    ) -> Result<(), String> {
        let is_mealy = self.kind == FiniteKind::Mealy;
        let set_row = self.rows_named_as_sets.get(&without_spaces(text)).copied();
        if set_row.is_none() && means_no_move(text) && self.draft.states.number(text).is_none() {
            return Ok(());
        }
        // Some books write the sets of an NFA as `[p, q]` or `(p, q)`.
        let members =
            inside(text, "[(").filter(|it| it.contains(',') && self.kind == FiniteKind::Nfa);
        let cell = StateCell::read(members.unwrap_or(text), is_mealy)?;
        let output = cell.output.unwrap_or_default();
        if is_mealy && !cell.states.is_empty() && output.is_empty() {
            let text = cited(text);
            return Err(format!(
                "the cell {text} needs a state and an output, as in `q1/x`"
            ));
        }

        let mut targets = Vec::new();
        if let Some(state) = set_row {
            targets.push(state);
        } else {
            for name in &cell.states {
                if let Some(state) = self.target(name, line)? {
                    targets.push(state);
                }
            }
        }
        let output = word(&output, &mut self.draft.outputs);
        for &reading in readings {
            for &to in &targets {
                self.draft.moves.push(Move {
                    line,
                    from,
                    reading,
                    to,
                    output: output.clone(),
                });
            }
        }
        Ok(())
    }

    /// The state that a cell names, or `None` if the name stands for no move.
    fn target(&mut self, name: &Name, line: usize) -> Result<Option<StateId>, String> {
        if let Some(number) = self.draft.states.number(&name.text) {
            return Ok(Some(StateId(number)));
        }
        if !name.is_quoted && means_no_move(&name.text) {
            return Ok(None);
        }
        // Spreadsheets like to capitalize what is typed into a cell.
        let rows = &self.draft.states[..self.row_count.min(MAX_ROWS_FOR_HINT)];
        let unknown = cited(&name.text);
        if let Some(row) = rows.iter().find(|row| row.eq_ignore_ascii_case(&name.text)) {
            return Err(format!(
                "{unknown} has no row; did you mean {}?",
                cited(row)
            ));
        }
        warn(self.warnings, line, || {
            format!("the state {unknown} has no row")
        });
        Ok(Some(self.draft.state(&name.text)))
    }
}
