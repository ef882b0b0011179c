//! Chomsky normal form (1959): every rule is `A -> B C` or `A -> a`. A start symbol that occurs in
//! no body may also have the rule `S -> ε`.
//!
//! Idea: simplify the grammar, so that each body is one terminal or has several symbols. In the
//! longer bodies, let a new nonterminal stand for each terminal. Then replace the last two symbols
//! of a body by a new nonterminal, until two are left.
//! Invariant: each new nonterminal has one rule, so the language stays the same.
//! Cost: linear after the simplification, which can square the size of the grammar.

use std::collections::HashMap;

use super::{ContextFree, Item};
use crate::workbench::words::Symbol;
use crate::workbench::work::{Limits, Refusal, Steps};

/// Which terminals of a body get a nonterminal to stand for them.
#[derive(Clone, Copy)]
pub(super) enum Proxies {
    /// All of them, unless the body has only one symbol.
    InLongBodies,
    /// All but one at the very start.
    AfterFirstSymbol,
}

/// The rules of one nonterminal of a grammar in Chomsky normal form, sorted by their shape.
#[derive(Clone, Default)]
pub(super) struct ChomskyRules {
    /// Whether there is a rule `A -> ε`.
    pub(super) has_empty: bool,
    /// The `a` of each rule `A -> a`.
    pub(super) terminals: Vec<Symbol>,
    /// The `B` and `C` of each rule `A -> B C`.
    pub(super) pairs: Vec<[usize; 2]>,
}

/// A nonterminal that is to derive exactly `length` symbols.
#[derive(Clone, Copy)]
pub(super) struct Part {
    pub(super) nonterminal: usize,
    pub(super) length: usize,
}

impl Part {
    pub(super) fn new(nonterminal: usize, length: usize) -> Self {
        Self {
            nonterminal,
            length,
        }
    }
}

impl ChomskyRules {
    /// Returns each way to share `length` symbols between the two nonterminals of a rule.
    pub(super) fn splits(&self, length: usize) -> impl Iterator<Item = [Part; 2]> {
        self.pairs.iter().flat_map(move |&[left, right]| {
            (1..length).map(move |cut| [Part::new(left, cut), Part::new(right, length - cut)])
        })
    }
}

impl ContextFree {
    /// Returns an equivalent grammar in Chomsky normal form, with no useless symbol.
    ///
    /// # Errors
    /// If the result outgrows the limit of size, or the work outgrows the limit of steps.
    pub fn chomsky(&self, limits: Limits, steps: &mut Steps) -> Result<Self, Refusal> {
        let mut grammar = self.simplified(limits, steps)?;
        steps.heading("Give each terminal in a longer rule a nonterminal");
        grammar.replace_terminals(Proxies::InLongBodies);
        grammar.write_rules(steps);
        steps.heading("Split long rules into pairs");
        grammar.split_into_pairs();
        grammar.write_rules(steps);
        Ok(grammar)
    }

    /// Whether it is in Chomsky normal form.
    pub fn is_chomsky(&self) -> bool {
        self.is_in_normal_form(|body| {
            matches!(
                body,
                [Item::Terminal(_)] | [Item::Nonterminal(_), Item::Nonterminal(_)]
            )
        })
    }

    /// Replaces the chosen terminals by new nonterminals that derive just them.
    pub(super) fn replace_terminals(&mut self, chosen: Proxies) {
        let mut proxies = HashMap::new();
        for mut rule in std::mem::take(&mut self.rules) {
            let kept = match chosen {
                Proxies::InLongBodies if rule.body.len() > 1 => 0,
                Proxies::InLongBodies | Proxies::AfterFirstSymbol => 1,
            };
            for item in rule.body.iter_mut().skip(kept) {
                if let Item::Terminal(symbol) = *item {
                    let serial = proxies.len() + 1;
                    let proxy = proxies
                        .entry(symbol)
                        .or_insert_with(|| self.add_proxy(Symbol(symbol), serial));
                    *item = Item::Nonterminal(*proxy);
                }
            }
            self.rules.push(rule);
        }
    }

    /// Adds `T_a -> a`. If the terminal's name cannot be part of another, `serial` is used instead.
    fn add_proxy(&mut self, terminal: Symbol, serial: usize) -> u32 {
        let name = self.alphabet.name(terminal);
        let hint = if name.chars().all(char::is_alphanumeric) {
            format!("T_{name}")
        } else {
            format!("T{serial}")
        };
        let proxy = self.fresh_nonterminal(&hint);
        self.add_rule(proxy, vec![Item::Terminal(terminal.0)]);
        proxy
    }

    /// Shortens each body to two symbols. Bodies that end alike share their new nonterminals.
    fn split_into_pairs(&mut self) {
        let mut pairs = HashMap::new();
        for mut rule in std::mem::take(&mut self.rules) {
            while let [_, .., first, second] = rule.body[..] {
                let serial = pairs.len() + 1;
                let pair = *pairs.entry([first, second]).or_insert_with(|| {
                    let pair = self.fresh_nonterminal(&format!("X{serial}"));
                    self.add_rule(pair, vec![first, second]);
                    pair
                });
                rule.body.truncate(rule.body.len() - 2);
                rule.body.push(Item::Nonterminal(pair));
            }
            self.rules.push(rule);
        }
    }

    /// Returns the rules of each nonterminal. The grammar must be in Chomsky normal form.
    pub(super) fn chomsky_rules(&self) -> Vec<ChomskyRules> {
        let mut all = vec![ChomskyRules::default(); self.names.len()];
        for rule in &self.rules {
            let own = &mut all[rule.head as usize];
            match rule.body[..] {
                [] => own.has_empty = true,
                [Item::Terminal(symbol)] => own.terminals.push(Symbol(symbol)),
                [Item::Nonterminal(left), Item::Nonterminal(right)] => {
                    own.pairs.push([left as usize, right as usize]);
                }
                _ => unreachable!("the grammar is in Chomsky normal form"),
            }
        }
        all
    }
}
