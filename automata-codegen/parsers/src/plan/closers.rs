//! The terminals that can close an `error` rule.
//!
//! After a failed action, recovery may shift `error` and then the last token once more, if the two
//! end a symbol. The action has consumed that token, so the parser must have kept a clone. Cloning
//! every token would be slow, so it clones only these.
//!
//! Idea: find the symbols that can end with `error`. Take each symbol that can come next in a
//! production and be its last. The closers are the terminals that those can derive alone.
//!
//! Cost: linear in the size of the grammar.

use automata_core_grammars::context_free::{Grammar, Shortest, Symbol};
use automata_core_grammars::vectors::CollectVec;

/// The terminals `t` such that some symbol derives a word that ends with `error t`, in order.
pub(crate) fn error_closers(grammar: &Grammar, error: Symbol) -> Vec<u32> {
    let productions = &grammar.productions;
    if !productions.iter().any(|rule| rule.body.contains(&error)) {
        return Vec::new();
    }
    let shortest = Shortest::of(grammar);
    let is_nullable = |symbol: Symbol| match symbol {
        Symbol::Terminal(_) => false,
        Symbol::Nonterminal(nonterminal) => shortest.length(nonterminal as usize) == Some(0),
    };
    // From this position on, each symbol of a body has only nullable ones after it.
    let tail_start = |body: &[Symbol]| body.iter().rposition(|&it| !is_nullable(it)).unwrap_or(0);

    let mut can_end = Relation::new(grammar);
    let mut derives_alone = Relation::new(grammar);
    for production in productions {
        let head = Symbol::Nonterminal(production.head);
        let body = &production.body;
        for &symbol in &body[tail_start(body)..] {
            can_end.add(symbol, head);
        }
        let required = body.iter().filter(|&&it| !is_nullable(it)).count();
        for &symbol in body {
            let others_required = required - usize::from(!is_nullable(symbol));
            if others_required == 0 {
                derives_alone.add(head, symbol);
            }
        }
    }

    let ends_with_error = can_end.reached_from(vec![error]);
    let mut last_symbols = Vec::new();
    for production in productions {
        let tail_start = tail_start(&production.body);
        let mut follows_error = false;
        for (position, &symbol) in production.body.iter().enumerate() {
            if follows_error && position >= tail_start {
                last_symbols.push(symbol);
            }
            follows_error =
                ends_with_error[can_end.index(symbol)] || (follows_error && is_nullable(symbol));
        }
    }
    let closes = derives_alone.reached_from(last_symbols);
    let terminals = 0..grammar.end();
    terminals.filter(|&it| closes[it as usize]).collect_vec()
}

/// A relation between the symbols of a grammar.
struct Relation {
    terminals: usize,
    /// What each symbol is related to, by [`Relation::index`].
    successors: Vec<Vec<Symbol>>,
}

impl Relation {
    fn new(grammar: &Grammar) -> Self {
        Self {
            terminals: grammar.terminals,
            successors: vec![Vec::new(); grammar.terminals + grammar.nonterminals],
        }
    }

    /// Numbers the terminals first, and then the nonterminals.
    fn index(&self, symbol: Symbol) -> usize {
        match symbol {
            Symbol::Terminal(terminal) => terminal as usize,
            Symbol::Nonterminal(nonterminal) => self.terminals + nonterminal as usize,
        }
    }

    fn add(&mut self, from: Symbol, to: Symbol) {
        let from = self.index(from);
        self.successors[from].push(to);
    }

    /// For each index, whether any number of steps lead to it from a symbol in `waiting`.
    fn reached_from(&self, mut waiting: Vec<Symbol>) -> Vec<bool> {
        let mut is_reached = vec![false; self.successors.len()];
        while let Some(symbol) = waiting.pop() {
            let index = self.index(symbol);
            if !is_reached[index] {
                is_reached[index] = true;
                waiting.extend(&self.successors[index]);
            }
        }
        is_reached
    }
}
