//! One test for all the tokens that are a single byte, such as `(`, `;` and `=`.
//!
//! Which of them comes next is hard to predict, so an arm for each would often be mispredicted.
//! Instead, two table look-ups on the next two bytes tell whether the token is any of them, and a
//! third gives its outcome. The second byte matters because `=` is not a token of its own in `==`.

use automata_core_regular::regular::ByteSet;

use super::graph::{Arm, Exit, Node, Outcome, Target};
use crate::lower::Lexer;
use crate::plan::structure::NodeId;

/// With fewer such tokens than this, the test costs the other tokens more than it saves.
const FEWEST_SINGLES: usize = 4;

/// The most frequent letter of English stands for all that can continue a name.
const COMMON_LETTER: u8 = b'e';
/// Every byte is of this kind, so it blocks a first byte whatever follows.
const ANY_BYTE: u8 = 1;
/// How many further kinds a byte has bits for.
const OTHER_KINDS: usize = 7;

/// The token is the byte `first` alone if `blockers[first] & kinds[second] == 0`.
///
/// A *kind* is a set of second bytes, and has one bit. If there are more sets than bits, some share
/// a bit. The test then fails more often than it must, and the arms find the token.
#[derive(Debug)]
pub(crate) struct Singles {
    /// For each first byte, the kinds of second bytes that could make it part of something else.
    pub(crate) blockers: [u8; 256],
    /// For each second byte, the kinds that it belongs to.
    pub(crate) kinds: [u8; 256],
    /// For each first byte, the number of its outcome.
    pub(crate) outcomes: [u32; 256],
    /// The first bytes for which the test can succeed.
    pub(super) firsts: ByteSet,
}

/// Each byte of `firsts` is a token with `outcome`, unless a byte of `seconds` follows it.
struct Single {
    firsts: ByteSet,
    seconds: ByteSet,
    outcome: Outcome,
}

impl Singles {
    /// The test for the code of `nodes`, if it has enough one-byte tokens.
    pub(super) fn of(nodes: &[Node], lexer: &Lexer) -> Option<Self> {
        let mut singles = Self {
            blockers: [ANY_BYTE; 256],
            kinds: [ANY_BYTE; 256],
            outcomes: [0; 256],
            firsts: ByteSet::EMPTY,
        };
        let mut kinds = Vec::new();
        for arm in nodes[NodeId::START.0].arms() {
            if let Some(single) = single(arm, nodes, lexer) {
                singles.add(&single, kind_bit(single.seconds, &mut kinds));
            }
        }
        (singles.firsts.len() >= FEWEST_SINGLES).then_some(singles)
    }

    fn add(&mut self, single: &Single, kind_bit: u8) {
        for second in single.seconds.iter() {
            self.kinds[usize::from(second)] |= kind_bit;
        }
        for first in single.firsts.iter() {
            self.blockers[usize::from(first)] = kind_bit;
            self.outcomes[usize::from(first)] = single.outcome.0;
        }
        self.firsts |= single.firsts;
    }
}

/// The bit of the kind `seconds`, which is added to `kinds` if it is new. The empty set needs none.
fn kind_bit(seconds: ByteSet, kinds: &mut Vec<ByteSet>) -> u8 {
    if seconds.is_empty() {
        return 0;
    }
    let known = kinds.iter().position(|&kind| kind == seconds);
    let index = known.unwrap_or(kinds.len());
    if known.is_none() {
        kinds.push(seconds);
    }
    ANY_BYTE << (1 + index % OTHER_KINDS)
}

/// The one-byte token that an arm of the start node leads to, if there is one.
fn single(arm: &Arm, nodes: &[Node], lexer: &Lexer) -> Option<Single> {
    let Target::Node(next) = arm.target else {
        return Some(Single {
            firsts: arm.bytes,
            seconds: ByteSet::EMPTY,
            outcome: plain_outcome(arm, lexer)?,
        });
    };
    // With look-ahead, the token can end in several ways. The test takes the widest.
    let ending_with = |ending: &Arm| {
        Some(Single {
            firsts: arm.bytes,
            seconds: !ending.bytes,
            outcome: plain_outcome(ending, lexer)?,
        })
    };
    let endings = nodes[next.0].arms().iter().filter(|arm| !arm.consumes);
    let widest = endings
        .filter_map(ending_with)
        .min_by_key(|single| single.seconds.len())?;
    // A token that a common letter can extend is a name or a prefix, which seldom stands alone.
    (!widest.seconds.contains(COMMON_LETTER)).then_some(widest)
}

/// The outcome with which `arm` ends a token, if that outcome only yields a unit variant.
pub(super) fn plain_outcome(arm: &Arm, lexer: &Lexer) -> Option<Outcome> {
    let Target::Exit(Exit::Token(outcome)) = arm.target else {
        return None;
    };
    lexer.action(outcome.index())?.is_plain().then_some(outcome)
}
