//! The options that all commands share, and the terminal that they talk to.

use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;
use std::time::Duration;

use automata_core::work::{Limits, Steps};
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use crate::report::{Failure, Report, Status};

/// The version of every JSON object that is printed.
const JSON_VERSION: u32 = 1;
const BAD_INPUT: u8 = 2;
/// Work that takes longer shows its progress.
const PATIENCE: Duration = Duration::from_millis(700);

#[derive(clap::Args)]
#[command(next_help_heading = "Options of every command")]
pub(crate) struct Options {
    /// Print one JSON object
    #[arg(long, global = true)]
    pub(crate) json: bool,
    /// Show the working, or each configuration of a run
    #[arg(long, global = true, visible_alias = "trace")]
    pub(crate) steps: bool,
    /// How a pushdown automaton from JFLAP accepts [default: by final state if it has one]
    #[arg(long, global = true, value_enum, value_name = "HOW")]
    pub(crate) accept_by: Option<Acceptance>,
    /// The most states of an automaton [default: 2000000; for check and generate, 100000]
    #[arg(long, global = true, value_name = "N", alias = "max-states")]
    pub(crate) state_limit: Option<usize>,
    /// The most symbols in a grammar, a machine or an expression that is built [default: 2000000]
    #[arg(long, global = true, value_name = "N")]
    size_limit: Option<usize>,
    /// The most steps of a run or a search [default: 100000000]
    #[arg(long, global = true, value_name = "N", alias = "max-steps")]
    step_limit: Option<u64>,
    /// The longest words that a search tries [default: 24]
    #[arg(long, global = true, value_name = "N")]
    pub(crate) max_length: Option<u32>,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Acceptance {
    FinalState,
    EmptyStack,
}

pub(crate) struct Context {
    pub(crate) options: Options,
    pub(crate) limits: Limits,
    /// What goes to standard error: warnings before the output, and notes after it.
    pub(crate) warnings: Vec<String>,
    pub(crate) notes: Vec<String>,
    pub(crate) progress: ProgressBar,
    has_colour: bool,
}

impl Context {
    pub(crate) fn new(options: Options) -> Self {
        let mut limits = Limits::default();
        limits.states = options.state_limit.unwrap_or(limits.states);
        limits.size = options.size_limit.unwrap_or(limits.size);
        limits.steps = options.step_limit.unwrap_or(limits.steps);
        limits.length = options
            .max_length
            .map_or(limits.length, |length| length as usize);
        let has_colour = io::stdout().is_terminal()
            && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
            && std::env::var_os("TERM").is_none_or(|name| name != "dumb");
        let progress = ProgressBar::hidden().with_style(
            ProgressStyle::with_template("{spinner} {elapsed} {wide_msg}")
                .unwrap_or_else(|_| ProgressStyle::default_spinner()),
        );
        Self {
            options,
            limits,
            warnings: Vec::new(),
            notes: Vec::new(),
            progress,
            has_colour,
        }
    }

    /// Shows that `what` is being worked on, if that takes long and someone is watching.
    pub(crate) fn working_on(&self, what: String) {
        if self.progress.message().is_empty() && io::stderr().is_terminal() {
            let progress = self.progress.clone();
            _ = std::thread::Builder::new().spawn(move || {
                std::thread::sleep(PATIENCE);
                if !progress.is_finished() {
                    progress.set_draw_target(ProgressDrawTarget::stderr());
                    progress.enable_steady_tick(PATIENCE / 6);
                }
            });
        }
        self.progress.set_message(what);
    }

    /// A record that is on if the working was asked for.
    pub(crate) fn steps(&self) -> Steps {
        if self.options.steps {
            Steps::on()
        } else {
            Steps::off()
        }
    }

    /// `text` in the colour of an answer, on a terminal.
    pub(crate) fn painted(&self, text: &str, status: Status) -> String {
        let colour = match status {
            Status::Yes => 32,
            Status::No => 31,
            Status::Undecided => 33,
        };
        if self.has_colour {
            format!("\x1b[{colour}m{text}\x1b[0m")
        } else {
            text.into()
        }
    }

    pub(crate) fn finish(mut self, report: Result<Report, Failure>) -> ExitCode {
        self.progress.finish_and_clear();
        let tell = |lines: &[String]| {
            lines
                .iter()
                .for_each(|line| _ = writeln!(io::stderr(), "{line}"))
        };
        tell(&self.warnings);
        let Report {
            mut text,
            mut json,
            status,
        } = match report {
            Ok(report) => report,
            Err(Failure(message)) => {
                tell(&[message]);
                return ExitCode::from(BAD_INPUT);
            }
        };
        if self.options.json {
            json["version"] = JSON_VERSION.into();
            (text, self.notes) = (format!("{json}\n"), Vec::new());
        }
        match io::stdout()
            .write_all(text.as_bytes())
            .and_then(|()| io::stdout().flush())
        {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                tell(&[format!("cannot write the output: {error}")]);
                ExitCode::from(BAD_INPUT)
            }
            _ => {
                tell(&self.notes);
                ExitCode::from(status as u8)
            }
        }
    }
}
