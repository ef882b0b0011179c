//! The table of marks for one task, with a row for each file.

use automata_core::work::Table;
use serde_json::{Value, json};

use super::folder::Entry;
use super::row::{Row, Summary};
use super::sheet::{COLUMNS, Destination};
use super::task::Task;
use crate::context::Context;
use crate::report::{Failure, Report};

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

    let text = destination.text_of(&tabulate(&rows, task.gives_partial_credit));
    let results: Value = rows.iter().map(Row::json).collect();
    let json = json!({ "results": results });
    destination.deliver(text, json, &summary, &entries, context)
}

/// The columns for credit and for warnings come last, and only if there is something for them.
fn tabulate(rows: &[Row], with_credit: bool) -> Table {
    let with_warnings = rows.iter().any(|row| !row.warnings.is_empty());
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
        table.rows.push(cells);
    }
    table
}
