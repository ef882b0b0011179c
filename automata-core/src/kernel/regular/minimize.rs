//! Minimization by partition refinement (Hopcroft, 1971), on the edges that exist (Valmari and Lehtinen,
//! 2008).
//!
//! Idea: states start out together if they have one label. A *splitter* is a block; two states must part
//! if different symbols take them into it. We depart from the papers by comparing that whole set of symbols
//! at once, as a list of ranges, so a wide edge costs the same as a narrow one.
//! Invariant: equivalent states share a block. When a block splits, only the smaller part is new, and each
//! block serves as a splitter once.
//! Cost: an edge is looked at O(log n) times.

use super::partition::Partition;
use super::{Dfa, Edge, StateId};
use crate::kernel::intern::Interner;

/// The smallest DFA that gives each word the same label as `dfa` does.
///
/// It has no dead state, and its states are numbered breadth first.
pub fn minimize(dfa: &Dfa) -> Dfa {
    minimize_watched(dfa, &[], &mut |_, _| {})
}

/// Is shown the blocks at the start and after each splitter that splits one, with that splitter.
type Watcher<'a> = dyn FnMut(Option<&[u32]>, &mut dyn Iterator<Item = &[u32]>) + 'a;

/// `hints` is empty, or has a number for each state such that equivalent states have the same.
pub(crate) fn minimize_watched(dfa: &Dfa, hints: &[u64], watch: &mut Watcher) -> Dfa {
    let incoming = Incoming::of(dfa);
    let live = live_states(dfa, &incoming);
    let mut partition = Partition::new(live, dfa.state_count());
    if partition.block_of[Dfa::START.index()] == Partition::NONE {
        return Dfa::empty();
    }

    let mut groups = Groups::new(dfa.state_count());
    let live = partition.members(0).len();
    for &state in partition.members(0) {
        match (dfa.label(StateId(state)), hints.get(state as usize)) {
            (Some(label), None) => groups.add(state, &[label.0]),
            (Some(label), Some(&hint)) => {
                groups.add(state, &[hint as u32, (hint >> 32) as u32, label.0])
            }
            (None, Some(&hint)) => groups.add(state, &[hint as u32, (hint >> 32) as u32]),
            (None, None) => {}
        }
    }
    groups.split(&mut partition);
    watch(None, &mut partition.blocks());

    let (mut entering, mut signature) = (Vec::new(), Vec::new());
    let mut splitter = 0;
    while splitter < partition.count && partition.count < live {
        incoming.entering(&partition, splitter as u32, &mut entering);
        let mut rest = entering.as_slice();
        while !rest.is_empty() {
            let state = incoming.source[rest[0] as usize];
            signature.clear();
            signature.push(partition.block_of[state as usize]);
            rest = take_ranges(state, rest, &dfa.edges, &incoming.source, &mut signature);
            groups.add(state, &signature);
        }
        let (blocks, stretch) = (partition.count, partition.stretch(splitter));
        groups.split(&mut partition);
        if partition.count > blocks {
            watch(Some(&partition.members[stretch]), &mut partition.blocks());
        }
        splitter += 1;
    }
    quotient(dfa, &partition)
}

/// Appends the merged ranges of the leading edges that leave `state`, and returns the other edges.
fn take_ranges<'a>(
    state: u32,
    mut ids: &'a [u32],
    edges: &[Edge],
    source: &[u32],
    out: &mut Vec<u32>,
) -> &'a [u32] {
    let mut end = u32::MAX;
    while let [id, rest @ ..] = ids
        && source[*id as usize] == state
    {
        let edge = &edges[*id as usize];
        if edge.first.0 == end {
            out.pop();
        } else {
            out.push(edge.first.0);
        }
        end = edge.last.0 + 1;
        out.push(end);
        ids = rest;
    }
    ids
}

/// The edges by target, each named by its position in the DFA.
struct Incoming {
    bounds: Box<[usize]>,
    ids: Box<[u32]>,
    source: Box<[u32]>,
}

impl Incoming {
    fn of(dfa: &Dfa) -> Self {
        let (edges, rows) = (dfa.edges.as_slice(), dfa.bounds.as_slice());
        let mut bounds = vec![0; dfa.state_count() + 2].into_boxed_slice();
        for edge in edges {
            bounds[edge.to.index() + 2] += 1;
        }
        for state in 2..bounds.len() {
            bounds[state] += bounds[state - 1];
        }
        let mut ids = vec![0; edges.len()].into_boxed_slice();
        let mut source = ids.clone();
        let mut id = 0;
        for state in 0..dfa.state_count() {
            while id < rows[state + 1] {
                let free = &mut bounds[edges[id].to.index() + 1];
                ids[*free] = id as u32;
                *free += 1;
                source[id] = state as u32;
                id += 1;
            }
        }
        Self {
            bounds,
            ids,
            source,
        }
    }

    /// The edges into `block` from states that can still be split off, sorted by source and symbol.
    fn entering(&self, partition: &Partition, block: u32, out: &mut Vec<u32>) {
        out.clear();
        let members = partition.members(block);
        for &state in members {
            let mut index = self.bounds[state as usize];
            while index < self.bounds[state as usize + 1] {
                if !partition.is_alone(self.source[self.ids[index] as usize]) {
                    out.push(self.ids[index]);
                }
                index += 1;
            }
        }
        if members.len() > 1 {
            out.sort_unstable();
        }
    }
}

/// The states from which some word is accepted.
fn live_states(dfa: &Dfa, incoming: &Incoming) -> Vec<u32> {
    let mut is_live: Box<[bool]> = dfa.labels.iter().map(Option::is_some).collect();
    let mut live: Vec<u32> = (0..is_live.len() as u32)
        .filter(|&state| is_live[state as usize])
        .collect();
    let mut done = 0;
    while done < live.len() {
        let state = live[done] as usize;
        let mut index = incoming.bounds[state];
        while index < incoming.bounds[state + 1] {
            let source = incoming.source[incoming.ids[index] as usize];
            if !is_live[source as usize] {
                is_live[source as usize] = true;
                live.push(source);
            }
            index += 1;
        }
        done += 1;
    }
    live
}

const END: u32 = u32::MAX;

/// States grouped by signature, as linked lists. The states of a group all lie in one block.
struct Groups {
    signatures: Interner,
    first: Box<[u32]>,
    next: Box<[u32]>,
}

impl Groups {
    fn new(states: usize) -> Self {
        Self {
            signatures: Interner::new(),
            first: vec![END; states].into(),
            next: vec![END; states].into(),
        }
    }

    fn add(&mut self, state: u32, signature: &[u32]) {
        let (group, new) = self.signatures.intern(signature);
        self.next[state as usize] = if new { END } else { self.first[group as usize] };
        self.first[group as usize] = state;
    }

    /// Gives each group a block of its own, and forgets the groups.
    fn split(&mut self, partition: &mut Partition) {
        for group in 0..self.signatures.len() {
            let mut state = self.first[group];
            let block = partition.block_of[state as usize];
            while state != END {
                partition.mark(state);
                state = self.next[state as usize];
            }
            partition.split(block);
        }
        self.signatures.clear();
    }
}

/// One state for each block that the start reaches.
fn quotient(dfa: &Dfa, partition: &Partition) -> Dfa {
    let mut number = vec![END; partition.count].into_boxed_slice();
    let mut representatives = vec![Dfa::START];
    number[partition.block_of[Dfa::START.index()] as usize] = 0;
    let mut minimal = Dfa::under_construction();
    while let Some(&state) = representatives.get(minimal.state_count()) {
        for edge in dfa.edges(state) {
            let block = partition.block_of[edge.to.index()];
            if block == Partition::NONE {
                continue;
            }
            if number[block as usize] == END {
                number[block as usize] = representatives.len() as u32;
                representatives.push(edge.to);
            }
            minimal.push_edge(Edge {
                to: StateId(number[block as usize]),
                ..*edge
            });
        }
        minimal.finish_state(dfa.label(state));
    }
    minimal
}
