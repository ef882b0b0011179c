//! JFLAP's type `pda`.

use automata_core::pushdown::{Move, Pda};
use automata_core::words::{Names, Word};

use super::graph::{Graph, Transition};
use super::source::{Element, Source, child_text, letters};
use crate::error::Error;

pub(super) fn read(source: &mut Source, automaton: Element) -> Result<Pda, Error> {
    let mut pda = Pda::new("", 1);
    pda.states = Names::default();
    let graph = Graph::read(source, automaton, "", &mut pda.states)?;
    pda.stacks[0] = letters("Z", &mut pda.stack_symbols);
    let final_states = graph.final_states();
    pda.accepting = (!final_states.is_empty()).then_some(final_states);
    for transition in &graph.transitions {
        let element = transition.element;
        let word = letters(source.label(element), &mut pda.alphabet);
        let pop = letters(child_text(element, "pop"), &mut pda.stack_symbols);
        let push = letters(child_text(element, "push"), &mut pda.stack_symbols);
        add_moves(transition, word, (pop, push), &mut pda);
    }
    Ok(pda)
}

/// Adds a move for each symbol of the `word` that a transition reads, or one ε-move.
pub(super) fn add_moves(
    transition: &Transition,
    mut word: Word,
    (mut pop, push): (Word, Word),
    pda: &mut Pda,
) {
    let last = word.pop();
    let mut from = transition.from;
    for symbol in word {
        let hint = format!("{}_{}", pda.states[from as usize], pda.states.len());
        let to = pda.states.fresh(&hint);
        // A mark lies on the stack in the middle of a label, or else the machine might accept
        // there by empty stack. It is popped by the very next move.
        let mark = vec![pda.stack_symbols.add("reading")];
        pda.moves.push(Move {
            from,
            read: Some(symbol),
            to,
            stacks: vec![(pop, mark.clone())],
        });
        from = to;
        pop = mark;
    }
    pda.moves.push(Move {
        from,
        read: last,
        to: transition.to,
        stacks: vec![(pop, push)],
    });
}
