//! The fast path: one head on a line, for as long as it has no choice, by one table look-up for each step.

use super::configuration::{Configuration, Row};
use super::run::{MOST_CELLS, Runner};
use super::{Direction, Shape};
use crate::workbench::words::Word;

const MOST_ENTRIES: usize = 1 << 22;

/// An entry is the offset of the next state's row, the symbol to write, and the move. Or it is this.
const STOP: u64 = u64::MAX;

impl Runner<'_> {
    /// Whether it is worth building the table after so many steps without it.
    pub(super) fn may_sprint(&self, steps: u64) -> bool {
        let machine = self.machine;
        let entries = machine.states.len().saturating_mul(self.symbol_count);
        let is_line = matches!(machine.shape, Shape::TwoWay | Shape::OneWay);
        machine.heads == 1
            && is_line
            && machine.print.is_none()
            && entries <= MOST_ENTRIES
            && steps == 64 + entries as u64
    }

    /// Makes up to `most` steps, and returns how many.
    pub(super) fn sprint(&self, configuration: &mut Configuration, most: u64) -> u64 {
        let (machine, line) = (self.machine, &mut configuration.tapes[0].line);
        let mut symbols: Word = machine
            .symbols
            .symbols()
            .chain(line.cells.iter().copied())
            .collect();
        symbols.sort_unstable();
        symbols.dedup();
        if symbols.len() > usize::from(u16::MAX)
            || machine.states.len() * symbols.len() > 2 * MOST_ENTRIES
        {
            return 0;
        }
        let number = |symbol| symbols.partition_point(|&other| other < symbol) as u16;
        let (mut table, mut fitting) = (Vec::new(), Vec::new());
        for (state, &symbol) in (0..machine.states.len())
            .flat_map(|state| symbols.iter().map(move |symbol| (state, symbol)))
        {
            self.fitting(state as u32, &[symbol], &mut fitting);
            table.push(match fitting[..] {
                [rule] if !self.accepts[state] => {
                    let (to, action) = (
                        machine.rules[rule].to as usize,
                        machine.rules[rule].actions[0],
                    );
                    let step = match action.direction {
                        Direction::Left => -1_i16,
                        Direction::Right => 1,
                        _ => 0,
                    };
                    (to * symbols.len()) as u64
                        | u64::from(number(action.write.unwrap_or(symbol))) << 32
                        | u64::from(step as u16) << 48
                }
                _ => STOP,
            });
        }

        let (blank, column) = (number(machine.blank), configuration.heads[0].0);
        let mut first = line.first.min(column).min(0);
        let mut cells = vec![blank; (line.first - first) as usize];
        cells.extend(line.cells.iter().map(|&cell| number(cell)));
        let (mut row, mut at, mut left) = (
            configuration.state as usize * symbols.len(),
            (column - first) as usize,
            most,
        );
        while cells.len() <= MOST_CELLS {
            if at == usize::MAX {
                let added = cells.len() / 2 + 1;
                cells.splice(..0, vec![blank; added]);
                (first, at) = (first - added as i32, added - 1);
            } else if at >= cells.len() {
                cells.resize(at + cells.len() / 2 + 1, blank);
            }
            let has_stopped = match machine.shape {
                Shape::OneWay => steps::<true>(&table, &mut cells, &mut row, &mut at, &mut left),
                _ => steps::<false>(&table, &mut cells, &mut row, &mut at, &mut left),
            };
            if has_stopped {
                break;
            }
        }
        configuration.size = cells.len();
        *line = Row {
            first,
            cells: cells
                .into_iter()
                .map(|cell| symbols[usize::from(cell)])
                .collect(),
        };
        (configuration.state, configuration.heads[0].0) =
            ((row / symbols.len()) as u32, first.wrapping_add(at as i32));
        most - left
    }
}

/// Runs until the head leaves `cells`, and says whether something else stopped it first.
fn steps<const HAS_END: bool>(
    table: &[u64],
    cells: &mut [u16],
    row: &mut usize,
    at: &mut usize,
    left: &mut u64,
) -> bool {
    while let Some(cell) = cells.get_mut(*at) {
        let entry = table[*row + usize::from(*cell)];
        let next = at.wrapping_add_signed((entry as i64 >> 48) as isize);
        if entry == STOP || *left == 0 || (HAS_END && next == usize::MAX) {
            return true;
        }
        (*row, *cell, *at, *left) = (entry as u32 as usize, (entry >> 32) as u16, next, *left - 1);
    }
    false
}
