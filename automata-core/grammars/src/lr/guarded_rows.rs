//! The actions of states that have [guards](Guard).
//!
//! Such a state has a row for each gap before the next token. Each is settled by precedence as if
//! the guards that fail there had never been written. So a guard that fails takes away its own
//! reading, and gives back the actions that it had beaten.

use super::guard::{Gap, Guard};
use super::items::ProductionId;
use super::precedence::{Precedences, Row};
use super::tables::{Action, Tables};
use crate::context_free::terminal_set::TerminalSet;
use crate::vectors::CollectVec;

const GAPS: [Gap; 2] = [Gap::Space, Gap::LineBreak];

impl Precedences {
    /// The guard that `production` is, if it is one.
    pub(super) fn guard(&self, production: ProductionId) -> Option<Guard> {
        *self.guards.get(production.index())?
    }

    /// As [`Precedences::resolve`], for a state that may have guards.
    pub(super) fn row(
        &self,
        reductions: &[ProductionId],
        lookaheads: Vec<TerminalSet>,
        shifted: TerminalSet,
    ) -> Row {
        if reductions.iter().all(|&it| self.guard(it).is_none()) {
            return self.resolve(reductions, lookaheads, shifted);
        }
        let mut row = self.row_after(None, reductions, &lookaheads, &shifted);
        for gap in GAPS {
            let after_gap = self.row_after(Some(gap), reductions, &lookaheads, &shifted);
            self.copy_conflicts(reductions, &after_gap, &mut row);
            row.after_gaps.push(after_gap);
        }
        row
    }

    /// The row for a token that comes after `gap`, or that touches the token before.
    fn row_after(
        &self,
        gap: Option<Gap>,
        reductions: &[ProductionId],
        lookaheads: &[TerminalSet],
        shifted: &TerminalSet,
    ) -> Row {
        let mut going_on = shifted.clone();
        let mut holding = Vec::new();
        let mut unguarded = lookaheads.to_vec();
        for (index, &production) in reductions.iter().enumerate() {
            let Some(guard) = self.guard(production) else {
                continue;
            };
            unguarded[index] = TerminalSet::default();
            if gap < Some(guard.fails_after) {
                going_on.add_all(&lookaheads[index]);
                holding.push((index, guard));
            }
        }
        let mut row = self.resolve(reductions, unguarded, going_on);
        for &(index, _) in &holding {
            row.lookaheads[index] = lookaheads[index].intersection(&row.shifted);
        }
        row.shifted = row.shifted.intersection(shifted);

        // Of two preferred guards, the stricter goes first.
        for strictness in GAPS {
            for &(index, guard) in &holding {
                if guard.is_preferred && guard.fails_after == strictness {
                    row.let_win(index);
                }
            }
        }
        row
    }

    /// Brings into `row` each conflict that `after_gap` has and that may not fork.
    ///
    /// A guard that holds can hide a conflict between the actions that it beats. Conflicts are
    /// looked for only in the row without a gap, so this has them reported.
    fn copy_conflicts(&self, reductions: &[ProductionId], after_gap: &Row, row: &mut Row) {
        let is_strict = |&index: &usize| !self.forks(reductions[index]);
        let strict = (0..reductions.len()).filter(is_strict).collect_vec();
        let mut taken = after_gap.shifted.clone();
        let mut clashing = TerminalSet::default();
        for &index in &strict {
            clashing.add_all(&after_gap.lookaheads[index].intersection(&taken));
            taken.add_all(&after_gap.lookaheads[index]);
        }
        row.shifted
            .add_all(&after_gap.shifted.intersection(&clashing));
        for &index in &strict {
            row.lookaheads[index].add_all(&after_gap.lookaheads[index].intersection(&clashing));
        }
    }

    /// The terminals on which a guard and another action may compete, and declarations decide.
    ///
    /// States that differ in these lookaheads must not be merged, even if their conflicts may fork.
    pub(super) fn contested_by_guards(
        &self,
        reductions: &[ProductionId],
        lookaheads: &[TerminalSet],
        shifted: &TerminalSet,
    ) -> TerminalSet {
        let mut contested = TerminalSet::default();
        for (&production, guarded) in reductions.iter().zip(lookaheads) {
            let Some(guard) = self.guard(production) else {
                continue;
            };
            if guard.is_preferred {
                contested.add_all(&guarded.intersection(shifted));
            }
            for (&other, set) in reductions.iter().zip(lookaheads) {
                if other == production {
                    continue;
                }
                for terminal in guarded.intersection(set).iter() {
                    if guard.is_preferred || self.winner(other, terminal).is_some() {
                        contested.insert(terminal);
                    }
                }
            }
        }
        contested
    }
}

impl Row {
    /// Takes the lookaheads of the reduction at `winner` away from every other action.
    fn let_win(&mut self, winner: usize) {
        let won = std::mem::take(&mut self.lookaheads[winner]);
        self.shifted = self.shifted.difference(&won);
        for set in &mut self.lookaheads {
            *set = set.difference(&won);
        }
        self.lookaheads[winner] = won;
    }

    /// This row, and then those for each gap if its state has guards.
    pub(super) fn with_gaps(&self) -> impl Iterator<Item = &Self> {
        std::iter::once(self).chain(&self.after_gaps)
    }
}

impl Tables {
    /// The terminals that come next when the parser reduces by a guard that fails after `gap`, but
    /// after no narrower one.
    pub fn guarded_terminals(&self, gap: Gap) -> Vec<u32> {
        let mut terminals = TerminalSet::default();
        for state in &self.live {
            let reductions = &self.states[state.index()].reductions;
            for (index, &production) in reductions.iter().enumerate() {
                let guard = self.precedences.guard(production);
                if guard.is_some_and(|guard| guard.fails_after == gap) {
                    for row in self.rows[state.index()].with_gaps() {
                        terminals.add_all(&row.lookaheads[index]);
                    }
                }
            }
        }
        terminals.iter().map(|terminal| terminal.0).collect_vec()
    }

    /// As [`Tables::rival_actions`], for a token that comes after `gap`. Returns `None` if `state`
    /// has no guard, so that gaps make no difference to it.
    pub fn actions_after(&self, state: usize, gap: Gap) -> Option<Vec<(u32, Action)>> {
        let state = self.live[state];
        let row = self.rows[state.index()].after_gaps.get(gap as usize)?;
        Some(self.actions_in(state, row))
    }
}
