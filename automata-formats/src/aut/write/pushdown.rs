//! The kinds `pda` and `counter`.

use automata_core::pushdown::{CounterMachine, Pda};
use automata_core::words::Word;

use super::writer::{Writer, spell_word};

/// The spelled parts of a move that looks at some stacks or counters and changes them.
struct StoreMove<'a> {
    from: &'a str,
    read: String,
    /// What it pops, or its tests.
    finds: String,
    to: &'a str,
    /// What it pushes, or its changes.
    leaves: String,
}

impl StoreMove<'_> {
    fn write(&self, out: &mut Writer) {
        out.push(&[self.from, ", ", &self.read, ", ", &self.finds]);
        out.line(&[" -> ", self.to, ", ", &self.leaves]);
    }
}

pub(super) fn pda(out: &mut Writer, pda: &Pda) {
    out.alphabet_if_needed(&pda.alphabet, pda.moves.iter().filter_map(|by| by.read));
    if pda.stacks.len() > 1 {
        out.key("stacks", &pda.stacks.len().to_string());
    }
    let names = out.states_if_needed(&pda.states, pda.moves.iter().map(|by| [by.from, by.to]));
    out.key("start", names.get(0));
    out.key("stack", &spell_stack_words(pda, pda.stacks.iter()));
    match &pda.accepting {
        Some(accepting) => out.state_list("accept", &names, accepting.iter().copied()),
        None => out.key("accept", "empty-stack"),
    }
    for by in &pda.moves {
        let spelled = StoreMove {
            from: names.get(by.from),
            read: spell_word(&pda.alphabet, by.read.as_slice()),
            finds: spell_stack_words(pda, by.stacks.iter().map(|(pop, _)| pop)),
            to: names.get(by.to),
            leaves: spell_stack_words(pda, by.stacks.iter().map(|(_, push)| push)),
        };
        spelled.write(out);
    }
}

/// Spells a word for each stack, with commas between them.
fn spell_stack_words<'a>(pda: &Pda, words: impl Iterator<Item = &'a Word>) -> String {
    let words: Vec<String> = words
        .map(|word| spell_word(&pda.stack_symbols, word))
        .collect();
    words.join(", ")
}

pub(super) fn counter(out: &mut Writer, machine: &CounterMachine) {
    let moves = &machine.moves;
    out.alphabet_if_needed(&machine.alphabet, moves.iter().filter_map(|by| by.read));
    out.key("counters", &machine.counters.to_string());
    let names = out.states_if_needed(&machine.states, moves.iter().map(|by| [by.from, by.to]));
    out.key("start", names.get(0));
    out.state_list("accept", &names, machine.accepting.iter().copied());
    for by in moves {
        let (tests, changes): (Vec<&str>, Vec<String>) = by
            .counters
            .iter()
            .map(|&(test, change)| (test.name(), spell_change(change)))
            .unzip();
        let spelled = StoreMove {
            from: names.get(by.from),
            read: spell_word(&machine.alphabet, by.read.as_slice()),
            finds: tests.join(" "),
            to: names.get(by.to),
            leaves: changes.join(" "),
        };
        spelled.write(out);
    }
}

fn spell_change(change: i8) -> String {
    if change == 0 {
        "0".to_owned()
    } else {
        format!("{change:+}")
    }
}
