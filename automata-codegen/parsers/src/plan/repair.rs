//! What the runtime needs in order to choose repairs: a class for each terminal, and for each state
//! the quickest ways to complete its items. The runtime's `RepairTables` describes the form.

use automata_codegen_common::tokens::{TokenKind, TokenSet};
use automata_core_grammars::context_free::{First, Grammar, Production, Shortest, Symbol};
use automata_core_grammars::lr::Tables;
use automata_core_grammars::ordered::Map;
use automata_core_grammars::vectors::{CollectVec, PushAll};

use super::labels::{closers, write_number};
use crate::lower;

/// The weight of a token without a pattern, where others have 1. The runtime weighs it the same.
const UNWRITTEN_WEIGHT: u64 = 8;
/// The weight of a token that cannot be inserted. Sums of weights saturate.
const NEVER: u64 = u64::MAX;

/// A nonterminal is a clause if it begins with one of at most this many keywords.
const MOST_CLAUSE_KEYWORDS: usize = 2;
/// The bit that marks its productions.
const CLAUSE: u8 = 4;

/// A sort of terminal. The runtime has an enum with the same variants.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Class {
    Separator,
    Closer,
    Name,
    Sign,
    Keyword,
    Literal,
    Unwritten,
}

/// Which symbols of a production may begin lines that are aligned. The runtime has the same enum.
#[derive(Clone, Copy)]
enum Alignment {
    None,
    List,
    Sequence,
}

/// The plan of the runtime's `RepairTables`.
#[derive(Debug, Default)]
pub(crate) struct RepairTables {
    /// The class of each terminal.
    pub(crate) classes: Vec<u8>,
    /// The alignment of each production.
    pub(crate) alignments: Vec<u8>,
    /// Where the exits of each state begin.
    pub(crate) offsets: Vec<u8>,
    /// The lists of exits. Equal lists are stored once.
    pub(crate) exits: Vec<u8>,
}

impl RepairTables {
    /// `origins` has the core's number for each of the runtime's states.
    pub(crate) fn of(parser: &lower::Parser, tokens: &TokenSet, origins: &[Option<usize>]) -> Self {
        let Some(tables) = &parser.tables else {
            return Self::default();
        };
        let grammar = &parser.grammar;
        let classes = classes(grammar, tokens);
        let implied = parser.implied.as_ref().map(|it| it.terminal.index());
        let mut any = vec![NEVER; grammar.terminals];
        let mut restricted = any.clone();
        for (terminal, kind) in tokens.kinds.iter().enumerate() {
            let is_unwritten = classes[terminal] == Class::Unwritten && implied != Some(terminal);
            any[terminal] = if is_unwritten { UNWRITTEN_WEIGHT } else { 1 };
            if kind.fields.is_empty() || kind.placeholder.is_some() {
                restricted[terminal] = any[terminal];
            }
        }
        let weights = [any, restricted].map(|it| Weights::new(grammar, it));

        let mut planned = Self {
            classes: classes.iter().map(|&class| class as u8).collect_vec(),
            alignments: packed_alignments(grammar, &classes),
            ..Self::default()
        };
        let mut offsets = Map::new();
        for &origin in origins {
            let list = origin.map_or_else(|| vec![0], |it| exits(grammar, tables, it, &weights));
            let offset = *offsets.get_or(list.clone(), planned.exits.len());
            if offset == planned.exits.len() {
                planned.exits.push_all(list);
            }
            planned.offsets.push_all((offset as u32).to_le_bytes());
        }
        planned
    }
}

/// The least weight of a word of each symbol.
struct Weights {
    terminals: Vec<u64>,
    nonterminals: Vec<u64>,
}

impl Weights {
    fn new(grammar: &Grammar, terminals: Vec<u64>) -> Self {
        let nonterminals = Shortest::weights(grammar, &terminals);
        Self {
            terminals,
            nonterminals,
        }
    }

    fn of(&self, symbols: &[Symbol]) -> u64 {
        let mut sum = 0_u64;
        for &symbol in symbols {
            sum = sum.saturating_add(match symbol {
                Symbol::Terminal(terminal) => self.terminals[terminal as usize],
                Symbol::Nonterminal(nonterminal) => self.nonterminals[nonterminal as usize],
            });
        }
        sum
    }
}

/// The packed list of a state's exits: one for each head and position of the dot in its kernel.
fn exits(grammar: &Grammar, tables: &Tables, state: usize, weights: &[Weights; 2]) -> Vec<u8> {
    let mut exits: Vec<([usize; 2], [u64; 2])> = Vec::new();
    for (production, dot) in tables.kernel(state) {
        let start;
        let (head, rest) = match grammar.productions.get(production) {
            Some(production) => (production.head as usize + 1, &production.body[dot..]),
            None => {
                start = [Symbol::Nonterminal(
                    grammar.starts[production - grammar.productions.len()],
                )];
                (0, &start[dot.min(1)..])
            }
        };
        let own = [weights[0].of(rest), weights[1].of(rest)];
        match exits.iter_mut().find(|exit| exit.0 == [head, dot]) {
            Some((_, least)) => *least = [least[0].min(own[0]), least[1].min(own[1])],
            None => exits.push(([head, dot], own)),
        }
    }
    let mut list = Vec::new();
    write_number(exits.len(), &mut list);
    for ([head, dot], weights) in exits {
        write_number(head, &mut list);
        write_number(dot, &mut list);
        for weight in weights {
            let number = u32::try_from(weight.saturating_add(1)).unwrap_or(0);
            write_number(number as usize, &mut list);
        }
    }
    list
}

fn packed_alignments(grammar: &Grammar, classes: &[Class]) -> Vec<u8> {
    let first = First::of(grammar);
    let is_clause = |nonterminal: usize| {
        let mut terminals = first.set(nonterminal).iter().enumerate();
        terminals.all(|(count, terminal)| {
            count < MOST_CLAUSE_KEYWORDS && classes.get(terminal) == Some(&Class::Keyword)
        })
    };
    let clauses: Vec<bool> = (0..grammar.nonterminals).map(is_clause).collect_vec();
    let pack = |(production, alignment): (&Production, Alignment)| {
        let clause = if clauses[production.head as usize] {
            CLAUSE
        } else {
            0
        };
        alignment as u8 | clause
    };
    grammar
        .productions
        .iter()
        .zip(alignments(grammar))
        .map(pack)
        .collect_vec()
}

fn alignments(grammar: &Grammar) -> Vec<Alignment> {
    let by_head = grammar.by_head();
    // A list is longer by one more of what it begins with. An operator's operand is not.
    let extends_list = |production: &Production| {
        let head = Symbol::Nonterminal(production.head);
        let mut others = by_head[production.head as usize].iter();
        production.body.first() == Some(&head)
            && others.any(|&it| production.body[1..].ends_with(&grammar.productions[it].body))
    };
    let extensions: Vec<bool> = grammar.productions.iter().map(extends_list).collect_vec();
    let is_list = |nonterminal: u32| {
        by_head[nonterminal as usize]
            .iter()
            .any(|&it| extensions[it])
    };
    let alignment = |(production, &is_extension): (&Production, &bool)| match production.body[..] {
        _ if is_extension => Alignment::List,
        [Symbol::Nonterminal(first), ..] if is_list(first) => Alignment::Sequence,
        [_, Symbol::Nonterminal(second)] if second == production.head => Alignment::Sequence,
        [Symbol::Nonterminal(_), Symbol::Nonterminal(second), ..] if is_list(second) => {
            Alignment::Sequence
        }
        _ => Alignment::None,
    };
    grammar
        .productions
        .iter()
        .zip(&extensions)
        .map(alignment)
        .collect_vec()
}

fn classes(grammar: &Grammar, tokens: &TokenSet) -> Vec<Class> {
    let mut classes: Vec<_> = match tokens.source {
        Some(_) => tokens.kinds.iter().map(class_by_spelling).collect_vec(),
        None => tokens.kinds.iter().map(class_without_lexer).collect_vec(),
    };
    for closer in closers(grammar, tokens) {
        classes[closer as usize] = Class::Closer;
    }
    if let Some(name) = name_terminal(grammar, tokens, &classes) {
        classes[name] = Class::Name;
    }
    classes
}

fn class_by_spelling(kind: &TokenKind) -> Class {
    match kind.texts.first().map(|text| &text.bytes[..]) {
        Some(b"," | b";") => Class::Separator,
        Some([first, ..]) if first.is_ascii_alphabetic() => Class::Keyword,
        Some(_) => Class::Sign,
        None if kind.has_pattern || !kind.fields.is_empty() => Class::Literal,
        None => Class::Unwritten,
    }
}

/// The user's own lexer may yield any variant, and only its name tells what it is.
fn class_without_lexer(kind: &TokenKind) -> Class {
    let variant = kind.variant.to_string().to_lowercase();
    match class_by_spelling(kind) {
        Class::Unwritten if variant == "comma" || variant.starts_with("semi") => Class::Separator,
        Class::Unwritten => Class::Sign,
        class => class,
    }
}

/// The token for names: of those that have a pattern, one that is called so, or the most used.
fn name_terminal(grammar: &Grammar, tokens: &TokenSet, classes: &[Class]) -> Option<usize> {
    let mut uses = vec![0_usize; grammar.terminals];
    for production in &grammar.productions {
        for &symbol in &production.body {
            if let Symbol::Terminal(terminal) = symbol {
                uses[terminal as usize] += 1;
            }
        }
    }
    let literals = (0..classes.len())
        .rev()
        .filter(|&it| classes[it] == Class::Literal);
    literals.max_by_key(|&terminal| {
        let variant = tokens.kinds[terminal].variant.to_string().to_lowercase();
        let is_called_so = ["name", "ident", "identifier", "id", "word"].contains(&&*variant);
        (is_called_so, uses[terminal])
    })
}
