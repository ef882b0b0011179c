//! The operations that regular languages are closed under. A result has the symbols of all its operands.

use super::{Automaton, Builder, Language, letters};
use crate::kernel::intern::Interner;
use crate::kernel::regular::{Dfa, Edge, Label, StateId, difference, intersection};
use crate::workbench::words::{Alphabet, Symbol, Word};
use crate::workbench::work::{Fuel, Limits, Refusal};

/// A map from symbols to words.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Homomorphism {
    pub(crate) from: Alphabet,
    pub(crate) to: Alphabet,
    images: Vec<(Symbol, Word)>,
}

impl Homomorphism {
    /// Maps the symbol called `name` to the symbols called `image`.
    pub fn map<S: AsRef<str>>(&mut self, name: &str, image: impl IntoIterator<Item = S>) {
        let symbol = self.from.add(name);
        self.images.retain(|(other, _)| *other != symbol);
        self.images.push((
            symbol,
            image
                .into_iter()
                .map(|name| self.to.add(name.as_ref()))
                .collect(),
        ));
    }

    /// The image of a symbol of `alphabet`, in `target`. One that is not mapped stands for itself.
    pub(crate) fn image(&self, alphabet: &Alphabet, symbol: Symbol, target: &mut Alphabet) -> Word {
        let own = self.from.import(alphabet, symbol);
        match self.images.iter().find(|(other, _)| *other == own) {
            Some((_, image)) => image
                .iter()
                .map(|&symbol| target.add(&self.to.name(symbol)))
                .collect(),
            None => vec![target.add(&alphabet.name(symbol))],
        }
    }
}

fn finish(mut builder: Builder, starts: &[StateId], accepting: &[StateId]) -> Automaton {
    let start = if let [start] = starts {
        *start
    } else {
        builder.fresh("start")
    };
    builder.link(&[start], if starts.len() == 1 { &[] } else { starts });
    builder.start(start);
    builder.accepting.extend(accepting);
    builder.build()
}

impl Automaton {
    /// The words that either accepts.
    pub fn union(&self, other: &Self) -> Self {
        let mut builder = Builder::default();
        let (left, right) = (builder.include(self), builder.include(other));
        finish(
            builder,
            &[left.0, right.0].concat(),
            &[left.1, right.1].concat(),
        )
    }

    /// A word of this, then one of `other`.
    pub fn concatenation(&self, other: &Self) -> Self {
        let mut builder = Builder::default();
        let (left, right) = (builder.include(self), builder.include(other));
        builder.link(&left.1, &right.0);
        finish(builder, &left.0, &right.1)
    }

    /// Any number of its words, one after another.
    pub fn star(&self) -> Self {
        let mut builder = Builder::default();
        let ((starts, accepting), hub) = (builder.include(self), [builder.fresh("start")]);
        builder.link(&hub, &starts);
        builder.link(&accepting, &hub);
        finish(builder, &hub, &hub)
    }

    /// Its words backwards.
    pub fn reversal(&self) -> Self {
        let mut builder = Builder::default();
        let (starts, accepting) = builder.include(self);
        builder.reverse();
        finish(builder, &accepting, &starts)
    }

    /// The same automaton, with the symbols of `alphabet` first and its own after them.
    pub fn over(&self, alphabet: &Alphabet) -> Self {
        let mut builder = Builder::default();
        builder.alphabet = alphabet.clone();
        let (starts, accepting) = builder.include(self);
        starts.into_iter().for_each(|start| builder.start(start));
        builder.accepting = accepting;
        builder.build()
    }

    /// The images of its words. A symbol that is not mapped stands for itself.
    ///
    /// # Errors
    /// If the result outgrows the limit of size.
    pub fn image(&self, map: &Homomorphism, limits: Limits) -> Result<Self, Refusal> {
        let (mut builder, mut size) = (Builder::default(), 0);
        builder.states = self.states.iter().collect();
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
        let accepting: Vec<_> = self
            .nfa
            .states()
            .filter(|&state| self.is_accepting(state))
            .collect();
        Ok(finish(builder, self.nfa.starts(), &accepting))
    }

    /// The words over the symbols that `map` maps whose images it accepts.
    ///
    /// # Errors
    /// If its DFA outgrows the limit of states.
    pub fn preimage(&self, map: &Homomorphism, limits: Limits) -> Result<Self, Refusal> {
        let dfa = self.language(limits)?.dfa;
        let mut images: Vec<_> = map
            .images
            .iter()
            .map(|(symbol, image)| (symbol.0, self.alphabet.import_word(&map.to, image)))
            .collect();
        images.sort();
        let edges = |state| {
            let after = |image: &Word| {
                image
                    .iter()
                    .try_fold(state, |state, &symbol| dfa.step(state, symbol))
            };
            images
                .iter()
                .filter_map(|(symbol, image)| Some(Edge::new(*symbol, *symbol, after(image)?)))
                .collect::<Vec<_>>()
        };
        Ok(named(
            &map.from,
            &Dfa::from_states(dfa.states().map(|state| (dfa.label(state), edges(state)))),
        ))
    }

    /// The words that both accept.
    ///
    /// # Errors
    /// If the product outgrows the limit of states.
    pub fn intersection(&self, other: &Self, limits: Limits) -> Result<Self, Refusal> {
        let [left, right] = Language::pair(self, other, limits)?;
        Ok(named(
            &right.alphabet,
            &intersection(&left.dfa, &right.dfa, limits.budget())?,
        ))
    }

    /// The words that this accepts and `other` does not.
    ///
    /// # Errors
    /// If the product outgrows the limit of states.
    pub fn difference(&self, other: &Self, limits: Limits) -> Result<Self, Refusal> {
        let [left, right] = Language::pair(self, other, limits)?;
        Ok(named(
            &right.alphabet,
            &difference(&left.dfa, &right.dfa, limits.budget())?,
        ))
    }

    /// The words over its alphabet that it rejects.
    ///
    /// # Errors
    /// If its DFA outgrows the limit of states.
    pub fn complement(&self, limits: Limits) -> Result<Self, Refusal> {
        Ok(named(
            &self.alphabet,
            &self.language(limits)?.complement(limits)?,
        ))
    }

    /// The right quotient: the words `x` such that it accepts `xy` for some `y` that `other` accepts.
    ///
    /// # Errors
    /// If the pairs of states outgrow the limit of steps.
    pub fn quotient(&self, other: &Self, limits: Limits) -> Result<Self, Refusal> {
        let [left, right] = Language::pair(self, other, limits)?;
        let (mut pairs, mut sources, mut pending) = (Interner::new(), Vec::new(), Vec::new());
        left.dfa
            .states()
            .for_each(|state| _ = pairs.intern(&[state.0, Dfa::START.0]));
        let (mut fuel, mut from) = (limits.fuel(), 0);
        while (from as usize) < pairs.len() {
            let (p, q) = (StateId(pairs.get(from)[0]), StateId(pairs.get(from)[1]));
            pending.extend(left.dfa.label(p).and(right.dfa.label(q)).map(|_| from));
            for a in left.dfa.edges(p) {
                let edges = right.dfa.edges(q);
                for b in edges[edges.partition_point(|b| b.last < a.first)..]
                    .iter()
                    .take_while(|b| b.first <= a.last)
                {
                    fuel.spend(Fuel::ENTRY)?;
                    sources.push((pairs.intern(&[a.to.0, b.to.0]).0, from));
                }
            }
            from += 1;
        }
        sources.sort_unstable();
        let mut accepts = vec![false; pairs.len()];
        while let Some(pair) = pending.pop() {
            if !std::mem::replace(&mut accepts[pair as usize], true) {
                let own = sources[sources.partition_point(|source| source.0 < pair)..].iter();
                pending.extend(
                    own.take_while(|source| source.0 == pair)
                        .map(|source| source.1),
                );
            }
        }
        let row = |state: StateId| {
            (
                accepts[state.index()].then_some(Label::ACCEPT),
                left.dfa.edges(state).to_vec(),
            )
        };
        Ok(named(
            &right.alphabet,
            &Dfa::from_states(left.dfa.states().map(row)),
        ))
    }

    /// The left quotient: the words `y` such that it accepts `xy` for some `x` that `other` accepts.
    ///
    /// # Errors
    /// If an automaton on the way outgrows its limit.
    pub fn left_quotient(&self, other: &Self, limits: Limits) -> Result<Self, Refusal> {
        Ok(self
            .reversal()
            .quotient(&other.reversal(), limits)?
            .reversal())
    }
}

fn named(alphabet: &Alphabet, dfa: &Dfa) -> Automaton {
    Automaton::from_dfa(alphabet.clone(), letters(dfa.state_count()), dfa)
}
