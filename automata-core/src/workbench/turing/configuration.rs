//! A machine at one moment: its state, its tapes and its heads.

use std::collections::BTreeMap;

use super::{Direction, Rule, Shape, TuringMachine};
use crate::workbench::words::{Symbol, Word, joined};

/// The cells from `first` on. All others are blank.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Row {
    pub(super) first: i32,
    pub(super) cells: Word,
}

impl Row {
    #[inline]
    fn get(&self, column: i32) -> Option<Symbol> {
        self.cells
            .get(column.wrapping_sub(self.first) as usize)
            .copied()
    }

    /// Returns how many cells were added.
    #[inline]
    fn set(&mut self, column: i32, symbol: Symbol, blank: Symbol) -> usize {
        let before = self.cells.len();
        if self.get(column).is_none() {
            if symbol == blank {
                return 0;
            }
            self.first = if before == 0 { column } else { self.first };
            if column < self.first {
                let added = ((self.first - column) as usize).max(before / 2);
                self.cells.splice(..0, vec![blank; added]);
                self.first -= added as i32;
            } else {
                self.cells.resize((column - self.first) as usize + 1, blank);
            }
        }
        self.cells[(column - self.first) as usize] = symbol;
        self.cells.len() - before
    }

    /// The first column that is not blank, and the cells from there to the last such.
    fn trimmed(&self, blank: Symbol) -> Option<(i32, &[Symbol])> {
        let (first, last) = (
            self.cells.iter().position(|&cell| cell != blank)?,
            self.cells.iter().rposition(|&cell| cell != blank)?,
        );
        Some((self.first + first as i32, &self.cells[first..=last]))
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Tape {
    pub(super) line: Row,
    /// The other rows of a grid.
    others: BTreeMap<i32, Row>,
}

impl Tape {
    /// Each row that is not blank, with its number.
    fn rows(&self, blank: Symbol) -> impl Iterator<Item = (i32, (i32, &[Symbol]))> {
        let rows = self
            .others
            .range(..0)
            .chain([(&0, &self.line)])
            .chain(self.others.range(1..));
        rows.filter_map(move |(&number, row)| Some((number, row.trimmed(blank)?)))
    }

    fn row(&self, number: i32) -> Option<&Row> {
        if number == 0 {
            Some(&self.line)
        } else {
            self.others.get(&number)
        }
    }

    fn row_mut(&mut self, number: i32) -> &mut Row {
        if number == 0 {
            &mut self.line
        } else {
            self.others.entry(number).or_default()
        }
    }

    /// Its rows from the first to the last that is not blank, each from the leftmost cell that is not.
    pub(super) fn contents(&self, blank: Symbol) -> Vec<Word> {
        let left = self
            .rows(blank)
            .map(|(_, (first, _))| first)
            .min()
            .unwrap_or(0);
        let (mut rows, mut top) = (Vec::new(), None);
        for (number, (first, cells)) in self.rows(blank) {
            rows.resize((number - *top.get_or_insert(number)) as usize, Word::new());
            rows.push([&vec![blank; (first - left) as usize], cells].concat());
        }
        rows
    }

    /// The cells that `contents` would hold.
    pub(super) fn area(&self, blank: Symbol) -> usize {
        let left = self
            .rows(blank)
            .map(|(_, (first, _))| first)
            .min()
            .unwrap_or(0);
        self.rows(blank)
            .map(|(_, (first, cells))| (first - left) as usize + cells.len())
            .sum()
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Configuration {
    pub(super) state: u32,
    /// Each head's column and row.
    pub(super) heads: Vec<(i32, i32)>,
    pub(super) tapes: Vec<Tape>,
    /// About how much memory the tapes take, in cells.
    pub(super) size: usize,
}

/// A row of a grid costs as much memory as this many cells.
const ROW: usize = 24;

impl Configuration {
    pub(super) fn start(machine: &TuringMachine, cells: Word) -> Self {
        let (mut tapes, size) = (
            vec![
                Tape::default();
                if machine.shares_tape {
                    1
                } else {
                    machine.heads
                }
            ],
            cells.len(),
        );
        tapes[0].line.cells = cells;
        Self {
            state: 0,
            heads: vec![(0, 0); machine.heads],
            tapes,
            size,
        }
    }

    #[inline]
    pub(super) fn read(&self, head: usize, blank: Symbol) -> Symbol {
        let ((column, row), tape) = (
            self.heads[head],
            &self.tapes[head.min(self.tapes.len() - 1)],
        );
        tape.row(row)
            .and_then(|row| row.get(column))
            .unwrap_or(blank)
    }

    /// Whether `rule` keeps every head on its tape. A bounded tape has `length` cells.
    pub(super) fn allows(&self, rule: &Rule, shape: Shape, length: usize) -> bool {
        rule.actions
            .iter()
            .zip(&self.heads)
            .all(|(action, &(column, _))| match (action.direction, shape) {
                (Direction::Left, Shape::OneWay | Shape::Bounded) => column > 0,
                (Direction::Right, Shape::Bounded) => (column as usize) + 1 < length,
                _ => true,
            })
    }

    pub(super) fn apply(&mut self, rule: &Rule, blank: Symbol) {
        self.state = rule.to;
        for (head, action) in rule.actions.iter().enumerate() {
            let ((column, row), tape) = (&mut self.heads[head], head.min(self.tapes.len() - 1));
            if let Some(symbol) = action.write {
                self.size += if self.tapes[tape].row(*row).is_none() {
                    ROW
                } else {
                    0
                };
                self.size += self.tapes[tape].row_mut(*row).set(*column, symbol, blank);
            }
            match action.direction {
                Direction::Left => *column -= 1,
                Direction::Right => *column += 1,
                Direction::Up => *row -= 1,
                Direction::Down => *row += 1,
                Direction::Stay => {}
            }
            // A head that runs off over blanks counts too, so that its position cannot overflow.
            self.size = self
                .size
                .max(column.unsigned_abs().max(row.unsigned_abs()) as usize);
        }
    }

    /// Takes what is on the last tape, and puts its heads back.
    pub(super) fn emit(&mut self, blank: Symbol) -> Word {
        let last = self.tapes.len() - 1;
        self.heads[last..].fill((0, 0));
        let tape = std::mem::take(&mut self.tapes[last]);
        self.size = self.size.saturating_sub(tape.line.cells.len());
        tape.rows(blank)
            .flat_map(|(_, (_, cells))| cells)
            .copied()
            .collect()
    }

    /// As numbers that are equal for equal configurations.
    pub(super) fn encode(&self, blank: Symbol) -> Vec<u32> {
        let mut key = vec![self.state];
        key.extend(
            self.heads
                .iter()
                .flat_map(|&(column, row)| [column as u32, row as u32]),
        );
        for (index, tape) in (0..).zip(&self.tapes) {
            for (row, (first, cells)) in tape.rows(blank) {
                key.extend(
                    [index, row as u32, first as u32, cells.len() as u32]
                        .into_iter()
                        .chain(cells.iter().map(|cell| cell.0)),
                );
            }
        }
        key
    }

    pub(super) fn decode(machine: &TuringMachine, key: &[u32]) -> Self {
        let (heads, mut rest) = key[1..].split_at(2 * machine.heads);
        let heads = heads
            .chunks(2)
            .map(|pair| (pair[0] as i32, pair[1] as i32))
            .collect();
        let mut this = Self {
            state: key[0],
            heads,
            size: key.len(),
            ..Self::start(machine, Word::new())
        };
        while let [tape, row, first, length, after @ ..] = rest {
            let cells;
            (cells, rest) = after.split_at(*length as usize);
            *this.tapes[*tape as usize].row_mut(*row as i32) = Row {
                first: *first as i32,
                cells: cells.iter().copied().map(Symbol).collect(),
            };
        }
        this
    }

    /// The state, then each tape with brackets round the cells that heads are on. `/` parts the rows of a grid.
    pub(super) fn describe(&self, machine: &TuringMachine) -> String {
        let tape = |(index, tape): (usize, &Tape)| {
            let heads = if machine.shares_tape {
                &self.heads[..]
            } else {
                &self.heads[index..=index]
            };
            let ends = tape.rows(machine.blank).flat_map(|(row, (first, cells))| {
                [(first, row), (first + cells.len() as i32 - 1, row)]
            });
            let widen = |[left, right, top, bottom]: [i32; 4], (column, row): (i32, i32)| {
                [
                    left.min(column),
                    right.max(column),
                    top.min(row),
                    bottom.max(row),
                ]
            };
            let [left, right, top, bottom] = ends
                .chain(heads.iter().copied())
                .fold([i32::MAX, i32::MIN, i32::MAX, i32::MIN], widen);
            let cell = |column, row| {
                let name = machine.symbols.name(
                    tape.row(row)
                        .and_then(|row| row.get(column))
                        .unwrap_or(machine.blank),
                );
                if heads.contains(&(column, row)) {
                    format!("⟨{name}⟩").into()
                } else {
                    name
                }
            };
            joined(
                (top..=bottom)
                    .map(|row| joined((left..=right).map(|column| cell(column, row)), " ")),
                " / ",
            )
        };
        format!(
            "{}: {}",
            machine.states[self.state as usize],
            joined(self.tapes.iter().enumerate().map(tape), "  |  ")
        )
    }
}
