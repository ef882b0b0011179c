//! What a command has to say, as text and as JSON.

use automata_core::work::{Refusal, Step, Steps, Table, Verdict};
use automata_formats::{WriteError, table};
use serde_json::{Value, json};

/// The answer as an exit status. Of several, the greatest counts.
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
        Verdict::from(holds).into()
    }
}

#[derive(Default)]
pub(crate) struct Report {
    pub(crate) text: String,
    /// An object.
    pub(crate) json: Value,
    pub(crate) status: Status,
}

impl Report {
    pub(crate) fn new(text: String, json: Value, status: impl Into<Status>) -> Self {
        Self {
            text,
            json,
            status: status.into(),
        }
    }

    /// Puts the working before the text, each line behind `prefix`.
    pub(crate) fn after(mut self, steps: &Steps, prefix: &str) -> Self {
        if !steps.steps().is_empty() {
            self.text.insert_str(
                0,
                &format!(
                    "{}{}",
                    working(steps, prefix),
                    if self.text.is_empty() { "" } else { "\n" }
                ),
            );
            self.json["steps"] = working_json(steps);
        }
        self
    }
}

/// The message for bad usage, a bad file or a limit.
pub(crate) struct Failure(pub(crate) String);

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

/// Text on one line, which cannot steer a terminal.
pub(crate) fn one_line(text: &str) -> String {
    if text.contains(char::is_control) {
        text.chars()
            .flat_map(|letter| {
                if letter.is_control() {
                    letter.escape_default().collect()
                } else {
                    vec![letter]
                }
            })
            .collect()
    } else {
        text.into()
    }
}

/// A word for people: the empty one is `ε`.
pub(crate) fn shown(word: &str) -> String {
    if word.is_empty() {
        "ε".into()
    } else {
        one_line(word)
    }
}

pub(crate) fn lines(lines: impl IntoIterator<Item = String>) -> String {
    lines.into_iter().map(|line| line + "\n").collect()
}

pub(crate) fn tabulated(header: &[&str], rows: Vec<Vec<String>>) -> String {
    lines(table::aligned(
        &Table {
            header: header.iter().map(|&name| name.into()).collect(),
            rows,
        },
        "   ",
    ))
}

pub(crate) fn working(steps: &Steps, prefix: &str) -> String {
    let mut all = Vec::new();
    for (index, step) in steps.steps().iter().enumerate() {
        let follows_table = index > 0 && matches!(steps.steps()[index - 1], Step::Table(_));
        all.extend(
            (follows_table || (index > 0 && matches!(step, Step::Heading(_)))).then(String::new),
        );
        match step {
            Step::Heading(text) | Step::Line(text) => all.push(one_line(text)),
            Step::Table(table) => all.extend(table::aligned(table, "   ")),
            _ => {}
        }
    }
    lines(
        all.into_iter()
            .map(|line| format!("{prefix}{line}").trim_end().into()),
    )
}

pub(crate) fn working_json(steps: &Steps) -> Value {
    let step = |step: &Step| match step {
        Step::Heading(text) => json!({ "heading": text }),
        Step::Line(text) => json!({ "line": text }),
        Step::Table(table) => json!({ "header": table.header, "rows": table.rows }),
        _ => Value::Null,
    };
    steps.steps().iter().map(step).collect()
}
