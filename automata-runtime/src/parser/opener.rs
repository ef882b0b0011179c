//! Finding the bracket or keyword that is open at a syntax error.

use super::labels::{Fact, Labels};
use crate::lr::{Junction, NodeId, Stacks, State, Tables, Terminal};

/// Where on the stacks an opener lies.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Opener {
    /// It leads to this node.
    Before(NodeId),
    /// It is the last token.
    Last,
}

/// The innermost opener that one of the `expected` terminals would close.
#[inline]
pub(super) fn of_expected_closer(
    labels: &Labels,
    stacks: Stacks<'_>,
    junctions: &[Junction],
    expected: &[Terminal],
) -> Option<Opener> {
    let mut innermost = None;
    for &junction in junctions {
        for fact in junction.state().into_iter().flat_map(|it| labels.facts(it)) {
            if let Fact::MayClose { closer, distance } = fact
                && expected.contains(&closer)
            {
                let cursor = Cursor::on_top(junction);
                innermost = innermost.max(cursor.down(stacks, distance - 1).map(|it| it.place));
            }
        }
    }
    innermost
}

/// The innermost opener at or below `top` that has not been closed.
///
/// This may walk down the whole stack, so it is for the end of the input only.
pub(super) fn innermost<T: Tables>(
    labels: &Labels,
    stacks: Stacks<'_>,
    top: Junction,
) -> Option<Opener> {
    let mut cursor = Cursor::on_top(top);
    // In a fork, a forced reduction waits for the next token. It closes all that it has opened.
    if let Some(production) = top.forced_reduction() {
        cursor = cursor.down(stacks, T::shape(production).length)?;
    }
    // The edges of empty symbols may form circles in a graph of readings, but first edges do not.
    loop {
        let mut step = 1;
        for fact in cursor.state.into_iter().flat_map(|it| labels.facts(it)) {
            match fact {
                Fact::IsOpen { distance } => return Some(cursor.down(stacks, distance - 1)?.place),
                Fact::HasClosed { distance } => step = distance,
                _ => {}
            }
        }
        cursor = cursor.down(stacks, step)?;
    }
}

/// A symbol on one of the stacks.
#[derive(Clone, Copy)]
struct Cursor {
    place: Opener,
    state: Option<State>,
    below: Option<NodeId>,
}

impl Cursor {
    #[inline]
    fn on_top(junction: Junction) -> Self {
        Self {
            place: Opener::Last,
            state: junction.state(),
            below: junction.below(),
        }
    }

    /// The symbol that is `steps` further down. Where readings part, it follows the first.
    #[inline]
    fn down(mut self, stacks: Stacks<'_>, steps: u32) -> Option<Self> {
        for _ in 0..steps {
            let node = self.below?;
            self = Self {
                place: Opener::Before(node),
                state: Some(stacks.state(node)),
                below: stacks.below(node).next().filter(|_| node.0 > 0),
            };
        }
        Some(self)
    }
}
