//! The plan of a context-free recognizer: LR tables if the grammar has them, and else Earley's algorithm.

use std::collections::BTreeMap;

use automata_core::context_free::Symbol;
use automata_core::grammar;
use automata_core::lr::Action;

use super::{Matrix, Row};

/// The runtime's traits describe each field.
pub struct ContextFree {
    pub trie: Matrix,
    pub names: Vec<u32>,
    pub first_leaf: usize,
    pub engine: Engine,
}

pub enum Engine {
    Lr {
        end: usize,
        rules: Vec<[usize; 2]>,
        matrices: Box<[Matrix; 2]>,
    },
    Earley {
        has_empty_word: bool,
        pairs: Vec<Vec<[u32; 2]>>,
        heads: Vec<Vec<u32>>,
    },
}

impl ContextFree {
    pub fn of(written: &grammar::ContextFree, normal: &grammar::ContextFree) -> Self {
        let deterministic = written.deterministic();
        let (grammar, symbols) = deterministic
            .as_ref()
            .map_or(normal, |(useful, _)| useful)
            .numbered();
        let engine = if let Some((_, tables)) = &deterministic {
            let code = |(terminal, action)| match action {
                Action::Accept => (terminal, 1),
                Action::Shift(state) => (terminal, 2 + 2 * state as u32),
                Action::Reduce(rule) => (terminal, 3 + 2 * rule as u32),
                Action::Forbid => (terminal, 0),
            };
            let (mut actions, mut gotos) = (Vec::new(), vec![Row::default(); grammar.nonterminals]);
            for state in 0..tables.state_count() {
                actions.push(Row {
                    default: 0,
                    cells: tables.actions(state).into_iter().map(code).collect(),
                });
                tables.gotos(state).for_each(|(head, to)| {
                    gotos[head as usize].cells.push((state as u32, to as u32))
                });
            }
            let matrices = Box::new([
                Matrix::of(&actions, symbols.len() + 1),
                Matrix::of(&gotos, actions.len()),
            ]);
            Engine::Lr {
                end: symbols.len(),
                rules: grammar
                    .productions
                    .iter()
                    .map(|rule| [rule.head as usize, rule.body.len()])
                    .collect(),
                matrices,
            }
        } else {
            let (mut has_empty_word, mut pairs, mut heads) = (
                false,
                vec![Vec::new(); grammar.nonterminals],
                vec![Vec::new(); symbols.len()],
            );
            for rule in &grammar.productions {
                match rule.body[..] {
                    [Symbol::Nonterminal(left), Symbol::Nonterminal(right)] => {
                        pairs[rule.head as usize].push([left, right])
                    }
                    [Symbol::Terminal(terminal)] => heads[terminal as usize].push(rule.head),
                    _ => has_empty_word = true,
                }
            }
            Engine::Earley {
                has_empty_word,
                pairs,
                heads,
            }
        };

        // A name that no rule can use still takes its text from shorter ones, and then leads nowhere.
        let alphabet = written.alphabet();
        let mut texts: BTreeMap<Vec<u8>, u32> = alphabet
            .long_names()
            .iter()
            .map(|name| (name.clone().into(), UNUSED))
            .collect();
        texts
            .extend((!texts.is_empty() && !alphabet.contains(' '.into())).then(|| (" ".into(), 1)));
        texts.extend(
            symbols
                .iter()
                .zip(2..)
                .map(|(&symbol, code)| (alphabet.name(symbol).as_bytes().into(), code)),
        );
        let mut is_leaf = BTreeMap::new();
        texts.keys().for_each(|text| {
            is_leaf.extend((0..=text.len()).map(|length| (&text[..length], length == text.len())))
        });
        let mut nodes: Vec<_> = is_leaf
            .into_iter()
            .map(|(text, is_leaf)| (is_leaf, text))
            .chain([(false, &[][..])])
            .collect();
        nodes.sort_unstable();
        nodes.dedup();
        let mut rows = vec![Row::default(); nodes.len()];
        for (node, (_, text)) in (0..).zip(&nodes) {
            if let Some((&byte, front)) = text.split_last() {
                rows[nodes.partition_point(|other| *other < (false, front))]
                    .cells
                    .push((byte.into(), node));
            }
        }
        rows.iter_mut().for_each(|row| row.cells.sort_unstable());
        let names = nodes
            .iter()
            .map(|(_, text)| texts.get(*text).copied().unwrap_or(0))
            .collect();
        Self {
            trie: Matrix::of(&rows, 256),
            names,
            first_leaf: nodes.partition_point(|node| !node.0),
            engine,
        }
    }
}

/// The code of a name that is no terminal.
const UNUSED: u32 = u32::MAX;
