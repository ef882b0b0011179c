//! Grammars of every Chomsky type with named symbols, and the course's algorithms on them.
//!
//! ```
//! use automata_core::grammar::{Grammar, Item::*, Rule};
//! use automata_core::work::{Limits, Verdict};
//!
//! // S -> a S b | ε
//! let mut grammar = Grammar::new("S");
//! let [a, b] = ["a", "b"].map(|name| Terminal(grammar.alphabet.add(name).0));
//! for right in [vec![a, Nonterminal(0), b], vec![]] {
//!     grammar.rules.push(Rule { left: vec![Nonterminal(0)], right });
//! }
//! let word = grammar.alphabet.split("aabb");
//! assert_eq!(grammar.context_free()?.accepts(&word, Limits::default()), Verdict::Accept);
//! # Ok::<(), automata_core::work::Refusal>(())
//! ```

mod ambiguity;
mod chomsky;
mod closure;
mod context_free;
mod counting;
mod cyk;
mod earley;
mod forest;
mod greibach;
mod hierarchy;
mod left_factoring;
mod left_recursion;
mod linear;
mod parse_tables;
mod pumping;
mod search;
mod simplify;
mod tree;
mod triples;

pub use ambiguity::Ambiguity;
pub use context_free::ContextFree;
pub(crate) use counting::{TreeCounts, WordLists};
pub(crate) use earley::Earley;
pub use hierarchy::Classification;
pub use tree::Tree;
pub(crate) use triples::{StackMachine, StackMove};

/// A terminal, by the number of its [`Symbol`], or a nonterminal.
pub use crate::kernel::context_free::Symbol as Item;
use crate::workbench::words::{Alphabet, Names, Symbol, joined};

/// `left -> right`
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rule {
    /// What is replaced. It holds a nonterminal.
    pub left: Vec<Item>,
    /// What may replace it.
    pub right: Vec<Item>,
}

/// A grammar of any type. The algorithms panic on one that uses a nonterminal without a name.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Grammar {
    /// The terminals.
    pub alphabet: Alphabet,
    /// The nonterminals. The first is the start symbol.
    pub nonterminals: Names,
    /// The rules.
    pub rules: Vec<Rule>,
}

const START: u32 = 0;

impl Grammar {
    /// A grammar with no rules, whose start symbol is called `start`.
    pub fn new(start: &str) -> Self {
        Self {
            alphabet: Alphabet::default(),
            nonterminals: [start].into_iter().collect(),
            rules: Vec::new(),
        }
    }

    /// A sentential form, as text.
    pub fn show(&self, form: &[Item]) -> String {
        show(&self.alphabet, &self.nonterminals, form)
    }

    /// A rule, as text.
    pub fn show_rule(&self, rule: &Rule) -> String {
        format!("{} -> {}", self.show(&rule.left), self.show(&rule.right))
    }
}

fn show(alphabet: &Alphabet, nonterminals: &Names, form: &[Item]) -> String {
    let name = |&item: &Item| match item {
        Item::Terminal(symbol) => alphabet.name(Symbol(symbol)),
        Item::Nonterminal(number) => nonterminals[number as usize].as_str().into(),
    };
    if form.is_empty() {
        "ε".into()
    } else {
        joined(form.iter().map(name), " ")
    }
}

fn terminals(word: &[Symbol]) -> impl Iterator<Item = Item> {
    word.iter().map(|symbol| Item::Terminal(symbol.0))
}

/// A name like `hint` that files read as a nonterminal: it begins with a capital, and has no punctuation of theirs.
pub(crate) fn capitalized(hint: &str) -> String {
    let mut name: String = hint
        .chars()
        .map(|letter| {
            if letter.is_alphanumeric() || letter == '\'' {
                letter
            } else {
                '_'
            }
        })
        .collect();
    name.get_mut(..1).map(str::make_ascii_uppercase);
    if name.starts_with(char::is_uppercase) && !crate::workbench::words::notation::is_epsilon(&name)
    {
        name
    } else {
        format!("Q{name}")
    }
}
