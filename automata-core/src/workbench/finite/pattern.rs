//! Patterns of the regex crate as automata over characters.

use std::collections::HashMap;

use super::{Automaton, letters};
use crate::kernel::pattern::Pattern;
use crate::kernel::regular::{Dfa, Edge, StateId, minimize};
use crate::workbench::words::{Alphabet, Symbol};
use crate::workbench::work::{Limits, Refusal};

impl Automaton {
    /// The minimal DFA of the texts that `pattern` matches from end to end, over the characters that they use.
    ///
    /// # Errors
    /// If an automaton on the way outgrows the limit of states.
    pub fn from_pattern(pattern: &Pattern, limits: Limits) -> Result<Self, Refusal> {
        let (dfa, alphabet) = over_characters(&pattern.language(limits.budget())?);
        Ok(Self::from_dfa(alphabet, letters(dfa.state_count()), &dfa))
    }
}

/// Characters, or the low bits of some, and where they lead.
type Stretches = Vec<(u32, u32, StateId)>;

/// The minimal DFA that reads a character where `bytes` reads its UTF-8, with the same labels, and its alphabet.
pub fn over_characters(bytes: &Dfa) -> (Dfa, Alphabet) {
    let (mut known, mut alphabet) = (HashMap::new(), Alphabet::default());
    let rows = bytes.states().map(|state| {
        let mut row = Stretches::new();
        for (first, last, payload, more) in [
            (0, 0x7F, 0x7F, 0),
            (0xC2, 0xDF, 0x1F, 1),
            (0xE0, 0xEF, 0x0F, 2),
            (0xF0, 0xF4, 0x07, 3),
        ] {
            append(
                bytes,
                state,
                (first, last, payload),
                more,
                &mut known,
                &mut row,
            );
        }
        (
            bytes.label(state),
            row.into_iter()
                .map(|(first, last, to)| Edge::new(first, last, to)),
        )
    });
    let dfa = minimize(&Dfa::from_states(rows));
    dfa.states()
        .flat_map(|state| dfa.edges(state))
        .for_each(|edge| alphabet.add_range((edge.first, edge.last)));
    (dfa, alphabet)
}

/// Appends what is read by one byte of a range and `more` continuation bytes.
fn append(
    dfa: &Dfa,
    state: StateId,
    (first, last, payload): (u32, u32, u32),
    more: u32,
    known: &mut HashMap<(StateId, u32), Stretches>,
    row: &mut Stretches,
) {
    let mut push = |first: u32, last, to| match row.last_mut() {
        Some(previous) if (previous.1 + 1, previous.2) == (first, to) => previous.1 = last,
        _ => row.push((first, last, to)),
    };
    for &Edge {
        first: Symbol(low),
        last: Symbol(high),
        to,
    } in dfa.edges(state)
    {
        let (low, high) = (low.max(first), high.min(last));
        if low <= high && more == 0 {
            push(low & payload, high & payload, to);
        } else if low <= high {
            if !known.contains_key(&(to, more)) {
                let mut rest = Stretches::new();
                append(dfa, to, (0x80, 0xBF, 0x3F), more - 1, known, &mut rest);
                known.insert((to, more), rest);
            }
            for base in (low..=high).map(|byte| (byte & payload) << (6 * more)) {
                known[&(to, more)]
                    .iter()
                    .for_each(|&(first, last, to)| push(base | first, base | last, to));
            }
        }
    }
}
