//! A `.y` file after it has been read.

use automata_core::context_free::{Grammar, Symbol};
use automata_core::lr::advice::Notation;
use automata_core::lr::{Method, Precedences, Tables};
use automata_core::{Budget, Exceeded};

use super::extras::Extras;
use crate::error::Error;

/// What a `.y` file says of its language.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct File {
    /// The useful rules.
    pub grammar: Grammar,
    /// What `%left`, `%prec` and the like declare.
    pub precedences: Precedences,
    /// The line of each production.
    pub lines: Vec<usize>,
    /// The numbers of conflicts that `%expect` and `%expect-rr` announce, if either is there.
    pub expected: Option<(usize, usize)>,
    /// The method that `%define lr.type` asks for. Without one, Bison uses [`Method::Lalr`].
    pub method: Option<Method>,
    /// The nonterminals that were dropped, and the mistakes that were read past, in line order.
    pub warnings: Vec<Error>,
    /// How the productions were written, for the advice on conflicts.
    #[doc(hidden)]
    pub notation: Notation,
    /// What does not bear on the tables.
    #[doc(hidden)]
    pub extras: Extras,
    pub(super) keeps_unreachable_states: bool,
    pub(super) terminals: Vec<String>,
    pub(super) nonterminals: Vec<String>,
}

impl File {
    /// A symbol as the file writes it. The end of the input is `$end`.
    pub fn name(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Terminal(index) => match self.terminals.get(index as usize) {
                Some(name) => name,
                None => "$end",
            },
            Symbol::Nonterminal(index) => &self.nonterminals[index as usize],
        }
    }

    /// Builds the file's tables. They keep their unreachable states if the file asks for that.
    ///
    /// # Errors
    /// If they outgrow `budget`.
    pub fn tables(&self, method: Method, budget: Budget) -> Result<Tables, Exceeded> {
        if self.keeps_unreachable_states {
            Tables::with_unreachable_states(&self.grammar, &self.precedences, method, budget)
        } else {
            Tables::new(&self.grammar, &self.precedences, method, budget)
        }
    }

    /// The number of states that Bison has for the file's `tables`.
    ///
    /// With several start symbols, Bison has one more than the tables: a first state, in which an
    /// extra token chooses the start symbol.
    pub fn state_count(&self, tables: &Tables) -> usize {
        tables.state_count() + usize::from(self.grammar.starts.len() > 1)
    }
}
