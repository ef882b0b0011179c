//! Direct code as a graph: nodes that read a byte, and arms that say what follows.

use automata_core_regular::regular::ByteSet;

use crate::plan::example::Example;
use crate::plan::structure::NodeId;
use crate::plan::vector::VectorClass;

/// A vector scan and a keyword look-up each take about as much machine code as this many arms.
const SIZE_OF_HELPER: usize = 8;

/// What a match stands for: an index into the lexer's actions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Outcome(pub(crate) u32);

impl Outcome {
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Debug)]
pub(crate) enum Node {
    /// A state of the DFA.
    State(StateNode),
    /// Ends the token. It is a keyword if the hash table has its text, and else `otherwise`.
    Word { otherwise: Outcome },
}

/// Skips the bytes of `run`, and then takes the arm of the next byte.
#[derive(Debug)]
pub(crate) struct StateNode {
    /// A text that leads to this state.
    pub(crate) example: Example,
    /// The bytes on which the state loops, if vector instructions can test them.
    pub(crate) run: Option<VectorClass>,
    /// Each byte outside `run` belongs to exactly one of them.
    pub(crate) arms: Vec<Arm>,
    pub(crate) dispatch: Dispatch,
}

#[derive(Debug)]
pub(crate) struct Arm {
    /// Never empty.
    pub(crate) bytes: ByteSet,
    /// Whether the byte is part of the token. If not, it only shows that the token is over.
    pub(crate) consumes: bool,
    pub(crate) target: Target,
}

/// How a state picks its arm.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Dispatch {
    /// By a `match` on the byte, in which the last arm is the wildcard.
    Compare,
    /// By a table that gives each byte the [`Dispatch::code`] of its arm. The first `branches` arms
    /// are tested one by one, and a `match` on the code picks among the rest.
    LookUp { branches: usize },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Target {
    Node(NodeId),
    Exit(Exit),
}

/// The ways in which the scan of one match ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Exit {
    /// The match is returned.
    Token(Outcome),
    /// The match is skipped, and the next one begins.
    Skip,
    /// The table must scan the match again from its start.
    GiveUp,
}

impl Target {
    pub(super) const GIVE_UP: Self = Self::Exit(Exit::GiveUp);
    pub(super) const SKIP: Self = Self::Exit(Exit::Skip);
}

impl Dispatch {
    /// The table's entry for the arm at `index`.
    ///
    /// An arm with a branch has one of the top bits to itself. If it had a number like the others,
    /// the optimizer would merge its test into the jump table of the `match`.
    pub(crate) fn code(index: usize, branches: usize) -> u8 {
        if index < branches {
            0x80 >> index
        } else {
            index as u8
        }
    }
}

impl Node {
    pub(super) fn arms(&self) -> &[Arm] {
        match self {
            Self::State(state) => &state.arms,
            Self::Word { .. } => &[],
        }
    }

    /// The arm that takes `byte`. The bytes of a run have none.
    pub(super) fn arm(&self, byte: u8) -> Option<&Arm> {
        self.arms().iter().find(|arm| arm.bytes.contains(byte))
    }

    /// The nodes that the arms lead to, in the order of the arms.
    pub(super) fn successors(&self) -> Vec<NodeId> {
        let mut successors = Vec::new();
        for arm in self.arms() {
            if let Target::Node(to) = arm.target {
                successors.push(to);
            }
        }
        successors
    }

    pub(super) fn size(&self) -> usize {
        match self {
            Self::State(state) if state.run.is_some() => state.arms.len() + SIZE_OF_HELPER,
            Self::State(state) => state.arms.len(),
            Self::Word { .. } => SIZE_OF_HELPER,
        }
    }
}
