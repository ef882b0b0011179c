//! The names of the directions in which the head of a Turing machine moves.

use automata_core::turing::Direction;

pub(crate) fn direction_named(name: &str) -> Option<Direction> {
    Some(match name.to_uppercase().as_str() {
        "L" | "LEFT" | "LINKS" | "←" | "⟵" | "<-" | "<" | "-1" | "−1" | "–1" => {
            Direction::Left
        }
        "R" | "RIGHT" | "RECHTS" | "→" | "⟶" | "->" | ">" | "+1" => Direction::Right,
        "S" | "H" | "N" | "STAY" | "HALT" | "NONE" | "-" | "–" | "−" | "0" | "↓" => {
            Direction::Stay
        }
        "U" | "UP" => Direction::Up,
        "D" | "DOWN" => Direction::Down,
        _ => return None,
    })
}

/// Whether a name is evidence of a direction. `0`, `-`, `U` and `D` are more often something else.
pub(crate) fn is_direction(name: &str) -> bool {
    let is_on_a_line = matches!(
        direction_named(name),
        Some(Direction::Left | Direction::Right | Direction::Stay)
    );
    is_on_a_line && !matches!(name, "0" | "-" | "–" | "−")
}
