//! The highest labelled nonterminals that the rest of a production can begin with.
//!
//! Idea: in a copy of the grammar, each labelled nonterminal derives just a new terminal, called
//! its *stand-in*, or also the empty word if it did before. A FIRST set in that copy has the
//! stand-ins of the highest labelled nonterminals, and the terminals that lie within none.

use automata_core_grammars::BitSet;
use automata_core_grammars::context_free::{First, Grammar, Production, Symbol};
use automata_core_grammars::ordered::Map;
use automata_core_grammars::vectors::CollectVec;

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
    /// The stand-in for each entry of [`Labelled::inlined`].
    of_inlined: Vec<Vec<usize>>,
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
            of_inlined: Vec::new(),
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
        for (production, inlined) in grammar.productions.iter().zip(&labelled.inlined) {
            let mut numbers = Vec::new();
            for (range, label) in inlined {
                numbers.push(stand_in_for(*label, &production.body[range.clone()]));
            }
            symbols.of_inlined.push(numbers);
        }
        let first = First::of(&symbols.copy(&of_nonterminals));
        Self { symbols, first }
    }

    /// What the symbols of `body` from `dot` on can begin with. It is the body of `production`.
    pub(super) fn after(&self, production: usize, body: &[Symbol], dot: usize) -> Beginning<'_> {
        self.of_shown(&self.symbols.of(production, body, dot, usize::MAX))
    }

    /// For each label, those that it can begin with, and that cannot begin with it.
    pub(super) fn lower_labels(&self) -> Vec<Vec<LabelId>> {
        let mut reached = self.labels_just_below();
        // This is Warshall's transitive closure.
        for middle in 0..reached.len() {
            let beyond = reached[middle].clone();
            for set in reached.iter_mut().filter(|set| set.contains(middle)) {
                set.add_all(&beyond);
            }
        }
        let strictly_below = |higher: LabelId| {
            let all = reached[higher].iter();
            all.filter(|&lower| !reached[lower].contains(higher))
                .collect_vec()
        };
        (0..reached.len()).map(strictly_below).collect_vec()
    }

    /// For each label, those that it can begin with and that have no other in between.
    fn labels_just_below(&self) -> Vec<BitSet> {
        let ShownSymbols {
            grammar, labelled, ..
        } = self.symbols;
        let mut below = vec![BitSet::new(labelled.texts.len()); labelled.texts.len()];
        let mut add = |label: LabelId, content: Vec<Symbol>| {
            for stand_in in self.of_shown(&content).labels {
                if !stand_in.first.is_empty() {
                    below[label].insert(stand_in.label);
                }
            }
        };
        for (index, Production { head, body }) in grammar.productions.iter().enumerate() {
            if let Some(label) = labelled.of_nonterminals[*head as usize] {
                add(label, self.symbols.of(index, body, 0, usize::MAX));
            }
            for (count, (range, label)) in labelled.inlined[index].iter().enumerate() {
                let content = self
                    .symbols
                    .of(index, &body[..range.end], range.start, count);
                add(*label, content);
            }
        }
        below
    }

    /// What some symbols of the copy can begin with.
    fn of_shown(&self, symbols: &[Symbol]) -> Beginning<'_> {
        let ShownSymbols {
            grammar, stand_ins, ..
        } = &self.symbols;
        let mut set = BitSet::new(grammar.terminals + stand_ins.len() + 1);
        self.first.add_to(&mut set, symbols);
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
                add(*head, self.of(index, body, 0, usize::MAX));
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

    /// The symbols of `body` from `position` on, with one for each labelled inline rule. Only the
    /// first `count` such rules of the production count, which leaves out those around them.
    fn of(
        &self,
        production: usize,
        body: &[Symbol],
        mut position: usize,
        count: usize,
    ) -> Vec<Symbol> {
        // A production `S' -> S end` has no entry.
        let inlined = self
            .labelled
            .inlined
            .get(production)
            .map_or(&[][..], Vec::as_slice);
        let inlined = &inlined[..count.min(inlined.len())];
        let mut symbols = Vec::new();
        while let Some(&symbol) = body.get(position) {
            // Of those that begin at one position, the outermost comes last.
            if let Some(index) = inlined
                .iter()
                .rposition(|(range, _)| range.start == position)
            {
                let number = self.of_inlined[production][index];
                symbols.push(Symbol::Nonterminal(self.nonterminal(number)));
                position = inlined[index].0.end;
            } else {
                symbols.push(symbol);
                position += 1;
            }
        }
        symbols
    }
}
