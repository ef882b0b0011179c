//! The accepting states of a machine that names none, but calls a state `q_accept` or `ha`.

use std::collections::HashSet;

use automata_core::words::Names;

use crate::error::cited;
use crate::syntax::Document;
use crate::syntax::pieces::is_among;

/// The names of accepting states, and then those of halting states, which accept if none does.
const USUAL_NAMES: [&str; 2] = [
    "accept qaccept acc qacc qa ha hacc haccept yes qyes qy final qfinal qf zf ze",
    "halt qhalt h qh",
];

/// The states that have such a name, and that no move leaves. `sources` are those that one leaves.
pub(super) fn usual_accepting_states(
    states: &Names,
    sources: impl Iterator<Item = u32>,
    document: &mut Document,
) -> Option<Vec<u32>> {
    if document.choices.is_literal() {
        return None;
    }
    let sources: HashSet<u32> = sources.collect();
    let halting = || {
        (0..)
            .zip(states.iter())
            .filter(|(it, _)| !sources.contains(it))
    };
    let plain = |name: &str| {
        name.replace(['_', '-'], "")
            .replace('ₐ', "a")
            .to_lowercase()
    };
    let (state, name) = USUAL_NAMES
        .iter()
        .find_map(|names| halting().find(|(_, name)| is_among(&plain(name), names)))?;
    let message = format!(
        "no accepting state is named, so it is {}; `accept:` names others",
        cited(name)
    );
    document.choices.note(document.first_line, message);
    Some(vec![state])
}
