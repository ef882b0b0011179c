//! The operations of the two passes. A `set` is an index of the plan's sets.

use automata_core_regular::pattern::tagged::Look;

/// A variable that holds the positions from which the rest of the pattern matches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct MarkersId(pub(crate) usize);

impl MarkersId {
    /// The markers after the whole pattern. Its only one is at the end of the text.
    pub(crate) const END: Self = Self(0);
}

/// A step of the backward pass.
#[derive(Debug)]
pub(crate) enum Step {
    Assign(MarkersId, Value),
    /// Runs `steps`, which make `before_round` from `after_round`, and adds the former to the
    /// latter, until that adds nothing.
    Repeat {
        after_round: MarkersId,
        before_round: MarkersId,
        steps: Vec<Step>,
        /// How many rounds are run between two tests of that.
        batch: usize,
    },
}

/// Markers that are made from other markers.
#[derive(Debug)]
pub(crate) enum Value {
    /// Those `count` bytes of the set earlier.
    Back {
        set: usize,
        count: u32,
        from: MarkersId,
    },
    /// Those any number of bytes earlier.
    BackAny { set: usize, from: MarkersId },
    /// Those from `min` to `max` bytes earlier, but only at the starts of the set's runs.
    RunStarts {
        set: usize,
        min: u32,
        max: Option<u32>,
        from: MarkersId,
    },
    /// Those at which an assertion holds.
    Where { look: Look, from: MarkersId },
    /// All of these. There is at least one.
    Union(Vec<MarkersId>),
}

/// A step of the forward pass.
#[derive(Debug)]
pub(crate) enum Advance {
    /// Over this many bytes.
    Forward(u32),
    /// To the first of these markers.
    Nearest(MarkersId),
    /// To the last of `markers` that up to `max` bytes of the set reach.
    Farthest {
        set: usize,
        max: Option<u32>,
        markers: MarkersId,
    },
    /// Notes the position as the start or the end of the group with this index.
    Note { group: usize, is_end: bool },
    /// Takes the first way whose markers have the position.
    Choose(Vec<(MarkersId, Vec<Advance>)>),
    /// Leaves the innermost loop if the position is marked, or else if it is not.
    Leave { markers: MarkersId, if_marked: bool },
    /// Repeats these until one of them leaves.
    Loop(Vec<Advance>),
}

impl Step {
    /// About how many instructions it takes. A loop counts as three rounds.
    pub(super) fn instructions(&self) -> usize {
        match self {
            Self::Assign(_, Value::Back { count, .. }) => 2 + 2 * count.ilog2() as usize,
            Self::Assign(_, Value::BackAny { .. } | Value::RunStarts { .. }) => 4,
            Self::Assign(_, Value::Where { .. }) => 1,
            Self::Assign(_, Value::Union(parts)) => parts.len() - 1,
            Self::Repeat { steps, .. } => 3 * steps.iter().map(Self::instructions).sum::<usize>(),
        }
    }
}
