//! The highest labelled nonterminals that the rest of a production can begin with.
//!
//! Idea: in a copy of the grammar, each labelled nonterminal derives just a new terminal, called
//! its *stand-in*, or also the empty word if it did before. A FIRST set in that copy has the
//! stand-ins of the highest labelled nonterminals, and the terminals that lie within none.

use std::ops::Range;

use automata_core::BitSet;
use automata_core::context_free::{First, Grammar, Production, Symbol};
use automata_core::ordered::Map;

use super::labelled::{LabelId, Labelled};

/// A labelled nonterminal or inline rule, as far as it matters here.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct StandIn {
    pub(super) label: LabelId,
    /// The terminals that it can begin with.
    pub(super) first: BitSet,
    is_nullable: bool,
}

/// The copy of a grammar, and its FIRST sets.
pub(super) struct Beginnings<'a> {
    symbols: ShownSymbols<'a>,
    first: First,
}

/// Translates the symbols of a grammar into those of its copy.
struct ShownSymbols<'a> {
    grammar: &'a Grammar,
    labelled: &'a Labelled,
    stand_ins: Vec<StandIn>,
    /// For a production and a position where a labelled inline rule begins, its stand-in.
    of_inlined: Map<(usize, usize), usize>,
}

/// What the rest of a production can begin with.
pub(super) struct Beginning<'a> {
    pub(super) labels: Vec<&'a StandIn>,
    /// The terminals that can come first without beginning anything labelled.
    pub(super) terminals: BitSet,
}

impl<'a> Beginnings<'a> {
    pub(super) fn new(grammar: &'a Grammar, first: &First, labelled: &'a Labelled) -> Self {
        let mut symbols = ShownSymbols {
            grammar,
            labelled,
            stand_ins: Vec::new(),
            of_inlined: Map::new(),
        };
        let mut numbers = Map::new();
        let mut stand_in_for = |label, body: &[Symbol]| {
            let mut set = BitSet::new(grammar.terminals + 1);
            let is_nullable = first.add_to(&mut set, body);
            let stand_in = StandIn {
                label,
                first: set,
                is_nullable,
            };
            let number = *numbers.get_or(stand_in.clone(), symbols.stand_ins.len());
            if number == symbols.stand_ins.len() {
                symbols.stand_ins.push(stand_in);
            }
            number
        };
        let mut of_nonterminals = Vec::new();
        for (head, label) in (0..).zip(&labelled.of_nonterminals) {
            if let Some(label) = *label {
                of_nonterminals.push((head, stand_in_for(label, &[Symbol::Nonterminal(head)])));
            }
        }
        for (index, production) in grammar.productions.iter().enumerate() {
            // Of those that begin at one position, the outermost comes last.
            for (range, label) in &labelled.inlined[index] {
                let number = stand_in_for(*label, &production.body[range.clone()]);
                *symbols.of_inlined.slot((index, range.start)) = number;
            }
        }
        let first = First::of(&symbols.copy(&of_nonterminals));
        Self { symbols, first }
    }

    /// What the symbols of `body` from `dot` on can begin with. It is the body of `production`.
    pub(super) fn after(&self, production: usize, body: &[Symbol], dot: usize) -> Beginning<'_> {
        let ShownSymbols {
            grammar, stand_ins, ..
        } = &self.symbols;
        let mut set = BitSet::new(grammar.terminals + stand_ins.len() + 1);
        let rest = self.symbols.of(production, body, dot);
        self.first.add_to(&mut set, &rest);
        let mut beginning = Beginning {
            labels: Vec::new(),
            terminals: BitSet::new(grammar.terminals + 1),
        };
        for member in set.iter() {
            if let Some(number) = member.checked_sub(grammar.terminals) {
                beginning.labels.push(&stand_ins[number]);
            } else {
                beginning.terminals.insert(member);
            }
        }
        beginning
    }
}

impl ShownSymbols<'_> {
    /// The copy of the grammar, given the stand-in of each labelled nonterminal.
    fn copy(&self, of_nonterminals: &[(u32, usize)]) -> Grammar {
        let mut productions = Vec::new();
        let mut add = |head, body| productions.push(Production { head, body });
        for (index, Production { head, body }) in self.grammar.productions.iter().enumerate() {
            if self.labelled.of_nonterminals[*head as usize].is_none() {
                add(*head, self.of(index, body, 0));
            }
        }
        for &(head, number) in of_nonterminals {
            add(head, vec![Symbol::Nonterminal(self.nonterminal(number))]);
        }
        for (number, stand_in) in self.stand_ins.iter().enumerate() {
            let terminal = Symbol::Terminal((self.grammar.terminals + number) as u32);
            add(self.nonterminal(number), vec![terminal]);
            if stand_in.is_nullable {
                add(self.nonterminal(number), Vec::new());
            }
        }
        Grammar {
            terminals: self.grammar.terminals + self.stand_ins.len(),
            nonterminals: self.grammar.nonterminals + self.stand_ins.len(),
            productions,
            starts: self.grammar.starts.clone(),
        }
    }

    /// The new nonterminal that derives a stand-in.
    fn nonterminal(&self, number: usize) -> u32 {
        (self.grammar.nonterminals + number) as u32
    }

    /// The symbols of `body` from `position` on, with one for each labelled inline rule.
    fn of(&self, production: usize, body: &[Symbol], mut position: usize) -> Vec<Symbol> {
        let mut symbols = Vec::new();
        while let Some(&symbol) = body.get(position) {
            let inlined = self.labelled.inlined_at(production, position);
            if let Some((Range { end, .. }, _)) = inlined
                && let Some(&number) = self.of_inlined.get(&(production, position))
            {
                symbols.push(Symbol::Nonterminal(self.nonterminal(number)));
                position = *end;
            } else {
                symbols.push(symbol);
                position += 1;
            }
        }
        symbols
    }
}
