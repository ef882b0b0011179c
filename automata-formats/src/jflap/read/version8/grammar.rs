//! The type `grammar`. The file declares which symbols are nonterminals.

use std::collections::HashMap;

use automata_core::grammar::{Grammar, Item, Rule};
use automata_core::words::notation::is_epsilon;

use super::definition::Definition;
use super::symbols::Symbols;
use crate::error::Error;
use crate::jflap::read::source::{Source, child_text};

pub(super) fn read(source: &Source, definition: Definition) -> Result<Grammar, Error> {
    let symbols = definition.symbols(&["variable_alph", "terminal_alph"]);
    let start = start_symbol(definition, &symbols)
        .ok_or_else(|| source.error(definition.0, "the grammar has no productions"))?;
    let mut reader = GrammarReader {
        grammar: Grammar::new(&nonterminal_name(start)),
        variables: definition.symbols(&["variable_alph"]),
        symbols,
        numbers: HashMap::from([(start, 0)]),
    };
    for production in definition.members("production_set") {
        let left = reader.side(child_text(production, "lhs"));
        let right = reader.side(child_text(production, "rhs"));
        if left.is_empty() {
            return Err(source.error(production, "this production has nothing on its left"));
        }
        reader.grammar.rules.push(Rule { left, right });
    }
    Ok(reader.grammar)
}

/// The declared start symbol, or else the first symbol of the first production.
fn start_symbol<'a>(definition: Definition<'a>, symbols: &Symbols) -> Option<&'a str> {
    let declared = definition.value("start_var");
    if !declared.is_empty() {
        return Some(declared);
    }
    let first = definition.members("production_set").next()?;
    symbols.split(child_text(first, "lhs")).first().copied()
}

struct GrammarReader<'a> {
    grammar: Grammar,
    symbols: Symbols<'a>,
    variables: Symbols<'a>,
    /// The number of each nonterminal that has been met, by its name in the file.
    numbers: HashMap<&'a str, u32>,
}

impl<'a> GrammarReader<'a> {
    fn side(&mut self, text: &'a str) -> Vec<Item> {
        if matches!(text, "λ" | "ε") && !self.symbols.contains(text) {
            return Vec::new();
        }
        let names = self.symbols.split(text).into_iter();
        names.map(|name| self.item(name)).collect()
    }

    fn item(&mut self, name: &'a str) -> Item {
        if !self.variables.contains(name) && !self.numbers.contains_key(name) {
            return Item::Terminal(self.grammar.alphabet.add(name).0);
        }
        let add = || self.grammar.nonterminals.fresh(&nonterminal_name(name));
        Item::Nonterminal(*self.numbers.entry(name).or_insert_with(add))
    }
}

/// A name that a `.aut` file reads as a nonterminal. For `<noun phrase>` it is `Noun_phrase`.
fn nonterminal_name(variable: &str) -> String {
    let is_punctuation = |letter: char| !letter.is_alphanumeric();
    let mut name = variable
        .trim_matches(is_punctuation)
        .replace(is_punctuation, "_");
    if let Some(initial) = name.get_mut(..1) {
        initial.make_ascii_uppercase();
    }
    if name.starts_with(char::is_uppercase) && !is_epsilon(&name) {
        name
    } else {
        format!("V{name}")
    }
}
