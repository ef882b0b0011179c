//! Languages in set-builder notation, as textbooks write them: `{a^n b^m | n >= 1, m > n}`.
//!
//! ```
//! use automata_core::machine::Machine;
//! use automata_core::work::Limits;
//!
//! let set = Machine::Set("{w w^R | w ∈ {0,1}*, |w| ≥ 1}".parse()?);
//! let first = set.words(3, 0..=10, Limits::default())?.words;
//! assert_eq!(first, ["00", "11", "0000"]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod context_free;
mod evaluation;
mod interval;
mod linear;
mod listing;
mod matching;
mod parse;
mod periodicity;
mod regular;
mod search;
mod tree;

use std::collections::BTreeSet;
use std::fmt;
use std::str::FromStr;

use crate::workbench::expression::SyntaxError;
use crate::workbench::finite::Automaton;
use crate::workbench::grammar::ContextFree;
use crate::workbench::words::{Alphabet, Symbol, Word};
use crate::workbench::work::{Fuel, Limits, Refusal};
use evaluation::Evaluator;
use tree::Term;

/// A language that is written as a set. It parses from text, and displays as that text.
///
/// A set such as `{w w^R}` does not say what its words are made of. It is called *open*, and its
/// variables take any symbols. Its alphabet then only says which words are listed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Set {
    text: String,
    term: Term,
    alphabet: Alphabet,
    /// Whether the alphabet was given beside the text.
    is_over_alphabet: bool,
    /// What the text of an open set says of its symbols.
    open: Option<parse::NamedSymbols>,
    /// Its minimal DFA, if it is plainly regular.
    automaton: Option<Box<Automaton>>,
    /// Its grammar, if it is plainly context-free and has no automaton.
    grammar: Option<Box<ContextFree>>,
}

impl Set {
    /// Reads a set whose words are over `alphabet`, which is also what `Σ` stands for.
    ///
    /// # Errors
    /// If the text cannot be read, or has a symbol that is not in `alphabet`.
    pub fn over(text: &str, alphabet: &Alphabet) -> Result<Self, SyntaxError> {
        Self::read(text, Some(alphabet))
    }

    fn read(text: &str, declared: Option<&Alphabet>) -> Result<Self, SyntaxError> {
        let parsed = parse::parse(text, declared)?;
        let set = Self {
            text: text.trim().to_owned(),
            term: parsed.term,
            alphabet: parsed.alphabet,
            is_over_alphabet: declared.is_some(),
            open: parsed.open,
            automaton: None,
            grammar: None,
        };
        Ok(set.beside(&Alphabet::default()))
    }

    /// Whether `text` is plainly meant as a set, and not as a regular expression. It is if it has
    /// a letter for an exponent, or a condition. `{0,1}*1` is an expression.
    pub fn is_notation(text: &str) -> bool {
        parse::is_set_notation(text)
    }

    /// The symbols of the words that are listed.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The alphabet that was given to [`Set::over`], without which the text may mean another set.
    pub fn given_alphabet(&self) -> Option<&Alphabet> {
        self.is_over_alphabet.then_some(&self.alphabet)
    }

    /// Whether it leaves open what symbols its words have.
    pub fn is_open(&self) -> bool {
        self.open.is_some()
    }

    /// The set as it is compared with a machine over `other`. An open set takes on those symbols.
    #[must_use]
    pub fn beside(&self, other: &Alphabet) -> Self {
        let mut set = self.clone();
        if let Some(named) = &self.open {
            set.alphabet = named.completed(other);
        }
        set.automaton = regular::automaton(&set.term, &set.alphabet).map(Box::new);
        set.grammar = match set.automaton {
            Some(_) => None,
            None => context_free::grammar(&set.term, &set.alphabet).map(Box::new),
        };
        set
    }

    /// Its grammar, if the form of the set shows that it is context-free, though not regular.
    pub(crate) fn grammar(&self) -> Option<&ContextFree> {
        self.grammar.as_deref()
    }

    /// Its minimal DFA, if the form of the set shows that it is regular.
    pub(crate) fn automaton(&self) -> Option<&Automaton> {
        self.automaton.as_deref()
    }

    pub(crate) fn contains(&self, word: &[Symbol], fuel: &mut Fuel) -> Result<bool, Refusal> {
        let mut symbols = self.symbols(fuel)?;
        let foreign = word.iter().filter(|&&it| !self.alphabet.contains(it));
        let foreign: BTreeSet<Symbol> = foreign.copied().collect();
        if !foreign.is_empty() && !self.is_open() {
            return Ok(false);
        }
        symbols.extend(foreign);
        Evaluator::new(&[], &symbols, fuel).contains(&self.term, word)
    }

    /// All its words that have `length` symbols.
    pub(crate) fn words(&self, length: usize, fuel: &mut Fuel) -> Result<BTreeSet<Word>, Refusal> {
        let symbols = self.symbols(fuel)?;
        Evaluator::new(&[], &symbols, fuel).words(&self.term, length)
    }

    /// Whether it is known that none of its words is longer than `length`.
    pub(crate) fn has_none_longer_than(&self, length: usize) -> bool {
        let mut fuel = Limits::default().fuel();
        let lengths = Evaluator::new(&[], &[], &mut fuel).length(&self.term);
        lengths.is_ok_and(|lengths| lengths.is_bounded() && lengths.high <= length as i128)
    }

    fn symbols(&self, fuel: &mut Fuel) -> Result<Vec<Symbol>, Refusal> {
        fuel.spend(self.alphabet.len())?;
        Ok(self.alphabet.symbols().collect())
    }
}

impl FromStr for Set {
    type Err = SyntaxError;

    fn from_str(text: &str) -> Result<Self, SyntaxError> {
        Self::read(text, None)
    }
}

impl fmt::Display for Set {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}
