//! JFLAP's types `moore` and `mealy`.
//!
//! JFLAP matches the rest of the input against the labels of the current state. Our machines split
//! the whole input into symbols first, by longest match. If no label begins another, the two agree,
//! and each label becomes a symbol, such as `coin`.
//!
//! Otherwise they may differ: `ab` may be one label in one state, and `a` and then `b` in another.
//! Then each character becomes a symbol, and a long label leads through *unfinished* states, in
//! which the input may not end.

use std::collections::HashMap;

use automata_core::machine::Machine;
use automata_core::regular::StateId;
use automata_core::words::{Symbol, Word};

use super::graph::Graph;
use super::source::{Element, Source, child_text, letters};
use crate::draft::{Draft, Move, StateAtLine};
use crate::error::{Error, cited};
use crate::syntax::{FiniteKind, Reading};

/// A transition with its label and its output.
pub(super) struct LabelledMove<'a> {
    pub(super) element: Element<'a>,
    pub(super) from: StateId,
    pub(super) label: &'a str,
    pub(super) to: StateId,
    pub(super) output: Word,
}

pub(super) fn read(
    source: &mut Source,
    automaton: Element,
    kind: FiniteKind,
) -> Result<Machine, Error> {
    let mut draft = Draft::default();
    let graph = Graph::read(source, automaton, "", &mut draft.states)?;
    draft.starts.push(StateAtLine {
        state: StateId(graph.start()),
        line: source.line(automaton),
    });
    for state in &graph.states {
        let output = letters(child_text(state.element, "output"), &mut draft.outputs);
        draft.state_outputs.insert(StateId(state.number), output);
    }

    let mut moves = Vec::with_capacity(graph.transitions.len());
    for transition in &graph.transitions {
        // In a Moore machine, `<transout>` only repeats the output of the target.
        let output = match kind {
            FiniteKind::Mealy => child_text(transition.element, "transout"),
            _ => "",
        };
        moves.push(LabelledMove {
            element: transition.element,
            from: StateId(transition.from),
            label: source.label(transition.element),
            to: StateId(transition.to),
            output: letters(output, &mut draft.outputs),
        });
    }
    finish(source, moves, draft, kind)
}

/// Adds the moves to a draft that has everything else, and makes the machine.
pub(super) fn finish(
    source: &mut Source,
    moves: Vec<LabelledMove>,
    mut draft: Draft,
    kind: FiniteKind,
) -> Result<Machine, Error> {
    if needs_matching_by_state(source, &moves) {
        add_by_character(source, moves, &mut draft);
    } else {
        add_by_label(source, moves, &mut draft);
    }
    draft.finish(kind)
}

/// Whether some label begins another, though never in the same state.
///
/// If that happens in one state, JFLAP will not run the machine. We run it by longest match.
fn needs_matching_by_state(source: &mut Source, moves: &[LabelledMove]) -> bool {
    // An empty label is an ε-move, which the draft reports.
    let mut sorted: Vec<&LabelledMove> = moves.iter().filter(|by| !by.label.is_empty()).collect();
    let has_epsilon_move = sorted.len() < moves.len();

    // Among sorted labels, one that begins any other also begins the next different one.
    let begins_next = |pair: &[&LabelledMove]| {
        pair[0].label != pair[1].label && pair[1].label.starts_with(pair[0].label)
    };
    sorted.sort_by_key(|by| (by.from, by.label));
    let mut pairs = sorted.windows(2);
    if let Some(pair) = pairs.find(|pair| pair[0].from == pair[1].from && begins_next(pair)) {
        source.warn(pair[1].element, || {
            format!(
                "JFLAP does not run this machine, because a state has both the labels {} and {}; \
                 here the input is split into labels by longest match",
                cited(pair[0].label),
                cited(pair[1].label)
            )
        });
        return false;
    }
    sorted.sort_by_key(|by| by.label);
    !has_epsilon_move && sorted.windows(2).any(begins_next)
}

/// Makes a symbol of each label.
fn add_by_label(source: &Source, moves: Vec<LabelledMove>, draft: &mut Draft) {
    for by in moves {
        let reading = if by.label.is_empty() {
            Reading::Epsilon
        } else {
            Reading::one(draft.symbols.alphabet.add(by.label))
        };
        draft.moves.push(Move {
            line: source.line(by.element),
            from: by.from,
            reading,
            to: by.to,
            output: by.output,
        });
    }
}

/// Makes a symbol of each character. The output is written on the last character of a label.
fn add_by_character(source: &Source, moves: Vec<LabelledMove>, draft: &mut Draft) {
    // Labels of one state that begin alike share their unfinished states, as in a trie.
    let mut trie: HashMap<(StateId, Symbol), StateId> = HashMap::new();
    for by in moves {
        let line = source.line(by.element);
        let mut word = letters(by.label, &mut draft.symbols.alphabet);
        let last = word
            .pop()
            .expect("machines with an ε-move are read by label");
        let mut from = by.from;
        for symbol in word {
            from = *trie.entry((from, symbol)).or_insert_with(|| {
                let to = add_unfinished_state(draft, by.from, line);
                draft.moves.push(Move {
                    line,
                    from,
                    reading: Reading::one(symbol),
                    to,
                    output: Word::new(),
                });
                to
            });
        }
        draft.moves.push(Move {
            line,
            from,
            reading: Reading::one(last),
            to: by.to,
            output: by.output,
        });
    }
}

/// Adds a state in the middle of a label of `owner`, and names it after that state.
fn add_unfinished_state(draft: &mut Draft, owner: StateId, line: usize) -> StateId {
    let hint = format!("{}_{}", draft.states[owner.index()], draft.states.len());
    let state = StateId(draft.states.fresh(&hint));
    draft.unfinished.push(StateAtLine { state, line });
    draft.state_outputs.insert(state, Word::new());
    state
}
