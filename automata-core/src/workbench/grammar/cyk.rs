//! Membership by the table of Cocke, Younger and Kasami (1967).
//!
//! Idea: in Chomsky normal form, `A` derives a stretch of the word if it has a rule `A -> B C` whose parts
//! derive the two sides of some cut.
//! Cost: cubic in the word. It is the lesson, and an oracle for Earley's algorithm.

use super::{ContextFree, Item, START};
use crate::kernel::BitSet;
use crate::workbench::words::Symbol;
use crate::workbench::work::{Limits, Refusal, Steps};

impl ContextFree {
    /// Whether it derives `word`. `steps` gets the table, after the normal form if the grammar needs one.
    ///
    /// # Errors
    /// If the normal form outgrows the limit of size, or the table that of steps.
    pub fn cyk(&self, word: &[Symbol], limits: Limits, steps: &mut Steps) -> Result<bool, Refusal> {
        if !self.is_chomsky() {
            steps.heading("Chomsky normal form");
            return self
                .chomsky(limits, &mut Steps::off())?
                .shown(steps)
                .cyk(word, limits, steps);
        }
        let each_cell =
            (word.len() / 3 + 1).saturating_mul(self.rules.len()) / 2 + 8 + self.names.len() / 64;
        limits
            .fuel()
            .spend(word.len().saturating_pow(2).saturating_mul(each_cell))?;
        // `table[n][i]` is for the n + 1 symbols from position i.
        let mut table = Vec::<Vec<BitSet>>::new();
        for more in 0..word.len() {
            let cell = |at: usize| {
                let derives = |body: &[Item]| match *body {
                    [Item::Terminal(symbol)] => more == 0 && word[at].0 == symbol,
                    [Item::Nonterminal(left), Item::Nonterminal(right)] => (0..more).any(|cut| {
                        table[cut][at].contains(left as usize)
                            && table[more - cut - 1][at + cut + 1].contains(right as usize)
                    }),
                    _ => false,
                };
                let mut heads = BitSet::new(self.names.len());
                self.rules
                    .iter()
                    .filter(|rule| derives(&rule.body))
                    .for_each(|rule| _ = heads.insert(rule.head as usize));
                heads
            };
            table.push((0..word.len() - more).map(cell).collect());
        }
        steps.heading(
            "CYK: the nonterminals that derive each stretch, by its length and its first symbol",
        );
        let row = |(more, cells): (usize, &Vec<BitSet>)| {
            [(more + 1).to_string()]
                .into_iter()
                .chain(cells.iter().map(|cell| self.show_set(cell.iter())))
                .collect()
        };
        steps.table(
            ["length".into()]
                .into_iter()
                .chain(word.iter().map(|&symbol| self.alphabet.name(symbol))),
            table.iter().enumerate().map(row),
        );
        Ok(table.last().map_or_else(
            || self.rules.iter().any(|rule| rule.body.is_empty()),
            |top| top[0].contains(START as usize),
        ))
    }
}
