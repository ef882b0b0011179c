//! Tables as aligned text and as CSV.

use automata_core::finite::Mealy;
use automata_core::machine::Machine;
use automata_core::regular::StateId;
use automata_core::words::notation::quote;
use automata_core::words::{Alphabet, Range, Symbol};
use automata_core::work::{Steps, Table};
use unicode_width::UnicodeWidthStr;

use crate::WriteError;
use crate::scanner::spelled;

const MOST_CELLS: usize = 20_000_000;
/// A wider cell does not widen its whole column.
const WIDEST: usize = 100;

/// Quoted if a cell could be read otherwise, by us or as a formula.
fn cell(name: &str) -> String {
    let means_more = name.starts_with(['=', '+', '-', '–', '—', '−', '@', '>', '⇒'])
        || ["output", "outputs", "out", "n/a"].contains(&&*name.to_lowercase());
    if means_more {
        quote(name)
    } else {
        spelled(name, |letter| ",;{}()/*∗:│\\".contains(letter))
    }
}

fn word(alphabet: &Alphabet, word: &[Symbol]) -> String {
    if word.is_empty() {
        "ε".into()
    } else {
        word.iter()
            .map(|&symbol| cell(&alphabet.name(symbol)))
            .collect::<Vec<_>>()
            .join(" ")
    }
}

fn table(
    alphabet: &Alphabet,
    columns: &[Range],
    last: Option<&str>,
    rows: impl ExactSizeIterator<Item = Vec<String>>,
) -> Result<Table, WriteError> {
    if rows.len().saturating_mul(columns.len()) > MOST_CELLS {
        return Err(WriteError(format!(
            "the table outgrows the limit of {MOST_CELLS} cells"
        )));
    }
    let labels = columns
        .iter()
        .map(|&column| alphabet.labels(&[column], cell).join(","));
    Ok(Table {
        header: ["state".into()]
            .into_iter()
            .chain(labels)
            .chain(last.map(String::from))
            .collect(),
        rows: rows.collect(),
    })
}

/// The transition table of a finite automaton, or of a Moore or Mealy machine. It reads back.
///
/// # Errors
/// If the machine is of another kind, or the table would be too large.
pub fn transitions(machine: &Machine) -> Result<Table, WriteError> {
    let transducer = |mealy: &Mealy, writes: Option<&[Vec<Symbol>]>| {
        let columns = mealy.columns();
        let rows = mealy.states.iter().enumerate().map(|(state, name)| {
            let target = |(to, output): (StateId, &Vec<Symbol>)| {
                cell(&mealy.states[to.index()])
                    + &if writes.is_some() {
                        String::new()
                    } else {
                        format!("/{}", word(&mealy.outputs, output))
                    }
            };
            let cells = columns.iter().map(|column| {
                mealy
                    .step(StateId(state as u32), column.0)
                    .map_or("∅".into(), target)
            });
            let head = format!("{}{}", if state == 0 { "→" } else { "" }, cell(name));
            [head]
                .into_iter()
                .chain(cells)
                .chain(writes.map(|writes| word(&mealy.outputs, &writes[state])))
                .collect()
        });
        table(&mealy.alphabet, &columns, writes.map(|_| "output"), rows)
    };
    let automaton = match machine {
        Machine::Dfa(automaton) | Machine::Nfa(automaton) => automaton,
        Machine::Moore(moore) => {
            return transducer(&moore.to_mealy(&mut Steps::off()), Some(&moore.writes));
        }
        Machine::Mealy(mealy) => return transducer(mealy, None),
        _ => {
            return Err(WriteError(format!(
                "a table holds a dfa, an nfa, a moore or a mealy machine, and not the kind `{}`",
                machine.kind()
            )));
        }
    };
    let (nfa, names, columns) = (automaton.nfa(), automaton.states(), automaton.columns());
    let has_epsilon = automaton.has_epsilon_moves() || columns.is_empty();
    let set = |states: Vec<StateId>| match states[..] {
        [] => "∅".into(),
        [state] => cell(&names[state.index()]),
        _ => format!(
            "{{{}}}",
            states
                .iter()
                .map(|state| cell(&names[state.index()]))
                .collect::<Vec<_>>()
                .join(",")
        ),
    };
    let rows = (0..names.len() as u32).map(StateId).map(|state| {
        let marks = [
            (nfa.starts().contains(&state), "→"),
            (automaton.is_accepting(state), "*"),
        ]
        .map(|(holds, mark)| if holds { mark } else { "" });
        let cells = columns
            .iter()
            .map(|column| set(automaton.targets(state, column.0).collect()));
        [marks.concat() + &cell(&names[state.index()])]
            .into_iter()
            .chain(cells)
            .chain(has_epsilon.then(|| set(nfa.epsilons(state).to_vec())))
            .collect()
    });
    table(
        automaton.alphabet(),
        &columns,
        has_epsilon.then_some("ε"),
        rows,
    )
}

/// The lines of a table, with `separator` between columns that are padded to one width.
pub fn aligned(table: &Table, separator: &str) -> Vec<String> {
    let rows = || [&table.header].into_iter().chain(&table.rows);
    let shown = |cell: &str| {
        cell.chars()
            .flat_map(|letter| {
                if letter.is_control() {
                    letter.escape_default().collect()
                } else {
                    vec![letter]
                }
            })
            .collect::<String>()
    };
    let mut widths = vec![0; rows().map(Vec::len).max().unwrap_or(0)];
    rows().for_each(|row| {
        row.iter()
            .zip(&mut widths)
            .for_each(|(cell, width)| *width = shown(cell).width().min(WIDEST).max(*width))
    });
    let line = |row: &Vec<String>| {
        let cells = row
            .iter()
            .map(|cell| shown(cell))
            .zip(&widths)
            .map(|(cell, width)| {
                format!("{cell}{}", " ".repeat(width.saturating_sub(cell.width())))
            });
        cells
            .collect::<Vec<_>>()
            .join(separator)
            .trim_end()
            .to_owned()
    };
    rows().map(line).collect()
}

/// A table as CSV, or with another `separator`. A cell that a spreadsheet would take for a formula gets a `'` before it.
pub fn delimited(table: &Table, separator: u8) -> String {
    let mut writer = csv::WriterBuilder::new()
        .delimiter(separator)
        .flexible(true)
        .from_writer(Vec::new());
    for row in [&table.header].into_iter().chain(&table.rows) {
        let guarded = row.iter().map(|cell| {
            if cell.starts_with(['=', '+', '-', '@', '\t', '\r']) {
                format!("'{cell}")
            } else {
                cell.clone()
            }
        });
        writer
            .write_record(guarded)
            .expect("writing to memory cannot fail");
    }
    String::from_utf8(writer.into_inner().expect("writing to memory cannot fail"))
        .expect("the cells are text")
}
