//! The lines and keys that several kinds write in the same way.

use std::collections::HashSet;

use automata_core::words::notation::quote;
use automata_core::words::{Alphabet, Range, Symbol};

use crate::syntax::spelling;

/// The text of a file, as far as it has been written.
#[derive(Default)]
pub(super) struct Writer {
    text: String,
}

/// The names of a machine's states, each spelled once for the whole file.
pub(super) struct StateNames(Vec<String>);

impl StateNames {
    pub(super) fn get(&self, state: u32) -> &str {
        &self.0[state as usize]
    }
}

impl Writer {
    pub(super) fn into_text(self) -> String {
        self.text
    }

    /// Writes a part of a line.
    pub(super) fn push(&mut self, parts: &[&str]) {
        for part in parts {
            self.text.push_str(part);
        }
    }

    /// Writes the rest of a line, and ends it.
    pub(super) fn line(&mut self, parts: &[&str]) {
        self.push(parts);
        self.text.push('\n');
    }

    pub(super) fn key(&mut self, key: &str, value: &str) {
        if value.is_empty() {
            self.line(&[key, ":"]);
        } else {
            self.line(&[key, ": ", value]);
        }
    }

    /// Writes a key whose value is a list of states.
    pub(super) fn state_list(
        &mut self,
        key: &str,
        names: &StateNames,
        states: impl IntoIterator<Item = u32>,
    ) {
        let listed: Vec<&str> = states.into_iter().map(|state| names.get(state)).collect();
        self.key(key, &listed.join(" "));
    }

    pub(super) fn alphabet(&mut self, alphabet: &Alphabet) {
        let ranges: Vec<Range> = alphabet.ranges().collect();
        let labels = alphabet.labels(&ranges, spelling::symbol);
        self.key("alphabet", &labels.join(" "));
    }

    /// Writes `alphabet:` only if it has a symbol that the rules do not use.
    pub(super) fn alphabet_if_needed(
        &mut self,
        alphabet: &Alphabet,
        used: impl Iterator<Item = Symbol>,
    ) {
        let used: HashSet<Symbol> = used.collect();
        if used.len() < alphabet.len() {
            self.alphabet(alphabet);
        }
    }

    /// Spells the names of the states, and writes `states:` if one of them would else be lost.
    ///
    /// `moves` gives the source and the target of each move.
    pub(super) fn states_if_needed(
        &mut self,
        names: &[String],
        moves: impl Iterator<Item = [u32; 2]>,
    ) -> StateNames {
        let names: Vec<String> = names.iter().map(|name| spell_state(name)).collect();
        let mut is_used = vec![false; names.len()];
        for state in moves.flatten() {
            is_used[state as usize] = true;
        }
        // If there is one state, `start:` names it.
        if names.len() > 1 && is_used.contains(&false) {
            self.key("states", &names.join(" "));
        }
        StateNames(names)
    }
}

/// After `accept:`, some names would be read as acceptance by empty stack.
fn spell_state(name: &str) -> String {
    let is_keyword = name == "empty"
        || name.eq_ignore_ascii_case("empty-stack")
        || name.eq_ignore_ascii_case("empty_stack");
    if is_keyword {
        quote(name)
    } else {
        spelling::state(name)
    }
}

/// Spells a word for a rule or a key.
pub(super) fn spell_word(alphabet: &Alphabet, word: &[Symbol]) -> String {
    spelling::word(alphabet, word, spelling::symbol)
}
