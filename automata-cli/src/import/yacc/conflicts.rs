//! Finds the conflicts that yacc settles by default. Here each is an error until a rule says how.

use std::collections::BTreeSet;

use automata_core::Budget;
use automata_core::lr::{Action, Method};
use automata_formats::yacc::File;

use crate::import::module::Remark;

/// The productions that need `prefer_shift`, in order. A conflict between two reductions has no
/// such remedy, and gets only a warning.
pub(super) fn shifting_productions(
    file: &File,
    warnings: &mut Vec<Remark>,
) -> Result<Vec<usize>, Remark> {
    let tables = file.tables(Method::Ielr, Budget::default());
    let tables = tables.map_err(|error| Remark::new(file.extras.rules_line, error.to_string()))?;
    if tables.conflict_counts() == (0, 0) {
        return Ok(Vec::new());
    }
    let mut shifting = BTreeSet::new();
    let mut rivals = BTreeSet::new();
    for state in 0..tables.state_count() {
        let actions = tables.rival_actions(state);
        for cell in actions.chunk_by(|left, right| left.0 == right.0) {
            for (_, loser) in &cell[1..] {
                match (&cell[0].1, loser) {
                    (Action::Shift(_) | Action::Accept, &Action::Reduce(loser)) => {
                        shifting.insert(loser);
                    }
                    (&Action::Reduce(winner), &Action::Reduce(loser)) => {
                        rivals.insert((winner, loser));
                    }
                    _ => {}
                }
            }
        }
    }
    for &production in &shifting {
        let message = "yacc settles a conflict of this rule by shifting, so it has `prefer_shift`";
        warnings.push(Remark::new(file.lines[production], message));
    }
    for (winner, loser) in rivals {
        let message = format!(
            "yacc settles a conflict of this rule in favour of the one on line {}; \
             here it stays a conflict, which `automata check` explains",
            file.lines[winner]
        );
        warnings.push(Remark::new(file.lines[loser], message));
    }
    Ok(shifting.into_iter().collect())
}
