//! The symbols of a tape with tracks, on which one cell stands for a cell of each of several tapes.

use std::collections::{BTreeSet, HashMap};

use super::TuringMachine;
use super::wildcards::each_extension;
use crate::workbench::words::{Alphabet, Symbol, Word, joined};
use crate::workbench::work::{Limits, Refusal};

/// A set of heads, with a bit for each.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct HeadSet(usize);

impl HeadSet {
    pub(super) const NONE: Self = Self(0);

    /// Returns the set of all heads of a machine that has `count`.
    pub(super) fn all(count: usize) -> Self {
        Self((1 << count) - 1)
    }

    pub(super) fn contains(self, head: usize) -> bool {
        self.0 >> head & 1 == 1
    }

    pub(super) fn with(self, head: usize) -> Self {
        Self(self.0 | 1 << head)
    }

    pub(super) fn without(self, head: usize) -> Self {
        Self(self.0 & !(1 << head))
    }
}

/// A cell of the tape with tracks. A cell that is still the plain blank is `None` instead.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Cell {
    /// The symbol on each of the old machine's tapes.
    pub(super) tracks: Word,
    /// The old machine's heads that are on this cell.
    pub(super) heads: HeadSet,
}

impl Cell {
    /// Returns the cell with `symbol` on the first tape of `machine`, and blanks on the others.
    pub(super) fn holding(machine: &TuringMachine, symbol: Symbol, heads: HeadSet) -> Self {
        let mut tracks = vec![machine.blank; machine.tape_count()];
        tracks[0] = symbol;
        Self { tracks, heads }
    }

    /// Whether the cell is as the input leaves it: one symbol on the first track, and nothing else.
    pub(super) fn is_input(&self, blank: Symbol) -> bool {
        let others_are_blank = self.tracks[1..].iter().all(|&symbol| symbol == blank);
        self.tracks[0] != blank && others_are_blank && self.heads == HeadSet::NONE
    }

    /// Returns every cell that can occur for `machine`, which has no wildcards.
    pub(super) fn all(machine: &TuringMachine, limits: Limits) -> Result<Vec<Self>, Refusal> {
        let head_sets = 2_usize.saturating_pow(machine.heads as u32);
        let mut count = head_sets;
        let mut combinations = vec![Word::new()];
        for tape in 0..machine.tape_count() {
            let symbols = symbols_on_tape(machine, tape);
            count = count.saturating_mul(symbols.len());
            limits.check_size("the Turing machine", count)?;
            combinations = each_extension(&combinations, &symbols);
        }
        let mut cells = Vec::new();
        for tracks in combinations {
            for heads in (0..head_sets).map(HeadSet) {
                let tracks = tracks.clone();
                cells.push(Self { tracks, heads });
            }
        }
        Ok(cells)
    }

    /// Returns a name such as `a^:b`, which has `a` under a head on the first tape, and `b` on the
    /// second. Heads that share a tape are told apart by their numbers, as in `a^1^2`.
    fn name(&self, machine: &TuringMachine) -> String {
        let symbols = self
            .tracks
            .iter()
            .map(|&symbol| machine.symbols.name(symbol));
        let mut tracks: Vec<String> = symbols.map(String::from).collect();
        for head in (0..machine.heads).filter(|&head| self.heads.contains(head)) {
            let track = &mut tracks[machine.tape_of(head)];
            track.push('^');
            if machine.shares_tape {
                track.push_str(&(head + 1).to_string());
            }
        }
        joined(tracks, ":")
    }
}

/// Returns the symbols that can be on a tape. The first holds the input, so it can have any.
fn symbols_on_tape(machine: &TuringMachine, tape: usize) -> Word {
    if tape == 0 {
        return machine.symbols.symbols().collect();
    }
    let mut symbols = BTreeSet::from([machine.blank]);
    for rule in &machine.rules {
        symbols.insert(rule.plain_action(tape).write);
    }
    symbols.into_iter().collect()
}

/// The tape symbols that cells have been given.
#[derive(Default)]
pub(super) struct CellSymbols(HashMap<Cell, Symbol>);

impl CellSymbols {
    /// Returns the symbol for a cell of `machine`, and adds it to `symbols` if it is new. A cell of
    /// the input keeps its old symbol, so the new machine takes its input as the old one does.
    pub(super) fn get(
        &mut self,
        cell: Option<&Cell>,
        machine: &TuringMachine,
        symbols: &mut Alphabet,
    ) -> Symbol {
        let Some(cell) = cell else {
            return machine.blank;
        };
        if cell.is_input(machine.blank) {
            return cell.tracks[0];
        }
        let entry = self.0.entry(cell.clone());
        *entry.or_insert_with(|| symbols.fresh(&cell.name(machine)))
    }
}
