//! Grammars of every Chomsky type with named symbols, and the course's algorithms on them.
//!
//! A *form* is a sequence of terminals and nonterminals, and a *word* is a form of terminals only.
//! A [`Grammar`] has rules that replace one form by another. If every rule replaces a single
//! nonterminal, the rule's *head*, by a form, its *body*, then the grammar is [`ContextFree`]. Most
//! algorithms are methods of that type. A nonterminal is *nullable* if it derives the empty word.
//!
//! ```
//! use automata_core::grammar::{Grammar, Item::*, Rule};
//! use automata_core::work::{Limits, Verdict};
//!
//! // S -> a S b | ε
//! let mut grammar = Grammar::new("S");
//! let a = Terminal(grammar.alphabet.add("a").0);
//! let b = Terminal(grammar.alphabet.add("b").0);
//! for right in [vec![a, Nonterminal(0), b], vec![]] {
//!     grammar.rules.push(Rule { left: vec![Nonterminal(0)], right });
//! }
//!
//! let word = grammar.alphabet.split("aabb");
//! let verdict = grammar.context_free()?.accepts(&word, Limits::default());
//! assert_eq!(verdict, Verdict::Accept);
//! # Ok::<(), automata_core::work::Refusal>(())
//! ```

mod ambiguity;
mod bar_hillel;
mod bodies;
mod chomsky;
mod closure;
mod context_free;
mod cyk;
mod derivation_search;
mod earley;
mod finiteness;
mod form;
mod greibach;
mod hierarchy;
mod left_factoring;
mod left_recursion;
mod linear;
mod ll1;
mod lookahead;
mod lr_table;
mod pumping;
mod simplify;
mod tree;
mod tree_counts;
mod triples;
mod word_lists;

pub use ambiguity::Ambiguity;
pub use context_free::ContextFree;
pub(crate) use earley::Recognizer;
pub use hierarchy::Classification;
pub use tree::Tree;
pub(crate) use tree_counts::TreeCounts;
pub(crate) use triples::{StackMachine, StackMove};
pub(crate) use word_lists::WordLists;

/// A symbol of a form: a terminal, by the number of its [`Symbol`](crate::words::Symbol), or a
/// nonterminal, by its position among the grammar's nonterminals.
pub use crate::kernel::context_free::Symbol as Item;
use crate::workbench::words::{Alphabet, Names};

/// The rule `left -> right`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rule {
    /// The form that is replaced. It is not empty, and it usually holds a nonterminal.
    pub left: Vec<Item>,
    /// The form that may replace it.
    pub right: Vec<Item>,
}

/// A grammar of any Chomsky type.
///
/// The algorithms panic if a rule uses a nonterminal that has no name.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Grammar {
    /// The terminals.
    pub alphabet: Alphabet,
    /// The names of the nonterminals. The first is the start symbol.
    pub nonterminals: Names,
    /// The rules.
    pub rules: Vec<Rule>,
}

/// The number of the start symbol in every grammar.
const START: u32 = 0;

impl Rule {
    /// The nonterminal that the rule replaces, if the rule is context-free.
    fn head(&self) -> Option<u32> {
        match self.left[..] {
            [Item::Nonterminal(head)] => Some(head),
            _ => None,
        }
    }
}

impl Grammar {
    /// Creates a grammar with no rules, whose start symbol is called `start`.
    pub fn new(start: &str) -> Self {
        Self {
            alphabet: Alphabet::default(),
            nonterminals: Names::from_iter([start]),
            rules: Vec::new(),
        }
    }

    /// Returns a form as text, such as `a S b`. The empty form is `ε`.
    pub fn show(&self, form: &[Item]) -> String {
        form::show(&self.alphabet, &self.nonterminals, form)
    }

    /// Returns a rule as text, such as `S -> a S b`.
    pub fn show_rule(&self, rule: &Rule) -> String {
        format!("{} -> {}", self.show(&rule.left), self.show(&rule.right))
    }

    /// Says why `rule`, which has no head, is not context-free.
    fn why_not_context_free(&self, rule: &Rule) -> String {
        let replaced = if rule.left.len() == 1 {
            "a terminal"
        } else {
            "more than one symbol"
        };
        format!("`{}` replaces {replaced}", self.show_rule(rule))
    }
}
