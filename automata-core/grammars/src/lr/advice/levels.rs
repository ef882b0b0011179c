//! Checks that a fix respects the levels of operators.
//!
//! A fix can remove a conflict, lose no input, and still make `2 + 2 * 2` eight. So a fix may not
//!
//! - give a production another level than the one that is declared for its operator;
//! - force several operators onto one level, be it through a nonterminal that stands for them all
//!   or through a terminal that follows each of them;
//! - decide on a terminal that comes before operators of different levels.

use super::operators::{self, first_terminals};
use super::variant::Variant;
use crate::context_free::terminal_set::{Terminal, TerminalSet};
use crate::context_free::{Production, Symbol};
use crate::lr::conflict::clash::Clash;
use crate::lr::conflict::{Cause, Finding};
use crate::lr::items::ProductionId;
use crate::lr::precedence::Precedences;
use crate::lr::tables::Tables;
use crate::ordered::Map;

pub(super) struct Levels<'a> {
    tables: &'a Tables,
    /// For each production whose grouping is in question, the terminals that it clashes with.
    clashing: Map<usize, TerminalSet>,
    /// The terminals that come before operators of different levels.
    before_several_levels: TerminalSet,
}

impl<'a> Levels<'a> {
    /// `clashes` are those of the conflicts that are about how operators group.
    pub(super) fn new(tables: &'a Tables, clashes: &[Clash]) -> Self {
        let mut clashing = Map::<usize, TerminalSet>::new();
        for clash in clashes {
            clashing
                .slot(clash.production.index())
                .insert(clash.terminal);
        }
        let mut before_several_levels = TerminalSet::default();
        if !clashes.is_empty() {
            before_several_levels = terminals_before_several_levels(tables);
        }
        Self {
            tables,
            clashing,
            before_several_levels,
        }
    }

    pub(super) fn are_respected_by(&self, variant: &Variant) -> bool {
        let old = &self.tables.precedences;
        let new = variant.precedences();
        // For each last terminal that lends its level to an earlier operator, that operator.
        let mut borrowers = Map::<u32, Terminal>::new();
        for (index, entry) in variant.entries.iter().enumerate() {
            let Some(clashing) = self.clashing.get(&entry.origin) else {
                continue;
            };
            let too_early = clashing.intersection(&self.before_several_levels);
            let is_decided = |terminal| new.winner(ProductionId(index as u32), terminal).is_some();
            if too_early.iter().any(is_decided) {
                return false;
            }
            let operators = self.operators(&entry.production);
            let Some(operator) = operators.iter().next() else {
                continue;
            };
            let has_their_level = self.has_level_of(&operators, &new, index);
            if old.productions[entry.origin].is_some() {
                if self.has_level_of(&operators, old, entry.origin) && !has_their_level {
                    return false;
                }
                continue;
            }
            let is_settled = new.productions[index].is_some() || entry.prefers_shift;
            if !is_settled || has_their_level {
                continue;
            }
            if operators.len() > 1 || old.terminals[operator.index()].is_some() {
                return false;
            }
            if let Some(last) = entry.lending_terminal()
                && last != operator.0
                && *borrowers.get_or(last, operator) != operator
            {
                return false;
            }
        }
        true
    }

    /// Whether `finding` is a choice between declared operators that precedence cannot see, as
    /// with `E -> E Op Right` and `Right -> E`. To always shift, or always reduce, would ignore
    /// their levels.
    pub(super) fn are_hidden_in(&self, finding: &Finding) -> bool {
        let items = &self.tables.items;
        let precedences = &self.tables.precedences;
        let is_declared = |terminal: Terminal| precedences.terminals[terminal.index()].is_some();
        let reduction = &finding.derivations[0];
        let own = items.production(reduction.item);
        if !matches!(finding.conflict.cause, Cause::ShiftReduce(_))
            || precedences.productions[own.index()].is_some()
            || !finding
                .clashes
                .iter()
                .any(|clash| is_declared(clash.terminal))
        {
            return false;
        }
        let enclosing = reduction
            .enclosing
            .iter()
            .map(|&item| items.production(item));
        [own]
            .into_iter()
            .chain(enclosing)
            .map(|production| &items.grammar.productions[production.index()])
            .find(|production| !matches!(production.body[..], [Symbol::Nonterminal(_)]))
            .is_some_and(|production| self.operators(production).iter().any(is_declared))
    }

    fn operators(&self, production: &Production) -> TerminalSet {
        match operators::position(self.tables, production) {
            Some(position) => first_terminals(&self.tables.items, &[production.body[position]]),
            None => TerminalSet::default(),
        }
    }

    /// Whether the user has declared all `operators`, and `production` has the level of each.
    fn has_level_of(
        &self,
        operators: &TerminalSet,
        precedences: &Precedences,
        production: usize,
    ) -> bool {
        operators.iter().all(|operator| {
            self.tables.precedences.terminals[operator.index()].is_some()
                && precedences.terminals[operator.index()] == precedences.productions[production]
        })
    }
}

/// Finds terminals such as `"newline"` in `E -> E "newline" "+" E | E "newline" "*" E`.
fn terminals_before_several_levels(tables: &Tables) -> TerminalSet {
    let items = &tables.items;
    let declared = &tables.precedences.terminals;
    let mut levels = Map::<Terminal, usize>::new();
    let mut found = TerminalSet::default();
    for production in &items.grammar.productions {
        let Some(position @ 2..) = operators::position(tables, production) else {
            continue;
        };
        if !operators::is_operand(items, production, production.body[0]) {
            continue;
        }
        let leading = first_terminals(items, &production.body[1..position]);
        for operator in first_terminals(items, &[production.body[position]]).iter() {
            let Some(precedence) = declared[operator.index()] else {
                continue;
            };
            for terminal in leading.iter() {
                if declared[terminal.index()].is_none()
                    && *levels.get_or(terminal, precedence.level) != precedence.level
                {
                    found.insert(terminal);
                }
            }
        }
    }
    found
}
