//! The cells of a Turing machine's transition table, and the keys that go before them.

use std::collections::{BTreeMap, HashMap};

use automata_core::machine::Machine;
use automata_core::turing::{Read, Rule, TuringMachine};
use automata_core::words::Symbol;
use automata_core::work::{Limits, Table};

use super::written_cells::{ACCEPTING_MARK, NO_MOVE, START_MARK, check_cell_count, spell_name};
use crate::aut;
use crate::error::WriteError;

/// The table itself says what these keys would.
const KEYS_IN_TABLE: [&str; 4] = ["start:", "accept:", "states:", "wildcards:"];

/// The lines that a file needs before a machine's [transition table](super::transitions): its
/// kind, and for a Turing machine such keys as `blank:` and `tapes:`.
///
/// ```
/// use automata_formats::{aut, table};
///
/// let machine = aut::read("tm\nblank: B\nstart: p\naccept: q\np, B -> q, 1, R")?.machine;
/// assert_eq!(table::preamble(&machine), ["tm", "blank: B"]);
/// let cells = table::transitions(&machine)?;
/// assert_eq!(cells.rows[0], ["→p", "∅", "(q, 1, R)"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn preamble(machine: &Machine) -> Vec<String> {
    let Machine::Turing(turing) = machine else {
        return vec![machine.kind().to_owned()];
    };
    let mut without_rules = turing.clone();
    without_rules.rules.clear();
    let text = aut::write(&Machine::Turing(without_rules));
    let is_needed = |line: &&str| !KEYS_IN_TABLE.iter().any(|key| line.starts_with(key));
    text.lines().filter(is_needed).map(String::from).collect()
}

/// Wildcards are written out, since a column stands for what the heads really see.
pub(super) fn turing_table(machine: &TuringMachine) -> Result<Table, WriteError> {
    let machine = &machine.without_wildcards(Limits::default())?;
    let mut rules: HashMap<(u32, Vec<Symbol>), Vec<&Rule>> = HashMap::new();
    for rule in &machine.rules {
        let key = (rule.from, reading(rule));
        rules.entry(key).or_default().push(rule);
    }
    let columns = columns(machine);
    check_cell_count(machine.states.len(), columns.len())?;

    let mut header = vec!["state".to_owned()];
    header.extend(columns.iter().map(|column| spell_symbols(machine, column)));
    let mut is_accepting = vec![false; machine.states.len()];
    for &state in &machine.accepting {
        is_accepting[state as usize] = true;
    }
    let mut rows = Vec::new();
    for (state, name) in (0..).zip(machine.states.iter()) {
        let mut first_cell = String::new();
        if state == 0 {
            first_cell += START_MARK;
        }
        if is_accepting[state as usize] {
            first_cell += ACCEPTING_MARK;
        }
        let mut row = vec![first_cell + &spell_name(name)];
        for column in &columns {
            let own = rules.get(&(state, column.clone()));
            row.push(spell_cell(machine, own.map_or(&[], Vec::as_slice)));
        }
        rows.push(row);
    }
    Ok(Table { header, rows })
}

fn reading(rule: &Rule) -> Vec<Symbol> {
    let symbol = |read| match read {
        Read::Is(symbol) => symbol,
        Read::Not(_) | Read::Any => unreachable!("wildcards were written out"),
    };
    rule.actions.iter().map(|it| symbol(it.read)).collect()
}

/// One head gets a column for each tape symbol. Several get one for each combination that a rule
/// reads. As in textbooks, the input symbols come first and the blank last.
fn columns(machine: &TuringMachine) -> Vec<Vec<Symbol>> {
    let mut readings: Vec<Vec<Symbol>> = machine.rules.iter().map(reading).collect();
    if machine.heads == 1 {
        readings.extend(machine.symbols.symbols().map(|symbol| vec![symbol]));
    } else if readings.is_empty() {
        readings.push(vec![machine.blank; machine.heads]);
    }
    let input = machine.likely_input();
    let rank = |&symbol: &Symbol| {
        let is_input = input.symbol(&machine.symbols.name(symbol)).is_some();
        (symbol == machine.blank, !is_input, symbol)
    };
    let ranked = readings.into_iter().map(|reading| {
        let ranks: Vec<_> = reading.iter().map(rank).collect();
        (ranks, reading)
    });
    BTreeMap::from_iter(ranked).into_values().collect()
}

fn spell_symbols(machine: &TuringMachine, symbols: &[Symbol]) -> String {
    let spell = |&symbol: &Symbol| spell_name(&machine.symbols.name(symbol));
    Vec::from_iter(symbols.iter().map(spell)).join(" ")
}

fn spell_cell(machine: &TuringMachine, rules: &[&Rule]) -> String {
    let spell = |rule: &&Rule| {
        let to = spell_name(&machine.states[rule.to as usize]);
        let written: Vec<Symbol> = rule.actions.iter().filter_map(|it| it.write).collect();
        let moves: Vec<&str> = rule
            .actions
            .iter()
            .map(|it| it.direction.letter())
            .collect();
        format!(
            "({to}, {}, {})",
            spell_symbols(machine, &written),
            moves.join(" ")
        )
    };
    let each: Vec<String> = rules.iter().map(spell).collect();
    match &each[..] {
        [] => NO_MOVE.into(),
        [only] => only.clone(),
        _ => format!("{{{}}}", each.join(", ")),
    }
}
