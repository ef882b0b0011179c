//! The quotient of one regular language by another.
//!
//! Idea: keep the first DFA's moves, and let a state accept if some word of the second language
//! leads from it to acceptance. One search in the product of the two DFAs finds all such states.
//! Cost: up to the size of the product.

use super::automaton::Automaton;
use super::language::Language;
use crate::kernel::intern::Interner;
use crate::kernel::regular::{Dfa, Edge, Label, StateId};
use crate::workbench::work::{Fuel, Limits, Refusal};

impl Automaton {
    /// The right quotient: the words `x` for which this accepts `xy` and `other` accepts `y`.
    ///
    /// # Errors
    /// If the pairs of states outgrow the limit of steps.
    pub fn quotient(&self, other: &Self, limits: Limits) -> Result<Self, Refusal> {
        let [left, right] = Language::pair(self, other, limits)?;
        let product = Product::explore(&left.dfa, &right.dfa, &mut limits.fuel())?;
        let can_accept = product.pairs_that_can_accept();
        let rows = left.dfa.states().map(|state| {
            let label = can_accept[state.index()].then_some(Label::ACCEPT);
            (label, left.dfa.edges(state).to_vec())
        });
        Ok(Self::lettered(&left.alphabet, &Dfa::from_states(rows)))
    }

    /// The left quotient: the words `y` for which this accepts `xy` and `other` accepts `x`.
    ///
    /// # Errors
    /// If an automaton on the way outgrows its limit.
    pub fn left_quotient(&self, other: &Self, limits: Limits) -> Result<Self, Refusal> {
        let reversed = self.reversal().quotient(&other.reversal(), limits)?;
        Ok(reversed.reversal())
    }
}

/// Pairs of states, by number. Pair `n` is the left DFA's state `n` with the right one's start.
struct Product {
    pair_count: usize,
    /// The moves between pairs, sorted so that those into one pair stand together.
    moves: Vec<PairMove>,
    /// The pairs in which both states accept.
    accepting: Vec<u32>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct PairMove {
    to: u32,
    from: u32,
}

impl Product {
    fn explore(left: &Dfa, right: &Dfa, fuel: &mut Fuel) -> Result<Self, Refusal> {
        let mut pairs = Interner::new();
        for state in left.states() {
            pairs.intern(&[state.0, Dfa::START.0]);
        }
        let mut moves = Vec::new();
        let mut accepting = Vec::new();
        let mut from = 0;
        while (from as usize) < pairs.len() {
            let left_state = StateId(pairs.get(from)[0]);
            let right_state = StateId(pairs.get(from)[1]);
            if left.label(left_state).is_some() && right.label(right_state).is_some() {
                accepting.push(from);
            }
            for left_edge in left.edges(left_state) {
                for right_edge in overlapping(right.edges(right_state), left_edge) {
                    fuel.spend(Fuel::ENTRY)?;
                    let (to, _) = pairs.intern(&[left_edge.to.0, right_edge.to.0]);
                    moves.push(PairMove { to, from });
                }
            }
            from += 1;
        }
        moves.sort_unstable();
        Ok(Self {
            pair_count: pairs.len(),
            moves,
            accepting,
        })
    }

    /// For each pair, whether an accepting pair can be reached from it.
    fn pairs_that_can_accept(&self) -> Vec<bool> {
        let mut can_accept = vec![false; self.pair_count];
        let mut pending = self.accepting.clone();
        while let Some(pair) = pending.pop() {
            if !can_accept[pair as usize] {
                can_accept[pair as usize] = true;
                pending.extend(self.sources(pair));
            }
        }
        can_accept
    }

    fn sources(&self, pair: u32) -> impl Iterator<Item = u32> {
        let first = self.moves.partition_point(|step| step.to < pair);
        self.moves[first..]
            .iter()
            .take_while(move |step| step.to == pair)
            .map(|step| step.from)
    }
}

/// Those of a state's sorted `edges` that share a symbol with `other`.
fn overlapping<'a>(edges: &'a [Edge], other: &Edge) -> &'a [Edge] {
    let start = edges.partition_point(|edge| edge.last < other.first);
    let end = edges.partition_point(|edge| edge.first <= other.last);
    &edges[start..end]
}
