//! The operations that context-free languages are closed under. A result has the symbols of all its operands.

use super::context_free::{Bodies, Meter};
use super::{ContextFree, Item, START, StackMachine, StackMove, terminals};
use crate::kernel::regular::{Dfa, StateId};
use crate::workbench::finite::{Automaton, Homomorphism};
use crate::workbench::words::{Alphabet, Symbol};
use crate::workbench::work::{Limits, Refusal};

impl ContextFree {
    /// Adds the rules of `other` under new names, and returns its start symbol.
    fn include(&mut self, other: &Self) -> Item {
        self.alphabet.add_all(&other.alphabet);
        let copies: Vec<_> = other
            .names
            .iter()
            .map(|name| self.names.fresh(name))
            .collect();
        for rule in &other.rules {
            let copy = |&item: &Item| match item {
                Item::Terminal(symbol) => {
                    Item::Terminal(self.alphabet.import(&other.alphabet, Symbol(symbol)).0)
                }
                Item::Nonterminal(number) => Item::Nonterminal(copies[number as usize]),
            };
            self.add(
                copies[rule.head as usize],
                rule.body.iter().map(copy).collect(),
            );
        }
        Item::Nonterminal(copies[START as usize])
    }

    /// A new start symbol, whose right sides are made of itself and of the start symbols of `operands`.
    fn combine<const N: usize>(
        operands: [&Self; N],
        bodies: impl FnOnce(Item, [Item; N]) -> Vec<Vec<Item>>,
    ) -> Self {
        let mut grammar = Self::new(Alphabet::default(), "S0");
        let starts = operands.map(|operand| grammar.include(operand));
        bodies(Item::Nonterminal(START), starts)
            .into_iter()
            .for_each(|body| grammar.add(START, body));
        grammar
    }

    /// The words of either.
    pub fn union(&self, other: &Self) -> Self {
        Self::combine([self, other], |_, [left, right]| {
            vec![vec![left], vec![right]]
        })
    }

    /// A word of this, then one of `other`.
    pub fn concatenation(&self, other: &Self) -> Self {
        Self::combine([self, other], |_, both| vec![both.into()])
    }

    /// Any number of its words, one after another.
    pub fn star(&self) -> Self {
        Self::combine([self], |start, [one]| vec![vec![one, start], Vec::new()])
    }

    /// Its words backwards.
    pub fn reversal(&self) -> Self {
        let mut grammar = self.clone();
        grammar
            .rules
            .iter_mut()
            .for_each(|rule| rule.body.reverse());
        grammar
    }

    /// Its words, with each terminal that is named in `languages` replaced by any word of that language.
    pub fn substitution(&self, languages: &[(&str, &Self)]) -> Self {
        let mut grammar = Self {
            alphabet: Alphabet::default(),
            names: self.names.clone(),
            rules: Vec::new(),
        };
        let starts: Vec<_> = languages
            .iter()
            .map(|&(name, language)| (self.alphabet.symbol(name), grammar.include(language)))
            .collect();
        for rule in &self.rules {
            let replace = |&item: &Item| {
                let Item::Terminal(symbol) = item else {
                    return item;
                };
                let start = starts
                    .iter()
                    .find(|(named, _)| *named == Some(Symbol(symbol)));
                start.map_or_else(
                    || Item::Terminal(grammar.alphabet.add(&self.alphabet.name(Symbol(symbol))).0),
                    |&(_, start)| start,
                )
            };
            let body = rule.body.iter().map(replace).collect();
            grammar.add(rule.head, body);
        }
        grammar
    }

    /// The images of its words. A symbol that is not mapped stands for itself.
    ///
    /// # Errors
    /// If the result outgrows the limit of size.
    pub fn image(&self, map: &Homomorphism, limits: Limits) -> Result<Self, Refusal> {
        let (mut alphabet, mut bodies, mut meter) = (
            Alphabet::default(),
            self.bodies(),
            Meter::new("the image", limits),
        );
        for body in bodies.iter_mut().flatten() {
            for item in std::mem::take(body) {
                body.extend(match item {
                    Item::Terminal(symbol) => meter.body(
                        &Vec::from_iter(terminals(&map.image(
                            &self.alphabet,
                            Symbol(symbol),
                            &mut alphabet,
                        ))),
                        &[],
                    )?,
                    Item::Nonterminal(_) => vec![item],
                });
            }
        }
        Ok(Self {
            alphabet,
            ..self.clone()
        }
        .with_bodies(bodies))
    }

    /// Its words that `automaton` accepts (Bar-Hillel, Perles and Shamir, 1961).
    ///
    /// # Errors
    /// If the DFA outgrows the limit of states, or the grammar that of size.
    pub fn intersection(&self, automaton: &Automaton, limits: Limits) -> Result<Self, Refusal> {
        let language = automaton.over(&self.alphabet).language(limits)?;
        let product = Product {
            grammar: self,
            bodies: self.bodies(),
            dfa: &language.dfa,
        };
        Self::of_triples(
            &product,
            Dfa::START.0,
            vec![START],
            &language.alphabet,
            limits,
        )
    }
}

/// A DFA that keeps on its stack what is still to be derived. Terminals are numbered after nonterminals.
struct Product<'a> {
    grammar: &'a ContextFree,
    bodies: Bodies,
    dfa: &'a Dfa,
}

impl Product<'_> {
    fn item(&self, code: u32) -> Item {
        code.checked_sub(self.bodies.len() as u32)
            .map_or(Item::Nonterminal(code), Item::Terminal)
    }
}

impl StackMachine for Product<'_> {
    fn moves(&self, state: u32, top: u32) -> Vec<StackMove> {
        let code = |&item: &Item| match item {
            Item::Terminal(symbol) => self.bodies.len() as u32 + symbol,
            Item::Nonterminal(number) => number,
        };
        let derive = |body: &[Item]| match *body {
            [Item::Terminal(symbol), ref rest @ ..] => Some((
                Some(Symbol(symbol)),
                self.dfa.step(StateId(state), Symbol(symbol))?.0,
                rest.iter().map(code).collect(),
            )),
            _ => Some((None, state, body.iter().map(code).collect())),
        };
        match self.bodies.get(top as usize) {
            Some(bodies) => bodies.iter().filter_map(|body| derive(body)).collect(),
            None => derive(&[self.item(top)]).into_iter().collect(),
        }
    }

    fn may_end(&self, state: u32) -> bool {
        self.dfa.label(StateId(state)).is_some()
    }

    fn state_name(&self, state: u32) -> String {
        state.to_string()
    }

    fn symbol_name(&self, symbol: u32) -> String {
        self.grammar.show(&[self.item(symbol)])
    }
}
