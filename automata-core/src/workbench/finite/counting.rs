//! Counting a regular language's words of each length, and finding the one of a given rank.
//!
//! Idea: the words of n symbols from a state are those of n - 1 from where its moves lead.
//! Cost: for each length, the edges into states that have a word of that length.

use std::collections::BTreeMap;

use num_bigint::BigUint;

use crate::kernel::regular::{Dfa, StateId};
use crate::workbench::words::{Symbol, Word};
use crate::workbench::work::{Fuel, Refusal};

pub(crate) struct Counts {
    dfa: Dfa,
    /// For each state, the states with an edge to it, and how many symbols each edge has.
    sources: Vec<Vec<(StateId, u32)>>,
    /// For each length, the states that have words of it, and how many.
    layers: Vec<BTreeMap<StateId, BigUint>>,
}

impl Counts {
    pub(crate) fn new(dfa: Dfa) -> Self {
        let mut sources = vec![Vec::new(); dfa.state_count()];
        for state in dfa.states() {
            dfa.edges(state).iter().for_each(|edge| {
                sources[edge.to.index()].push((state, edge.last.0 - edge.first.0 + 1))
            });
        }
        let accepting = dfa.states().filter(|&state| dfa.label(state).is_some());
        Self {
            layers: vec![accepting.map(|state| (state, 1_u8.into())).collect()],
            sources,
            dfa,
        }
    }

    pub(crate) fn count(&mut self, length: usize, fuel: &mut Fuel) -> Result<BigUint, Refusal> {
        while self.layers.len() <= length {
            let mut layer = BTreeMap::<_, BigUint>::new();
            fuel.spend(5 * Fuel::ENTRY)?;
            for (state, count) in &self.layers[self.layers.len() - 1] {
                for &(source, width) in &self.sources[state.index()] {
                    fuel.spend(Fuel::ENTRY / 2 + count.bits() as usize / 32)?;
                    *layer.entry(source).or_default() += count * width;
                }
            }
            self.layers.push(layer);
        }
        Ok(self.layers[length]
            .get(&Dfa::START)
            .cloned()
            .unwrap_or_default())
    }

    /// Whether it is known that no word has `length` symbols or more.
    pub(crate) fn has_ended(&self, length: usize) -> bool {
        self.layers
            .get(length.min(self.layers.len() - 1))
            .is_some_and(BTreeMap::is_empty)
    }

    /// The word of a length that was counted, with `rank` of them before it.
    pub(crate) fn word(&self, length: usize, mut rank: BigUint) -> Word {
        let (mut word, mut state) = (Word::new(), Dfa::START);
        for layer in self.layers[..length].iter().rev() {
            for edge in self.dfa.edges(state) {
                let Some(each) = layer.get(&edge.to) else {
                    continue;
                };
                let all = each * (edge.last.0 - edge.first.0 + 1);
                if rank < all {
                    word.push(Symbol(
                        edge.first.0 + u32::try_from(&rank / each).expect("it is below the width"),
                    ));
                    (rank, state) = (rank % each, edge.to);
                    break;
                }
                rank -= all;
            }
        }
        word
    }
}
