//! A head start for minimizing a large DFA, whose partition refinement would mostly wait for memory.
//!
//! Idea: hash what each state accepts within a few symbols, by rounds that go through the edges in order. States
//! with different hashes differ, so refinement may start from those blocks. Most automata have nothing left to split.
//! Invariant: a hash depends only on the state's language. A dead state's is 0, and edges add up as ranges do.

use crate::kernel::regular::{Dfa, minimize, minimize_watched};

/// Below this many states, the plain way is as quick.
const LARGE: usize = 2048;

/// Scatters the bits, and keeps 0.
fn mixed(value: u64) -> u64 {
    let value = (value ^ value >> 32).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    value ^ value >> 29
}

/// The same as [`minimize`].
pub(super) fn minimize_quickly(dfa: &Dfa) -> Dfa {
    if dfa.state_count() < LARGE {
        return minimize(dfa);
    }
    let own = |state| dfa.label(state).map_or(0, |label| u64::from(label.0) + 1);
    let (mut hashes, mut next) = (vec![0_u64; dfa.state_count()], Vec::new());
    for _ in 0..dfa.state_count().ilog2() + 2 {
        next.clear();
        next.extend(dfa.states().map(|state| {
            let weight = |first: u32, last: u32| {
                mixed(u64::from(last) + 1).wrapping_sub(mixed(first.into()))
            };
            let terms = dfa.edges(state).iter().map(|edge| {
                weight(edge.first.0, edge.last.0).wrapping_mul(hashes[edge.to.index()])
            });
            mixed(terms.fold(own(state), u64::wrapping_add))
        }));
        std::mem::swap(&mut hashes, &mut next);
    }
    minimize_watched(dfa, &hashes, &mut |_, _| {})
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kernel::regular::{Edge, Label, StateId};

    #[test]
    fn the_head_start_changes_no_result() {
        for mut random in (0..30).map(fastrand::Rng::with_seed) {
            // Copies of a small automaton, with moves between the copies, and a chain that no hash sees the end of.
            let (core, chain) = (random.u32(1..300), 100);
            let rows: Vec<_> = (0..core)
                .map(|_| {
                    (
                        random.u8(..9) == 0,
                        [(); 3].map(|()| (random.u8(..4) > 0).then(|| random.u32(..core))),
                    )
                })
                .collect();
            let dfa = Dfa::from_states((0..chain + 3000 / core * core).map(|state| {
                let Some(copied) = state.checked_sub(chain) else {
                    return (None, vec![Edge::new(0, 2, StateId(state + 1))]);
                };
                let (accepts, targets) = rows[(copied % core) as usize];
                let edge = |(symbol, to): (u32, Option<u32>)| {
                    Some(Edge::new(
                        symbol,
                        symbol,
                        StateId(chain + to? + core * random.u32(..3000 / core)),
                    ))
                };
                (
                    accepts.then_some(Label::ACCEPT),
                    (0..).zip(targets).filter_map(edge).collect(),
                )
            }));
            assert!(minimize_quickly(&dfa) == minimize(&dfa));
        }
    }
}
