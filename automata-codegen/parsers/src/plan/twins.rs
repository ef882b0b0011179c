//! The columns of the action table for terminals that come after a space or a line break.
//!
//! A guard is an empty production, and a terminal's own column is for the case that all guards
//! hold. A terminal that can follow a guard gets a *twin* column for each gap that makes a
//! difference to it. In a state without guards, a twin has the terminal's own actions. So the
//! parser looks at the gap once, to pick the column, and shifting, forking and asking know nothing
//! of guards.

use automata_core_grammars::lr::{Action, Gap, Tables};
use automata_core_grammars::vectors::{CollectVec, PushAll};

/// The twins of a parser. They are numbered after the end of the input.
#[derive(Debug, Default)]
pub(crate) struct Twins {
    /// For each terminal and the end, its column with no gap, after a space and after a line break.
    /// It is empty if there are no twins.
    pub(crate) columns: Vec<[u32; 3]>,
    /// The twins, in the order of their numbers.
    pub(crate) list: Vec<Twin>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Twin {
    pub(crate) terminal: u32,
    pub(crate) gap: Gap,
}

impl Twins {
    /// `end` is the terminal of the end of the input, and `error` is the one before it. Guards
    /// always hold before those two.
    ///
    /// In each of the `refinements`, a token of the first terminal may become the second. The gap
    /// is looked at before that, so the first gets the twins that the second needs.
    pub(super) fn of(tables: &Tables, end: u32, refinements: &[[u32; 2]]) -> Self {
        let mut twins = Self::default();
        let mut columns = (0..=end).map(|terminal| [terminal; 3]).collect_vec();
        for (first_changed, gap) in [(1, Gap::Space), (2, Gap::LineBreak)] {
            let mut guarded = tables.guarded_terminals(gap);
            for &[from, to] in refinements {
                if guarded.contains(&to) && !guarded.contains(&from) {
                    guarded.push(from);
                }
            }
            for terminal in guarded.into_iter().filter(|&terminal| terminal < end - 1) {
                twins.list.push(Twin { terminal, gap });
                columns[terminal as usize][first_changed..].fill(end + twins.list.len() as u32);
            }
        }
        if !twins.list.is_empty() {
            twins.columns = columns;
        }
        twins
    }

    /// The terminal whose column or twin this is.
    pub(super) fn terminal(&self, column: u32) -> u32 {
        let index = (column as usize).checked_sub(self.columns.len());
        let twin = index.and_then(|index| self.list.get(index));
        twin.map_or(column, |twin| twin.terminal)
    }

    /// Appends the cells of the twins to the `actions` of `state`, which are sorted by terminal.
    pub(super) fn add_cells(
        &self,
        tables: &Tables,
        state: usize,
        actions: &mut Vec<(u32, Action)>,
    ) {
        if self.list.is_empty() {
            return;
        }
        let after_space = tables.actions_after(state, Gap::Space);
        let after_line_break = tables.actions_after(state, Gap::LineBreak);
        let mut cells = Vec::new();
        for (column, twin) in (self.columns.len() as u32..).zip(&self.list) {
            let own = cell(actions, twin.terminal);
            let differing = if twin.gap == Gap::Space {
                &after_space
            } else {
                &after_line_break
            };
            let left = differing.as_ref().map_or(own, |it| cell(it, twin.terminal));
            // The guard may become the state's default, which must not reach this cell.
            if left.is_empty() && !own.is_empty() {
                cells.push((column, Action::Forbid));
            }
            cells.push_all(left.iter().map(|&(_, action)| (column, action)));
        }
        actions.push_all(cells);
    }
}

/// Those of `actions` that are for `terminal`.
fn cell(actions: &[(u32, Action)], terminal: u32) -> &[(u32, Action)] {
    let start = actions.partition_point(|&(own, _)| own < terminal);
    let mut end = start;
    while end < actions.len() && actions[end].0 == terminal {
        end += 1;
    }
    &actions[start..end]
}
