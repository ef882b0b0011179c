//! A grammar whose symbols are numbers.

/// A terminal or a nonterminal. Each of the two kinds is numbered from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    /// A symbol of the input.
    Terminal(u32),
    /// A symbol that productions replace.
    Nonterminal(u32),
}

/// A production `head -> body`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Production {
    /// The nonterminal on the left.
    pub head: u32,
    /// The symbols that may replace it.
    pub body: Vec<Symbol>,
}

/// A context-free grammar.
///
/// The algorithms panic if a production uses a symbol beyond the counts that are given here.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Grammar {
    /// How many terminals there are, without the end of the input.
    pub terminals: usize,
    /// How many nonterminals there are.
    pub nonterminals: usize,
    /// The productions. Everything else refers to them by their positions here.
    pub productions: Vec<Production>,
    /// The nonterminals that a whole input may be parsed as.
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
        for (index, production) in self.productions.iter().enumerate() {
            lists[production.head as usize].push(index);
        }
        lists
    }
}

impl Production {
    /// The nonterminals in the body, in order and with repetitions.
    pub fn nonterminals(&self) -> impl Iterator<Item = usize> {
        self.body.iter().filter_map(|&symbol| match symbol {
            Symbol::Nonterminal(nonterminal) => Some(nonterminal as usize),
            Symbol::Terminal(_) => None,
        })
    }

    /// The last terminal in the body. By default, a production has that terminal's precedence.
    pub fn last_terminal(&self) -> Option<u32> {
        self.body.iter().rev().find_map(|&symbol| match symbol {
            Symbol::Terminal(terminal) => Some(terminal),
            Symbol::Nonterminal(_) => None,
        })
    }
}
