//! The type `pda`.
//!
//! JFLAP 8 accepts in a final state only if no ε-move applies there. That matters for a final state
//! whose ε-moves can lead to a state that is not final. Such a state does not accept here. It gets
//! moves to a new accepting state instead, for just those stacks on which its ε-moves do not apply.

use std::collections::{BTreeMap, BTreeSet};

use automata_core::pushdown::{Move, Pda};
use automata_core::words::{Names, Symbol, Word};

use super::definition::Definition;
use super::finite::input_label;
use crate::error::{Error, cited};
use crate::jflap::read::graph::Graph;
use crate::jflap::read::pushdown::add_moves;
use crate::jflap::read::source::{Source, child_text};

/// The limit on the symbols that the added moves of one file pop.
const MAX_ADDED_SYMBOLS: usize = 500_000;

pub(super) fn read(source: &mut Source, definition: Definition) -> Result<Pda, Error> {
    let input_symbols = definition.symbols(&["input_alph"]);
    let stack_symbols = definition.symbols(&["stack_alph"]);
    let mut pda = Pda::new("", 1);
    pda.states = Names::default();
    pda.alphabet = input_symbols.alphabet();
    let graph = definition.graph(source, "", &mut pda.states)?;
    let bottom = match definition.value("BOS_symbol") {
        "" => "Z",
        declared => declared,
    };
    pda.stacks[0] = vec![pda.stack_symbols.add(bottom)];

    for transition in &graph.transitions {
        let element = transition.element;
        let label = input_label(source, element, &input_symbols);
        let word = input_symbols.word(label, &mut pda.alphabet);
        let pop = stack_symbols.word(child_text(element, "pop"), &mut pda.stack_symbols);
        let push = stack_symbols.word(child_text(element, "push"), &mut pda.stack_symbols);
        add_moves(transition, word, (pop, push), &mut pda);
    }

    if graph.final_states().is_empty() {
        source.warn(definition.0, || {
            "no state is final, so the machine accepts by empty stack; JFLAP 8 accepts nothing"
                .into()
        });
        pda.accepting = None;
    } else {
        accept_only_when_stuck(source, &graph, &mut pda)?;
    }
    Ok(pda)
}

fn accept_only_when_stuck(source: &mut Source, graph: &Graph, pda: &mut Pda) -> Result<(), Error> {
    let mut accepting: BTreeSet<u32> = graph.final_states().into_iter().collect();
    let mut checks = Vec::new();
    let mut added_symbols = 0;
    let mut bottom_marker = None;
    for (state, pops) in unsettled_final_states(pda, &accepting) {
        accepting.remove(&state);
        let element = graph.states[state as usize].element;
        source.warn(element, || {
            let name = cited(&pda.states[state as usize]);
            format!("as in JFLAP 8, the final state {name} accepts only if no ε-move applies in it")
        });
        if pops.contains(&Word::new()) {
            continue;
        }
        // A move cannot test for an empty stack, so a marker lies under JFLAP's own symbol.
        bottom_marker.get_or_insert_with(|| pda.stack_symbols.fresh("⊥"));
        let symbols: Word = pda.stack_symbols.symbols().collect();
        for pop in &pops {
            added_symbols += pop.len() * pop.len() * symbols.len();
        }
        if added_symbols > MAX_ADDED_SYMBOLS {
            let message = format!(
                "the ε-moves of final states outgrow the limit of {MAX_ADDED_SYMBOLS} symbols"
            );
            return Err(source.error(element, message));
        }
        for top in other_tops(&pops, &symbols) {
            checks.push((state, top));
        }
    }

    if let Some(marker) = bottom_marker {
        pda.stacks[0].push(marker);
        let to = pda.states.fresh("accept");
        accepting.insert(to);
        for (from, top) in checks {
            pda.moves.push(Move {
                from,
                read: None,
                to,
                stacks: vec![(top.clone(), top)],
            });
        }
    }
    pda.accepting = Some(accepting.into_iter().collect());
    Ok(())
}

/// The final states from which ε-moves lead to a state that is not final, each with what its own
/// ε-moves pop.
fn unsettled_final_states(pda: &Pda, finals: &BTreeSet<u32>) -> BTreeMap<u32, BTreeSet<Word>> {
    let is_epsilon_move_of_final = |by: &&Move| by.read.is_none() && finals.contains(&by.from);
    let moves: Vec<&Move> = pda.moves.iter().filter(is_epsilon_move_of_final).collect();
    let mut sources = vec![Vec::new(); pda.states.len()];
    for by in &moves {
        sources[by.to as usize].push(by.from);
    }

    let mut unsettled = BTreeMap::new();
    let all_states = 0..pda.states.len() as u32;
    let mut pending: Vec<u32> = all_states.filter(|state| !finals.contains(state)).collect();
    while let Some(state) = pending.pop() {
        for &source in &sources[state as usize] {
            if unsettled.insert(source, BTreeSet::new()).is_none() {
                pending.push(source);
            }
        }
    }
    for by in moves {
        if let Some(pops) = unsettled.get_mut(&by.from) {
            pops.insert(by.stacks[0].0.clone());
        }
    }
    unsettled
}

/// Words such that a stack begins with one of them exactly if it begins with none of `pops`.
fn other_tops(pops: &BTreeSet<Word>, symbols: &[Symbol]) -> Vec<Word> {
    let mut tops = Vec::new();
    let mut pending = vec![Word::new()];
    while let Some(beginning) = pending.pop() {
        for &symbol in symbols {
            let top = [beginning.as_slice(), &[symbol]].concat();
            // If any pop begins with `top`, the next one in sorted order does.
            match pops.range(top.clone()..).next() {
                Some(pop) if *pop == top => {}
                Some(pop) if pop.starts_with(&top) => pending.push(top),
                _ => tops.push(top),
            }
        }
    }
    tops
}
