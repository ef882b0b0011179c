//! The LL(1) table, which tells a top-down parser what rule to take.
//!
//! Idea: a rule is chosen on each terminal that its body can begin with. If the body can be empty,
//! the rule is also chosen on each terminal that can follow its head. The grammar is LL(1) if no
//! cell of the table has two rules.
//! Cost: a few unions of sets of terminals for each rule. Only the rows that are shown are made.

use std::iter;

use super::ContextFree;
use crate::kernel::BitSet;
use crate::kernel::context_free::{self, First, follow};
use crate::workbench::work::Steps;

/// A row is ended once it has this many bytes. That is more than a record of steps has room for, so
/// the record then says that it was cut off.
const MAX_ROW_BYTES: usize = 8 << 20;

impl ContextFree {
    /// Writes the LL(1) table to `steps`, and returns how many of its cells hold several rules.
    ///
    /// For a grammar of unknown size, call [`ContextFree::check_lookahead_sets`] first.
    pub fn ll1_table(&self, steps: &mut Steps) -> usize {
        let (grammar, symbols) = self.numbered();
        let table = Ll1Table::new(grammar);
        let heads = 0..self.names.len();
        let header = iter::once(String::new()).chain(self.lookahead_names(&symbols));
        steps.table(header, heads.clone().map(|head| table.row(head, self)));
        heads.map(|head| table.conflicts(head)).sum()
    }
}

struct Ll1Table {
    grammar: context_free::Grammar,
    rules_by_head: Vec<Vec<usize>>,
    first: First,
    follow: Vec<BitSet>,
}

impl Ll1Table {
    fn new(grammar: context_free::Grammar) -> Self {
        let first = First::of(&grammar);
        Self {
            rules_by_head: grammar.by_head(),
            follow: follow(&grammar, &first),
            first,
            grammar,
        }
    }

    /// Returns the number of columns: one for each terminal, and one for the end of the input.
    fn width(&self) -> usize {
        self.grammar.terminals + 1
    }

    /// Returns the terminals on which `rule` is chosen.
    fn predict_set(&self, rule: usize) -> BitSet {
        let production = &self.grammar.productions[rule];
        let mut terminals = BitSet::new(self.width());
        let can_be_empty = self.first.add_to(&mut terminals, &production.body);
        if can_be_empty {
            terminals.add_all(&self.follow[production.head as usize]);
        }
        terminals
    }

    /// Counts the cells in the row of `head` that hold several rules.
    fn conflicts(&self, head: usize) -> usize {
        let mut taken = BitSet::new(self.width());
        let mut contested = BitSet::new(self.width());
        for &rule in &self.rules_by_head[head] {
            let terminals = self.predict_set(rule);
            let mut taken_before = terminals.clone();
            taken_before.keep_all(&taken);
            contested.add_all(&taken_before);
            taken.add_all(&terminals);
        }
        contested.len()
    }

    /// Returns the row of `head` as text, with the names that `named` has.
    fn row(&self, head: usize, named: &ContextFree) -> Vec<String> {
        let mut row = vec![String::new(); 1 + self.width()];
        row[0].clone_from(&named.names[head]);
        let mut bytes = 0;
        for &rule in &self.rules_by_head[head] {
            let text = named.show_rule(&named.rules[rule]);
            for terminal in self.predict_set(rule).iter() {
                let cell = &mut row[1 + terminal];
                if !cell.is_empty() {
                    cell.push_str(" / ");
                }
                cell.push_str(&text);
                bytes += text.len();
                if bytes > MAX_ROW_BYTES {
                    return row;
                }
            }
        }
        row
    }
}
