//! A small nondeterministic automaton that accepts a beginning of every match, and perhaps more.
//!
//! It reads the byte before a match too, and the byte after it if an assertion asks about that. At
//! the ends of a text, `\n` stands for the missing byte. It stops where a match may first
//! end. The hundreds of states inside the characters of a Unicode class become three nodes.

use automata_core_regular::ordered::Map;
use automata_core_regular::pattern::{Neighbour, Neighbours};
use automata_core_regular::regular::{ByteSet, StateId};

use super::matches::Matches;
use crate::plan::bytes::bytes_of;
use crate::plan::state::{DEAD, State};

/// The node in which the outline starts, one byte before a match.
pub(super) const BEFORE: StateId = StateId(0);
/// The only node that accepts. It has no moves.
pub(super) const END: StateId = StateId(1);

/// Smaller automata keep all their states.
const FEWEST_STATES_TO_MERGE: usize = 100;
/// A character has at most this many bytes after its first.
const MOST_CONTINUATIONS: usize = 3;
/// Beside the end, only this many nodes are tried as cuts, since each try walks the whole outline.
const MOST_TRIED_CUTS: usize = 24;

/// Which of the states inside characters keep a node of their own.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Detail {
    Full,
    /// Those in characters of two bytes, which most alphabets have.
    TwoBytes,
    /// None, unless the automaton is small.
    Least,
}

#[derive(Clone, Copy)]
pub(super) struct Move {
    pub(super) bytes: ByteSet,
    pub(super) to: StateId,
}

/// The moves of each node.
pub(super) type Moves = Vec<Vec<Move>>;

pub(super) struct Outline {
    pub(super) moves: Moves,
    /// Whether it reads the byte after some match.
    pub(super) reads_byte_after: bool,
}

/// A node that every match goes through.
pub(super) struct Cut {
    pub(super) node: StateId,
    /// The moves that a match can make before it first gets there, turned round.
    pub(super) moves_back: Moves,
}

impl Outline {
    pub(super) fn of(matches: &Matches, detail: Detail) -> Self {
        let (nodes, count) = number_nodes(matches, detail);
        let mut outline = Self {
            moves: vec![Vec::new(); count],
            reads_byte_after: false,
        };
        let mut pending = Vec::new();
        for (before, start) in Neighbour::ALL.into_iter().zip(matches.starts) {
            if start != DEAD {
                let kind = Neighbours::matching(|other| other == before);
                outline.add(BEFORE, bytes_beside(kind), nodes[start.index()]);
                pending.push(start);
            }
        }
        let mut seen = vec![false; nodes.len()];
        while let Some(id) = pending.pop() {
            let node = nodes[id.index()];
            if node == END || seen[id.index()] {
                continue;
            }
            seen[id.index()] = true;
            let state = &matches.states[id.index()];
            if state.label.is_some() {
                outline.reads_byte_after = true;
                outline.add(node, bytes_beside((matches.endings)(state)), END);
            }
            for edge in &state.edges {
                outline.add(node, bytes_of(edge), nodes[edge.to.index()]);
                pending.push(edge.to);
            }
        }
        outline
    }

    fn add(&mut self, from: StateId, bytes: ByteSet, to: StateId) {
        let moves = &mut self.moves[from.index()];
        match moves.iter_mut().find(|own| own.to == to) {
            Some(own) => own.bytes |= bytes,
            None => moves.push(Move { bytes, to }),
        }
    }

    /// Whether no match is ASCII.
    pub(super) fn needs_non_ascii(&self) -> bool {
        self.parents(END, !ByteSet::NON_ASCII)[END.index()].is_none()
    }

    /// How many nodes have moves.
    pub(super) fn used_nodes(&self) -> usize {
        self.moves.iter().filter(|moves| !moves.is_empty()).count()
    }

    /// No match has fewer bytes than this.
    pub(super) fn shortest_match(&self) -> usize {
        let bytes = self.shortest_path().len();
        bytes.saturating_sub(usize::from(self.reads_byte_after))
    }

    /// The nodes between [`BEFORE`] and [`END`] on a shortest path, from the last to the first.
    fn shortest_path(&self) -> Vec<StateId> {
        let parents = self.parents(END, !ByteSet::EMPTY);
        let mut path = Vec::new();
        let mut node = END;
        while let Some(parent) = parents[node.index()].filter(|&parent| parent != BEFORE) {
            path.push(parent);
            node = parent;
        }
        path
    }

    /// The first few cuts after the start, and the end.
    pub(super) fn cuts(&self) -> Vec<StateId> {
        // Every cut lies on the path of any one match.
        let path = self.shortest_path();
        let mut cuts = Vec::new();
        // The first node on the path may be the start itself.
        for &node in path.iter().rev().skip(1).take(MOST_TRIED_CUTS) {
            if self.parents(node, !ByteSet::EMPTY)[END.index()].is_none() {
                cuts.push(node);
            }
        }
        cuts.push(END);
        cuts
    }

    /// Every match must go through `node`.
    pub(super) fn cut_at(&self, node: StateId) -> Cut {
        let mut moves_back = vec![Vec::new(); self.moves.len()];
        for (index, parent) in self.parents(node, !ByteSet::EMPTY).iter().enumerate() {
            let from = StateId(index as u32);
            if parent.is_some() && from != node {
                for &Move { bytes, to } in &self.moves[index] {
                    moves_back[to.index()].push(Move { bytes, to: from });
                }
            }
        }
        Cut { node, moves_back }
    }

    /// For each node, the one from which a breadth-first search reaches it. The search takes only
    /// `allowed` bytes, and does not go on from `stop`.
    fn parents(&self, stop: StateId, allowed: ByteSet) -> Vec<Option<StateId>> {
        let mut parents = vec![None; self.moves.len()];
        parents[BEFORE.index()] = Some(BEFORE);
        let mut queue = vec![BEFORE];
        let mut done = 0;
        while let Some(&node) = queue.get(done) {
            done += 1;
            if node == stop {
                continue;
            }
            for &Move { bytes, to } in &self.moves[node.index()] {
                if parents[to.index()].is_none() && !(bytes & allowed).is_empty() {
                    parents[to.index()] = Some(node);
                    queue.push(to);
                }
            }
        }
        parents
    }
}

/// The node of each state, and the number of nodes.
///
/// States inside a character share a node if they lead to the same state with as many bytes.
fn number_nodes(matches: &Matches, detail: Detail) -> (Vec<StateId>, usize) {
    let kept = kept_states(matches.states, detail);
    let mut inner_nodes = Map::new();
    let mut nodes = Vec::new();
    let mut count = END.0 + 1;
    for (index, &is_kept) in kept.iter().enumerate() {
        let id = StateId(index as u32);
        let mut node = StateId(count);
        if matches.ends_anywhere(id) {
            node = END;
        } else if !is_kept && let Some(rest) = rest_of_character(id, matches.states) {
            node = *inner_nodes.get_or(rest, node);
        }
        if node.0 == count {
            count += 1;
        }
        nodes.push(node);
    }
    (nodes, count as usize)
}

/// For each state, whether it keeps a node of its own.
fn kept_states(states: &[State], detail: Detail) -> Vec<bool> {
    let keeps_all = detail == Detail::Full || states.len() < FEWEST_STATES_TO_MERGE;
    let mut kept = vec![keeps_all; states.len()];
    if detail == Detail::TwoBytes {
        for state in states {
            for edge in &state.edges {
                kept[edge.to.index()] |= (0xC2..0xE0).contains(&edge.first.0);
            }
        }
    }
    kept
}

/// If `id` is inside a character, the state after one way to finish it, and how many bytes that is.
fn rest_of_character(mut id: StateId, states: &[State]) -> Option<(StateId, usize)> {
    let mut length = 0;
    while length < MOST_CONTINUATIONS && is_inside_character(&states[id.index()]) {
        id = states[id.index()].edges[0].to;
        length += 1;
    }
    (length > 0).then_some((id, length))
}

fn is_inside_character(state: &State) -> bool {
    let ends = state.edges.first().zip(state.edges.last());
    ends.is_some_and(|(first, last)| first.first.0 >= 0x80 && last.last.0 <= 0xBF)
}

/// The bytes that can stand beside a position if the character there is of one of `kinds`.
fn bytes_beside(kinds: Neighbours) -> ByteSet {
    let ascii = (0..0x80).filter(|&byte| kinds.contains(Neighbour::of_byte(byte)));
    let mut bytes: ByteSet = ascii.collect();
    if kinds.contains(Neighbour::Edge) {
        bytes |= ByteSet::range(b'\n', b'\n');
    }
    let non_ascii = [Neighbour::Other, Neighbour::UnicodeWord, Neighbour::Invalid];
    if non_ascii.into_iter().any(|kind| kinds.contains(kind)) {
        bytes |= ByteSet::NON_ASCII;
    }
    bytes
}
