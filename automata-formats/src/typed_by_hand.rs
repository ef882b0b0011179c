//! The few literal readings that nobody means, even in a file that looks printed.
//!
//! A student's `S -> a S | lambda` is, byte for byte, what the first release printed for a grammar
//! with the terminal `lambda`. One of the two has to give way, and in these cases the printed one
//! does. `docs/notation.md` lists them.

use std::collections::HashSet;

use automata_core::grammar::{Grammar, Item};
use automata_core::machine::Machine;
use automata_core::pushdown::Pda;
use automata_core::words::Symbol;

use crate::syntax::is_likely_empty_word;

/// Whether the literal reading `machine` shows that its file is in the notation of a textbook.
pub(crate) fn is_typed_by_hand(machine: &Machine) -> bool {
    match machine {
        Machine::Grammar(grammar) => {
            has_joined_nonterminals(grammar)
                || has_joined_terminals(grammar)
                || ends_recursion_with_empty_word(grammar)
        }
        Machine::Pda(pda) => pushes_empty_word_for_good(pda),
        _ => false,
    }
}

/// Whether a nonterminal such as `AB` has no rules, and begins with one that has.
fn has_joined_nonterminals(grammar: &Grammar) -> bool {
    let mut defined = HashSet::new();
    for item in grammar.rules.iter().flat_map(|rule| &rule.left) {
        if let Item::Nonterminal(number) = *item {
            defined.insert(grammar.nonterminals[number as usize].as_str());
        }
    }
    grammar.nonterminals.iter().any(|name| {
        let mut beginnings = name.char_indices().map(|(end, _)| &name[..end]);
        !defined.contains(name.as_str()) && beginnings.any(|it| defined.contains(it))
    })
}

/// Whether a terminal such as `ab` stands beside the terminals `a` and `b`.
fn has_joined_terminals(grammar: &Grammar) -> bool {
    let alphabet = &grammar.alphabet;
    let mut names = alphabet.long_names().iter();
    names.any(|name| name.chars().all(|it| alphabet.contains(it.into())))
}

/// Whether a name such as `lambda` is a whole alternative, beside one that has a nonterminal.
fn ends_recursion_with_empty_word(grammar: &Grammar) -> bool {
    let is_nonterminal = |item: &Item| matches!(item, Item::Nonterminal(_));
    let rules = || grammar.rules.iter();
    let recursive: HashSet<&[Item]> = rules()
        .filter(|rule| rule.right.iter().any(is_nonterminal))
        .map(|rule| rule.left.as_slice())
        .collect();
    let is_empty_word = |side: &[Item]| match *side {
        [Item::Terminal(number)] => is_likely_empty_word(&grammar.alphabet.name(Symbol(number))),
        [Item::Nonterminal(number)] => is_likely_empty_word(&grammar.nonterminals[number as usize]),
        _ => false,
    };
    rules().any(|rule| is_empty_word(&rule.right) && recursive.contains(rule.left.as_slice()))
}

/// Whether a move pushes just a name such as `∈`, which no move pops and no stack starts with.
fn pushes_empty_word_for_good(pda: &Pda) -> bool {
    let changes = || pda.moves.iter().flat_map(|by| &by.stacks);
    let popped = changes().map(|(pop, _)| pop);
    let in_use: HashSet<Symbol> = popped.chain(&pda.stacks).flatten().copied().collect();
    changes().any(|(_, push)| match push[..] {
        [only] => !in_use.contains(&only) && is_likely_empty_word(&pda.stack_symbols.name(only)),
        _ => false,
    })
}
