//! Counting a regular language's words of each length, and finding the word of a given rank.
//!
//! Idea: the words of n symbols that are accepted from a state are a symbol of one of its edges,
//! followed by a word of n - 1 symbols that is accepted from that edge's target. So each *layer* of
//! counts follows from the one before. Subtracting the same counts from a rank picks each edge.
//! Invariant: a layer lists only the states that have a word of its length. Once a layer is empty,
//! so are all later ones.
//! Cost: for each length, an addition of long numbers for each edge into a state of the layer.

use std::collections::BTreeMap;

use num_bigint::BigUint;

use crate::kernel::regular::{Dfa, Edge, StateId};
use crate::workbench::words::{Symbol, Word};
use crate::workbench::work::{Fuel, Refusal};

/// The steps that a layer costs, even if it is small.
const LAYER_PRICE: usize = 5 * Fuel::ENTRY;

/// The number of words of each length that a DFA accepts. Layers are made when first asked for.
pub(crate) struct Counts {
    dfa: Dfa,
    /// For each state, the edges that lead to it.
    incoming: Vec<Vec<IncomingEdge>>,
    /// The layer for each length.
    layers: Vec<Layer>,
    /// Whether all layers are kept, as [`Counts::word`] needs them, or only the last one.
    keeps_layers: bool,
}

#[derive(Clone, Copy)]
struct IncomingEdge {
    from: StateId,
    /// How many symbols the edge has.
    width: u32,
}

/// The states that accept some word of one length, in order, with the number of those words.
#[derive(Default)]
struct Layer(Vec<(StateId, BigUint)>);

impl Layer {
    fn get(&self, state: StateId) -> Option<&BigUint> {
        let index = self.0.binary_search_by_key(&state, |entry| entry.0).ok()?;
        Some(&self.0[index].1)
    }
}

fn width(edge: &Edge) -> u32 {
    edge.last.0 - edge.first.0 + 1
}

impl Counts {
    pub(crate) fn new(dfa: Dfa) -> Self {
        let mut incoming = vec![Vec::new(); dfa.state_count()];
        let mut first_layer = Layer::default();
        for from in dfa.states() {
            for edge in dfa.edges(from) {
                let width = width(edge);
                incoming[edge.to.index()].push(IncomingEdge { from, width });
            }
            if dfa.label(from).is_some() {
                first_layer.0.push((from, 1_u8.into()));
            }
        }
        Self {
            dfa,
            incoming,
            layers: vec![first_layer],
            keeps_layers: true,
        }
    }

    /// Returns counts that take little memory, but can only be asked for rising lengths, and cannot
    /// give words.
    pub(crate) fn without_words(dfa: Dfa) -> Self {
        Self {
            keeps_layers: false,
            ..Self::new(dfa)
        }
    }

    /// Counts the words that have `length` symbols.
    pub(crate) fn count(&mut self, length: usize, fuel: &mut Fuel) -> Result<BigUint, Refusal> {
        while self.layers.len() <= length {
            if self.has_ended(length) {
                return Ok(BigUint::ZERO);
            }
            self.add_layer(fuel)?;
        }
        let count = self.layers[length].get(Dfa::START);
        Ok(count.cloned().unwrap_or_default())
    }

    fn add_layer(&mut self, fuel: &mut Fuel) -> Result<(), Refusal> {
        fuel.spend(LAYER_PRICE)?;
        let last = self.layers.len() - 1;
        let mut next: BTreeMap<StateId, BigUint> = BTreeMap::new();
        for (state, count) in &self.layers[last].0 {
            for edge in &self.incoming[state.index()] {
                fuel.spend(Fuel::ENTRY / 2 + count.bits() as usize / 32)?;
                *next.entry(edge.from).or_default() += count * edge.width;
            }
        }
        if !self.keeps_layers {
            self.layers[last] = Layer::default();
        }
        self.layers.push(Layer(next.into_iter().collect()));
        Ok(())
    }

    /// Whether the layers so far show that no word has `length` symbols or more.
    pub(crate) fn has_ended(&self, length: usize) -> bool {
        let last = self.layers.len() - 1;
        last <= length && self.layers[last].0.is_empty()
    }

    /// Returns the word with this rank, which must be below the count for `length`. Words are
    /// ranked in the order of their symbols, from 0.
    pub(crate) fn word(
        &self,
        length: usize,
        mut rank: BigUint,
        fuel: &mut Fuel,
    ) -> Result<Word, Refusal> {
        let mut word = Word::new();
        let mut state = Dfa::START;
        for layer in self.layers[..length].iter().rev() {
            let mut price: usize = 0;
            for edge in self.dfa.edges(state) {
                price += 1;
                let Some(per_symbol) = layer.get(edge.to) else {
                    continue;
                };
                price += 4;
                fuel.spend(per_symbol.bits() as usize / 128)?;
                let along_edge = per_symbol * width(edge);
                if rank < along_edge {
                    let offset = u32::try_from(&rank / per_symbol).expect("it is below the width");
                    word.push(Symbol(edge.first.0 + offset));
                    rank %= per_symbol;
                    state = edge.to;
                    break;
                }
                rank -= along_edge;
            }
            // The caller pays for each symbol, which covers looking at a few edges.
            fuel.spend(price.saturating_sub(2 * Fuel::ENTRY))?;
        }
        Ok(word)
    }
}
