//! A head start for minimizing a large DFA.
//!
//! Partition refinement jumps about in memory, so on a large DFA it mostly waits for the cache.
//!
//! Idea: first hash what each state accepts within a few symbols, in rounds that go through the
//! edges in order. States with different hashes are not equivalent, so refinement may start from
//! those blocks. For most automata, it then finds nothing left to split.
//! Invariant: a hash depends only on the state's language. A collision costs time and never
//! correctness.

use crate::kernel::regular::{Dfa, Edge, StateId, minimize, minimize_watched};

/// Below this many states, plain refinement is as quick.
const FEWEST_STATES: usize = 2048;

/// 2⁶⁴ divided by the golden ratio, a common multiplier for spreading bits.
const GOLDEN_RATIO: u64 = 0x9E37_79B9_7F4A_7C15;

/// Gives the same result as [`minimize`].
pub(super) fn minimize_quickly(dfa: &Dfa) -> Dfa {
    if dfa.state_count() < FEWEST_STATES {
        return minimize(dfa);
    }
    minimize_watched(dfa, &fingerprints(dfa), &mut |_, _| {})
}

/// After k rounds, a state's hash stands for the words of fewer than k symbols that it accepts.
fn fingerprints(dfa: &Dfa) -> Vec<u64> {
    // Words of about log₂ n symbols tell the states of a typical DFA apart.
    let rounds = dfa.state_count().ilog2() + 2;
    let mut hashes = vec![0; dfa.state_count()];
    let mut next_hashes = Vec::new();
    for _ in 0..rounds {
        next_hashes.clear();
        next_hashes.extend(dfa.states().map(|state| next_hash(dfa, state, &hashes)));
        std::mem::swap(&mut hashes, &mut next_hashes);
    }
    hashes
}

/// A dead state's hash stays 0, so a move into one counts the same as a missing move.
fn next_hash(dfa: &Dfa, state: StateId, hashes: &[u64]) -> u64 {
    let mut sum = dfa.label(state).map_or(0, |label| u64::from(label.0) + 1);
    for edge in dfa.edges(state) {
        let term = weight(edge).wrapping_mul(hashes[edge.to.index()]);
        sum = sum.wrapping_add(term);
    }
    mix(sum)
}

/// The weights of neighbouring ranges add up to that of their union, so it does not matter where a
/// state's edges happen to be cut.
fn weight(edge: &Edge) -> u64 {
    let start = u64::from(edge.first.0);
    let end = u64::from(edge.last.0) + 1;
    mix(end).wrapping_sub(mix(start))
}

/// Scatters the bits of `value`. It maps 0 to 0.
fn mix(value: u64) -> u64 {
    let value = (value ^ (value >> 32)).wrapping_mul(GOLDEN_RATIO);
    value ^ (value >> 29)
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::*;
    use crate::kernel::regular::Label;

    const SYMBOLS: u32 = 3;

    /// The length of a chain of states at the start. It is longer than any hash can see.
    const CHAIN: u32 = 100;

    /// A chain that leads into many copies of one small automaton, whose moves go to any copy.
    fn copies_after_a_chain(random: &mut Rng) -> Dfa {
        let size = random.u32(1..300);
        let copies = 3000 / size;
        let original: Vec<_> = (0..size).map(|_| random_state(size, random)).collect();

        let mut rows = Vec::new();
        for state in 0..CHAIN {
            rows.push((None, vec![Edge::new(0, SYMBOLS - 1, StateId(state + 1))]));
        }
        for _ in 0..copies {
            for (label, edges) in &original {
                let mut edges = edges.clone();
                for edge in &mut edges {
                    edge.to.0 += CHAIN + size * random.u32(..copies);
                }
                rows.push((*label, edges));
            }
        }
        Dfa::from_states(rows)
    }

    fn random_state(size: u32, random: &mut Rng) -> (Option<Label>, Vec<Edge>) {
        let label = (random.u8(..9) == 0).then_some(Label::ACCEPT);
        let mut edges = Vec::new();
        for symbol in 0..SYMBOLS {
            if random.u8(..4) > 0 {
                edges.push(Edge::new(symbol, symbol, StateId(random.u32(..size))));
            }
        }
        (label, edges)
    }

    #[test]
    fn the_head_start_changes_no_result() {
        for seed in 0..30 {
            let dfa = copies_after_a_chain(&mut Rng::with_seed(seed));
            assert!(dfa.state_count() >= FEWEST_STATES);
            assert!(minimize_quickly(&dfa) == minimize(&dfa), "seed {seed}");
        }
    }
}
