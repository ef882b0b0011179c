//! The kind `grammar`.

use std::collections::BTreeMap;

use automata_core::grammar::{Grammar, Item, Rule};
use automata_core::words::Symbol;

use super::writer::Writer;
use crate::syntax::spelling;

const START: Item = Item::Nonterminal(0);

pub(super) fn grammar(out: &mut Writer, grammar: &Grammar) {
    let is_nonterminal = |item: &Item| matches!(item, Item::Nonterminal(_));
    if grammar
        .rules
        .iter()
        .all(|rule| rule.left.iter().any(is_nonterminal))
    {
        write_keys_and_rules(out, grammar);
    } else {
        let mut grammar = grammar.clone();
        put_nonterminal_on_each_left_side(&mut grammar);
        write_keys_and_rules(out, &grammar);
    }
}

fn write_keys_and_rules(out: &mut Writer, grammar: &Grammar) {
    let used_terminals = grammar
        .rules
        .iter()
        .flat_map(|rule| rule.left.iter().chain(&rule.right))
        .filter_map(|&item| match item {
            Item::Terminal(number) => Some(Symbol(number)),
            Item::Nonterminal(_) => None,
        });
    out.alphabet_if_needed(&grammar.alphabet, used_terminals);

    let begins_with_start = grammar
        .rules
        .first()
        .is_some_and(|rule| rule.left == [START]);
    if !begins_with_start {
        out.key("start", &grammar.nonterminals[0]);
    }

    // Only neighbours share a line, so that the rules keep their order.
    for rules in grammar.rules.chunk_by(|one, other| one.left == other.left) {
        let left = spell_side(grammar, &rules[0].left);
        let alternatives: Vec<String> = rules
            .iter()
            .map(|rule| spell_side(grammar, &rule.right))
            .collect();
        out.line(&[&left, " -> ", &alternatives.join(" | ")]);
    }
}

fn spell_side(grammar: &Grammar, items: &[Item]) -> String {
    if items.is_empty() {
        return "ε".to_owned();
    }
    let spell = |&item: &Item| match item {
        // A terminal with a capital in it would be taken for a nonterminal, or draw a warning.
        Item::Terminal(number) => {
            spelling::name(&grammar.alphabet.name(Symbol(number)), char::is_uppercase)
        }
        Item::Nonterminal(number) => grammar.nonterminals[number as usize].clone(),
    };
    let names: Vec<String> = items.iter().map(spell).collect();
    names.join(" ")
}

/// A grammar from JFLAP may have a rule such as `aa → b`, but in a `.aut` file each left side must
/// have a nonterminal.
///
/// So a new nonterminal `T_a` takes the place of `a` in every rule, and `T_a → a` is added. The
/// language stays the same, because any derivation can put off that rule until the end.
fn put_nonterminal_on_each_left_side(grammar: &mut Grammar) {
    let mut stand_ins: BTreeMap<u32, Item> = BTreeMap::new();
    for rule in &grammar.rules {
        let stays_terminal = |item: &Item| match item {
            Item::Terminal(terminal) => !stand_ins.contains_key(terminal),
            Item::Nonterminal(_) => false,
        };
        if rule.left.iter().all(stays_terminal)
            && let Some(&Item::Terminal(terminal)) = rule.left.first()
        {
            let hint = stand_in_name(&grammar.alphabet.name(Symbol(terminal)), terminal);
            stand_ins.insert(
                terminal,
                Item::Nonterminal(grammar.nonterminals.fresh(&hint)),
            );
        }
    }

    for rule in &mut grammar.rules {
        for item in rule.left.iter_mut().chain(&mut rule.right) {
            if let Item::Terminal(terminal) = *item
                && let Some(&stand_in) = stand_ins.get(&terminal)
            {
                *item = stand_in;
            }
        }
    }
    for (terminal, stand_in) in stand_ins {
        grammar.rules.push(Rule {
            left: vec![stand_in],
            right: vec![Item::Terminal(terminal)],
        });
    }
}

/// The name of a nonterminal cannot be quoted, so punctuation is given by its code point.
fn stand_in_name(terminal: &str, code_point: u32) -> String {
    if terminal.chars().all(char::is_alphanumeric) {
        format!("T_{terminal}")
    } else {
        format!("T_{code_point}")
    }
}
