//! The ways to get at a language's words of one length, each for a class of languages.

use num_bigint::BigUint;

use super::{Acceptor, Machine};
use crate::workbench::finite::Counts;
use crate::workbench::grammar::WordLists;
use crate::workbench::sets::Set;
use crate::workbench::words::{Alphabet, Word};
use crate::workbench::work::{Fuel, Limits, Refusal, Verdict};

/// Lists the words of a language, one length at a time.
pub(super) enum WordSource<'a> {
    /// A regular language finds each word by its rank.
    Regular(Counts),
    /// A context-free language builds its words from shorter ones.
    ContextFree(WordLists),
    /// A set builds its words from its pattern.
    Set(&'a Set),
    /// Any other machine is run on every word over an alphabet.
    Running(Box<Acceptor<'a>>, Alphabet),
}

impl<'a> WordSource<'a> {
    /// Prepares to list up to `most` words of each length.
    pub(super) fn new(machine: &'a Machine, most: usize, limits: Limits) -> Result<Self, Refusal> {
        if machine.is_regular() {
            Ok(Self::Regular(Counts::new(machine.language(limits)?.dfa)))
        } else if let Machine::Set(set) = machine {
            Ok(Self::Set(set))
        } else if machine.is_context_free() {
            let grammar = machine.grammar(limits)?;
            Ok(Self::ContextFree(WordLists::new(&grammar, most, limits)?))
        } else {
            let acceptor = Box::new(machine.acceptor(limits)?);
            Ok(Self::Running(acceptor, machine.search_alphabet()))
        }
    }

    /// Adds the first `most` words that have `length` symbols to `words`. If the steps run out,
    /// the words that were found before that stay there.
    pub(super) fn list(
        &mut self,
        length: usize,
        most: usize,
        fuel: &mut Fuel,
        words: &mut Vec<Word>,
    ) -> Result<(), Refusal> {
        match self {
            Self::Regular(counts) => {
                let count = usize::try_from(counts.count(length, fuel)?).unwrap_or(usize::MAX);
                for rank in 0..count.min(most) {
                    fuel.spend(Fuel::ENTRY + 2 * length)?;
                    words.push(counts.word(length, BigUint::from(rank), fuel)?);
                }
            }
            Self::ContextFree(lists) => {
                let listed = lists.of_length(length, fuel)?;
                words.extend(listed.iter().take(most).cloned());
            }
            Self::Set(set) => words.extend(set.words(length, fuel)?.into_iter().take(most)),
            Self::Running(acceptor, alphabet) => {
                // This refuses a huge length before a word of it is allocated.
                fuel.spend(length.saturating_mul(4))?;
                let enough = words.len().saturating_add(most);
                for word in alphabet.words(length) {
                    if words.len() >= enough {
                        break;
                    }
                    match acceptor.decide(alphabet, &word, fuel) {
                        Verdict::Accept => words.push(word),
                        Verdict::Reject => {}
                        // The list would have a gap, so it ends here.
                        Verdict::Undecided => return fuel.spend(usize::MAX),
                    }
                }
            }
        }
        Ok(())
    }

    /// Returns all words that have `length` symbols.
    pub(super) fn all(&mut self, length: usize, fuel: &mut Fuel) -> Result<Vec<Word>, Refusal> {
        let mut words = Vec::new();
        self.list(length, usize::MAX, fuel, &mut words)?;
        Ok(words)
    }

    /// Whether it is known that no word has `length` symbols or more.
    pub(super) fn has_ended(&self, length: usize) -> bool {
        match self {
            Self::Regular(counts) => counts.has_ended(length),
            Self::ContextFree(lists) => length > 0 && lists.has_none_longer_than(length - 1),
            Self::Set(set) => length > 0 && set.has_none_longer_than(length - 1),
            Self::Running(_, alphabet) => length > 0 && alphabet.is_empty(),
        }
    }
}
