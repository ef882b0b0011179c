//! A regular language as its minimal DFA, and the questions that this decides.

use super::automaton::Automaton;
use super::fingerprint::minimize_quickly;
use crate::kernel::regular::{
    Dfa, Edge, Label, StateId, counterexample_to_inclusion, determinize, difference,
    shortest_difference, shortest_word,
};
use crate::workbench::words::{Alphabet, Symbol, Word};
use crate::workbench::work::{Limits, Refusal};

/// A regular language, held as its minimal DFA.
///
/// Each question is answered with a witness. The "first" word of a set is the shortest, and among
/// those of that length the first in the order of the alphabet.
///
/// ```
/// use automata_core::finite::Automaton;
/// use automata_core::work::Limits;
///
/// let limits = Limits::default();
/// let language = Automaton::thompson(&"a*b*".parse()?, limits)?.language(limits)?;
/// let missing = language.shortest_missing(limits)?.unwrap();
/// assert_eq!(language.alphabet().spell(&missing), "ba");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Language {
    pub(crate) alphabet: Alphabet,
    pub(crate) dfa: Dfa,
}

/// A move of the DFA, seen from its target.
#[derive(Clone, Copy)]
pub(super) struct IncomingMove {
    pub(super) from: StateId,
    /// The lowest symbol that the move reads.
    pub(super) symbol: Symbol,
}

impl Automaton {
    /// The language of the words that it accepts.
    ///
    /// # Errors
    /// If the subset construction outgrows the limit of states.
    pub fn language(&self, limits: Limits) -> Result<Language, Refusal> {
        let dfa = determinize(&self.nfa, limits.budget())?;
        Ok(Language {
            alphabet: self.alphabet.clone(),
            dfa: minimize_quickly(&dfa),
        })
    }
}

impl Language {
    /// The languages of two automata over one common alphabet, as the comparisons need them.
    ///
    /// # Errors
    /// If a subset construction outgrows the limit of states.
    pub fn pair(left: &Automaton, right: &Automaton, limits: Limits) -> Result<[Self; 2], Refusal> {
        // The left automaton's symbols keep their numbers, so only the right one is translated.
        let right = right.over(&left.alphabet).language(limits)?;
        let mut left = left.language(limits)?;
        left.alphabet = right.alphabet.clone();
        Ok([left, right])
    }

    /// The symbols that its words are made of.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// Its minimal DFA.
    pub fn dfa(&self) -> &Dfa {
        &self.dfa
    }

    /// The number of states of its minimal DFA, without a dead one. This is a pumping length too.
    pub fn states(&self) -> usize {
        // The DFA of the empty language must have a start state, but that one is dead.
        if self.dfa == Dfa::empty() {
            0
        } else {
            self.dfa.state_count()
        }
    }

    /// Its first word, or `None` if it is empty.
    pub fn shortest(&self) -> Option<Word> {
        shortest_word(&self.dfa)
    }

    /// The first word that it lacks, or `None` if it has every word over its alphabet.
    ///
    /// # Errors
    /// If the complement, which has one state more, is beyond the limit of states.
    pub fn shortest_missing(&self, limits: Limits) -> Result<Option<Word>, Refusal> {
        Ok(shortest_word(&self.complement(limits)?))
    }

    pub(super) fn complement(&self, limits: Limits) -> Result<Dfa, Refusal> {
        let ranges = self.alphabet.ranges();
        let loops = ranges.map(|(first, last)| Edge::new(first.0, last.0, Dfa::START));
        let every_word = Dfa::from_states([(Some(Label::ACCEPT), loops)]);
        Ok(difference(&every_word, &self.dfa, limits.budget())?)
    }

    /// The first word that only one of a [pair](Self::pair) has, or `None` if the two are equal.
    ///
    /// # Errors
    /// If their product outgrows the limit of states.
    pub fn difference(&self, other: &Self, limits: Limits) -> Result<Option<Word>, Refusal> {
        Ok(shortest_difference(&self.dfa, &other.dfa, limits.budget())?)
    }

    /// Its first word that the other of a [pair](Self::pair) lacks, or `None` if it is a subset.
    ///
    /// # Errors
    /// If their product outgrows the limit of states.
    pub fn excess(&self, other: &Self, limits: Limits) -> Result<Option<Word>, Refusal> {
        let word = counterexample_to_inclusion(&self.dfa, &other.dfa, limits.budget())?;
        Ok(word)
    }

    /// For each state, the moves that lead to it.
    pub(super) fn incoming_moves(&self) -> Vec<Vec<IncomingMove>> {
        let mut incoming = vec![Vec::new(); self.dfa.state_count()];
        for from in self.dfa.states() {
            for edge in self.dfa.edges(from) {
                let symbol = edge.first;
                incoming[edge.to.index()].push(IncomingMove { from, symbol });
            }
        }
        incoming
    }
}
