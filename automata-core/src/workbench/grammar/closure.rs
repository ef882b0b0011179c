//! Operations that context-free languages are closed under.
//!
//! Idea: copy the rules of each operand under names of their own, and join the copies by a few new
//! rules. The result has the terminals of all its operands.
//! Cost: linear. The intersection with a regular language is not, and is in `bar_hillel.rs`.

use std::collections::HashMap;

use super::bodies::{Body, SizeMeter};
use super::{ContextFree, Item, START};
use crate::workbench::finite::Homomorphism;
use crate::workbench::words::{Alphabet, Symbol};
use crate::workbench::work::{Limits, Refusal};

impl ContextFree {
    /// Returns a grammar for the words that either grammar derives.
    pub fn union(&self, other: &Self) -> Self {
        let mut grammar = Self::with_new_start();
        let first = grammar.include(self);
        let second = grammar.include(other);
        grammar.add_rule(START, vec![first]);
        grammar.add_rule(START, vec![second]);
        grammar
    }

    /// Returns a grammar for a word of this grammar followed by a word of `other`.
    pub fn concatenation(&self, other: &Self) -> Self {
        let mut grammar = Self::with_new_start();
        let first = grammar.include(self);
        let second = grammar.include(other);
        grammar.add_rule(START, vec![first, second]);
        grammar
    }

    /// Returns a grammar for any number of its words, one after another.
    pub fn star(&self) -> Self {
        let mut grammar = Self::with_new_start();
        let one_word = grammar.include(self);
        grammar.add_rule(START, vec![one_word, Item::Nonterminal(START)]);
        grammar.add_rule(START, Body::new());
        grammar
    }

    /// Returns a grammar for its words read backwards.
    pub fn reversal(&self) -> Self {
        let mut grammar = self.clone();
        for rule in &mut grammar.rules {
            rule.body.reverse();
        }
        grammar
    }

    /// Returns a grammar for its words, with each terminal that is named in `languages` replaced by
    /// any word of the grammar beside that name.
    pub fn substitution(&self, languages: &[(&str, &Self)]) -> Self {
        let mut grammar = Self {
            alphabet: Alphabet::default(),
            names: self.names.clone(),
            rules: Vec::new(),
        };
        let mut replacements = HashMap::new();
        for &(name, language) in languages {
            let start = grammar.include(language);
            if let Some(terminal) = self.alphabet.symbol(name) {
                replacements.entry(terminal.0).or_insert(start);
            }
        }
        for rule in &self.rules {
            let mut body = rule.body.clone();
            for item in &mut body {
                if let Item::Terminal(terminal) = *item {
                    *item = *replacements.entry(terminal).or_insert_with(|| {
                        let name = self.alphabet.name(Symbol(terminal));
                        Item::Terminal(grammar.alphabet.add(&name).0)
                    });
                }
            }
            grammar.add_rule(rule.head, body);
        }
        grammar
    }

    /// Returns a grammar for the images of its words. A symbol that `map` lacks stands for itself.
    ///
    /// # Errors
    /// If the result outgrows the limit of size.
    pub fn image(&self, map: &Homomorphism, limits: Limits) -> Result<Self, Refusal> {
        let mut meter = SizeMeter::new("the image", limits);
        let mut alphabet = Alphabet::default();
        let mut bodies = self.bodies();
        for body in bodies.iter_mut().flatten() {
            for item in std::mem::take(body) {
                let Item::Terminal(terminal) = item else {
                    body.push(item);
                    continue;
                };
                let image = map.image(&self.alphabet, Symbol(terminal), &mut alphabet);
                meter.count(1 + image.len())?;
                body.extend(image.iter().map(|symbol| Item::Terminal(symbol.0)));
            }
        }
        let grammar = Self {
            alphabet,
            names: self.names.clone(),
            rules: Vec::new(),
        };
        Ok(grammar.with_bodies(bodies))
    }

    fn with_new_start() -> Self {
        Self::new(Alphabet::default(), "S0")
    }

    /// Adds the rules of `other` under new names, and returns the copy of its start symbol.
    fn include(&mut self, other: &Self) -> Item {
        self.alphabet.add_all(&other.alphabet);
        let copies = Vec::from_iter(other.names.iter().map(|name| self.names.fresh(name)));
        for rule in &other.rules {
            let body = rule.body.iter().map(|&item| match item {
                Item::Terminal(symbol) => {
                    Item::Terminal(self.alphabet.import(&other.alphabet, Symbol(symbol)).0)
                }
                Item::Nonterminal(number) => Item::Nonterminal(copies[number as usize]),
            });
            self.add_rule(copies[rule.head as usize], body.collect());
        }
        Item::Nonterminal(copies[START as usize])
    }
}
