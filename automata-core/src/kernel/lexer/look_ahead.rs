//! Conditions on what follows a match, as languages of the whole rest of the input.

use crate::kernel::pattern::{Ending, Pattern, Position};
use crate::kernel::regular::{Dfa, Edge, Label, StateId, complement, minimize};
use crate::kernel::{Budget, Exceeded};

/// The texts that begin with a match of `pattern`. Its `$` stands for the end of the input.
///
/// # Errors
/// If an automaton on the way outgrows `budget`.
pub fn followed_by(pattern: &Pattern, budget: Budget) -> Result<Dfa, Exceeded> {
    let matches = pattern.in_context(Position::Inside, budget)?;
    let anything = [Edge::new(0, 255, StateId(matches.state_count() as u32))];
    let states = matches.states().map(|state| {
        let ending = Ending::of(matches.label(state));
        let edges = if ending.inside {
            &anything
        } else {
            matches.edges(state)
        };
        (ending.at_end.then_some(Label::ACCEPT), edges.to_vec())
    });
    Ok(minimize(&Dfa::from_states(
        states.chain([(Some(Label::ACCEPT), anything.to_vec())]),
    )))
}

/// The texts that do not begin with a match of `pattern`.
///
/// # Errors
/// If an automaton on the way outgrows `budget`.
pub fn not_followed_by(pattern: &Pattern, budget: Budget) -> Result<Dfa, Exceeded> {
    Ok(minimize(&complement(
        &followed_by(pattern, budget)?,
        256,
        budget,
    )?))
}
