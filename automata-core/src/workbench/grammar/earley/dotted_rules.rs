//! A grammar laid out for Earley's algorithm, so that a rule with a dot in it is one number.

use crate::kernel::context_free;
use crate::workbench::grammar::{Item, START};
use crate::workbench::words::{Symbol, Word};

/// A rule with a dot in it, such as `S -> a • S b`.
///
/// The dots of one rule have consecutive numbers, so moving the dot adds one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Dot(pub(super) u32);

impl Dot {
    /// `S' -> • S`, where `S'` is a new start symbol that occurs in no body.
    pub(super) const INITIAL: Self = Self(0);
    /// `S' -> S •`
    pub(super) const ACCEPTING: Self = Self(1);

    pub(super) fn advanced(self) -> Self {
        Self(self.0 + 1)
    }
}

/// What comes after a dot.
#[derive(Clone, Copy)]
pub(super) enum Next {
    /// The terminal with this number.
    Terminal(u32),
    Nonterminal(u32),
    /// Nothing: a rule of this nonterminal is complete.
    End(u32),
    /// The dot is in no rule. It stands for all complete rules of this nonterminal at once.
    Derived(u32),
}

pub(super) struct DottedRules {
    /// The symbol that each numbered terminal stands for, in sorted order.
    symbols: Word,
    /// What comes after each dot.
    next: Vec<Next>,
    /// For each nonterminal, the first dot of each of its rules.
    by_head: Vec<Vec<Dot>>,
    /// The first dot of each of the grammar's rules.
    rule_starts: Vec<Dot>,
    /// The first of the dots that are [`Next::Derived`], of which each nonterminal has one.
    first_derived: u32,
}

impl DottedRules {
    /// Lays out a [numbered](crate::grammar::ContextFree::numbered) grammar.
    pub(super) fn new(grammar: &context_free::Grammar, symbols: Word) -> Self {
        let new_start = grammar.nonterminals as u32;
        let mut next = vec![Next::Nonterminal(START), Next::End(new_start)];
        let mut by_head = vec![Vec::new(); grammar.nonterminals];
        let mut rule_starts = Vec::new();
        for rule in &grammar.productions {
            let first_dot = Dot(next.len() as u32);
            by_head[rule.head as usize].push(first_dot);
            rule_starts.push(first_dot);
            next.extend(rule.body.iter().map(|&item| match item {
                Item::Terminal(terminal) => Next::Terminal(terminal),
                Item::Nonterminal(nonterminal) => Next::Nonterminal(nonterminal),
            }));
            next.push(Next::End(rule.head));
        }
        let first_derived = next.len() as u32;
        next.extend((0..=new_start).map(Next::Derived));
        Self {
            symbols,
            next,
            by_head,
            rule_starts,
            first_derived,
        }
    }

    pub(super) fn nonterminal_count(&self) -> usize {
        self.by_head.len()
    }

    pub(super) fn next(&self, dot: Dot) -> Next {
        self.next[dot.0 as usize]
    }

    /// Returns the first dot of each rule of `nonterminal`.
    pub(super) fn rules_of(&self, nonterminal: u32) -> &[Dot] {
        &self.by_head[nonterminal as usize]
    }

    /// Returns the dot that stands for all complete rules of `nonterminal`.
    pub(super) fn derived(&self, nonterminal: u32) -> Dot {
        Dot(self.first_derived + nonterminal)
    }

    /// Returns the position in the grammar of the rule that `dot` is in.
    pub(super) fn rule_of(&self, dot: Dot) -> usize {
        self.rule_starts.partition_point(|&start| start <= dot) - 1
    }

    /// Returns the number of the next terminal of the input, or `None` if no rule has that symbol.
    /// The end of the input has the number after the last terminal, as in FOLLOW sets.
    pub(super) fn lookahead(&self, next_symbol: Option<&Symbol>) -> Option<usize> {
        match next_symbol {
            Some(symbol) => self.symbols.binary_search(symbol).ok(),
            None => Some(self.symbols.len()),
        }
    }
}
