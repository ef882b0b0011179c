//! Context-free grammars with names.

use std::collections::HashSet;

use super::{Grammar, Item, Rule, START, capitalized};
use crate::kernel::context_free::{self, Production, Shortest};
use crate::workbench::words::{Alphabet, Names, Symbol, Word, joined, set};
use crate::workbench::work::{Limits, Refusal, Steps};

/// A grammar whose rules each replace one nonterminal. The first nonterminal is the start symbol.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ContextFree {
    pub(crate) alphabet: Alphabet,
    pub(crate) names: Names,
    pub(crate) rules: Vec<Production>,
}

impl Grammar {
    /// The same grammar as a context-free one. A rule that is written twice counts once.
    ///
    /// # Errors
    /// If some rule replaces more than one symbol.
    pub fn context_free(&self) -> Result<ContextFree, Refusal> {
        let production = |rule: &Rule| match rule.left[..] {
            [Item::Nonterminal(head)] => Ok(Production {
                head,
                body: rule.right.clone(),
            }),
            _ => Err(Refusal::because(format!(
                "the grammar is not context-free: `{}` replaces more than one symbol",
                self.show_rule(rule)
            ))),
        };
        let rules = distinct(
            self.rules
                .iter()
                .map(production)
                .collect::<Result<_, _>>()?,
        );
        Ok(ContextFree {
            alphabet: self.alphabet.clone(),
            names: self.nonterminals.clone(),
            rules,
        })
    }
}

impl From<ContextFree> for Grammar {
    fn from(mut grammar: ContextFree) -> Self {
        grammar.rules.sort_by_key(|rule| rule.head);
        let rules = grammar.rules.into_iter().map(|rule| Rule {
            left: vec![Item::Nonterminal(rule.head)],
            right: rule.body,
        });
        Self {
            alphabet: grammar.alphabet,
            nonterminals: grammar.names,
            rules: rules.collect(),
        }
    }
}

pub(super) fn distinct<T: std::hash::Hash + Eq>(mut all: Vec<T>) -> Vec<T> {
    let mut seen = HashSet::new();
    let mut is_first = all
        .iter()
        .map(|one| seen.insert(one))
        .collect::<Vec<_>>()
        .into_iter();
    all.retain(|_| is_first.next() == Some(true));
    all
}

/// The right sides of each nonterminal.
pub(super) type Bodies = Vec<Vec<Vec<Item>>>;

/// Counts the symbols of the rules that a transformation makes.
pub(super) struct Meter {
    what: &'static str,
    limits: Limits,
    size: usize,
}

impl Meter {
    pub(super) fn new(what: &'static str, limits: Limits) -> Self {
        Self {
            what,
            limits,
            size: 0,
        }
    }

    pub(super) fn body(&mut self, front: &[Item], back: &[Item]) -> Result<Vec<Item>, Refusal> {
        self.size += 1 + front.len() + back.len();
        self.limits
            .check_size(self.what, self.size)
            .map(|()| [front, back].concat())
    }
}

impl ContextFree {
    pub(crate) fn new(alphabet: Alphabet, start: &str) -> Self {
        Self {
            alphabet,
            names: [start].into_iter().collect(),
            rules: Vec::new(),
        }
    }

    /// Its terminals.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The same grammar with its terminals numbered from 0, and the symbol that each number stands for.
    pub fn numbered(&self) -> (context_free::Grammar, Word) {
        let terminal = |&item: &Item| {
            if let Item::Terminal(symbol) = item {
                Some(Symbol(symbol))
            } else {
                None
            }
        };
        let mut symbols: Word = self
            .rules
            .iter()
            .flat_map(|rule| &rule.body)
            .filter_map(terminal)
            .collect();
        symbols.sort_unstable();
        symbols.dedup();
        let mut productions = self.rules.clone();
        for item in productions.iter_mut().flat_map(|rule| &mut rule.body) {
            if let Item::Terminal(symbol) = item {
                *symbol = symbols.partition_point(|other| other.0 < *symbol) as u32;
            }
        }
        let (terminals, nonterminals) = (symbols.len(), self.names.len());
        (
            context_free::Grammar {
                terminals,
                nonterminals,
                productions,
                starts: vec![START],
            },
            symbols,
        )
    }

    /// A shortest word, or `None` if the language is empty.
    ///
    /// # Errors
    /// If that word outgrows the limit of size.
    pub fn shortest_word(&self, limits: Limits) -> Result<Option<Word>, Refusal> {
        let (grammar, symbols) = self.numbered();
        let shortest = Shortest::of(&grammar);
        let Some(length) = shortest.length(0) else {
            return Ok(None);
        };
        limits.check_size(
            "the shortest word",
            usize::try_from(length).unwrap_or(usize::MAX),
        )?;
        let terminal = |item| {
            if let Item::Terminal(number) = item {
                Some(symbols[number as usize])
            } else {
                None
            }
        };
        Ok(Some(
            shortest
                .spell(&grammar, &[Item::Nonterminal(START)], length)
                .into_iter()
                .filter_map(terminal)
                .collect(),
        ))
    }

    pub(super) fn shortest(&self) -> Shortest {
        Shortest::of(&self.numbered().0)
    }

    pub(super) fn nullable(&self) -> Vec<bool> {
        let shortest = self.shortest();
        (0..self.names.len())
            .map(|number| shortest.length(number) == Some(0))
            .collect()
    }

    pub(crate) fn add(&mut self, head: u32, body: Vec<Item>) {
        self.rules.push(Production { head, body });
    }

    /// A new nonterminal, named like `hint` and unlike any terminal.
    pub(crate) fn fresh(&mut self, hint: &str) -> u32 {
        let mut name = capitalized(hint);
        while self.alphabet.symbol(&name).is_some() {
            name.push('\'');
        }
        self.names.fresh(&name)
    }

    pub(super) fn fresh_like(&mut self, nonterminal: usize, suffix: &str) -> u32 {
        self.fresh(&format!("{}{suffix}", self.names[nonterminal]))
    }

    pub(super) fn bodies(&self) -> Bodies {
        let mut bodies = vec![Vec::new(); self.names.len()];
        self.rules
            .iter()
            .for_each(|rule| bodies[rule.head as usize].push(rule.body.clone()));
        bodies
    }

    pub(super) fn with_bodies(self, bodies: Bodies) -> Self {
        let rules = (0..).zip(bodies).flat_map(|(head, bodies)| {
            distinct(bodies)
                .into_iter()
                .map(move |body| Production { head, body })
        });
        Self {
            rules: rules.collect(),
            ..self
        }
    }

    /// Only the nonterminals in `order`, numbered so, and the rules that use no others.
    pub(super) fn keeping(&self, order: impl IntoIterator<Item = usize>) -> Self {
        let (mut names, mut numbers) = (Names::default(), vec![None; self.names.len()]);
        order
            .into_iter()
            .for_each(|old| numbers[old] = Some(names.add(&self.names[old])));
        let renumbered = |&item: &Item| match item {
            Item::Nonterminal(old) => numbers[old as usize].map(Item::Nonterminal),
            terminal => Some(terminal),
        };
        let rule = |rule: &Production| {
            Some(Production {
                head: numbers[rule.head as usize]?,
                body: rule.body.iter().map(renumbered).collect::<Option<_>>()?,
            })
        };
        Self {
            alphabet: self.alphabet.clone(),
            rules: self.rules.iter().filter_map(rule).collect(),
            names,
        }
    }

    /// The same grammar, with `start` as its start symbol.
    pub(super) fn starting_at(&self, start: u32) -> Self {
        self.keeping([start as usize].into_iter().chain(0..self.names.len()))
    }

    pub(super) fn show(&self, form: &[Item]) -> String {
        super::show(&self.alphabet, &self.names, form)
    }

    pub(super) fn show_bodies(&self, head: usize, bodies: &[Vec<Item>]) -> String {
        format!(
            "{} -> {}",
            self.names[head],
            joined(bodies.iter().map(|body| self.show(body)), " | ")
        )
    }

    pub(super) fn show_set(&self, nonterminals: impl IntoIterator<Item = usize>) -> String {
        set(nonterminals.into_iter().map(|number| &self.names[number]))
    }

    /// Writes the rules as they stand, and hands the grammar on.
    pub(super) fn shown(self, steps: &mut Steps) -> Self {
        if steps.is_on() {
            let bodies = self.bodies();
            let heads = (0..bodies.len()).filter(|&head| !bodies[head].is_empty());
            steps.lines(heads.map(|head| self.show_bodies(head, &bodies[head])));
        }
        self
    }
}
