//! Chomsky normal form: every rule is `A -> B C` or `A -> a`, or `S -> ε` where `S` is on no right side.

use std::collections::HashMap;

use super::{ContextFree, Item, START};
use crate::workbench::words::Symbol;
use crate::workbench::work::{Limits, Refusal, Steps};

impl ContextFree {
    /// An equivalent grammar in Chomsky normal form, with no useless symbol.
    ///
    /// # Errors
    /// If it outgrows the limit of size.
    pub fn chomsky(&self, limits: Limits, steps: &mut Steps) -> Result<Self, Refusal> {
        let grammar = self.simplified(limits, steps)?;
        steps.heading("Give each terminal in a longer rule a nonterminal");
        let mut grammar = grammar.with_proxies(|_, length| length > 1).shown(steps);
        steps.heading("Split long rules into pairs");
        let mut pairs = HashMap::new();
        for mut rule in std::mem::take(&mut grammar.rules) {
            while let [_, .., first, second] = rule.body[..] {
                let number = pairs.len() + 1;
                let pair = *pairs.entry((first, second)).or_insert_with(|| {
                    let pair = grammar.fresh(&format!("X{number}"));
                    grammar.add(pair, vec![first, second]);
                    pair
                });
                rule.body.truncate(rule.body.len() - 2);
                rule.body.push(Item::Nonterminal(pair));
            }
            grammar.rules.push(rule);
        }
        Ok(grammar)
    }

    /// Replaces a terminal by a nonterminal that derives just it, where its place and its rule's length say so.
    pub(super) fn with_proxies(mut self, is_replaced: fn(usize, usize) -> bool) -> Self {
        let mut proxies = HashMap::new();
        for mut rule in std::mem::take(&mut self.rules) {
            let length = rule.body.len();
            for (_, item) in rule
                .body
                .iter_mut()
                .enumerate()
                .filter(|&(at, _)| is_replaced(at, length))
            {
                let (Item::Terminal(symbol), number) = (*item, proxies.len() + 1) else {
                    continue;
                };
                *item = Item::Nonterminal(*proxies.entry(symbol).or_insert_with(|| {
                    let name = self.alphabet.name(Symbol(symbol)).into_owned();
                    let proxy = self.fresh(&if name.chars().all(char::is_alphanumeric) {
                        format!("T_{name}")
                    } else {
                        format!("T{number}")
                    });
                    self.add(proxy, vec![Item::Terminal(symbol)]);
                    proxy
                }));
            }
            self.rules.push(rule);
        }
        self
    }

    /// Whether it is in Chomsky normal form.
    pub fn is_chomsky(&self) -> bool {
        self.is_normal(|body| {
            matches!(
                body,
                [Item::Terminal(_)] | [Item::Nonterminal(_), Item::Nonterminal(_)]
            )
        })
    }

    /// Whether every rule has this form, apart from `S -> ε` where `S` is on no right side.
    pub(super) fn is_normal(&self, has_form: fn(&[Item]) -> bool) -> bool {
        let start_recurs = self
            .rules
            .iter()
            .any(|rule| rule.body.contains(&Item::Nonterminal(START)));
        self.rules.iter().all(|rule| {
            has_form(&rule.body) || (rule.body.is_empty() && rule.head == START && !start_recurs)
        })
    }
}
