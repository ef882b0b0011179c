//! What a grammar says about an input, worked out with no LR table and no stack.

use std::collections::{BTreeSet, HashMap};

use automata_core_grammars::context_free::{Grammar, Symbol};

/// A production, the position of its dot, and where in the input it began.
type Item = (usize, usize, usize);

/// The terminals that can follow `input`, by Earley's algorithm. The end counts as one.
pub(super) fn next_terminals(grammar: &Grammar, input: &[u32]) -> BTreeSet<u32> {
    let start = grammar.starts[0];
    let mut sets = vec![predictions(grammar, start, 0).collect::<BTreeSet<Item>>()];
    close(grammar, &mut sets);
    for &terminal in input {
        sets.push(advance(
            grammar,
            &sets[sets.len() - 1],
            Symbol::Terminal(terminal),
        ));
        close(grammar, &mut sets);
    }
    let mut next = BTreeSet::new();
    for &(production, dot, origin) in &sets[input.len()] {
        let production = &grammar.productions[production];
        match production.body.get(dot) {
            Some(&Symbol::Terminal(terminal)) => next.insert(terminal),
            None if production.head == start && origin == 0 => next.insert(grammar.end()),
            _ => false,
        };
    }
    next
}

fn predictions(grammar: &Grammar, head: u32, origin: usize) -> impl Iterator<Item = Item> {
    let productions = grammar.productions.iter().enumerate();
    let own = productions.filter(move |(_, production)| production.head == head);
    own.map(move |(index, _)| (index, 0, origin))
}

fn advance(grammar: &Grammar, set: &BTreeSet<Item>, symbol: Symbol) -> BTreeSet<Item> {
    let mut advanced = BTreeSet::new();
    for &(production, dot, origin) in set {
        if grammar.productions[production].body.get(dot) == Some(&symbol) {
            advanced.insert((production, dot + 1, origin));
        }
    }
    advanced
}

/// Predicts and completes in the last set until nothing changes.
fn close(grammar: &Grammar, sets: &mut [BTreeSet<Item>]) {
    let position = sets.len() - 1;
    loop {
        let mut grown = sets[position].clone();
        for &(production, dot, origin) in &sets[position] {
            let production = &grammar.productions[production];
            match production.body.get(dot) {
                Some(&Symbol::Nonterminal(next)) => {
                    grown.extend(predictions(grammar, next, position));
                }
                Some(Symbol::Terminal(_)) => {}
                None => {
                    let head = Symbol::Nonterminal(production.head);
                    grown.extend(advance(grammar, &sets[origin], head));
                }
            }
        }
        if grown.len() == sets[position].len() {
            return;
        }
        sets[position] = grown;
    }
}

/// A reduction: its production, and the positions of its first token and of the one after it.
pub(super) type Reduction = (usize, usize, usize);

/// The best derivation of some text.
#[derive(Clone, Default)]
pub(super) struct Derivation {
    /// In the order of an LR parse.
    pub(super) reductions: Vec<Reduction>,
    /// Whether it, or any part of it, has a rival that is just as good.
    pub(super) is_tied: bool,
    /// The preference of its rule, that of all rules for its whole text, and that of all in it.
    score: [i32; 3],
}

/// Tries every production and every way to divide the text among its symbols.
pub(super) struct Derivations<'a> {
    grammar: &'a Grammar,
    /// For each production.
    preferences: &'a [i32],
    input: &'a [u32],
    /// For each symbol, the length of its shortest text.
    shortest: &'a dyn Fn(Symbol) -> usize,
    known: HashMap<(u32, usize, usize), Option<Derivation>>,
}

impl<'a> Derivations<'a> {
    pub(super) fn new(
        grammar: &'a Grammar,
        preferences: &'a [i32],
        input: &'a [u32],
        shortest: &'a dyn Fn(Symbol) -> usize,
    ) -> Self {
        Self {
            grammar,
            preferences,
            input,
            shortest,
            known: HashMap::new(),
        }
    }

    pub(super) fn best(&mut self, symbol: Symbol, from: usize, to: usize) -> Option<Derivation> {
        let head = match symbol {
            Symbol::Terminal(terminal) => {
                return (self.input[from..to] == [terminal]).then(Derivation::default);
            }
            Symbol::Nonterminal(head) => head,
        };
        if let Some(known) = self.known.get(&(head, from, to)) {
            return known.clone();
        }
        let mut best = None;
        for (index, production) in self.grammar.productions.iter().enumerate() {
            if production.head != head {
                continue;
            }
            let Some(mut derivation) = self.sequence(&production.body, from, to) else {
                continue;
            };
            let own = self.preferences[index];
            let total = derivation.score[2];
            let passed_on = match production.body[..] {
                [only] => self.best(only, from, to).map_or(0, |it| it.score[1]),
                _ => 0,
            };
            derivation.score = [own, own + passed_on, own + total];
            derivation.reductions.push((index, from, to));
            keep_better(&mut best, derivation);
        }
        self.known.insert((head, from, to), best.clone());
        best
    }

    fn sequence(&mut self, symbols: &[Symbol], from: usize, to: usize) -> Option<Derivation> {
        let Some((&first, others)) = symbols.split_first() else {
            return (from == to).then(Derivation::default);
        };
        // A symbol gets the whole text only if all others can be empty. The grammar has no cycles,
        // so the recursion ends.
        let needed_by_others: usize = others.iter().map(|&it| (self.shortest)(it)).sum();
        let mut best = None;
        for middle in from + (self.shortest)(first)..=to.checked_sub(needed_by_others)? {
            if let Some(mut both) = self.best(first, from, middle)
                && let Some(rest) = self.sequence(others, middle, to)
            {
                both.reductions.extend(rest.reductions);
                both.is_tied |= rest.is_tied;
                both.score = [0, 0, both.score[2] + rest.score[2]];
                keep_better(&mut best, both);
            }
        }
        best
    }
}

fn keep_better(best: &mut Option<Derivation>, other: Derivation) {
    match best {
        Some(best) if best.score == other.score => best.is_tied = true,
        Some(best) if best.score > other.score => {}
        _ => *best = Some(other),
    }
}
