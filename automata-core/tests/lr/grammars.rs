//! Grammars for tests: random ones, and ones that are written as text.

use automata_core::Budget;
use automata_core::context_free::Symbol::{self, Nonterminal, Terminal};
use automata_core::context_free::{First, Grammar, Production, Shortest, cyclic, reachable};
use automata_core::lr::{Associativity, Method, Precedence, Precedences, Tables};
use fastrand::Rng;

/// The number of terminals of a random grammar.
pub(crate) const TERMINALS: u32 = 3;

pub(crate) fn tables(grammar: &Grammar, precedences: &Precedences, method: Method) -> Tables {
    Tables::new(grammar, precedences, method, Budget::default()).unwrap()
}

/// A grammar whose nonterminals all derive words, can be reached, and do not derive themselves.
pub(crate) fn random_grammar(random: &mut Rng) -> Grammar {
    loop {
        let grammar = any_grammar(random);
        let shortest = Shortest::of(&grammar);
        let reached = reachable(&grammar);
        let is_useful = |index: usize| reached[index] && shortest.length(index).is_some();
        if (0..grammar.nonterminals).all(is_useful)
            && cyclic(&grammar, &First::of(&grammar)).is_none()
        {
            return grammar;
        }
    }
}

/// A grammar in which each nonterminal has a production, and of which nothing else is sure.
pub(crate) fn any_grammar(random: &mut Rng) -> Grammar {
    let nonterminals = random.u32(1..5);
    let mut productions = Vec::new();
    for index in 0..nonterminals + random.u32(1..6) {
        let length = [0, 1, 1, 2, 2, 3, 3, 3][random.usize(..8)];
        let symbol = |_| {
            if random.bool() {
                Terminal(random.u32(..TERMINALS))
            } else {
                Nonterminal(random.u32(..nonterminals))
            }
        };
        productions.push(Production {
            head: index % nonterminals,
            body: (0..length).map(symbol).collect(),
        });
    }
    Grammar {
        terminals: TERMINALS as usize,
        nonterminals: nonterminals as usize,
        productions,
        starts: vec![0],
    }
}

/// Gives each terminal and each production one of two levels, or none.
pub(crate) fn random_precedences(grammar: &Grammar, random: &mut Rng) -> Precedences {
    let choices = [
        Associativity::Left,
        Associativity::Right,
        Associativity::Nonassoc,
    ];
    let levels = [0, 1].map(|level| Precedence {
        level,
        associativity: choices[random.usize(..3)],
    });
    let mut precedences = Precedences::none(grammar);
    let terminals = precedences.terminals[..grammar.terminals].iter_mut();
    for slot in terminals.chain(&mut precedences.productions) {
        *slot = levels.get(random.usize(..3)).copied();
    }
    precedences
}

/// A grammar with the names of its symbols.
pub(crate) struct Named {
    pub(crate) grammar: Grammar,
    terminals: Vec<String>,
    nonterminals: Vec<String>,
}

impl Named {
    /// Reads rules such as `E -> E + E | n`. The first head is the start symbol.
    pub(crate) fn read(rules: &[&str]) -> Self {
        let rules: Vec<_> = rules
            .iter()
            .map(|rule| rule.split_once(" ->").unwrap())
            .collect();
        let nonterminals: Vec<_> = rules.iter().map(|(head, _)| head.to_string()).collect();
        let mut terminals = Vec::new();
        let mut productions = Vec::new();
        for (head, (_, alternatives)) in (0..).zip(rules) {
            for alternative in alternatives.split('|') {
                let mut body = Vec::new();
                for word in alternative.split_whitespace() {
                    if position(&nonterminals, word)
                        .or(position(&terminals, word))
                        .is_none()
                    {
                        terminals.push(word.to_owned());
                    }
                    body.push(match position(&nonterminals, word) {
                        Some(index) => Nonterminal(index),
                        None => Terminal(position(&terminals, word).unwrap()),
                    });
                }
                productions.push(Production { head, body });
            }
        }
        let grammar = Grammar {
            terminals: terminals.len(),
            nonterminals: nonterminals.len(),
            productions,
            starts: vec![0],
        };
        Self {
            grammar,
            terminals,
            nonterminals,
        }
    }

    pub(crate) fn terminal(&self, name: &str) -> u32 {
        position(&self.terminals, name).unwrap()
    }

    pub(crate) fn name(&self, symbol: Symbol) -> String {
        match symbol {
            Terminal(index) => self
                .terminals
                .get(index as usize)
                .map_or("$", String::as_str),
            Nonterminal(index) => &self.nonterminals[index as usize],
        }
        .to_owned()
    }

    pub(crate) fn head(&self, production: usize) -> String {
        self.name(Nonterminal(self.grammar.productions[production].head))
    }
}

fn position(names: &[String], wanted: &str) -> Option<u32> {
    let index = names.iter().position(|name| name == wanted)?;
    Some(index as u32)
}
