//! JFLAP's type `grammar`, where each nonterminal is one capital.

use automata_core::grammar::{Grammar, Item, Rule};
use automata_core::words::Symbol;

use super::graph::element;
use super::letters::{assign_letters, spare_letters};
use crate::error::{WriteError, cited};

const START: Item = Item::Nonterminal(0);

pub(super) fn write(grammar: &Grammar) -> Result<String, WriteError> {
    let capitals = assign_letters(&grammar.nonterminals, char::is_uppercase, spare_letters())?;

    // JFLAP's start symbol is the left side of the first production. If ours has no rule of its
    // own, it gets `S -> S`, which derives nothing new.
    let idle_rule = Rule {
        left: vec![START],
        right: vec![START],
    };
    let (mut start_rules, other_rules): (Vec<&Rule>, Vec<&Rule>) =
        grammar.rules.iter().partition(|rule| rule.left == [START]);
    if start_rules.is_empty() {
        start_rules.push(&idle_rule);
    }

    let mut out = String::new();
    for rule in start_rules.into_iter().chain(other_rules) {
        let left = element("left", &spell_side(grammar, &capitals, &rule.left)?)?;
        let right = element("right", &spell_side(grammar, &capitals, &rule.right)?)?;
        out += &format!("\t<production>{left}{right}</production>\n");
    }
    Ok(out)
}

fn spell_side(grammar: &Grammar, capitals: &[char], items: &[Item]) -> Result<String, WriteError> {
    let mut text = String::new();
    for &item in items {
        match item {
            Item::Nonterminal(number) => text.push(capitals[number as usize]),
            Item::Terminal(number) => {
                let name = grammar.alphabet.name(Symbol(number));
                check_terminal(&name)?;
                text += &name;
            }
        }
    }
    Ok(text)
}

fn check_terminal(name: &str) -> Result<(), WriteError> {
    if name.contains(char::is_uppercase) || name.contains(['λ', 'ε']) {
        return Err(WriteError(format!(
            "JFLAP cannot have the terminal {}: a capital is a nonterminal there, and λ is nothing",
            cited(name)
        )));
    }
    Ok(())
}
