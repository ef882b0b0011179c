//! Conditions on what follows a match.
//!
//! A condition is a language of the whole rest of the input. So conditions can be combined and
//! compared like any other languages.

use crate::pattern::{Ending, Neighbour, Neighbours, Pattern, Position, beginning_with};
use crate::regular::{Dfa, Edge, Label, Nfa, StateId, complement, determinize, minimize};
use crate::{Budget, Exceeded};

/// The size of the alphabet.
const BYTES: u32 = 256;

/// The texts that begin with a match of `pattern`. Its `$` stands for the end of the input.
///
/// # Errors
/// If an automaton on the way outgrows `budget`.
pub fn followed_by(pattern: &Pattern, budget: Budget) -> Result<Dfa, Exceeded> {
    if pattern.has_assertions() {
        return followed_by_assertions(&pattern.after(Neighbour::Other, budget)?, budget);
    }
    let matches = pattern.in_context(Position::Inside, budget)?;
    // Once a match has ended, one more state accepts whatever comes after it.
    let satisfied = StateId(matches.state_count() as u32);
    let anything = vec![Edge::new(0, BYTES - 1, satisfied)];
    let mut states = Vec::new();
    for state in matches.states() {
        let ending = Ending::of(matches.label(state));
        let edges = if ending.inside {
            anything.clone()
        } else {
            matches.edges(state).to_vec()
        };
        states.push((ending.at_end.then_some(Label::ACCEPT), edges));
    }
    states.push((Some(Label::ACCEPT), anything));
    Ok(minimize(&Dfa::from_states(states)))
}

/// The texts that begin with one of `matches`, and go on with a neighbour that its label allows.
fn followed_by_assertions(matches: &Dfa, budget: Budget) -> Result<Dfa, Exceeded> {
    // The states of `matches` keep their numbers, so the automata for the rest come after them.
    let mut endings = Vec::new();
    let mut next_start = matches.state_count();
    let mut nfa = Nfa::new();
    for state in matches.states() {
        let allowed = Neighbours::of(matches.label(state));
        let known = endings.iter().find(|(known, _)| *known == allowed);
        let start = known.map_or(StateId(next_start as u32), |&(_, start)| start);
        if known.is_none() {
            endings.push((allowed, start));
            next_start += beginning_with(allowed).state_count();
        }
        nfa.add_state(None, matches.edges(state), &[start]);
    }
    for (allowed, _) in endings {
        nfa.add_dfa(beginning_with(allowed), Label::ACCEPT);
    }
    nfa.add_start(Dfa::START);
    Ok(minimize(&determinize(&nfa, budget)?))
}

/// The texts that do not begin with a match of `pattern`.
///
/// # Errors
/// If an automaton on the way outgrows `budget`.
pub fn not_followed_by(pattern: &Pattern, budget: Budget) -> Result<Dfa, Exceeded> {
    let forbidden = followed_by(pattern, budget)?;
    Ok(minimize(&complement(&forbidden, BYTES, budget)?))
}
