//! The cells of a finite machine's transition table.

use automata_core::finite::{Automaton, Mealy};
use automata_core::machine::Machine;
use automata_core::regular::StateId;
use automata_core::words::{Alphabet, Range, Symbol, Word};
use automata_core::work::{Steps, Table};

use super::turing_transitions::turing_table;
use super::written_cells::{ACCEPTING_MARK, NO_MOVE, START_MARK, check_cell_count, spell_name};
use crate::error::WriteError;
use crate::syntax::spelling;

/// The transition table of a DFA, an NFA, a Moore or Mealy machine, or a Turing machine.
///
/// Names are quoted where that is needed for the table to read back.
///
/// # Errors
/// If the machine is of another kind or has unfinished states, or the table would be too large.
pub fn transitions(machine: &Machine) -> Result<Table, WriteError> {
    match machine {
        Machine::Dfa(automaton) | Machine::Nfa(automaton) => automaton_table(automaton),
        Machine::Moore(moore) => {
            transducer_table(&moore.to_mealy(&mut Steps::off()), Some(&moore.writes))
        }
        Machine::Mealy(mealy) => transducer_table(mealy, None),
        Machine::Turing(turing) => turing_table(turing),
        _ => Err(WriteError(format!(
            "a table holds a dfa, an nfa, a moore or a mealy machine or a tm, \
             and not the kind `{}`",
            machine.kind()
        ))),
    }
}

fn automaton_table(automaton: &Automaton) -> Result<Table, WriteError> {
    let nfa = automaton.nfa();
    let names = automaton.states();
    let columns = automaton.columns();
    let mut table = empty_table(automaton.alphabet(), &columns, names.len())?;
    // A table with no columns at all would not read back.
    let has_epsilon_column = automaton.has_epsilon_moves() || columns.is_empty();
    if has_epsilon_column {
        table.header.push("ε".into());
    }

    for state in nfa.states() {
        let mut first_cell = String::new();
        if nfa.starts().contains(&state) {
            first_cell += START_MARK;
        }
        if automaton.is_accepting(state) {
            first_cell += ACCEPTING_MARK;
        }
        let mut row = vec![first_cell + &spell_name(&names[state.index()])];
        for &(symbol, _) in &columns {
            let targets: Vec<StateId> = automaton.targets(state, symbol).collect();
            row.push(spell_set(names, &targets));
        }
        if has_epsilon_column {
            row.push(spell_set(names, nfa.epsilons(state)));
        }
        table.rows.push(row);
    }
    Ok(table)
}

/// A Moore machine comes as its Mealy machine, with its `state_outputs` beside it.
fn transducer_table(mealy: &Mealy, state_outputs: Option<&[Word]>) -> Result<Table, WriteError> {
    if !mealy.unfinished.is_empty() {
        return Err(WriteError(
            "a table cannot show that a state is in the middle of a label; \
             write the machine as `.aut` or `.jff`"
                .into(),
        ));
    }
    let columns = mealy.columns();
    let mut table = empty_table(&mealy.alphabet, &columns, mealy.states.len())?;
    if state_outputs.is_some() {
        table.header.push("output".into());
    }

    for (state, name) in (0..).map(StateId).zip(mealy.states.iter()) {
        let mark = if state == StateId(0) { START_MARK } else { "" };
        let mut row = vec![format!("{mark}{}", spell_name(name))];
        for &(symbol, _) in &columns {
            let Some((to, output)) = mealy.step(state, symbol) else {
                row.push(NO_MOVE.into());
                continue;
            };
            let mut cell = spell_name(&mealy.states[to.index()]);
            if state_outputs.is_none() {
                cell += "/";
                cell += &spell_word(&mealy.outputs, output);
            }
            row.push(cell);
        }
        if let Some(outputs) = state_outputs {
            row.push(spell_word(&mealy.outputs, &outputs[state.index()]));
        }
        table.rows.push(row);
    }
    Ok(table)
}

/// A table with its header, if it will stay within the limit once it has `row_count` rows.
fn empty_table(
    alphabet: &Alphabet,
    columns: &[Range],
    row_count: usize,
) -> Result<Table, WriteError> {
    check_cell_count(row_count, columns.len())?;
    let mut header = vec!["state".to_owned()];
    for &column in columns {
        header.push(alphabet.labels(&[column], spell_name).join(","));
    }
    let rows = Vec::with_capacity(row_count);
    Ok(Table { header, rows })
}

fn spell_word(alphabet: &Alphabet, word: &[Symbol]) -> String {
    spelling::word(alphabet, word, spell_name)
}

fn spell_set(names: &[String], states: &[StateId]) -> String {
    let spell = |state: &StateId| spell_name(&names[state.index()]);
    match states {
        [] => NO_MOVE.into(),
        [state] => spell(state),
        _ => {
            let members: Vec<String> = states.iter().map(spell).collect();
            format!("{{{}}}", members.join(","))
        }
    }
}
