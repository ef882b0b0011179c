//! yacc and Bison grammars.
//!
//! Code is skipped, a mid-rule action becomes an empty nonterminal, and directives that do not bear on the
//! tables are ignored. As in Bison, useless rules are dropped.

mod resolve;
mod scanner;
mod syntax;

use automata_core::context_free::{Grammar, Symbol};
use automata_core::lr::Precedences;

use crate::Error;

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
    /// The conflicts that `%expect` and `%expect-rr` announce, if either is there.
    pub expected: Option<(usize, usize)>,
    /// A warning for each nonterminal that was dropped.
    pub warnings: Vec<Error>,
    terminals: Vec<String>,
    nonterminals: Vec<String>,
}

impl File {
    /// A symbol as the file writes it.
    pub fn name(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Terminal(index) => self
                .terminals
                .get(index as usize)
                .map_or("$end", String::as_str),
            Symbol::Nonterminal(index) => &self.nonterminals[index as usize],
        }
    }
}

/// Reads a grammar.
///
/// # Errors
/// If it is malformed, uses a symbol that it never defines, or has a start symbol that derives no word.
pub fn read(text: &str) -> Result<File, Error> {
    resolve::file(&syntax::read(&scanner::scan(text)?)?)
}
