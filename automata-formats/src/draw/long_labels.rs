//! Draws a label of several symbols as the one arrow that its author drew.
//!
//! Reading such a label from JFLAP adds a chain of states. They can be told by having no place.

use super::diagram::{Arrow, Diagram, Shape};
use crate::placement::Placement;

/// The diagram of a finite automaton with its places, and with each such chain made one arrow.
///
/// It is `None` if `placement` is not for these states.
pub(super) fn joined(
    diagram: &Diagram,
    names: &[String],
    placement: &Placement,
) -> Option<Diagram> {
    let next = arrows_within_labels(diagram, names, placement);
    let mut result = Diagram::default();
    let mut kept_names = Vec::new();
    let mut new_index = vec![0; names.len()];
    for (index, node) in diagram.nodes.iter().enumerate() {
        if next[index].is_none() {
            new_index[index] = result.nodes.len();
            result.nodes.push(node.clone());
            kept_names.push(&names[index]);
        }
    }
    placement.places(&kept_names)?;

    for arrow in diagram.arrows.iter().filter(|it| next[it.from].is_none()) {
        let mut to = arrow.to;
        let mut rest = String::new();
        while let Some(following) = next[to] {
            rest += &following.lines[0];
            to = following.to;
        }
        for line in &arrow.lines {
            result.add_arrow(
                new_index[arrow.from],
                new_index[to],
                &format!("{line}{rest}"),
            );
        }
    }
    result.place(&kept_names, placement);
    Some(result)
}

/// For each state in the middle of a label, the one arrow that leaves it.
fn arrows_within_labels<'a>(
    diagram: &'a Diagram,
    names: &[String],
    placement: &Placement,
) -> Vec<Option<&'a Arrow>> {
    let mut incoming = vec![Vec::new(); names.len()];
    let mut outgoing = vec![Vec::new(); names.len()];
    for arrow in &diagram.arrows {
        incoming[arrow.to].push(arrow);
        outgoing[arrow.from].push(arrow);
    }
    let reads_one_character = |arrow: &Arrow| match &arrow.lines[..] {
        [line] => line.chars().count() == 1 && line != "ε",
        _ => false,
    };
    // A circle of such states that no start leads to would vanish, so it stays as it is.
    let depths = diagram.depths();
    let only_arrow = |index: usize| {
        let (&[before], &[after]) = (&incoming[index][..], &outgoing[index][..]) else {
            return None;
        };
        let node = &diagram.nodes[index];
        let is_plain = node.shape == Shape::State && !node.is_start && depths[index] != usize::MAX;
        let was_added = is_plain && placement.place(&names[index]).is_none();
        (was_added && reads_one_character(before) && reads_one_character(after)).then_some(after)
    };
    (0..names.len()).map(only_arrow).collect()
}
