//! The fast path of a lexer's mode: its common states as code instead of a table.
//!
//! Direct code does only what is simple. It never backs up to an earlier match, it remembers no
//! failed scan, and it reads characters beyond ASCII only where it treats them all alike. When that
//! is not enough, and at the end of the input, it gives up. The runtime then scans the same token
//! again with the table, which handles every case. So giving up is always correct, and only slower.
//!
//! `build.rs` turns the DFA into the graph of `graph.rs`, `dispatch.rs` chooses how each state
//! branches, and `singles.rs` and `space.rs` find two shortcuts for the start of a token.

mod build;
mod dispatch;
mod graph;
mod singles;
mod space;

use automata_core_regular::pattern::Neighbour;
use automata_core_regular::regular::{ByteSet, Dfa};
use automata_core_regular::vectors::CollectVec;
pub(crate) use graph::{Arm, Dispatch, Exit, Node, Outcome, StateNode, Target};
pub(crate) use singles::Singles;

use super::bytes::AsciiFirst;
use super::perfect_hash::PerfectHash;
use super::structure::{Flow, NodeId};
use crate::lower::{Lexer, Mode, Versions};

/// At most this many states become code, which bounds rustc's time for one mode.
const MOST_STATES: usize = 256;
/// Blocks nest at most this deeply, since rustc recurses on them and its stack is limited.
const MOST_DEPTH: usize = 72;

#[derive(Debug)]
pub(crate) struct Direct {
    /// Indexed by [`NodeId`].
    pub(crate) nodes: Vec<Node>,
    /// The jumps between the nodes, as blocks and loops.
    pub(crate) flow: Flow,
    /// The keywords that [`Node::Word`] looks up.
    pub(crate) keywords: Option<PerfectHash>,
    /// A test that comes before the arms of the start node.
    pub(crate) singles: Option<Singles>,
    /// At the start of a line, a token that begins with one of these bytes is left to the table.
    pub(crate) line_start: ByteSet,
    /// The tokens that are left to the table because another version of the mode may apply.
    pub(crate) other_version: Option<OtherVersion>,
    /// Whether one space before a token can be stepped over, without a trip through the arms.
    pub(crate) steps_over_space: bool,
}

/// A token needs the table if it begins with one of `first_bytes`, and does not come after one of
/// `usual_before`.
#[derive(Debug)]
pub(crate) struct OtherVersion {
    pub(crate) first_bytes: ByteSet,
    pub(crate) usual_before: ByteSet,
}

impl OtherVersion {
    fn of(versions: &Versions) -> Option<Self> {
        let modes = &versions.modes;
        let is_usual = |byte: &u8| {
            let is_known = byte.is_ascii() || !modes.needs_unicode();
            is_known && modes.is_shared(Neighbour::of_byte(*byte), Neighbour::Other)
        };
        (!versions.first_bytes.is_empty()).then(|| Self {
            first_bytes: versions.first_bytes,
            usual_before: (0..=u8::MAX).filter(is_usual).collect(),
        })
    }
}

impl Direct {
    pub(super) fn of(lexer: &Lexer, mode: &Mode) -> Self {
        let mut limit = MOST_STATES;
        let mut direct = Self::with_limit(lexer, mode, limit);
        while direct.flow.depth() > MOST_DEPTH && limit > 0 {
            limit = limit.min(direct.nodes.len()) * 3 / 4;
            direct = Self::with_limit(lexer, mode, limit);
        }
        if let Some(words) = &mode.words {
            direct.keywords = Some(PerfectHash::of(&words.keywords));
        }
        if let Some(line_start) = &mode.line_start {
            direct.line_start = line_start.first_bytes;
        }
        direct.other_version = mode.versions.as_ref().and_then(OtherVersion::of);
        direct
    }

    /// The code for the `limit` states that are nearest to the start.
    fn with_limit(lexer: &Lexer, mode: &Mode, limit: usize) -> Self {
        // Where keywords are hashed, the automaton without them is the one that runs.
        let dfa = mode.words.as_ref().map_or(&mode.dfa, |words| &words.dfa);
        let mut nodes = build::nodes(lexer, mode, dfa, &coded_states(dfa, limit));
        let steps_over_space = space::can_step_over(&nodes);
        let singles = Singles::of(&nodes, lexer);

        let mut rare = singles.as_ref().map_or(ByteSet::EMPTY, |all| all.firsts);
        if steps_over_space {
            rare |= ByteSet::range(b' ', b' ');
        }
        if let Node::State(start) = &mut nodes[NodeId::START.0] {
            simplify_start(start, lexer, singles.is_some());
            start.dispatch = dispatch::choose(&mut start.arms, rare);
        }

        let successors = nodes.iter().map(Node::successors).collect_vec();
        Self {
            flow: Flow::of(&successors),
            nodes,
            keywords: None,
            singles,
            line_start: ByteSet::EMPTY,
            other_version: None,
            steps_over_space,
        }
    }

    /// A rough measure of the machine code that this becomes, in units of one arm.
    pub(super) fn size(&self) -> usize {
        self.nodes.iter().map(Node::size).sum()
    }
}

/// For each state, whether it is one of the first `limit` that ASCII text reaches.
///
/// A state without moves takes next to no code, so it does not count.
fn coded_states(dfa: &Dfa, limit: usize) -> Vec<bool> {
    let order = AsciiFirst::of(dfa, [Dfa::START]);
    let has_moves = |state: &&_| !dfa.edges(**state).is_empty();
    let mut is_coded = vec![false; dfa.state_count()];
    for state in order.ascii().iter().filter(has_moves).take(limit) {
        is_coded[state.index()] = true;
    }
    is_coded
}

/// Joins the arms that give up and those that the test for one-byte tokens has made needless.
///
/// An arm that ends a plain token at once is never reached after that test, so it may as well
/// share the code of giving up.
fn simplify_start(start: &mut StateNode, lexer: &Lexer, has_singles: bool) {
    let mut given_up = ByteSet::EMPTY;
    for arm in std::mem::take(&mut start.arms) {
        let is_single = has_singles && singles::plain_outcome(&arm, lexer).is_some();
        if is_single || arm.target == Target::GIVE_UP {
            given_up |= arm.bytes;
        } else {
            start.arms.push(arm);
        }
    }
    if !given_up.is_empty() {
        start.arms.push(Arm {
            bytes: given_up,
            consumes: false,
            target: Target::GIVE_UP,
        });
    }
}
