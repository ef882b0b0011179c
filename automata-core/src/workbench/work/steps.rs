//! The working of an algorithm, as a student would write it down.

/// Past this many bytes, a record is cut off.
const MOST: usize = 8 << 20;

/// Where an algorithm writes its working. One that is [off](Steps::off) costs nothing.
#[derive(Clone, Debug)]
pub struct Steps {
    steps: Vec<Step>,
    room: usize,
}

/// A piece of working.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Step {
    /// What is done next.
    Heading(String),
    /// A line of it.
    Line(String),
    /// A table of it.
    Table(Table),
}

/// Rows of text under a header.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Table {
    /// The names of the columns.
    pub header: Vec<String>,
    /// The rows, which may be shorter than the header.
    pub rows: Vec<Vec<String>>,
}

impl Steps {
    /// A record that takes up to 8 MiB, and then says that it was cut off.
    pub fn on() -> Self {
        Self {
            steps: Vec::new(),
            room: MOST,
        }
    }

    /// A record that stays empty.
    pub fn off() -> Self {
        Self {
            steps: Vec::new(),
            room: 0,
        }
    }

    /// What has been written.
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    pub(crate) fn is_on(&self) -> bool {
        self.room > 0
    }

    pub(crate) fn heading(&mut self, text: &str) {
        if self.is_on() {
            self.steps.push(Step::Heading(text.into()));
        }
    }

    pub(crate) fn line(&mut self, text: impl FnOnce() -> String) {
        if self.is_on() {
            let text = text();
            self.room = self.room.saturating_sub(text.len() + 16);
            self.steps.push(Step::Line(text));
            self.note_if_full();
        }
    }

    pub(crate) fn lines(&mut self, mut lines: impl Iterator<Item = String>) {
        while self.is_on()
            && let Some(line) = lines.next()
        {
            self.line(|| line);
        }
    }

    pub(crate) fn table<S: Into<String>>(
        &mut self,
        header: impl IntoIterator<Item = S>,
        mut rows: impl Iterator<Item = Vec<String>>,
    ) {
        if self.is_on() {
            let mut table = Table {
                header: header.into_iter().map(Into::into).collect(),
                rows: Vec::new(),
            };
            while self.is_on()
                && let Some(row) = rows.next()
            {
                self.room = self
                    .room
                    .saturating_sub(row.iter().map(|cell| cell.len() + 8).sum());
                table.rows.push(row);
            }
            self.steps.push(Step::Table(table));
            self.note_if_full();
        }
    }

    fn note_if_full(&mut self) {
        if !self.is_on() {
            self.steps.push(Step::Line(format!(
                "… cut off at the limit of {} MiB",
                MOST >> 20
            )));
        }
    }
}
