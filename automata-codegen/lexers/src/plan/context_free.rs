//! The plan of a context-free recognizer: LR tables if the grammar has them, and else the grammar
//! in Chomsky normal form, for Earley's algorithm. Both come with a trie of the terminals' names.

use std::collections::BTreeMap;

use automata_codegen_common::plan::{Matrix, Row};
use automata_core::context_free::{Grammar, Symbol};
use automata_core::grammar;
use automata_core::lr::{Action, Tables};

/// In an action table, these two numbers come before those of the states.
const REJECT: u32 = 0;
const ACCEPT: u32 = 1;
const FIRST_STATE: u32 = 2;

/// What the text of a node of the trie means, as the runtime's `ContextFree::NAMES` has it.
const NO_NAME: u32 = 0;
const SEPARATOR: u32 = 1;
const FIRST_TERMINAL: u32 = 2;
const UNUSED_SYMBOL: u32 = u32::MAX;

pub(crate) struct ContextFree {
    pub(crate) names: Trie,
    pub(crate) engine: Engine,
}

/// The names of the symbols. Node 0 is the root.
pub(crate) struct Trie {
    /// For each node and byte, the child, or 0.
    pub(crate) children: Matrix,
    /// For each node, what its text means.
    pub(crate) meanings: Vec<u32>,
    /// The nodes from this one on have no children.
    pub(crate) first_leaf: usize,
}

pub(crate) enum Engine {
    Lr(Box<LrEngine>),
    Earley(EarleyEngine),
}

/// LR tables, in the numbers of the runtime's `Encoding`. They have no forced reductions.
pub(crate) struct LrEngine {
    pub(crate) grammar: Grammar,
    pub(crate) start: u32,
    /// The number that stands for a reduction by production 0.
    pub(crate) first_reduction: u32,
    /// By state and terminal.
    pub(crate) actions: Matrix,
    /// By nonterminal and state.
    pub(crate) gotos: Matrix,
}

/// The fields are the constants of the runtime's `EarleyTables`.
pub(crate) struct EarleyEngine {
    pub(crate) has_empty_word: bool,
    pub(crate) pairs: Vec<Vec<[u32; 2]>>,
    pub(crate) heads: Vec<Vec<u32>>,
}

impl ContextFree {
    /// Plans the recognizer of the grammar `written`, whose Chomsky normal form is `normal`.
    pub(crate) fn of(written: &grammar::ContextFree, normal: &grammar::ContextFree) -> Self {
        let (engine, terminals) = match written.deterministic() {
            Some((useful, tables)) => {
                let (grammar, terminals) = useful.numbered();
                let engine = LrEngine::of(grammar, &tables);
                (Engine::Lr(Box::new(engine)), terminals)
            }
            None => {
                let (grammar, terminals) = normal.numbered();
                (Engine::Earley(EarleyEngine::of(&grammar)), terminals)
            }
        };

        let alphabet = written.alphabet();
        let mut meanings = BTreeMap::<Vec<u8>, u32>::new();
        // A name that no rule can use still takes its text from shorter ones.
        for name in alphabet.long_names() {
            meanings.insert(name.clone().into(), UNUSED_SYMBOL);
        }
        // Where names have several letters, a space may stand between them.
        if !meanings.is_empty() && !alphabet.contains(' '.into()) {
            meanings.insert(" ".into(), SEPARATOR);
        }
        for (meaning, &symbol) in (FIRST_TERMINAL..).zip(&terminals) {
            meanings.insert(alphabet.name(symbol).as_bytes().into(), meaning);
        }
        Self {
            names: Trie::of(&meanings),
            engine,
        }
    }
}

impl LrEngine {
    fn of(grammar: Grammar, tables: &Tables) -> Self {
        let number = |state: usize| FIRST_STATE + state as u32;
        let first_reduction = number(tables.state_count());
        let encode = |action| match action {
            Action::Forbid => REJECT,
            Action::Accept => ACCEPT,
            Action::Shift(state) => number(state),
            Action::Reduce(production) => first_reduction + production as u32,
        };
        let mut actions = vec![Row::default(); first_reduction as usize];
        let mut gotos = vec![Row::default(); grammar.nonterminals];
        for state in 0..tables.state_count() {
            let row = &mut actions[number(state) as usize];
            for (terminal, action) in tables.actions(state) {
                row.cells.push((terminal, encode(action)));
            }
            for (head, to) in tables.gotos(state) {
                gotos[head as usize].cells.push((number(state), number(to)));
            }
        }
        Self {
            start: number(0),
            first_reduction,
            actions: Matrix::of(&actions, grammar.terminals + 1),
            gotos: Matrix::of(&gotos, actions.len()),
            grammar,
        }
    }
}

impl EarleyEngine {
    fn of(normal: &Grammar) -> Self {
        let mut engine = Self {
            has_empty_word: false,
            pairs: vec![Vec::new(); normal.nonterminals],
            heads: vec![Vec::new(); normal.terminals],
        };
        for production in &normal.productions {
            let head = production.head;
            match production.body[..] {
                [Symbol::Nonterminal(left), Symbol::Nonterminal(right)] => {
                    engine.pairs[head as usize].push([left, right]);
                }
                [Symbol::Terminal(terminal)] => engine.heads[terminal as usize].push(head),
                [] => engine.has_empty_word = true,
                _ => unreachable!("the grammar is in Chomsky normal form"),
            }
        }
        engine
    }
}

impl Trie {
    fn of(meanings: &BTreeMap<Vec<u8>, u32>) -> Self {
        // Each node is a prefix of a name. Those that are proper prefixes come first, and among
        // them the root.
        let mut inner: Vec<&[u8]> = vec![&[]];
        for name in meanings.keys() {
            inner.extend((1..name.len()).map(|length| &name[..length]));
        }
        inner.sort_unstable();
        inner.dedup();
        let names = meanings.keys().map(Vec::as_slice);
        let leaves = names.filter(|name| inner.binary_search(name).is_err());
        let nodes: Vec<&[u8]> = inner.iter().copied().chain(leaves).collect();

        let mut rows = vec![Row::default(); nodes.len()];
        for (node, text) in (0..).zip(&nodes) {
            if let Some((&byte, front)) = text.split_last() {
                let parent = inner.partition_point(|&other| other < front);
                rows[parent].cells.push((byte.into(), node));
            }
        }
        for row in &mut rows {
            row.cells.sort_unstable();
        }
        let meaning = |text: &&[u8]| meanings.get(*text).copied().unwrap_or(NO_NAME);
        Self {
            children: Matrix::of(&rows, 256),
            meanings: nodes.iter().map(meaning).collect(),
            first_leaf: inner.len(),
        }
    }
}
