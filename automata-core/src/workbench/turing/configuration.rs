//! A configuration: a Turing machine's state, heads and tapes at one moment.

use std::ops::RangeInclusive;

use super::tape::{Position, Tape};
use super::{Direction, Rule, START, TuringMachine};
use crate::workbench::words::{Symbol, Word, joined};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Configuration {
    pub(super) state: u32,
    pub(super) heads: Vec<Position>,
    pub(super) tapes: Vec<Tape>,
    /// About how much memory the tapes take, in cells. It is also at least as large as any head's
    /// distance from the origin, so that a limit on it keeps the positions from overflowing.
    pub(super) size: usize,
}

impl Configuration {
    /// Returns the start configuration with `cells` on the first tape.
    pub(super) fn start(machine: &TuringMachine, cells: Word) -> Self {
        let size = cells.len();
        let mut tapes = vec![Tape::default(); machine.tape_count()];
        tapes[0].replace_row(Position::default(), cells);
        Self {
            state: START,
            heads: vec![Position::default(); machine.heads],
            tapes,
            size,
        }
    }

    /// Returns the symbol under `head`.
    #[inline]
    pub(super) fn read(&self, machine: &TuringMachine, head: usize) -> Symbol {
        self.tapes[machine.tape_of(head)].read(self.heads[head], machine.blank)
    }

    /// Makes one step by `rule`.
    pub(super) fn apply(&mut self, machine: &TuringMachine, rule: &Rule) {
        self.state = rule.to;
        for (head, action) in rule.actions.iter().enumerate() {
            let position = &mut self.heads[head];
            if let Some(symbol) = action.write {
                let tape = &mut self.tapes[machine.tape_of(head)];
                self.size += tape.write(*position, symbol, machine.blank);
            }
            match action.direction {
                Direction::Left => position.column -= 1,
                Direction::Right => position.column += 1,
                Direction::Up => position.row -= 1,
                Direction::Down => position.row += 1,
                Direction::Stay => {}
            }
            let distance = position
                .column
                .unsigned_abs()
                .max(position.row.unsigned_abs());
            self.size = self.size.max(distance as usize);
        }
    }

    /// Clears the last tape and puts its heads back, as an enumerator does. Returns the word that
    /// was on it.
    pub(super) fn take_output(&mut self, blank: Symbol) -> Word {
        let last = self.tapes.len() - 1;
        self.heads[last..].fill(Position::default());
        let tape = std::mem::take(&mut self.tapes[last]);
        self.size = self.size.saturating_sub(tape.line.cells.len());
        let stretches = tape.stretches(blank);
        stretches
            .flat_map(|stretch| stretch.cells)
            .copied()
            .collect()
    }

    /// Returns the configuration as numbers, which do not depend on how many blanks are stored.
    ///
    /// They are the state, the column and the row of each head, and then for each written stretch
    /// its tape, row, column, length and cells.
    pub(super) fn encode(&self, blank: Symbol) -> Vec<u32> {
        let mut key = vec![self.state];
        for head in &self.heads {
            key.extend([head.column as u32, head.row as u32]);
        }
        for (number, tape) in (0..).zip(&self.tapes) {
            for stretch in tape.stretches(blank) {
                let Position { column, row } = stretch.start;
                key.extend([
                    number,
                    row as u32,
                    column as u32,
                    stretch.cells.len() as u32,
                ]);
                key.extend(stretch.cells.iter().map(|cell| cell.0));
            }
        }
        key
    }

    /// Reads back what [`Configuration::encode`] gave.
    pub(super) fn decode(machine: &TuringMachine, key: &[u32]) -> Self {
        let position = |column: u32, row: u32| Position {
            column: column as i32,
            row: row as i32,
        };
        let (heads, mut stretches) = key[1..].split_at(2 * machine.heads);
        let mut tapes = vec![Tape::default(); machine.tape_count()];
        while let &[tape, row, column, length, ref rest @ ..] = stretches {
            let (cells, later_stretches) = rest.split_at(length as usize);
            let cells = cells.iter().copied().map(Symbol).collect();
            tapes[tape as usize].replace_row(position(column, row), cells);
            stretches = later_stretches;
        }
        Self {
            state: key[0],
            heads: heads
                .chunks(2)
                .map(|head| position(head[0], head[1]))
                .collect(),
            tapes,
            size: key.len(),
        }
    }

    /// Returns the state and the tapes as text, such as `q1: a ⟨b⟩ a`. Brackets mark the cells that
    /// heads are on, `|` stands between tapes, and `/` between the rows of a grid.
    pub(super) fn describe(&self, machine: &TuringMachine) -> String {
        let tapes = self.tapes.iter().enumerate().map(|(number, tape)| {
            let heads = if machine.shares_tape {
                &self.heads[..]
            } else {
                &self.heads[number..=number]
            };
            describe_tape(tape, heads, machine)
        });
        let state = &machine.states[self.state as usize];
        format!("{state}: {}", joined(tapes, "  |  "))
    }
}

/// Shows the smallest rectangle that holds the heads and all that is written.
fn describe_tape(tape: &Tape, heads: &[Position], machine: &TuringMachine) -> String {
    let mut extremes = heads.to_vec();
    for stretch in tape.stretches(machine.blank) {
        let Position { column, row } = stretch.start;
        let column = column + stretch.cells.len() as i32 - 1;
        extremes.extend([stretch.start, Position { column, row }]);
    }
    let columns = span(extremes.iter().map(|position| position.column));
    let rows = span(extremes.iter().map(|position| position.row));

    let show_cell = |position| {
        let name = machine.symbols.name(tape.read(position, machine.blank));
        if heads.contains(&position) {
            format!("⟨{name}⟩").into()
        } else {
            name
        }
    };
    let show_row = |row| {
        let positions = columns.clone().map(|column| Position { column, row });
        joined(positions.map(show_cell), " ")
    };
    joined(rows.map(show_row), " / ")
}

/// Returns the range from the least to the greatest of `coordinates`.
fn span(coordinates: impl Iterator<Item = i32> + Clone) -> RangeInclusive<i32> {
    let least = coordinates.clone().min().unwrap_or(0);
    let greatest = coordinates.max().unwrap_or(0);
    least..=greatest
}
