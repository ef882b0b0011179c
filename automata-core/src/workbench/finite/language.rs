//! A regular language as its minimal DFA, and the questions that this decides, each with a witness.

use super::Automaton;
use super::fingerprint::minimize_quickly;
use crate::kernel::regular::{
    Dfa, Edge, Label, ShortestWords, StateId, counterexample_to_inclusion, determinize, difference,
    shortest_difference, shortest_word,
};
use crate::workbench::words::{Alphabet, Symbol, Word};
use crate::workbench::work::{Limits, Refusal};

/// A regular language.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Language {
    pub(crate) alphabet: Alphabet,
    pub(crate) dfa: Dfa,
}

/// A Myhill-Nerode class: the words that no suffix tells apart.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Class {
    /// Its first word.
    pub representative: Word,
    /// A shortest suffix that takes its words into the language, unless none does.
    pub completion: Option<Word>,
}

impl Automaton {
    /// The words that it accepts.
    ///
    /// # Errors
    /// If the subset construction outgrows the limit of states.
    pub fn language(&self, limits: Limits) -> Result<Language, Refusal> {
        Ok(Language {
            alphabet: self.alphabet.clone(),
            dfa: minimize_quickly(&determinize(&self.nfa, limits.budget())?),
        })
    }
}

impl Language {
    /// Two languages over the symbols of both, as the comparisons need them.
    ///
    /// # Errors
    /// If a subset construction outgrows the limit of states.
    pub fn pair(left: &Automaton, right: &Automaton, limits: Limits) -> Result<[Self; 2], Refusal> {
        let right = right.over(&left.alphabet).language(limits)?;
        Ok([
            Self {
                alphabet: right.alphabet.clone(),
                ..left.language(limits)?
            },
            right,
        ])
    }

    /// Its symbols.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// Its minimal DFA.
    pub fn dfa(&self) -> &Dfa {
        &self.dfa
    }

    /// The states of its minimal DFA, not counting a dead one. This is also a pumping length.
    pub fn states(&self) -> usize {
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

    /// The first word that it lacks, or `None` if it is universal.
    ///
    /// # Errors
    /// If one more state is beyond the limit.
    pub fn shortest_missing(&self, limits: Limits) -> Result<Option<Word>, Refusal> {
        Ok(shortest_word(&self.complement(limits)?))
    }

    pub(super) fn complement(&self, limits: Limits) -> Result<Dfa, Refusal> {
        let any = self.alphabet.ranges().map(|(first, last)| Edge {
            first,
            last,
            to: Dfa::START,
        });
        Ok(difference(
            &Dfa::from_states([(Some(Label::ACCEPT), any)]),
            &self.dfa,
            limits.budget(),
        )?)
    }

    /// The first word that only one of a [pair](Self::pair) has, or `None` if they are equal.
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
        Ok(counterexample_to_inclusion(
            &self.dfa,
            &other.dfa,
            limits.budget(),
        )?)
    }

    /// Words `x`, `y` and `z` such that it has every `x yⁱ z`, or `None` if it is finite.
    pub fn endless_family(&self) -> Option<[Word; 3]> {
        // What is left after peeling off states that lead only to peeled ones can always move on.
        let (sources, mut exits) = (
            self.sources(),
            Vec::from_iter(self.dfa.states().map(|state| self.dfa.edges(state).len())),
        );
        let mut peeled: Vec<_> = self
            .dfa
            .states()
            .filter(|state| exits[state.index()] == 0)
            .collect();
        while let Some(state) = peeled.pop() {
            for &(source, _) in &sources[state.index()] {
                exits[source.index()] -= 1;
                peeled.extend((exits[source.index()] == 0).then_some(source));
            }
        }
        let (mut word, mut state, mut met_at) = (Word::new(), Dfa::START, vec![None; exits.len()]);
        while met_at[state.index()].is_none() {
            met_at[state.index()] = Some(word.len());
            let edge = self
                .dfa
                .edges(state)
                .iter()
                .find(|edge| exits[edge.to.index()] > 0)?;
            word.push(edge.first);
            state = edge.to;
        }
        let cycle = word.split_off(met_at[state.index()]?);
        Some([word, cycle, shortest_word(&self.dfa.starting_at(state))?])
    }

    fn sources(&self) -> Vec<Vec<(StateId, Symbol)>> {
        let mut sources = vec![Vec::new(); self.dfa.state_count()];
        for state in self.dfa.states() {
            self.dfa
                .edges(state)
                .iter()
                .for_each(|edge| sources[edge.to.index()].push((state, edge.first)));
        }
        sources
    }

    /// The split `x y z` of an accepted word at the first state that its run repeats, if it repeats one.
    pub fn pumping_split(&self, word: &[Symbol]) -> Option<[Word; 3]> {
        self.dfa.run(word.iter().copied())?;
        let (mut state, mut met_at) = (Dfa::START, vec![None; self.dfa.state_count()]);
        for (at, &symbol) in word.iter().enumerate() {
            met_at[state.index()] = Some(at);
            state = self.dfa.step(state, symbol)?;
            if let Some(first) = met_at[state.index()] {
                return Some(
                    [&word[..first], &word[first..=at], &word[at + 1..]].map(<[_]>::to_vec),
                );
            }
        }
        None
    }

    /// Its Myhill-Nerode classes, in the order of their first words. The dead class is among them.
    ///
    /// # Errors
    /// If all their words together outgrow the limit of steps.
    pub fn classes(&self, limits: Limits) -> Result<Vec<Class>, Refusal> {
        let (sources, mut onward) = (self.sources(), vec![None; self.dfa.state_count()]);
        let (mut order, mut done) = (
            Vec::from_iter(
                self.dfa
                    .states()
                    .filter(|&state| self.dfa.label(state).is_some()),
            ),
            0,
        );
        while let Some(&state) = order.get(done) {
            for &(source, symbol) in &sources[state.index()] {
                if self.dfa.label(source).is_none() && onward[source.index()].is_none() {
                    onward[source.index()] = Some((symbol, state));
                    order.push(source);
                }
            }
            done += 1;
        }
        let (words, mut fuel, mut classes) =
            (ShortestWords::of(&self.dfa), limits.fuel(), Vec::new());
        for &state in words.order.iter().take(self.states()) {
            let path = std::iter::successors(onward[state.index()], |(_, to)| onward[to.index()]);
            let (representative, completion) = (
                words.word(state),
                path.map(|(symbol, _)| symbol).collect::<Word>(),
            );
            fuel.spend(4 * (representative.len() + completion.len()))?;
            classes.push(Class {
                representative,
                completion: Some(completion),
            });
        }
        let live = self.dfa.states().map(|state| {
            (
                Some(Label::ACCEPT).filter(|_| self.states() > 0),
                self.dfa.edges(state).to_vec(),
            )
        });
        let prefixes = Self {
            alphabet: self.alphabet.clone(),
            dfa: Dfa::from_states(live),
        };
        classes.extend(
            prefixes
                .shortest_missing(limits)?
                .map(|representative| Class {
                    representative,
                    completion: None,
                }),
        );
        classes.sort_by(|a, b| {
            (a.representative.len(), &a.representative)
                .cmp(&(b.representative.len(), &b.representative))
        });
        Ok(classes)
    }
}
