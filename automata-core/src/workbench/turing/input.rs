//! The input alphabet of a Turing machine, which the machine need not declare.

use std::collections::BTreeSet;

use super::{LEFT_END, RIGHT_END, Read, Shape, TuringMachine};
use crate::workbench::words::{Alphabet, Symbol, Word};

impl TuringMachine {
    /// Returns the symbols that its inputs are probably made of.
    ///
    /// Those are the declared ones, if there are any. Otherwise they are the symbols that the first
    /// head can read, apart from the blank and the machine's marks. A *mark* is a symbol, other
    /// than a digit, that the first head writes over a different one.
    pub fn likely_input(&self) -> Alphabet {
        if let Some(declared) = &self.input {
            return declared.clone();
        }
        let marks = self.marks();
        let reads: BTreeSet<Read> = self.rules.iter().map(|rule| rule.actions[0].read).collect();
        // Wildcards sort last. Of two different ones, at least one fits any symbol.
        let last_reads = Vec::from_iter(reads.iter().rev().take(2));
        let is_read = |symbol| {
            reads.contains(&Read::Is(symbol)) || last_reads.iter().any(|read| read.fits(symbol))
        };
        let likely = self.tape_symbols_where(|symbol| is_read(symbol) && !marks.contains(&symbol));
        if likely.is_empty() {
            self.possible_input()
        } else {
            likely
        }
    }

    /// Returns the declared input symbols, or else all tape symbols that can be in an input.
    pub(super) fn possible_input(&self) -> Alphabet {
        match &self.input {
            Some(declared) => declared.clone(),
            None => self.tape_symbols_where(|_| true),
        }
    }

    /// Returns the first symbol of `word` that the declared input alphabet lacks.
    pub(crate) fn first_foreign_symbol(&self, word: &[Symbol]) -> Option<Symbol> {
        let declared = self.input.as_ref()?;
        let mut symbols = word.iter().copied();
        symbols.find(|&symbol| !declared.contains(symbol))
    }

    /// Returns the machine with the symbols of `word` added to its tape symbols, so that wildcards
    /// are written out for those too. The second value is the word, numbered as tape symbols.
    pub(crate) fn with_tape_symbols_for(&self, word: &[Symbol]) -> (Self, Word) {
        let mut machine = self.clone();
        let names = word.iter().map(|&symbol| self.alphabet().name(symbol));
        let cells = names.map(|name| machine.symbols.add(&name)).collect();
        (machine, cells)
    }

    fn marks(&self) -> BTreeSet<Symbol> {
        let mut marks = BTreeSet::new();
        for rule in &self.rules {
            let action = rule.actions[0];
            if let Some(written) = action.write
                && action.read != Read::Is(written)
                && self.symbols.name(written).parse::<u8>().is_err()
            {
                marks.insert(written);
            }
        }
        marks
    }

    /// Returns the tape symbols that pass `test`, without the blank and a bounded tape's ends.
    fn tape_symbols_where(&self, test: impl Fn(Symbol) -> bool) -> Alphabet {
        let is_end =
            |symbol| self.shape == Shape::Bounded && matches!(symbol, LEFT_END | RIGHT_END);
        self.symbols
            .symbols()
            .filter(|&symbol| symbol != self.blank && !is_end(symbol) && test(symbol))
            .map(|symbol| self.symbols.name(symbol))
            .collect()
    }
}
