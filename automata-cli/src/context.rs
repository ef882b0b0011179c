//! What a command works with, and how its result is printed.

use std::process::ExitCode;

use automata_core::work::{Limits, Steps};

use crate::options::Options;
use crate::output::InputFiles;
use crate::report::{Failure, Report, Status};
use crate::terminal::{self, Terminal};

/// The version of every JSON object that is printed.
const JSON_VERSION: u32 = 1;

/// The exit status for bad usage or a bad file.
const BAD_INPUT: u8 = 2;

pub(crate) struct Context {
    pub(crate) options: Options,
    pub(crate) limits: Limits,
    /// Lines for standard error that come before the answer.
    pub(crate) warnings: Vec<String>,
    /// Lines for standard error that come after the answer. `--json` leaves them out.
    pub(crate) notes: Vec<String>,
    /// The files that the command reads, which its output must not destroy.
    pub(crate) input_files: InputFiles,
    terminal: Terminal,
}

impl Context {
    pub(crate) fn new(options: Options) -> Self {
        Self {
            limits: options.limits(),
            options,
            warnings: Vec::new(),
            notes: Vec::new(),
            input_files: InputFiles::default(),
            terminal: Terminal::new(),
        }
    }

    /// Shows that `what` is being worked on, if that takes long and someone is watching.
    pub(crate) fn working_on(&self, what: String) {
        self.terminal.show_progress(what);
    }

    /// A record for an algorithm's working, which is on if `--steps` was given.
    pub(crate) fn steps(&self) -> Steps {
        if self.options.steps {
            Steps::on()
        } else {
            Steps::off()
        }
    }

    /// Returns `text` in the colour of `status`, or plain if colour is off.
    pub(crate) fn painted(&self, text: &str, status: Status) -> String {
        self.terminal.painted(text, status)
    }

    /// Prints a command's result, and returns the program's exit status.
    pub(crate) fn finish(self, result: Result<Report, Failure>) -> ExitCode {
        self.terminal.clear_progress();
        terminal::print_messages(&self.warnings);
        match result.and_then(|report| self.print(report)) {
            Ok(status) => ExitCode::from(status as u8),
            Err(Failure(message)) => {
                terminal::print_messages(&[message]);
                ExitCode::from(BAD_INPUT)
            }
        }
    }

    fn print(&self, mut report: Report) -> Result<Status, Failure> {
        let failed = |error| format!("cannot write the output: {error}");
        if self.options.json {
            report.json["version"] = JSON_VERSION.into();
            terminal::print(&report.json_line()).map_err(failed)?;
        } else {
            terminal::print(&report.text).map_err(failed)?;
            terminal::print_messages(&self.notes);
        }
        Ok(report.status)
    }
}
