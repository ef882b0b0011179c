//! JFLAP's type `pda`, whose one stack starts with `Z`.

use automata_core::pushdown::Pda;
use automata_core::words::Symbol;

use super::graph::{Graph, element};
use super::letters::{SymbolLetters, run_together, spare_letters};
use crate::error::WriteError;

pub(super) fn write(pda: &Pda) -> Result<Graph, WriteError> {
    let mut pda = pda.starting_with("Z");
    if pda.accepting.as_ref().is_some_and(Vec::is_empty) {
        // With no final state, the file would be read as accepting by empty stack.
        pda.accepting = Some(vec![pda.states.fresh("accept")]);
    }
    let letters = SymbolLetters::assign(&pda.stack_symbols, |_| true, spare_letters())?;
    let spell = |word: &[Symbol]| -> String { word.iter().map(|&it| letters.get(it)).collect() };

    let mut graph = Graph::new(pda.states.iter(), 0);
    for &state in pda.accepting.iter().flatten() {
        graph.mark_final(state);
    }
    for by in &pda.moves {
        let (pop, push) = &by.stacks[0];
        let read = element("read", &run_together(&pda.alphabet, by.read.as_slice()))?;
        let pop = element("pop", &spell(pop))?;
        let push = element("push", &spell(push))?;
        graph.add_transition(by.from, by.to, read + &pop + &push);
    }
    Ok(graph)
}
