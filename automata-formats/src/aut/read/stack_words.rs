//! Cuts a word such as `aZ0`, which a move pushes, into stack symbols.
//!
//! Literally it is one symbol. That reading is given up if no move pops it, and it is made of
//! symbols that moves do pop.

use std::collections::{HashMap, HashSet};

use automata_core::pushdown::Pda;
use automata_core::words::{Alphabet, Symbol, Word};

use crate::error::cited;
use crate::syntax::{Choices, NameSet, Transition};

pub(super) struct StackWords {
    /// The names that are one symbol for sure, because they are declared or in quotes.
    whole: HashSet<String>,
}

impl StackWords {
    pub(super) fn new(declared: &[String]) -> Self {
        Self {
            whole: declared.iter().cloned().collect(),
        }
    }

    pub(super) fn see(&mut self, transition: &Transition) {
        for name in transition.words().skip(1).flatten() {
            if name.is_quoted {
                self.whole.insert(name.text.clone());
            }
        }
    }

    pub(super) fn cut(&self, pda: &mut Pda, line_of_move: &[usize], choices: &mut Choices) {
        if choices.is_literal() || pda.stack_symbols.long_names().is_empty() {
            return;
        }
        let cuts = self.cuts(pda, choices.is_handwritten());
        let mut uses = pda.moves.iter().zip(line_of_move).flat_map(|(by, &line)| {
            let symbols = by
                .stacks
                .iter()
                .flat_map(|(pop, push)| pop.iter().chain(push));
            symbols.map(move |&symbol| (symbol, line))
        });
        let Some((symbol, line)) = uses.find(|(symbol, _)| cuts.contains_key(symbol)) else {
            return;
        };
        let name = pda.stack_symbols.name(symbol);
        let message = format!(
            "{} is read as {}, and so on; one stack symbol is written {}",
            cited(&name),
            cited(&cuts[&symbol].join(" ")),
            cited(&format!("'{name}'"))
        );
        choices.note(line, message);
        apply(&cuts, pda);
    }

    /// The parts of each name that is several symbols.
    fn cuts(&self, pda: &Pda, is_handwritten: bool) -> HashMap<Symbol, Vec<String>> {
        let changes = || pda.moves.iter().flat_map(|by| &by.stacks);
        let popped: HashSet<Symbol> = changes().flat_map(|(pop, _)| pop).copied().collect();
        let pushed: HashSet<Symbol> = changes().flat_map(|(_, push)| push).copied().collect();
        let initial: HashSet<Symbol> = pda.stacks.iter().flatten().copied().collect();
        let name = |symbol: &Symbol| pda.stack_symbols.name(*symbol).into_owned();

        let letters = pushed.iter().map(name).filter(|it| it.chars().count() == 1);
        let known = popped.iter().chain(&initial).map(name).chain(letters);
        let known: NameSet = known.chain(self.whole.iter().cloned()).collect();
        // A letter that nothing pops may still be pushed, but only by a writer who omits spaces.
        let may_be_symbol = |letter: char| {
            is_handwritten && (letter.is_uppercase() || pda.alphabet.contains(letter.into()))
        };

        let mut cuts = HashMap::new();
        for long_name in pda.stack_symbols.long_names() {
            let Some(symbol) = pda.stack_symbols.symbol(long_name) else {
                continue;
            };
            let is_made = pushed.contains(&symbol) || initial.contains(&symbol);
            let parts = if self.whole.contains(long_name) {
                None
            } else if !popped.contains(&symbol) {
                parts(long_name, &known, may_be_symbol)
            } else if !is_made && is_handwritten {
                parts(long_name, &known, |_| false)
            } else {
                None
            };
            cuts.extend(parts.map(|parts| (symbol, parts)));
        }
        cuts
    }
}

/// Cuts `name` into other names that are `known`, and letters that `may_be_symbol`.
fn parts(name: &str, known: &NameSet, may_be_symbol: impl Fn(char) -> bool) -> Option<Vec<String>> {
    let mut parts = Vec::new();
    let mut has_known_part = false;
    let mut rest = name;
    while let Some(letter) = rest.chars().next() {
        let length = known.longest_in(rest, name.len());
        has_known_part |= length.is_some();
        let length = length.or_else(|| may_be_symbol(letter).then_some(letter.len_utf8()))?;
        parts.push(rest[..length].to_owned());
        rest = &rest[length..];
    }
    has_known_part.then_some(parts)
}

fn apply(cuts: &HashMap<Symbol, Vec<String>>, pda: &mut Pda) {
    let old = std::mem::take(&mut pda.stack_symbols);
    let mut new = Alphabet::default();
    let changes = pda.moves.iter_mut().flat_map(|by| &mut by.stacks);
    let words = changes.flat_map(|(pop, push)| [pop, push]);
    for word in pda.stacks.iter_mut().chain(words) {
        // A part may be cut in turn, as `ab` in `abZ` is if a move pops `ab`.
        let mut pending: Vec<String> = word.iter().rev().map(|&it| old.name(it).into()).collect();
        let mut symbols = Word::new();
        while let Some(name) = pending.pop() {
            match old.symbol(&name).and_then(|symbol| cuts.get(&symbol)) {
                Some(parts) => pending.extend(parts.iter().rev().cloned()),
                None => symbols.push(new.add(&name)),
            }
        }
        *word = symbols;
    }
    pda.stack_symbols = new;
}
