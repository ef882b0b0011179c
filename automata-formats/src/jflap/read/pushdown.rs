//! JFLAP's type `pda`.

use automata_core::pushdown::{Move, Pda};
use automata_core::words::Names;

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
        add_moves(source, transition, &mut pda);
    }
    Ok(pda)
}

/// Adds a move for each character of the label, or one ε-move.
fn add_moves(source: &mut Source, transition: &Transition, pda: &mut Pda) {
    let element = transition.element;
    let mut word = letters(source.label(element), &mut pda.alphabet);
    let last = word.pop();
    let mut pop = letters(child_text(element, "pop"), &mut pda.stack_symbols);
    let push = letters(child_text(element, "push"), &mut pda.stack_symbols);

    let mut from = transition.from;
    for symbol in word {
        let hint = format!("{}_{}", pda.states[from as usize], pda.states.len());
        let to = pda.states.fresh(&hint);
        // A mark lies on the stack in the middle of a label, or else the machine might accept
        // there by empty stack. Its long name is one that no JFLAP file can have.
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
