//! Standard output and standard error, with colour and progress where a person is watching.

use std::env;
use std::io::{self, IsTerminal, Write};
use std::thread;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use crate::report::Status;

/// Work that ends sooner than this shows no progress, so quick commands do not flicker.
const PROGRESS_DELAY: Duration = Duration::from_millis(700);
const SPINNER_PERIOD: Duration = Duration::from_millis(120);

const ANSI_RED: u8 = 31;
const ANSI_GREEN: u8 = 32;
const ANSI_YELLOW: u8 = 33;

pub(crate) struct Terminal {
    progress: ProgressBar,
    has_colour: bool,
}

impl Terminal {
    pub(crate) fn new() -> Self {
        let style = ProgressStyle::with_template("{spinner} {elapsed} {wide_msg}")
            .expect("the template is valid");
        Self {
            progress: ProgressBar::hidden().with_style(style),
            has_colour: wants_colour(),
        }
    }

    /// Says what is being worked on. It appears only if the work takes long.
    pub(crate) fn show_progress(&self, message: String) {
        let is_first_message = self.progress.message().is_empty();
        if is_first_message && io::stderr().is_terminal() {
            self.reveal_progress_later();
        }
        self.progress.set_message(message);
    }

    fn reveal_progress_later(&self) {
        let progress = self.progress.clone();
        let reveal = move || {
            thread::sleep(PROGRESS_DELAY);
            if !progress.is_finished() {
                progress.set_draw_target(ProgressDrawTarget::stderr());
                progress.enable_steady_tick(SPINNER_PERIOD);
            }
        };
        // If no thread can be started, the work goes on without a spinner.
        _ = thread::Builder::new().spawn(reveal);
    }

    pub(crate) fn clear_progress(&self) {
        self.progress.finish_and_clear();
    }

    /// Returns `text` in the colour of `status`, or plain if colour is off.
    pub(crate) fn painted(&self, text: &str, status: Status) -> String {
        if !self.has_colour {
            return text.to_owned();
        }
        let colour = match status {
            Status::Yes => ANSI_GREEN,
            Status::No => ANSI_RED,
            Status::Undecided => ANSI_YELLOW,
        };
        format!("\x1b[{colour}m{text}\x1b[0m")
    }
}

fn wants_colour() -> bool {
    let is_turned_off = env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
    let is_dumb = env::var_os("TERM").is_some_and(|name| name == "dumb");
    io::stdout().is_terminal() && !is_turned_off && !is_dumb
}

/// Writes to standard output. A reader that has stopped reading, as `head` does, is no error.
pub(crate) fn print(text: &str) -> io::Result<()> {
    let mut output = io::stdout().lock();
    let result = output.write_all(text.as_bytes());
    match result.and_then(|()| output.flush()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        result => result,
    }
}

/// Writes lines to standard error.
pub(crate) fn print_messages(lines: &[String]) {
    for line in lines {
        // If this fails, there is nowhere left to say so.
        _ = writeln!(io::stderr(), "{line}");
    }
}
