//! The table of marks for one task, with a row for each file.

use automata_core::work::Table;
use serde_json::{Value, json};

use super::folder::Entry;
use super::row::{Row, Summary};
use super::sheet::{COLUMNS, Destination};
use super::task::Task;
use super::wrapping::{wrapped, wrapped_row};
use crate::context::Context;
use crate::report::{Failure, Report, one_line};

/// The position of the column `detail`.
const DETAIL: usize = COLUMNS.len() - 1;

/// The most characters in a line of a detail, and of a warning, where a person reads them.
const DETAIL_WIDTH: usize = 44;
const WARNING_WIDTH: usize = 76;

pub(super) fn make(
    task: &Task,
    entries: Vec<Entry>,
    destination: Destination,
    context: &mut Context,
) -> Result<Report, Failure> {
    let submissions: Vec<&Entry> = entries.iter().filter(|it| it.obstacle.is_none()).collect();
    let mut rows = Vec::new();
    let mut summary = Summary::default();
    for (index, entry) in submissions.iter().enumerate() {
        let progress = format!("{} of {}", index + 1, submissions.len());
        let row = task.grade(&entry.path, &progress, context);
        summary.count(&row);
        rows.push(row);
    }

    let table = tabulate(&rows, task.gives_partial_credit, destination.is_csv);
    let mut text = destination.text_of(&table);
    if !destination.is_csv {
        text += &list_warnings(&rows);
    }
    let results: Value = rows.iter().map(Row::json).collect();
    let json = json!({ "results": results });
    destination.deliver(text, json, &summary, &entries, context)
}

/// Warnings are too long for a column in a terminal, so they stand below the table, by file.
fn list_warnings(rows: &[Row]) -> String {
    let mut text = String::new();
    for row in rows.iter().filter(|row| !row.warnings.is_empty()) {
        text += &format!("\nwarnings for {}\n", one_line(&row.file));
        for warning in &row.warnings {
            let lines = wrapped(&one_line(warning), WARNING_WIDTH);
            text += &format!("  {}\n", lines.join("\n    "));
        }
    }
    text
}

/// The columns for credit and for warnings come last, and only if there is something for them.
fn tabulate(rows: &[Row], with_credit: bool, is_csv: bool) -> Table {
    let with_warnings = is_csv && rows.iter().any(|row| !row.warnings.is_empty());
    let mut table = Table {
        header: COLUMNS.map(String::from).into(),
        rows: Vec::new(),
    };
    if with_credit {
        table.header.push("credit".to_owned());
    }
    if with_warnings {
        table.header.push("warnings".to_owned());
    }
    for row in rows {
        let states = row.size.and_then(|size| size.states);
        let mut cells = vec![
            row.file.clone(),
            row.mark.outcome.name().to_owned(),
            row.size.map_or("", |size| size.kind).to_owned(),
            states.map(|count| count.to_string()).unwrap_or_default(),
            row.shown_counterexample(),
            row.mark.detail.clone(),
        ];
        if with_credit {
            cells.push(format!("{}%", row.mark.percent));
        }
        if with_warnings {
            cells.push(row.warnings.join("; "));
        }
        if is_csv {
            table.rows.push(cells);
        } else {
            table.rows.extend(wrapped_row(cells, DETAIL, DETAIL_WIDTH));
        }
    }
    table
}
