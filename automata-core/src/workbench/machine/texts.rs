//! Comparing machines that cut the same text into different symbols.
//!
//! One grammar may have the terminal `id`, and another the terminals `i` and `d`. To whoever types
//! `id`, that is the same word. So a difference counts only if it shows when the text of the word
//! is given to both machines, and each splits it by its own alphabet.

use super::word_source::WordSource;
use super::{Acceptor, Comparison, Machine, Witness};
use crate::kernel::regular::{Dfa, Edge, counterexample_to_inclusion, shortest_difference};
use crate::workbench::finite::Mealy;
use crate::workbench::words::{Alphabet, Symbol, Word};
use crate::workbench::work::{Fuel, Limits, Refusal, Verdict};

const SPACE: u32 = b' ' as u32;

/// Two machines, to be compared by the texts that they accept.
pub(super) struct TextComparison<'a> {
    pub(super) first: &'a Machine,
    pub(super) second: &'a Machine,
    /// Whether it is asked only if the second accepts every text that the first does.
    pub(super) is_one_way: bool,
    pub(super) limits: Limits,
}

impl TextComparison<'_> {
    /// Checks the result of a comparison by symbols. If its witness is only a matter of how the
    /// text is cut, the machines are compared again, by texts.
    pub(super) fn review(&self, by_symbols: Comparison) -> Result<Comparison, Refusal> {
        let Comparison::Different(witness) = &by_symbols else {
            return Ok(by_symbols);
        };
        if self.first.alphabet().cuts_like(self.second.alphabet()) || self.confirms(witness)? {
            return Ok(by_symbols);
        }
        if self.first.is_regular() && self.second.is_regular() {
            self.decide()
        } else {
            self.search()
        }
    }

    /// Whether the machine that lacks the word rejects its text, with and without spaces.
    fn confirms(&self, witness: &Witness) -> Result<bool, Refusal> {
        let (owner, other) = match witness.in_first {
            Some(true) => (self.first, self.second),
            _ => (self.second, self.first),
        };
        let word = owner.alphabet().split(&witness.word);
        let judge = Judge::new(other, self.limits)?;
        let mut fuel = self.limits.fuel();
        let texts = [&witness.word, &owner.alphabet().typed(&word)];
        Ok(texts
            .into_iter()
            .all(|text| judge.verdict(text, &mut fuel) == Verdict::Reject))
    }

    /// The texts of a regular language are a regular language of bytes.
    fn decide(&self) -> Result<Comparison, Refusal> {
        let first = self.texts(self.first)?;
        let second = self.texts(self.second)?;
        let budget = self.limits.budget();
        let witness = if self.is_one_way {
            counterexample_to_inclusion(&first, &second, budget)?
        } else {
            shortest_difference(&first, &second, budget)?
        };
        let Some(witness) = witness else {
            return Ok(Comparison::Holds);
        };
        let bytes: Vec<u8> = witness.iter().map(|byte| byte.0 as u8).collect();
        Ok(Comparison::Different(Witness {
            word: String::from_utf8_lossy(&bytes).into_owned(),
            in_first: Some(first.run(witness).is_some()),
        }))
    }

    /// The DFA of a machine's texts. Spaces that only separate symbols are left out, because the
    /// two machines would allow them in different places.
    fn texts(&self, machine: &Machine) -> Result<Dfa, Refusal> {
        let texts = machine.language(self.limits)?.spelled(self.limits)?;
        let has_space = |alphabet: &Alphabet| {
            let mut names = alphabet.long_names().iter();
            alphabet.contains(Symbol(SPACE)) || names.any(|name| name.contains(' '))
        };
        if has_space(self.first.alphabet()) || has_space(self.second.alphabet()) {
            return Ok(texts);
        }
        Ok(without_spaces(&texts))
    }

    /// Lists the words of each machine by length, and runs the other machine on their texts.
    fn search(&self) -> Result<Comparison, Refusal> {
        let mut sides = vec![Side::new(self.first, self.second, true, self.limits)?];
        if !self.is_one_way {
            sides.push(Side::new(self.second, self.first, false, self.limits)?);
        }
        let mut fuel = self.limits.fuel();
        for length in 0..=self.limits.length {
            if sides.iter().all(|side| side.words.has_ended(length)) {
                return Ok(Comparison::Holds);
            }
            for side in &mut sides {
                if let Some(result) = side.check(length, &mut fuel) {
                    return Ok(result);
                }
            }
        }
        Ok(Comparison::HoldsBelow(self.limits.length.saturating_add(1)))
    }
}

fn without_spaces(texts: &Dfa) -> Dfa {
    Dfa::from_states(texts.states().map(|state| {
        let mut kept = Vec::new();
        for edge in texts.edges(state) {
            if edge.first.0 < SPACE {
                kept.push(Edge::new(edge.first.0, edge.last.0.min(SPACE - 1), edge.to));
            }
            if edge.last.0 > SPACE {
                kept.push(Edge::new(edge.first.0.max(SPACE + 1), edge.last.0, edge.to));
            }
        }
        (texts.label(state), kept)
    }))
}

/// A machine that is run on texts.
struct Judge<'a> {
    alphabet: &'a Alphabet,
    acceptor: Acceptor<'a>,
}

impl<'a> Judge<'a> {
    fn new(machine: &'a Machine, limits: Limits) -> Result<Self, Refusal> {
        Ok(Self {
            alphabet: machine.alphabet(),
            acceptor: machine.acceptor(limits)?,
        })
    }

    fn verdict(&self, text: &str, fuel: &mut Fuel) -> Verdict {
        let word = self.alphabet.split(text);
        self.acceptor.decide_briefly(self.alphabet, &word, fuel)
    }
}

/// The words of one machine, and the other machine, which must accept them.
struct Side<'a> {
    words: WordSource<'a>,
    alphabet: Alphabet,
    is_first: bool,
    other: Judge<'a>,
}

impl<'a> Side<'a> {
    fn new(
        machine: &'a Machine,
        other: &'a Machine,
        is_first: bool,
        limits: Limits,
    ) -> Result<Self, Refusal> {
        Ok(Self {
            words: WordSource::new(machine, usize::MAX, limits)?,
            alphabet: machine.search_alphabet(),
            is_first,
            other: Judge::new(other, limits)?,
        })
    }

    /// Returns the result of the whole search, if it ends at the words of this length.
    fn check(&mut self, length: usize, fuel: &mut Fuel) -> Option<Comparison> {
        let Ok(words) = self.words.all(length, fuel) else {
            return Some(Comparison::HoldsBelow(length));
        };
        for word in words {
            let text = self.alphabet.typed(&word);
            match self.other.verdict(&text, fuel) {
                Verdict::Accept => {}
                Verdict::Undecided => return Some(Comparison::HoldsBelow(length)),
                Verdict::Reject => {
                    return Some(Comparison::Different(Witness {
                        word: text,
                        in_first: Some(self.is_first),
                    }));
                }
            }
        }
        None
    }
}

/// The characters of an output, so that the symbol `01` equals the symbols `0` and `1`.
pub(super) fn characters(outputs: &Alphabet, word: &[Symbol]) -> Word {
    let mut characters = Word::new();
    for &symbol in word {
        characters.extend(outputs.name(symbol).chars().map(Symbol::from));
    }
    characters
}

/// Spells out the long names in the outputs of a machine.
pub(super) fn with_characters_as_outputs(mut mealy: Mealy) -> Mealy {
    for (_, output) in mealy.moves.iter_mut().flatten() {
        *output = characters(&mealy.outputs, output);
    }
    mealy
}
