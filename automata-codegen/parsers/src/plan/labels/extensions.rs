//! The items that make a labelled nonterminal longer when it could be complete already.
//!
//! After `x = 1`, every infix and postfix operator of a language could come next, but a message
//! that lists them hides the `";"` that is missing. Their items look like `Sum -> Sum • "+" Term`:
//! the symbol before the dot is an expression by itself, and the rule's nonterminal can begin one.

use automata_codegen_common::tokens::TokenSet;
use automata_core_grammars::BitSet;
use automata_core_grammars::context_free::{First, Grammar, Symbol};
use automata_core_grammars::ordered::Map;
use automata_core_grammars::vectors::CollectVec;

use super::labelled::{LabelId, Labelled};

/// What is known of one labelled nonterminal. Its sets hold the numbers of symbols.
struct Construct {
    nonterminal: usize,
    label: LabelId,
    /// The symbols that are that nonterminal all by themselves, through a chain of rules.
    wholes: BitSet,
    /// The nonterminals that follow a whole one in a rule, as the list in `Term ("+" Term)*` does.
    tails: BitSet,
}

/// How sure it is that an item extends a construct. The surer comes first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Evidence {
    /// What it has read is the construct.
    Whole,
    /// What it has read may be, as in `Assignment -> Target • "=" Assignment`.
    Overlap,
}

/// Tells which label an item extends.
pub(super) struct Extensions<'a> {
    grammar: &'a Grammar,
    first: &'a First,
    labelled: &'a Labelled,
    /// For each nonterminal, the symbols that one of its productions can shrink to.
    units: Vec<Vec<Symbol>>,
    constructs: Vec<Construct>,
    /// For each nonterminal, the constructs that have it among their tails, or that it can begin
    /// with no other label in between.
    constructs_of: Vec<Vec<usize>>,
    /// The productions that have each body.
    by_body: Map<&'a [Symbol], Vec<usize>>,
    /// The terminal `";"`. A message must never hide that, whatever the rules look like.
    semicolon: Option<usize>,
}

impl<'a> Extensions<'a> {
    pub(super) fn new(
        grammar: &'a Grammar,
        first: &'a First,
        labelled: &'a Labelled,
        tokens: &TokenSet,
    ) -> Self {
        let mut kinds = tokens.kinds.iter();
        let mut extensions = Self {
            grammar,
            first,
            labelled,
            units: vec![Vec::new(); grammar.nonterminals],
            constructs: Vec::new(),
            constructs_of: vec![Vec::new(); grammar.nonterminals],
            by_body: Map::new(),
            semicolon: kinds.position(|kind| kind.texts.iter().any(|text| text.bytes == b";")),
        };
        let links = extensions.link_symbols();
        for (nonterminal, label) in labelled.of_nonterminals.iter().enumerate() {
            if let Some(label) = *label {
                extensions.add_construct(nonterminal, label, &links);
            }
        }
        extensions
    }

    /// Fills in `units` and `by_body`, and returns what else the constructs are made from.
    fn link_symbols(&mut self) -> Links {
        let mut links = Links {
            corners: vec![Vec::new(); self.grammar.nonterminals],
            pairs: vec![Vec::new(); self.grammar.nonterminals],
        };
        for (index, production) in self.grammar.productions.iter().enumerate() {
            let head = production.head as usize;
            self.by_body.slot(&production.body).push(index);
            if let [first, Symbol::Nonterminal(second)] = production.body[..] {
                links.pairs[head].push((first, second as usize));
            }
            for (position, &symbol) in production.body.iter().enumerate() {
                if let Symbol::Nonterminal(inner) = symbol
                    && !self.has_label(inner)
                {
                    links.corners[head].push(symbol);
                }
                if self.first.is_nullable(&production.body[position + 1..]) {
                    self.units[head].push(symbol);
                }
                if !self.first.is_nullable(&[symbol]) {
                    break;
                }
            }
        }
        links
    }

    fn has_label(&self, nonterminal: u32) -> bool {
        self.labelled.of_nonterminals[nonterminal as usize].is_some()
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

    fn add_construct(&mut self, nonterminal: usize, label: LabelId, links: &Links) {
        let wholes = self.reach(nonterminal, &self.units);
        let heads = self.reach(nonterminal, &links.corners);
        let mut tails = self.no_symbols();
        for head in heads.iter().filter(|&head| wholes.contains(head)) {
            for &(first, second) in &links.pairs[head] {
                if wholes.contains(self.number(first)) && !wholes.contains(second) {
                    tails.insert(second);
                }
            }
        }
        for part in heads.iter().chain(tails.iter()) {
            self.constructs_of[part].push(self.constructs.len());
        }
        self.constructs.push(Construct {
            nonterminal,
            label,
            wholes,
            tails,
        });
    }

    /// The symbols that `edges` lead to from the nonterminal `root`, and that itself.
    fn reach(&self, root: usize, edges: &[Vec<Symbol>]) -> BitSet {
        let mut reached = self.no_symbols();
        let mut pending = vec![Symbol::Nonterminal(root as u32)];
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
        let body = self.grammar.productions[production].body.as_slice();
        let mut next = BitSet::new(self.grammar.terminals + 1);
        self.first.add_to(&mut next, &body[dot..]);
        if next.is_empty() || self.semicolon.is_some_and(|it| next.contains(it)) {
            return None;
        }
        // Until its end, `Target -> Primary "." Name` is one with `Primary -> Primary "." Name`.
        let mut candidates = Vec::new();
        for &twin in self.by_body.get(&body)? {
            let head = self.grammar.productions[twin].head as usize;
            for construct in self.constructs_of[head]
                .iter()
                .map(|&it| &self.constructs[it])
            {
                if let Some(evidence) = self.evidence(construct, twin, dot) {
                    candidates.push((evidence, construct));
                }
            }
        }
        let surest = candidates.iter().map(|&(evidence, _)| evidence).min()?;
        candidates.retain(|&(evidence, _)| evidence == surest);
        let constructs = candidates.into_iter().map(|(_, it)| it).collect_vec();
        innermost_label(&constructs)
    }

    /// Why an item extends `construct`, if it does.
    fn evidence(&self, construct: &Construct, production: usize, dot: usize) -> Option<Evidence> {
        let production = &self.grammar.productions[production];
        let (read, rest) = production.body.split_at(dot);
        if construct.tails.contains(production.head as usize) {
            let may_end =
                read == [Symbol::Nonterminal(production.head)] || self.first.is_nullable(rest);
            return may_end.then_some(Evidence::Whole);
        }
        let is_whole = |&symbol: &Symbol| construct.wholes.contains(self.number(symbol));
        match *read {
            [operand] if is_whole(&operand) => Some(Evidence::Whole),
            [Symbol::Nonterminal(operand)] => {
                // `Statement -> Expr • "!"` is no operator, even if a block is both.
                let is_operator = !self.has_label(operand) || rest.last().is_some_and(is_whole);
                let overlaps = self.units[operand as usize].iter().any(is_whole);
                (is_operator && overlaps).then_some(Evidence::Overlap)
            }
            _ => None,
        }
    }
}

/// For each nonterminal, what its productions begin with.
struct Links {
    /// The nonterminals without a label that can come first.
    corners: Vec<Vec<Symbol>>,
    /// The two symbols of each production that has a nonterminal as its second and last.
    pairs: Vec<Vec<(Symbol, usize)>>,
}

/// Where an expression is a statement too, an operator extends the expression. Of two labels that
/// are unrelated, neither will do.
fn innermost_label(constructs: &[&Construct]) -> Option<LabelId> {
    let is_within = |label: LabelId, outer: &Construct| {
        let mut inner = constructs.iter().filter(|it| it.label == label);
        label == outer.label || inner.any(|it| outer.wholes.contains(it.nonterminal))
    };
    let mut labels = constructs.iter().map(|construct| construct.label);
    labels.find(|&label| constructs.iter().all(|outer| is_within(label, outer)))
}
