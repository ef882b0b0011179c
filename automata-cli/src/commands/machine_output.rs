//! Printing or saving the machine that `convert` or `combine` has made.

use std::path::Path;

use automata_core::machine::Machine;
use automata_core::work::{Limits, Steps};
use automata_formats::{Placement, aut, jflap, table};
use serde_json::json;

use crate::context::Context;
use crate::files;
use crate::output::{Content, MachineFormat};
use crate::report::{Failure, Report, Status, lines, working};

/// Excel reads a spreadsheet as UTF-8 only if it begins with this.
pub(super) const BYTE_ORDER_MARK: char = '\u{FEFF}';

/// A way to write a machine.
#[derive(Clone, Copy)]
pub(super) enum Notation {
    /// A `.aut` file with rules.
    Rules,
    /// A `.aut` file with a transition table.
    Table,
    Jflap,
    Csv,
    Tsv,
}

impl Notation {
    /// The notation that was asked for, or else the one that the output's name ends with.
    pub(super) fn choose(asked_for: Option<Self>, output: Option<&Path>) -> Self {
        asked_for.or(output.map(Self::of)).unwrap_or(Self::Rules)
    }

    fn of(path: &Path) -> Self {
        match files::extension(path).as_str() {
            "table" => Self::Table,
            "jff" => Self::Jflap,
            "csv" => Self::Csv,
            "tsv" => Self::Tsv,
            _ => Self::Rules,
        }
    }

    pub(super) fn format(self) -> MachineFormat {
        match self {
            Self::Rules | Self::Table => MachineFormat::Aut,
            Self::Jflap => MachineFormat::Jflap,
            Self::Csv => MachineFormat::Csv,
            Self::Tsv => MachineFormat::Tsv,
        }
    }

    fn write(
        self,
        machine: &Machine,
        placement: &Placement,
        limits: Limits,
    ) -> Result<String, Failure> {
        let text = match self {
            Self::Rules => aut::write(machine) + &placement.comments(machine),
            Self::Table => {
                let rows = table::aligned(&table::transitions(machine)?, " | ");
                format!("{}\n{}", machine.kind(), lines(rows))
            }
            Self::Jflap => jflap::write_placed(machine, placement, limits)?,
            Self::Csv => table::delimited(&table::transitions(machine)?, b','),
            Self::Tsv => table::delimited(&table::transitions(machine)?, b'\t'),
        };
        Ok(text)
    }
}

/// Prints a machine, or writes it to `output`, whose name gives the notation if `notation` is none.
pub(super) fn deliver(
    machine: &Machine,
    placement: &Placement,
    notation: Option<Notation>,
    output: Option<&Path>,
    steps: &Steps,
    context: &mut Context,
) -> Result<Report, Failure> {
    if notation.is_none() && output.is_some_and(|path| files::extension(path) == "jflap") {
        return Err("a .jflap file is read but not written; JFLAP 8 opens a .jff file too".into());
    }
    let notation = Notation::choose(notation, output);
    let mut text = notation.write(machine, placement, context.limits)?;
    if output.is_some() && matches!(notation, Notation::Csv | Notation::Tsv) {
        text.insert(0, BYTE_ORDER_MARK);
    }

    // A machine can be large, so it is copied only if JSON is asked for.
    let json = json!({ "kind": machine.kind(), "output": context.options.json.then_some(&text) });
    let content = Content::Machine(notation.format());
    let left_to_print = context.input_files.deliver(text, content, output)?;
    let report = Report::new(left_to_print, json, Status::Yes);

    // Whatever is printed must still be a machine file, even with the working in it.
    if output.is_some() {
        Ok(report.with_working(steps, ""))
    } else if notation.format() == MachineFormat::Aut {
        Ok(report.with_working(steps, "# "))
    } else {
        let working = working(steps, "");
        context.warnings.extend(working.lines().map(String::from));
        Ok(report)
    }
}
