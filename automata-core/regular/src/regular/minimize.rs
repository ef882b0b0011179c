//! Minimization by partition refinement (Hopcroft, 1971), on only the edges that exist (Valmari and
//! Lehtinen, 2008).
//!
//! Idea: states with the same label start out in one block. Each block then serves as a *splitter*:
//! two states must part if different symbols take them into it. We depart from the papers by
//! comparing that whole set of symbols at once, as a list of ranges, so that a wide edge costs the
//! same as a narrow one.
//! Invariant: equivalent states share a block. When a block splits, only the smaller part is new,
//! and each block serves as a splitter once.
//! Cost: each edge is looked at O(log n) times.

use super::dfa::Dfa;
use super::edge::{Edge, StateId};
use super::incoming::Incoming;
use super::partition::{BlockId, Partition};
use crate::intern::Interner;

/// The smallest DFA that gives each word the same label as `dfa` does.
///
/// It has no dead state, and its states are numbered breadth first. So two automata give every word
/// the same label exactly if their minimal DFAs are equal.
///
/// ```
/// use automata_core::regular::{Dfa, Edge, Label, StateId, minimize};
///
/// // Two accepting states that take turns, where one would do.
/// let accept = Some(Label::ACCEPT);
/// let to = |state| [Edge::new(0, 0, StateId(state))];
/// let dfa = Dfa::from_states([(accept, to(1)), (accept, to(0))]);
/// assert_eq!(minimize(&dfa), Dfa::from_states([(accept, to(0))]));
/// ```
pub fn minimize(dfa: &Dfa) -> Dfa {
    minimize_watched(dfa, &[], &mut |_, _| {})
}

/// A function that is shown the states of all blocks: once at the start, and then after each
/// splitter that splits one. Its first argument has the states of that splitter.
type Watcher<'a> = dyn FnMut(Option<&[u32]>, &mut dyn Iterator<Item = &[u32]>) + 'a;

/// [`minimize`], with a watcher.
///
/// `hints` may be empty. Otherwise it has a number for each state, which must be the same for
/// equivalent states. States with different hints start out apart, which saves rounds.
pub fn minimize_watched(dfa: &Dfa, hints: &[u64], watch: &mut Watcher) -> Dfa {
    let incoming = Incoming::of(dfa);
    let live = incoming.live_states(dfa);
    let live_count = live.len();
    let partition = Partition::new(live, dfa.state_count());
    if partition.block_of[Dfa::START.index()] == BlockId::NONE {
        return Dfa::empty();
    }

    let mut refiner = Refiner {
        edges: &dfa.edges,
        incoming,
        partition,
        groups: Groups::new(dfa.state_count()),
        entering: Vec::new(),
        signature: Vec::new(),
    };
    refiner.split_by_labels(dfa, hints);
    watch(None, &mut refiner.partition.blocks());

    // New blocks get the highest numbers, so counting up reaches each of them. Once every state is
    // alone in its block, nothing is left to split.
    let mut splitter = BlockId::FIRST;
    while splitter.index() < refiner.partition.count && refiner.partition.count < live_count {
        let count_before = refiner.partition.count;
        let splitter_range = refiner.partition.range(splitter);
        refiner.split_by(splitter);
        let partition = &refiner.partition;
        if partition.count > count_before {
            let splitter_states = &partition.members[splitter_range];
            watch(Some(splitter_states), &mut partition.blocks());
        }
        splitter.0 += 1;
    }
    quotient(dfa, &refiner.partition)
}

struct Refiner<'a> {
    /// All the edges of the DFA.
    edges: &'a [Edge],
    incoming: Incoming,
    partition: Partition,
    groups: Groups,
    /// The edges into the current splitter. Like `signature`, it is kept to reuse its memory.
    entering: Vec<u32>,
    signature: Vec<u32>,
}

impl Refiner<'_> {
    /// Makes the first partition. The states with neither a label nor a hint stay where they are.
    fn split_by_labels(&mut self, dfa: &Dfa, hints: &[u64]) {
        for &state in self.partition.members(BlockId::FIRST) {
            self.signature.clear();
            if let Some(&hint) = hints.get(state as usize) {
                self.signature.push(hint as u32);
                self.signature.push((hint >> 32) as u32);
            }
            if let Some(label) = dfa.label(StateId(state)) {
                self.signature.push(label.0);
            }
            if !self.signature.is_empty() {
                self.groups.add(state, &self.signature);
            }
        }
        self.groups.split(&mut self.partition);
    }

    /// Parts the states that differ in the symbols on which they enter `splitter`.
    ///
    /// A state's signature is its own block, and then the ranges of those symbols.
    fn split_by(&mut self, splitter: BlockId) {
        self.collect_entering(splitter);
        let source = &*self.incoming.source;
        let mut rest = self.entering.as_slice();
        while !rest.is_empty() {
            let state = source[rest[0] as usize];
            self.signature.clear();
            self.signature
                .push(self.partition.block_of[state as usize].0);
            rest = take_ranges(state, rest, self.edges, source, &mut self.signature);
            self.groups.add(state, &self.signature);
        }
        self.groups.split(&mut self.partition);
    }

    /// Finds the edges into `block`, sorted by source and symbol.
    ///
    /// A source that is alone in its block cannot be split off, so its edges are left out.
    fn collect_entering(&mut self, block: BlockId) {
        let incoming = &self.incoming;
        let members = self.partition.members(block);
        self.entering.clear();
        for &state in members {
            let mut index = incoming.bounds[state as usize];
            while index < incoming.bounds[state as usize + 1] {
                let edge = incoming.edges[index];
                if !self.partition.is_alone(incoming.source[edge as usize]) {
                    self.entering.push(edge);
                }
                index += 1;
            }
        }
        // The edges into a single state are in order already.
        if members.len() > 1 {
            self.entering.sort_unstable();
        }
    }
}

/// Takes the edges that leave `state` from the front of `entering`, and returns the others.
///
/// Their symbols are appended to `signature` as the start and the end of each range. Ranges that
/// touch are merged, so that equal sets of symbols give equal signatures.
fn take_ranges<'a>(
    state: u32,
    mut entering: &'a [u32],
    edges: &[Edge],
    source: &[u32],
    signature: &mut Vec<u32>,
) -> &'a [u32] {
    let mut end = u32::MAX;
    while let [position, rest @ ..] = entering
        && source[*position as usize] == state
    {
        let edge = &edges[*position as usize];
        if edge.first.0 == end {
            signature.pop();
        } else {
            signature.push(edge.first.0);
        }
        end = edge.last.0 + 1;
        signature.push(end);
        entering = rest;
    }
    entering
}

/// Ends a list of states, or stands for a state that has no number yet.
const NO_STATE: u32 = u32::MAX;

/// States grouped by signature. The states of one group must all lie in the same block.
///
/// The groups are linked lists, so that no round allocates.
struct Groups {
    signatures: Interner,
    /// For each group, its first state.
    first: Box<[u32]>,
    /// For each state, the next one in its group.
    next: Box<[u32]>,
}

impl Groups {
    fn new(state_count: usize) -> Self {
        Self {
            signatures: Interner::new(),
            first: vec![NO_STATE; state_count].into(),
            next: vec![NO_STATE; state_count].into(),
        }
    }

    fn add(&mut self, state: u32, signature: &[u32]) {
        let (group, is_new) = self.signatures.intern(signature);
        let first = &mut self.first[group as usize];
        self.next[state as usize] = if is_new { NO_STATE } else { *first };
        *first = state;
    }

    /// Gives each group a block of its own, and forgets the groups.
    fn split(&mut self, partition: &mut Partition) {
        for group in 0..self.signatures.len() {
            let mut state = self.first[group];
            let block = partition.block_of[state as usize];
            while state != NO_STATE {
                partition.mark(state);
                state = self.next[state as usize];
            }
            partition.split(block);
        }
        self.signatures.clear();
    }
}

/// The DFA with one state for each block that the start reaches, numbered breadth first.
fn quotient(dfa: &Dfa, partition: &Partition) -> Dfa {
    let mut numbers = vec![NO_STATE; partition.count].into_boxed_slice();
    let mut representatives = vec![Dfa::START];
    numbers[partition.block_of[Dfa::START.index()].index()] = Dfa::START.0;

    let mut minimal = Dfa::under_construction();
    while let Some(&state) = representatives.get(minimal.state_count()) {
        for edge in dfa.edges(state) {
            let block = partition.block_of[edge.to.index()];
            // The edge leads to a dead state.
            if block.0 == BlockId::NONE.0 {
                continue;
            }
            let number = &mut numbers[block.index()];
            if *number == NO_STATE {
                *number = representatives.len() as u32;
                representatives.push(edge.to);
            }
            minimal.push_edge(Edge {
                to: StateId(*number),
                ..*edge
            });
        }
        minimal.finish_state(dfa.label(state));
    }
    minimal
}
