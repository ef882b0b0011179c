//! The fast path of the simulator, for one head on a line.
//!
//! Idea: number the symbols densely, and make a table with an entry for each state and symbol. A
//! step is then one look-up, one write and one addition. Where the machine has a choice, has no
//! rule or accepts, the entry says to stop, and the general simulator takes over again.
//! Cost: the table is built only after as many ordinary steps as it has entries, so a short run
//! never pays for it.

use std::iter;

use super::configuration::Configuration;
use super::rule_index::RuleIndex;
use super::tape::{MAX_CELLS, Row};
use super::{Direction, Shape};
use crate::workbench::words::{Symbol, Word};

/// A machine with more pairs of a state and a symbol than this has no fast path.
const MAX_ENTRIES: usize = 1 << 22;

/// Nor has one for which building the table would try rules with wildcards more often than this.
const MAX_WILDCARD_TRIES: usize = 1 << 26;

/// Even a tiny table is not worth its allocations in a run of fewer steps than this.
const MIN_STEPS: usize = 64;

/// Returns the number of the step at which a run should take the fast path, if it has one.
pub(super) fn starting_step(index: &RuleIndex) -> Option<u64> {
    let machine = index.machine;
    let symbols = machine.symbols.len();
    let entries = machine.states.len().saturating_mul(symbols);
    let is_line = matches!(machine.shape, Shape::TwoWay | Shape::OneWay);
    let is_simple = machine.heads == 1 && is_line && machine.print.is_none();
    let wildcard_tries = index.wildcard_count().saturating_mul(symbols);
    let is_small = entries <= MAX_ENTRIES && wildcard_tries <= MAX_WILDCARD_TRIES;
    (is_simple && is_small).then(|| (MIN_STEPS + entries) as u64)
}

/// Makes up to `most` steps from `configuration`, and returns how many it made.
pub(super) fn run(index: &RuleIndex, configuration: &mut Configuration, most: u64) -> u64 {
    let line = &mut configuration.tapes[0].line;
    let Some(table) = Table::new(index, &line.cells) else {
        return 0;
    };
    let column = configuration.heads[0].column;
    let mut tape = DenseTape::new(line, column, index.machine.blank, &table);
    let mut cursor = Cursor {
        row: configuration.state as usize * table.symbols.len(),
        head: (column - tape.first_column) as usize,
        steps_left: most,
    };

    while tape.cells.len() <= MAX_CELLS {
        tape.grow_to(&mut cursor.head);
        let exit = match index.machine.shape {
            Shape::OneWay => cursor.run::<true>(&table.entries, &mut tape.cells),
            _ => cursor.run::<false>(&table.entries, &mut tape.cells),
        };
        if exit == Exit::Stopped {
            break;
        }
    }

    line.first_column = tape.first_column;
    let symbol = |&number: &u16| table.symbols[usize::from(number)];
    line.cells = tape.cells.iter().map(symbol).collect();
    configuration.size = tape.cells.len();
    configuration.state = (cursor.row / table.symbols.len()) as u32;
    configuration.heads[0].column = tape.first_column.wrapping_add(cursor.head as i32);
    most - cursor.steps_left
}

/// What to do in one state on one symbol, packed so that a step needs a single load.
///
/// The low 32 bits are the offset of the next state's row in the table. The next 16 are the number
/// of the symbol to write, and the top 16 are the head's movement: -1, 0 or 1.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Entry(u64);

impl Entry {
    const STOP: Self = Self(u64::MAX);

    fn new(next_row: usize, write: u16, direction: Direction) -> Self {
        let movement: i16 = match direction {
            Direction::Left => -1,
            Direction::Right => 1,
            _ => 0,
        };
        Self(next_row as u64 | u64::from(write) << 32 | u64::from(movement as u16) << 48)
    }

    #[inline(always)]
    fn next_row(self) -> usize {
        self.0 as u32 as usize
    }

    #[inline(always)]
    fn write(self) -> u16 {
        (self.0 >> 32) as u16
    }

    #[inline(always)]
    fn movement(self) -> isize {
        (self.0 as i64 >> 48) as isize
    }
}

struct Table {
    /// The symbols in sorted order. A symbol's number is its position here.
    symbols: Word,
    /// A row for each state, with an entry for each symbol.
    entries: Vec<Entry>,
}

impl Table {
    /// Builds the table, unless it is too large. The input may have put symbols `on_tape` that the
    /// machine does not know, and a wildcard fits those too.
    fn new(index: &RuleIndex, on_tape: &[Symbol]) -> Option<Self> {
        let machine = index.machine;
        let mut symbols: Word = machine.symbols.symbols().collect();
        symbols.extend_from_slice(on_tape);
        symbols.sort_unstable();
        symbols.dedup();
        let entry_count = machine.states.len() * symbols.len();
        if symbols.len() > usize::from(u16::MAX) || entry_count > 2 * MAX_ENTRIES {
            return None;
        }

        let mut table = Self {
            symbols,
            entries: Vec::with_capacity(entry_count),
        };
        let mut found = Vec::new();
        for state in 0..machine.states.len() as u32 {
            for &symbol in &table.symbols {
                index.find(state, &[symbol], &mut found);
                let entry = match found[..] {
                    [rule] if !index.is_accepting(state) => {
                        let rule = &machine.rules[rule];
                        let action = rule.actions[0];
                        let next_row = rule.to as usize * table.symbols.len();
                        let write = table.number(action.write.unwrap_or(symbol));
                        Entry::new(next_row, write, action.direction)
                    }
                    _ => Entry::STOP,
                };
                table.entries.push(entry);
            }
        }
        Some(table)
    }

    fn number(&self, symbol: Symbol) -> u16 {
        self.symbols.partition_point(|&other| other < symbol) as u16
    }
}

/// A tape whose cells hold the table's numbers of their symbols.
struct DenseTape {
    first_column: i32,
    cells: Vec<u16>,
    blank: u16,
}

impl DenseTape {
    /// Copies `line`. The copy reaches to the left as far as the head, and as far as column 0, so
    /// that on a one-way tape the first cell is the end.
    fn new(line: &Row, head_column: i32, blank: Symbol, table: &Table) -> Self {
        let blank = table.number(blank);
        let first_column = line.first_column.min(head_column).min(0);
        let mut cells = vec![blank; (line.first_column - first_column) as usize];
        cells.extend(line.cells.iter().map(|&cell| table.number(cell)));
        Self {
            first_column,
            cells,
            blank,
        }
    }

    /// If `head` is off either end, grows the tape there by half, and adjusts `head` to that.
    fn grow_to(&mut self, head: &mut usize) {
        let added = self.cells.len() / 2 + 1;
        if *head == BEFORE_FIRST_CELL {
            self.cells.splice(..0, iter::repeat_n(self.blank, added));
            self.first_column -= added as i32;
            *head = added - 1;
        } else if *head >= self.cells.len() {
            self.cells.resize(*head + added, self.blank);
        }
    }
}

/// The index that a head wraps round to when it leaves the first cell to the left. So one check of
/// the bounds notices both ends of the tape.
const BEFORE_FIRST_CELL: usize = usize::MAX;

/// What changes in each step, apart from the tape.
struct Cursor {
    /// The offset of the present state's row in the table.
    row: usize,
    /// The index of the cell under the head.
    head: usize,
    steps_left: u64,
}

#[derive(PartialEq, Eq)]
enum Exit {
    /// The head has left the cells that are stored.
    OffTheTape,
    /// The next step is not one for the fast path, or no steps are left.
    Stopped,
}

impl Cursor {
    /// The inner loop. It is compiled twice, so that a two-way tape has no test for a left end.
    fn run<const HAS_LEFT_END: bool>(&mut self, table: &[Entry], cells: &mut [u16]) -> Exit {
        while let Some(cell) = cells.get_mut(self.head) {
            let entry = table[self.row + usize::from(*cell)];
            let next_head = self.head.wrapping_add_signed(entry.movement());
            let falls_off = HAS_LEFT_END && next_head == BEFORE_FIRST_CELL;
            if entry == Entry::STOP || self.steps_left == 0 || falls_off {
                return Exit::Stopped;
            }
            // In this order, the entry's register is shifted in place, which saves an instruction.
            self.row = entry.next_row();
            *cell = entry.write();
            self.head = next_head;
            self.steps_left -= 1;
        }
        Exit::OffTheTape
    }
}
