//! The bytes that can stand around a cut, as a few alternatives.
//!
//! The paths from the cut are followed one byte at a time. They are kept apart for as long as that
//! is cheap and tells something: for `cat|dog`, it keeps `cog` from passing.

use std::ops::Range;

use automata_core_regular::ordered::{Map, Set};
use automata_core_regular::regular::{ByteSet, StateId};
use automata_core_regular::vectors::{CollectVec, PushAll};

use super::outline::{BEFORE, Cut, END, Move, Moves, Outline};

/// The length of the windows at the start. The runtime allows no more.
const LENGTH: usize = 32;
/// How far the windows of another cut reach to each side.
const HALF_LENGTH: usize = 12;
/// The most alternatives for a cut that has only one side.
const MOST_ALTERNATIVES: usize = 96;
/// The most alternatives on each of two sides. Each is paired with all on the other side.
const MOST_ON_A_SIDE: usize = 8;

/// The set of bytes at each offset.
pub(super) type Window = Vec<ByteSet>;

pub(super) struct Windows {
    /// How many of a window's bytes stand before the position that a sieve is to find.
    pub(super) behind: usize,
    /// The offsets that lie inside every match, and so inside the text.
    pub(super) inside: Range<usize>,
    /// They all have the same length.
    pub(super) alternatives: Vec<Window>,
}

impl Windows {
    /// The windows around `cut`, or else at the start, that have only `allowed` bytes.
    pub(super) fn of(outline: &Outline, cut: Option<&Cut>, allowed: ByteSet) -> Self {
        match cut {
            Some(cut) => Self::around(outline, cut, allowed),
            None => Self::at_start(outline, allowed),
        }
    }

    fn at_start(outline: &Outline, allowed: ByteSet) -> Self {
        let paths = follow(&outline.moves, BEFORE, allowed, LENGTH, MOST_ALTERNATIVES);
        let end = paths.shortest - usize::from(outline.reads_byte_after);
        Self {
            behind: 1,
            inside: 1..end.max(1),
            alternatives: paths.windows,
        }
    }

    fn around(outline: &Outline, cut: &Cut, allowed: ByteSet) -> Self {
        let most = if cut.node == END {
            MOST_ALTERNATIVES
        } else {
            MOST_ON_A_SIDE
        };
        let befores = follow(&cut.moves_back, cut.node, allowed, HALF_LENGTH, most);
        let afters = follow(&outline.moves, cut.node, allowed, HALF_LENGTH, most);
        let mut alternatives = Vec::new();
        for before in &befores.windows {
            for after in &afters.windows {
                let mut window = vec![!ByteSet::EMPTY; HALF_LENGTH - before.len()];
                window.push_all(before.iter().rev().chain(after).copied());
                alternatives.push(window);
            }
        }
        // The byte before a match, and the byte after it, may be missing.
        let start = HALF_LENGTH + 1 - befores.shortest;
        let end = HALF_LENGTH + afters.shortest - usize::from(outline.reads_byte_after);
        Self {
            behind: HALF_LENGTH,
            inside: start..end,
            alternatives,
        }
    }
}

/// Some paths that are followed together.
#[derive(Clone)]
struct Bundle {
    window: Window,
    /// Where they have got to.
    nodes: Set<StateId>,
    /// Whether they stay together from here on.
    is_tied: bool,
}

/// All the paths from one node.
struct Paths {
    /// They all have the same length.
    windows: Vec<Window>,
    /// No path has fewer bytes than this.
    shortest: usize,
}

/// The paths of `allowed` bytes from `start`, as up to `most` windows of up to `length` bytes.
fn follow(moves: &Moves, start: StateId, allowed: ByteSet, length: usize, most: usize) -> Paths {
    let mut bundles = vec![Bundle {
        window: Vec::new(),
        nodes: [start].into_iter().collect(),
        is_tied: false,
    }];
    let mut shortest = length;
    for done in 0..length {
        let ended = bundles.iter().filter(|it| it.has_ended(moves)).count();
        if ended > 0 {
            shortest = shortest.min(done);
        }
        if ended == bundles.len() {
            break;
        }
        let mut room = most - bundles.len();
        for bundle in std::mem::take(&mut bundles) {
            let longer = bundle.extend(moves, allowed, room + 1);
            room = room + 1 - longer.len();
            bundles.push_all(longer);
        }
    }
    let windows = bundles
        .into_iter()
        .map(|bundle| bundle.window)
        .collect_vec();
    Paths { windows, shortest }
}

impl Bundle {
    /// Whether one of the paths has ended, so that any bytes may follow.
    fn has_ended(&self, moves: &Moves) -> bool {
        let mut nodes = self.nodes.iter();
        nodes.any(|node| moves[node.index()].is_empty())
    }

    /// Follows the paths for one more byte, as up to `most` bundles.
    fn extend(mut self, moves: &Moves, allowed: ByteSet, most: usize) -> Vec<Self> {
        if self.has_ended(moves) {
            self.window.push(!ByteSet::EMPTY);
            return vec![self];
        }
        let mut branches = Map::<ByteSet, Set<StateId>>::new();
        for &node in self.nodes.iter() {
            for &Move { bytes, to } in &moves[node.index()] {
                if (bytes & allowed).is_empty() {
                    continue;
                }
                branches.slot(bytes & allowed).insert(to);
                // A loop has paths of every length, which are not worth telling apart.
                self.is_tied |= to == node;
            }
        }
        let mut branches = branches.into_entries();
        let most = if self.is_tied { 1 } else { most };
        if branches.len() > most {
            branches = vec![join(&branches)];
        }
        // The characters of a Unicode class differ in length. Beside ASCII, they take one bundle.
        let ascii = !ByteSet::NON_ASCII;
        let (wide, mut branches): (Vec<_>, Vec<_>) = branches
            .into_iter()
            .partition(|&(bytes, _)| (bytes & ascii).is_empty());
        let mut tied = None;
        if branches.is_empty() {
            branches = wide;
        } else if !wide.is_empty() {
            tied = Some(self.after(join(&wide), wide.len() > 2));
        }
        let branches = branches.into_iter();
        let longer = branches.map(|branch| self.after(branch, false));
        longer.chain(tied).collect_vec()
    }

    fn after(&self, (bytes, nodes): Branch, ties: bool) -> Self {
        let mut window = self.window.clone();
        window.push(bytes);
        Self {
            window,
            nodes,
            is_tied: self.is_tied || ties,
        }
    }
}

/// Some bytes, and the nodes that they lead to.
type Branch = (ByteSet, Set<StateId>);

fn join(branches: &[Branch]) -> Branch {
    let mut all_bytes = ByteSet::EMPTY;
    let mut all_nodes = Set::new();
    for (bytes, nodes) in branches {
        all_bytes |= *bytes;
        all_nodes.extend(nodes.iter().copied());
    }
    (all_bytes, all_nodes)
}
