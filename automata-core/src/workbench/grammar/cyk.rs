//! Membership by the table of Cocke, Younger and Kasami (1967).
//!
//! Idea: in Chomsky normal form, `A` derives a stretch of the word if it has a rule `A -> B C`, and
//! the stretch can be cut so that `B` derives the first part and `C` the second.
//! Invariant: the table is filled from short stretches to long ones, so both parts are known.
//! Cost: cubic in the length of the word. Earley's algorithm is faster. This one is here because
//! courses teach it, and it serves the tests as an oracle for Earley's.

use std::iter;

use super::{ContextFree, Item, START};
use crate::kernel::BitSet;
use crate::workbench::words::Symbol;
use crate::workbench::work::{Limits, Refusal, Steps};

/// The nonterminals that derive each stretch of a word.
struct CykTable {
    /// A row for each length from 1 on, with a cell for each position where a stretch can start.
    rows: Vec<Vec<BitSet>>,
}

impl CykTable {
    fn derives(&self, nonterminal: u32, start: usize, length: usize) -> bool {
        self.rows[length - 1][start].contains(nonterminal as usize)
    }
}

impl ContextFree {
    /// Decides whether the grammar derives `word`, by the CYK algorithm.
    ///
    /// `steps` gets the table. If the grammar is not in Chomsky normal form, it first gets that.
    ///
    /// # Errors
    /// If the normal form outgrows the limit of size, or the table outgrows the limit of steps.
    pub fn cyk(&self, word: &[Symbol], limits: Limits, steps: &mut Steps) -> Result<bool, Refusal> {
        if !self.is_chomsky() {
            steps.heading("Chomsky normal form");
            let normal_form = self.chomsky(limits, &mut Steps::off())?;
            normal_form.write_rules(steps);
            return normal_form.cyk(word, limits, steps);
        }
        limits.fuel().spend(self.cyk_price(word.len()))?;

        let mut table = CykTable { rows: Vec::new() };
        for length in 1..=word.len() {
            let starts = 0..=word.len() - length;
            let row = starts.map(|start| self.cyk_cell(&table, word, start, length));
            table.rows.push(row.collect());
        }
        self.write_cyk_table(&table, word, steps);

        if word.is_empty() {
            return Ok(self.rules.iter().any(|rule| rule.body.is_empty()));
        }
        Ok(table.derives(START, 0, word.len()))
    }

    /// Returns the steps that the whole table costs, which are known before it is filled.
    fn cyk_price(&self, length: usize) -> usize {
        // Half of the square of cells is used, and the average cell has a third of `length` cuts.
        let cuts = (length / 3 + 1).saturating_mul(self.rules.len()) / 2;
        let storage = 8 + self.names.len() / 64;
        length.saturating_pow(2).saturating_mul(cuts + storage)
    }

    /// Returns the nonterminals that derive the `length` symbols from position `start` on.
    fn cyk_cell(&self, table: &CykTable, word: &[Symbol], start: usize, length: usize) -> BitSet {
        let mut heads = BitSet::new(self.names.len());
        for rule in &self.rules {
            let derives_stretch = match rule.body[..] {
                [Item::Terminal(symbol)] => length == 1 && word[start] == Symbol(symbol),
                [Item::Nonterminal(left), Item::Nonterminal(right)] => (1..length).any(|cut| {
                    table.derives(left, start, cut)
                        && table.derives(right, start + cut, length - cut)
                }),
                _ => false,
            };
            if derives_stretch {
                heads.insert(rule.head as usize);
            }
        }
        heads
    }

    fn write_cyk_table(&self, table: &CykTable, word: &[Symbol], steps: &mut Steps) {
        steps.heading(
            "CYK: the nonterminals that derive each stretch, by its length and its first symbol",
        );
        let symbols = word.iter().map(|&symbol| self.alphabet.name(symbol));
        let header = iter::once("length".into()).chain(symbols);
        let rows = (1_usize..).zip(&table.rows).map(|(length, cells)| {
            let sets = cells.iter().map(|cell| self.show_set(cell.iter()));
            iter::once(length.to_string()).chain(sets).collect()
        });
        steps.table(header, rows);
    }
}
