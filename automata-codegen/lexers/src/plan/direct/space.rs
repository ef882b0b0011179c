//! The shortcut for a single space before a token, which is the most common skip by far.

use super::graph::{Node, Target};
use crate::plan::structure::NodeId;

/// Whether a scan that starts after a space always ends up where one that starts at it would.
///
/// That holds if a space alone is skipped, and every longer match that begins with it goes on just
/// as a match from the second byte would. It holds for the skip `\s+`, but not beside a rule ` +!`.
pub(super) fn can_step_over(nodes: &[Node]) -> bool {
    let start = &nodes[NodeId::START.0];
    let blank = match start.arm(b' ').map(|arm| arm.target) {
        Some(Target::SKIP) => return true,
        Some(Target::Node(blank)) if matches!(nodes[blank.0], Node::State(_)) => blank,
        _ => return false,
    };
    let stays_blank = Target::Node(blank);
    (0..=u8::MAX).all(|byte| {
        let without_space = start.arm(byte).map(|arm| arm.target);
        let Some(with_space) = nodes[blank.0].arm(byte) else {
            // The byte is in the run of the blank state.
            return without_space == Some(stays_blank);
        };
        match with_space.target {
            // The skip must end before this byte, which then begins the next match.
            Target::SKIP => !with_space.consumes,
            Target::GIVE_UP => without_space == Some(Target::GIVE_UP),
            target => target == stays_blank && without_space == Some(stays_blank),
        }
    })
}
