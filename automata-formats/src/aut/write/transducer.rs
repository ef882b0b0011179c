//! The kinds `moore` and `mealy`.

use std::collections::BTreeSet;

use automata_core::finite::{Mealy, Moore};
use automata_core::regular::{Edge, StateId};
use automata_core::words::Alphabet;

use super::writer::{StateNames, Writer, spell_word};
use crate::syntax::spelling;

pub(super) fn moore(out: &mut Writer, moore: &Moore) {
    let ends_of_moves = (0..)
        .zip(&moore.moves)
        .flat_map(|(from, edges)| edges.iter().map(move |edge| [from, edge.to.0]));
    out.alphabet(&moore.alphabet);
    let names = out.states_if_needed(&moore.states, ends_of_moves);
    write_start_and_unfinished(out, &names, &moore.unfinished);

    let spell_output = |name: &str| spelling::name(name, |letter| ",=".contains(letter));
    let mut outputs = Vec::with_capacity(moore.writes.len());
    for (state, word) in (0..).zip(&moore.writes) {
        let word = spelling::word(&moore.outputs, word, spell_output);
        outputs.push(format!("{}={word}", names.get(state)));
    }
    out.key("output", &outputs.join(" "));

    for (from, edges) in (0..).zip(&moore.moves) {
        for edge in edges {
            let right_side = names.get(edge.to.0);
            write_edge(out, &moore.alphabet, names.get(from), edge, right_side);
        }
    }
}

pub(super) fn mealy(out: &mut Writer, mealy: &Mealy) {
    let ends_of_moves = (0..)
        .zip(&mealy.moves)
        .flat_map(|(from, moves)| moves.iter().map(move |(edge, _)| [from, edge.to.0]));
    out.alphabet(&mealy.alphabet);
    let names = out.states_if_needed(&mealy.states, ends_of_moves);
    write_start_and_unfinished(out, &names, &mealy.unfinished);

    for (from, moves) in (0..).zip(&mealy.moves) {
        for (edge, output) in moves {
            let output = spell_word(&mealy.outputs, output);
            let right_side = format!("{}, {output}", names.get(edge.to.0));
            write_edge(out, &mealy.alphabet, names.get(from), edge, &right_side);
        }
    }
}

fn write_start_and_unfinished(
    out: &mut Writer,
    names: &StateNames,
    unfinished: &BTreeSet<StateId>,
) {
    out.key("start", names.get(0));
    if !unfinished.is_empty() {
        out.state_list("unfinished", names, unfinished.iter().map(|state| state.0));
    }
}

/// Writes one rule with a class if the edge has many symbols, and else a rule for each symbol.
fn write_edge(out: &mut Writer, alphabet: &Alphabet, from: &str, edge: &Edge, right_side: &str) {
    for label in alphabet.labels(&[(edge.first, edge.last)], spelling::symbol) {
        out.line(&[from, ", ", &label, " -> ", right_side]);
    }
}
