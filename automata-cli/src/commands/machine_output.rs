//! Printing or saving the machine that `convert` or `combine` has made.

use std::path::Path;

use automata_core::machine::Machine;
use automata_core::work::{Limits, Steps, Table};
use automata_formats::{Placement, aut, jflap, table};
use serde_json::json;

use crate::context::Context;
use crate::files;
use crate::output::{Content, MachineFormat};
use crate::report::{Failure, Report, Status, lines, working, working_json};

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
    fn choose(asked_for: Option<Self>, output: Option<&Path>) -> Result<Self, Failure> {
        if asked_for.is_none() && output.is_some_and(|path| files::extension(path) == "jflap") {
            return Err(
                "a .jflap file is read but not written; JFLAP 8 opens a .jff file too".into(),
            );
        }
        Ok(asked_for.or(output.map(Self::of)).unwrap_or(Self::Rules))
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

    fn format(self) -> MachineFormat {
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
                lines(table::preamble(machine)) + &lines(rows)
            }
            Self::Jflap => jflap::write_placed(machine, placement, limits)?,
            Self::Csv => spreadsheet(machine, b',')?,
            Self::Tsv => spreadsheet(machine, b'\t')?,
        };
        Ok(text)
    }
}

/// A machine that is to be printed or saved.
pub(super) struct Output<'a> {
    pub(super) machine: &'a Machine,
    pub(super) placement: &'a Placement,
    /// Without one, the name of the file decides.
    pub(super) notation: Option<Notation>,
    /// What it was made of, for the message if it cannot be written in that notation.
    pub(super) source: Option<&'a str>,
}

impl Output<'_> {
    /// Prints the machine, or writes it to `file`.
    pub(super) fn deliver(
        &self,
        file: Option<&Path>,
        steps: &Steps,
        context: &mut Context,
    ) -> Result<Report, Failure> {
        let notation = Notation::choose(self.notation, file)?;
        let text = notation.write(self.machine, self.placement, context.limits);
        let mut text = text.map_err(|failure| match self.source {
            Some(name) => failure.about(name),
            None => failure,
        })?;
        if file.is_some() && matches!(notation, Notation::Csv | Notation::Tsv) {
            text.insert(0, BYTE_ORDER_MARK);
        }

        // A machine can be large, so it is copied only if JSON is asked for.
        let output = context.options.json.then_some(&text);
        let json = json!({ "kind": self.machine.kind(), "output": output });
        let content = Content::Machine(notation.format());
        let left_to_print = context.input_files.deliver(text, content, file)?;
        let mut report = Report::new(left_to_print, json, Status::Yes);

        // Whatever is printed must still be a machine file, even with the working in it.
        if file.is_some() {
            return Ok(report.with_working(steps, ""));
        }
        if notation.format() == MachineFormat::Aut {
            return Ok(report.with_working(steps, "# "));
        }
        if !steps.steps().is_empty() {
            report.json["steps"] = working_json(steps);
        }
        let working = working(steps, "");
        context.warnings.extend(working.lines().map(String::from));
        Ok(report)
    }
}

/// A Turing machine's table needs its kind and its keys, each in a row of its own.
fn spreadsheet(machine: &Machine, separator: u8) -> Result<String, Failure> {
    let mut text = String::new();
    if let Machine::Turing(_) = machine {
        for line in table::preamble(machine) {
            let header = vec![line];
            let rows = Vec::new();
            text += &table::delimited(&Table { header, rows }, separator);
        }
    }
    Ok(text + &table::delimited(&table::transitions(machine)?, separator))
}
