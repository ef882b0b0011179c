//! The items that make a labelled nonterminal longer when it could be complete already.
//!
//! After `x = 1`, every infix and postfix operator of a language could come next, but a message
//! that lists them hides the `";"` that is missing. Their items look like `Sum -> Sum • "+" Term`:
//! the symbol before the dot is an expression by itself, and the rule's nonterminal can begin one.

use automata_core::BitSet;
use automata_core::context_free::{First, Grammar, Symbol};

use super::labelled::{LabelId, Labelled};

/// What is known of the nonterminals that have one label. Its sets hold numbers of symbols.
struct Family {
    /// The symbols that are such a nonterminal all by themselves, through a chain of rules.
    wholes: BitSet,
    /// The nonterminals that can begin one, with no other label in between.
    heads: BitSet,
    /// The nonterminals that follow a whole one in a rule, as the list in `Term ("+" Term)*` does.
    tails: BitSet,
}

/// Tells which label an item extends.
pub(super) struct Extensions<'a> {
    grammar: &'a Grammar,
    first: &'a First,
    labelled: &'a Labelled,
    /// For each nonterminal, the symbols that one of its productions can shrink to.
    units: Vec<Vec<Symbol>>,
    families: Vec<Family>,
}

impl<'a> Extensions<'a> {
    pub(super) fn new(grammar: &'a Grammar, first: &'a First, labelled: &'a Labelled) -> Self {
        let mut units = vec![Vec::new(); grammar.nonterminals];
        let mut corners = vec![Vec::new(); grammar.nonterminals];
        for production in &grammar.productions {
            let head = production.head as usize;
            for (position, &symbol) in production.body.iter().enumerate() {
                if labelled_with(labelled, symbol).is_none() {
                    corners[head].push(symbol);
                }
                if first.is_nullable(&production.body[position + 1..]) {
                    units[head].push(symbol);
                }
                if !first.is_nullable(&[symbol]) {
                    break;
                }
            }
        }
        let mut extensions = Self {
            grammar,
            first,
            labelled,
            units,
            families: Vec::new(),
        };
        for label in 0..labelled.texts.len() {
            let family = extensions.family(label, &corners);
            extensions.families.push(family);
        }
        extensions
    }

    fn number(&self, symbol: Symbol) -> usize {
        match symbol {
            Symbol::Nonterminal(nonterminal) => nonterminal as usize,
            Symbol::Terminal(terminal) => self.grammar.nonterminals + terminal as usize,
        }
    }

    fn no_symbols(&self) -> BitSet {
        BitSet::new(self.grammar.nonterminals + self.grammar.terminals)
    }

    /// The nonterminals that have `label`.
    fn members(&self, label: LabelId) -> impl Iterator<Item = Symbol> {
        let all = (0..self.grammar.nonterminals as u32).map(Symbol::Nonterminal);
        all.filter(move |&symbol| labelled_with(self.labelled, symbol) == Some(label))
    }

    fn family(&self, label: LabelId, corners: &[Vec<Symbol>]) -> Family {
        let mut family = Family {
            wholes: self.reach(self.members(label), &self.units),
            heads: self.reach(self.members(label), corners),
            tails: self.no_symbols(),
        };
        for production in &self.grammar.productions {
            if let [whole, tail @ Symbol::Nonterminal(_)] = production.body[..]
                && family.heads.contains(production.head as usize)
                && family.wholes.contains(production.head as usize)
                && family.wholes.contains(self.number(whole))
                && !family.wholes.contains(self.number(tail))
            {
                family.tails.insert(self.number(tail));
            }
        }
        family
    }

    /// The symbols that `edges` lead to from `roots`, and those themselves.
    fn reach(&self, roots: impl Iterator<Item = Symbol>, edges: &[Vec<Symbol>]) -> BitSet {
        let mut reached = self.no_symbols();
        let mut pending: Vec<_> = roots.collect();
        while let Some(symbol) = pending.pop() {
            if reached.insert(self.number(symbol))
                && let Symbol::Nonterminal(nonterminal) = symbol
            {
                pending.extend(&edges[nonterminal as usize]);
            }
        }
        reached
    }

    /// The label that the item with this `dot` extends, if there is one and no doubt about it.
    pub(super) fn extended_by(&self, production: usize, dot: usize) -> Option<LabelId> {
        let labels = 0..self.families.len();
        let candidates: Vec<_> = labels
            .filter(|&label| self.extends(&self.families[label], production, dot))
            .collect();
        // Where an expression is a statement too, an operator extends the expression.
        let is_within = |inner: LabelId, outer: LabelId| {
            let wholes = &self.families[outer].wholes;
            inner == outer
                || self
                    .members(inner)
                    .any(|it| wholes.contains(self.number(it)))
        };
        let mut innermost = candidates.iter().copied();
        innermost.find(|&inner| candidates.iter().all(|&outer| is_within(inner, outer)))
    }

    fn extends(&self, family: &Family, production: usize, dot: usize) -> bool {
        let production = &self.grammar.productions[production];
        let head = production.head as usize;
        let (read, rest) = production.body.split_at(dot);
        if family.tails.contains(head) {
            return read == [Symbol::Nonterminal(production.head)] || self.first.is_nullable(rest);
        }
        let ([operand], Some(&last)) = (read, rest.last()) else {
            return false;
        };
        if !family.heads.contains(head) {
            return false;
        }
        let is_whole = |&symbol: &Symbol| family.wholes.contains(self.number(symbol));
        match *operand {
            _ if is_whole(operand) => true,
            // As in `Assignment -> Target • "=" Assignment`, where some targets are expressions.
            Symbol::Nonterminal(operand) => {
                is_whole(&last) && self.units[operand as usize].iter().any(is_whole)
            }
            Symbol::Terminal(_) => false,
        }
    }
}

fn labelled_with(labelled: &Labelled, symbol: Symbol) -> Option<LabelId> {
    match symbol {
        Symbol::Nonterminal(nonterminal) => labelled.of_nonterminals[nonterminal as usize],
        Symbol::Terminal(_) => None,
    }
}
