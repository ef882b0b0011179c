//! Homomorphisms, and the images and preimages of regular languages under them.

use std::collections::BTreeMap;

use super::automaton::Automaton;
use super::builder::{Builder, Ends};
use crate::kernel::regular::{Dfa, Edge, StateId};
use crate::workbench::words::{Alphabet, Symbol, Word};
use crate::workbench::work::{Limits, Refusal, Steps};

/// A map from symbols to words.
///
/// ```
/// use automata_core::finite::{Automaton, Homomorphism};
/// use automata_core::work::{Limits, Steps};
///
/// let limits = Limits::default();
/// let automaton = Automaton::thompson(&"a*b".parse()?, limits)?;
/// let mut homomorphism = Homomorphism::default();
/// homomorphism.map("a", ["0", "1"]);
///
/// let image = automaton.image(&homomorphism, limits)?;
/// assert!(image.accepts(&image.alphabet().split("0101b"), &mut Steps::off()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Homomorphism {
    /// The symbols that are mapped.
    pub(crate) from: Alphabet,
    /// The symbols of their images.
    pub(crate) to: Alphabet,
    images: BTreeMap<Symbol, Word>,
}

impl Homomorphism {
    /// Maps the symbol called `name` to the word whose symbols are called `image`.
    pub fn map<S: AsRef<str>>(&mut self, name: &str, image: impl IntoIterator<Item = S>) {
        let symbol = self.from.add(name);
        let mut word = Word::new();
        for name in image {
            word.push(self.to.add(name.as_ref()));
        }
        self.images.insert(symbol, word);
    }

    /// Writes the image of each symbol that is mapped.
    pub(crate) fn write(&self, steps: &mut Steps) {
        steps.heading("The homomorphism");
        steps.lines(self.images.iter().map(|(&symbol, image)| {
            format!("h({}) = {}", self.from.name(symbol), self.to.show(image))
        }));
    }

    /// The image of a symbol of `alphabet`, as a word over `target`, which gains what it lacks.
    ///
    /// A symbol that is not mapped stands for itself.
    pub(crate) fn image(&self, alphabet: &Alphabet, symbol: Symbol, target: &mut Alphabet) -> Word {
        let Some(image) = self.images.get(&self.from.import(alphabet, symbol)) else {
            return vec![target.add(&alphabet.name(symbol))];
        };
        let mut word = Word::new();
        for &symbol in image {
            word.push(target.add(&self.to.name(symbol)));
        }
        word
    }
}

impl Automaton {
    /// An automaton for the images of this one's words. A symbol that is not mapped stays as it is.
    ///
    /// Each move becomes a path that reads the image of its symbol.
    ///
    /// # Errors
    /// If the result outgrows the limit of size.
    pub fn image(&self, map: &Homomorphism, limits: Limits) -> Result<Self, Refusal> {
        let mut builder = Builder::default();
        builder.states = self.states.iter().collect();
        let mut size = 0;
        for state in self.nfa.states() {
            for edge in self.nfa.edges(state) {
                for symbol in (edge.first.0..=edge.last.0).map(Symbol) {
                    let image = map.image(&self.alphabet, symbol, &mut builder.alphabet);
                    size += 1 + image.len();
                    limits.check_size("the image", size)?;
                    builder.path(state, &image, edge.to);
                }
            }
            builder.link(&[state], self.nfa.epsilons(state));
        }
        Ok(builder.build_with_one_start(Ends {
            starts: self.nfa.starts().to_vec(),
            accepting: self.accepting_states().collect(),
        }))
    }

    /// An automaton for the words over the mapped symbols whose images this one accepts.
    ///
    /// It has the states of this one's DFA, and a symbol leads to where its image would.
    ///
    /// # Errors
    /// If the DFA outgrows the limit of states.
    pub fn preimage(&self, map: &Homomorphism, limits: Limits) -> Result<Self, Refusal> {
        let dfa = self.language(limits)?.dfa;
        let images: Vec<(Symbol, Word)> = map
            .images
            .iter()
            .map(|(&symbol, image)| (symbol, self.alphabet.import_word(&map.to, image)))
            .collect();
        let rows = dfa.states().map(|state| {
            let mut edges = Vec::new();
            for (symbol, image) in &images {
                if let Some(target) = state_after(&dfa, state, image) {
                    edges.push(Edge::new(symbol.0, symbol.0, target));
                }
            }
            (dfa.label(state), edges)
        });
        Ok(Self::lettered(&map.from, &Dfa::from_states(rows)))
    }
}

fn state_after(dfa: &Dfa, mut state: StateId, word: &[Symbol]) -> Option<StateId> {
    for &symbol in word {
        state = dfa.step(state, symbol)?;
    }
    Some(state)
}
