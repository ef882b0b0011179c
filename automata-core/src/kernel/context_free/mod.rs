//! Context-free grammars, and what can be said of them without parsing.
//!
//! Symbols are numbers; their names are the caller's. The terminal numbered [`Grammar::end`] stands for the
//! end of the input.

mod first_follow;
mod useful;

pub use first_follow::{First, follow};
pub use useful::{Shortest, cyclic, reachable};

/// A terminal or a nonterminal, by its number among its kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    /// A symbol of the input.
    Terminal(u32),
    /// A symbol that productions replace.
    Nonterminal(u32),
}

/// `head -> body`
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Production {
    /// A nonterminal.
    pub head: u32,
    /// What may replace it.
    pub body: Vec<Symbol>,
}

/// A context-free grammar. The algorithms panic on one that uses a symbol beyond its counts.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Grammar {
    /// How many terminals there are.
    pub terminals: usize,
    /// How many nonterminals there are.
    pub nonterminals: usize,
    /// The productions.
    pub productions: Vec<Production>,
    /// The start symbols.
    pub starts: Vec<u32>,
}

impl Grammar {
    /// The number after the last terminal, which marks the end of the input.
    pub fn end(&self) -> u32 {
        self.terminals as u32
    }

    /// For each nonterminal, the positions of its productions.
    pub fn by_head(&self) -> Vec<Vec<usize>> {
        let mut lists = vec![Vec::new(); self.nonterminals];
        self.productions
            .iter()
            .enumerate()
            .for_each(|(index, rule)| lists[rule.head as usize].push(index));
        lists
    }
}

impl Production {
    /// The nonterminals in the body.
    pub fn nonterminals(&self) -> impl Iterator<Item = usize> {
        self.body.iter().filter_map(|&symbol| {
            if let Symbol::Nonterminal(n) = symbol {
                Some(n as usize)
            } else {
                None
            }
        })
    }

    /// The last terminal in the body, whose precedence the production has unless it is given another.
    pub fn last_terminal(&self) -> Option<u32> {
        self.body.iter().rev().find_map(|&symbol| {
            if let Symbol::Terminal(t) = symbol {
                Some(t)
            } else {
                None
            }
        })
    }
}
