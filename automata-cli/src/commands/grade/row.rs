//! The result of grading one file.

use serde_json::{Value, json};

use crate::report::{Status, shown};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Outcome {
    Correct,
    /// It is not proved correct, but agrees on every word up to this length.
    AgreesUpTo(usize),
    /// A run on some word that should be accepted does not end.
    Undecided,
    Wrong,
    /// The file could not be read or compared.
    Error,
}

impl Outcome {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Correct => "correct",
            Self::AgreesUpTo(_) | Self::Undecided => "undecided",
            Self::Wrong => "wrong",
            Self::Error => "error",
        }
    }
}

pub(super) struct Mark {
    pub(super) outcome: Outcome,
    pub(super) counterexample: Option<String>,
    pub(super) detail: String,
    /// From 0 to 100. Without partial credit, it is one of those two.
    pub(super) percent: u32,
}

impl Mark {
    pub(super) fn new(outcome: Outcome, detail: impl Into<String>) -> Self {
        let is_right = matches!(outcome, Outcome::Correct | Outcome::AgreesUpTo(_));
        Self {
            outcome,
            counterexample: None,
            detail: detail.into(),
            percent: if is_right { 100 } else { 0 },
        }
    }

    pub(super) fn wrong_on(word: String, detail: impl Into<String>) -> Self {
        Self {
            counterexample: Some(word),
            ..Self::new(Outcome::Wrong, detail)
        }
    }
}

/// One submission's line in the table of marks.
pub(super) struct Row {
    pub(super) file: String,
    /// `None` if the file could not be read.
    pub(super) size: Option<Size>,
    pub(super) mark: Mark,
    pub(super) warnings: Vec<String>,
}

#[derive(Clone, Copy)]
pub(super) struct Size {
    pub(super) kind: &'static str,
    pub(super) states: Option<usize>,
}

impl Row {
    pub(super) fn error(file: String, message: String) -> Self {
        Self {
            file,
            size: None,
            mark: Mark::new(Outcome::Error, message),
            warnings: Vec::new(),
        }
    }

    pub(super) fn shown_counterexample(&self) -> String {
        let word = self.mark.counterexample.as_deref();
        word.map(shown).unwrap_or_default()
    }

    pub(super) fn json(&self) -> Value {
        let mut object = json!({
            "file": self.file,
            "result": self.mark.outcome.name(),
            "detail": self.mark.detail,
            "warnings": self.warnings,
            "credit": f64::from(self.mark.percent) / 100.0,
        });
        if let Some(size) = self.size {
            object["kind"] = json!(size.kind);
            object["states"] = json!(size.states);
        }
        if self.mark.outcome != Outcome::Error {
            object["counterexample"] = json!(self.mark.counterexample);
        }
        if let Outcome::AgreesUpTo(length) = self.mark.outcome {
            object["agrees_up_to"] = json!(length);
        }
        object
    }
}

/// How many answers have each outcome.
#[derive(Default)]
pub(super) struct Summary {
    correct: usize,
    /// The length up to which each of them agrees.
    agreeing: Vec<usize>,
    undecided: usize,
    wrong: usize,
    errors: usize,
    pub(super) missing: usize,
}

impl Summary {
    pub(super) fn count(&mut self, row: &Row) {
        match row.mark.outcome {
            Outcome::Correct => self.correct += 1,
            Outcome::AgreesUpTo(length) => self.agreeing.push(length),
            Outcome::Undecided => self.undecided += 1,
            Outcome::Wrong => self.wrong += 1,
            Outcome::Error => self.errors += 1,
        }
    }

    /// One wrong or unreadable answer decides the status, even if others are undecided.
    pub(super) fn status(&self) -> Status {
        if self.wrong + self.errors + self.missing > 0 {
            Status::No
        } else if self.agreeing.len() + self.undecided > 0 {
            Status::Undecided
        } else {
            Status::Yes
        }
    }

    /// A line such as `2 of 5 correct, 1 agrees up to length 24, 2 wrong`.
    pub(super) fn text(&self) -> String {
        let agreeing = self.agreeing.len();
        let verb = if agreeing == 1 { "agrees" } else { "agree" };
        let length = self.agreeing.iter().min().unwrap_or(&0);
        let noun = if self.errors == 1 { "error" } else { "errors" };
        let others = [
            (agreeing, format!("{verb} up to length {length}")),
            (self.undecided, "undecided".to_owned()),
            (self.wrong, "wrong".to_owned()),
            (self.errors, noun.to_owned()),
            (self.missing, "missing".to_owned()),
        ];
        let total = self.correct + others.iter().map(|(count, _)| count).sum::<usize>();
        let mut text = format!("{} of {total} correct", self.correct);
        // If every answer is decided, all the others are plainly not correct.
        if agreeing + self.undecided + self.missing == 0 {
            return text;
        }
        for (count, label) in others {
            if count > 0 {
                text += &format!(", {count} {label}");
            }
        }
        text
    }

    pub(super) fn json(&self) -> Value {
        json!({
            "correct": self.correct,
            "agrees": self.agreeing.len(),
            "undecided": self.undecided,
            "wrong": self.wrong,
            "error": self.errors,
            "missing": self.missing,
        })
    }
}
