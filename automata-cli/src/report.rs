//! What a command has to say, as text and as JSON.

use automata_core::work::{Refusal, Step, Steps, Table, Verdict};
use automata_formats::{WriteError, table};
use serde_json::{Value, json};

/// What stands between the columns of a table.
pub(crate) const COLUMN_GAP: &str = "   ";

/// A command's answer as an exit status. Where there are several answers, the greatest counts.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Status {
    #[default]
    Yes = 0,
    No = 1,
    Undecided = 3,
}

impl From<Verdict> for Status {
    fn from(verdict: Verdict) -> Self {
        match verdict {
            Verdict::Accept => Self::Yes,
            Verdict::Reject => Self::No,
            Verdict::Undecided => Self::Undecided,
        }
    }
}

impl From<bool> for Status {
    fn from(holds: bool) -> Self {
        if holds { Self::Yes } else { Self::No }
    }
}

/// The answer of a command that ran to its end.
pub(crate) struct Report {
    /// What is printed without `--json`.
    pub(crate) text: String,
    /// The object that is printed with `--json`.
    pub(crate) json: Value,
    /// One more key of that object, with a value that is JSON text already. As a `Value`, a list of
    /// millions of objects would take many times the memory.
    pub(crate) long_json: Option<(&'static str, String)>,
    pub(crate) status: Status,
}

impl Report {
    pub(crate) fn new(text: String, json: Value, status: impl Into<Status>) -> Self {
        Self {
            text,
            json,
            long_json: None,
            status: status.into(),
        }
    }

    /// The line that is printed with `--json`. The object must have a key already.
    pub(crate) fn json_line(&self) -> String {
        let mut line = self.json.to_string();
        if let Some((key, value)) = &self.long_json {
            let closing_brace = line.len() - 1;
            line.insert_str(closing_brace, &format!(",\"{key}\":{value}"));
        }
        line + "\n"
    }

    /// Adds an algorithm's working. In the text it comes first, with `prefix` before each line.
    pub(crate) fn with_working(mut self, steps: &Steps, prefix: &str) -> Self {
        if steps.steps().is_empty() {
            return self;
        }
        let gap = if self.text.is_empty() { "" } else { "\n" };
        self.text = format!("{}{gap}{}", working(steps, prefix), self.text);
        self.json["steps"] = working_json(steps);
        self
    }
}

/// The message for bad usage, a bad file or a limit.
pub(crate) struct Failure(pub(crate) String);

impl Failure {
    /// Puts the name of the file or machine that failed in front of the message.
    pub(crate) fn about(self, name: &str) -> Self {
        Self(format!("{name}: {}", self.0))
    }
}

impl From<String> for Failure {
    fn from(message: String) -> Self {
        Self(message)
    }
}

impl From<&str> for Failure {
    fn from(message: &str) -> Self {
        Self(message.into())
    }
}

impl From<WriteError> for Failure {
    fn from(error: WriteError) -> Self {
        Self(error.to_string())
    }
}

impl From<Refusal> for Failure {
    fn from(refusal: Refusal) -> Self {
        let option = match refusal {
            Refusal::States(_) => "--state-limit",
            Refusal::Size { .. } => "--size-limit",
            Refusal::Steps(_) => "--step-limit",
            _ => return Self(refusal.to_string()),
        };
        Self(format!("{refusal}; raise it with {option}"))
    }
}

/// Escapes control characters, so that a user's text stays on one line and cannot steer a terminal.
pub(crate) fn one_line(text: &str) -> String {
    let mut line = String::with_capacity(text.len());
    for letter in text.chars() {
        if letter.is_control() {
            line.extend(letter.escape_default());
        } else {
            line.push(letter);
        }
    }
    line
}

/// A word as people read it: on one line, and `ε` if it is empty.
pub(crate) fn shown(word: &str) -> String {
    if word.is_empty() {
        "ε".into()
    } else {
        one_line(word)
    }
}

/// Ends each line with a line break, and joins them.
pub(crate) fn lines(lines: impl IntoIterator<Item = String>) -> String {
    lines.into_iter().map(|line| line + "\n").collect()
}

/// A table with aligned columns.
pub(crate) fn tabulated(header: &[&str], rows: Vec<Vec<String>>) -> String {
    let header = header.iter().map(|&name| name.to_owned()).collect();
    lines(table::aligned(&Table { header, rows }, COLUMN_GAP))
}

/// An algorithm's working as text, with `prefix` before each line.
pub(crate) fn working(steps: &Steps, prefix: &str) -> String {
    let mut plain_lines = Vec::new();
    let mut previous = None;
    for step in steps.steps() {
        if previous.is_some_and(|previous| needs_blank_line(previous, step)) {
            plain_lines.push(String::new());
        }
        match step {
            Step::Heading(text) | Step::Line(text) => plain_lines.push(one_line(text)),
            Step::Table(table) => plain_lines.extend(table::aligned(table, COLUMN_GAP)),
            _ => {}
        }
        previous = Some(step);
    }
    let with_prefix = |line| format!("{prefix}{line}").trim_end().to_owned();
    lines(plain_lines.into_iter().map(with_prefix))
}

fn needs_blank_line(previous: &Step, next: &Step) -> bool {
    matches!(previous, Step::Table(_)) || matches!(next, Step::Heading(_))
}

/// An algorithm's working as a JSON array.
pub(crate) fn working_json(steps: &Steps) -> Value {
    steps.steps().iter().map(step_json).collect()
}

fn step_json(step: &Step) -> Value {
    match step {
        Step::Heading(text) => json!({ "heading": text }),
        Step::Line(text) => json!({ "line": text }),
        Step::Table(table) => json!({ "header": table.header, "rows": table.rows }),
        _ => Value::Null,
    }
}
