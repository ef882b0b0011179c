//! Small questions about forms, which are sequences of terminals and nonterminals.

use crate::kernel::context_free::Symbol as Item;
use crate::workbench::words::{Alphabet, Names, Symbol, Word, joined};

/// Returns `form` as text, with a space between its symbols. The empty form is `ε`.
pub(super) fn show(alphabet: &Alphabet, nonterminals: &Names, form: &[Item]) -> String {
    if form.is_empty() {
        return "ε".into();
    }
    let names = form.iter().map(|&item| match item {
        Item::Terminal(symbol) => alphabet.name(Symbol(symbol)),
        Item::Nonterminal(number) => nonterminals[number as usize].as_str().into(),
    });
    joined(names, " ")
}

/// Returns the terminals of `form`, in order.
pub(super) fn terminals(form: &[Item]) -> Word {
    let mut word = Word::new();
    for &item in form {
        if let Item::Terminal(symbol) = item {
            word.push(Symbol(symbol));
        }
    }
    word
}

pub(super) fn is_nonterminal(item: Item) -> bool {
    matches!(item, Item::Nonterminal(_))
}

/// Returns the number of the nonterminal that `form` begins with, if it begins with one.
pub(super) fn leading_nonterminal(form: &[Item]) -> Option<usize> {
    match form.first() {
        Some(&Item::Nonterminal(number)) => Some(number as usize),
        _ => None,
    }
}

/// Whether no symbol but the last is a nonterminal.
pub(super) fn is_right_linear(body: &[Item]) -> bool {
    !body.iter().rev().skip(1).copied().any(is_nonterminal)
}

/// Whether no symbol but the first is a nonterminal.
pub(super) fn is_left_linear(body: &[Item]) -> bool {
    !body.iter().skip(1).copied().any(is_nonterminal)
}
