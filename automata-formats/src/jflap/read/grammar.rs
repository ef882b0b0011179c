//! JFLAP's type `grammar`. A capital is a nonterminal, and any other character is a terminal.
//!
//! A left side needs no nonterminal, so `aa → b` is a rule like any other.

use automata_core::grammar::{Grammar, Item, Rule};
use automata_core::words::notation::is_epsilon;

use super::source::{Element, Source, child, child_text, children};
use crate::error::{Error, cited};

pub(super) fn read(source: &Source, root: Element) -> Result<Grammar, Error> {
    let mut grammar = Grammar::new(start_symbol(source, root)?);
    for production in children(root, "production") {
        let left = read_side(child_text(production, "left"), &mut grammar);
        let right = read_side(child_text(production, "right"), &mut grammar);
        if left.is_empty() {
            return Err(source.error(production, "this production has nothing on its left"));
        }
        grammar.rules.push(Rule { left, right });
    }
    Ok(grammar)
}

fn start_symbol<'a>(source: &Source, root: Element<'a>) -> Result<&'a str, Error> {
    let Some(first) = child(root, "production") else {
        return Err(source.error(root, "the grammar has no productions"));
    };
    let start = child_text(first, "left");
    if start.chars().count() != 1 || !start.starts_with(char::is_uppercase) {
        let message = format!(
            "the first production must be for the start symbol, one capital, and is for {}",
            cited(start)
        );
        return Err(source.error(first, message));
    }
    Ok(start)
}

fn read_side(text: &str, grammar: &mut Grammar) -> Vec<Item> {
    if matches!(text, "λ" | "ε") {
        return Vec::new();
    }
    text.chars().map(|letter| item(letter, grammar)).collect()
}

fn item(letter: char, grammar: &mut Grammar) -> Item {
    let name = letter.to_string();
    if !letter.is_uppercase() {
        Item::Terminal(grammar.alphabet.add(&name).0)
    } else if is_epsilon(&name) {
        // In a `.aut` file, the capital Λ would be read as the empty word.
        Item::Nonterminal(grammar.nonterminals.add("Lambda"))
    } else {
        Item::Nonterminal(grammar.nonterminals.add(&name))
    }
}
