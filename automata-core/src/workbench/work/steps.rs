//! The working of an algorithm, as a student would write it down.

/// A record is cut off after this many bytes.
const MOST_BYTES: usize = 8 << 20;

/// What a line or a cell counts beside its text, so that many empty ones fill a record too.
const LINE_OVERHEAD: usize = 16;
const CELL_OVERHEAD: usize = 8;

/// A record in which an algorithm writes its working. One that is [off](Steps::off) costs nothing.
///
/// ```
/// use automata_core::expression::Regex;
/// use automata_core::work::{Step, Steps};
///
/// let mut steps = Steps::on();
/// "a+a".parse::<Regex>()?.simplified(&mut steps);
///
/// let [Step::Heading(_), Step::Table(laws)] = steps.steps() else {
///     panic!("a simplification is one table");
/// };
/// assert_eq!(laws.rows, [["a+a", "a", "r + r = r"]]);
/// # Ok::<(), automata_core::expression::SyntaxError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Steps {
    steps: Vec<Step>,
    /// The bytes that may still be written. A record with no room is off.
    room: usize,
}

/// A piece of working.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Step {
    /// The title of what follows.
    Heading(String),
    /// A line of text.
    Line(String),
    /// A table.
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
            room: MOST_BYTES,
        }
    }

    /// A record that stays empty.
    pub fn off() -> Self {
        Self {
            steps: Vec::new(),
            room: 0,
        }
    }

    /// What has been written so far.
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

    /// Writes a line. `text` is called only if the record is on.
    pub(crate) fn line(&mut self, text: impl FnOnce() -> String) {
        if !self.is_on() {
            return;
        }
        let text = text();
        self.use_room(text.len() + LINE_OVERHEAD);
        self.steps.push(Step::Line(text));
        self.note_if_full();
    }

    /// Writes lines. The iterator is advanced only while the record is on.
    pub(crate) fn lines(&mut self, mut lines: impl Iterator<Item = String>) {
        while self.is_on()
            && let Some(line) = lines.next()
        {
            self.line(|| line);
        }
    }

    /// Writes a table. The iterator of rows is advanced only while the record is on.
    pub(crate) fn table<S: Into<String>>(
        &mut self,
        header: impl IntoIterator<Item = S>,
        mut rows: impl Iterator<Item = Vec<String>>,
    ) {
        if !self.is_on() {
            return;
        }
        let mut table = Table {
            header: header.into_iter().map(Into::into).collect(),
            rows: Vec::new(),
        };
        while self.is_on()
            && let Some(row) = rows.next()
        {
            self.use_room(bytes_of(&row));
            table.rows.push(row);
        }
        self.steps.push(Step::Table(table));
        self.note_if_full();
    }

    /// Begins a table whose rows are found one by one, while other work is done.
    pub(crate) fn rows(&self) -> Rows {
        Rows {
            rows: Vec::new(),
            room: self.room,
        }
    }

    /// Says which names of `owner` have changed, if any have. Each pair is an old and a new name.
    pub(crate) fn renamings<'a>(
        &mut self,
        owner: &str,
        pairs: impl Iterator<Item = (&'a String, &'a String)>,
    ) {
        let changed = pairs.filter(|(old, new)| old != new);
        let changes: Vec<String> = changed
            .map(|(old, new)| format!("{old} to {new}"))
            .collect();
        if !changes.is_empty() {
            self.line(|| format!("Rename in {owner}: {}.", changes.join(", ")));
        }
    }

    fn use_room(&mut self, bytes: usize) {
        self.room = self.room.saturating_sub(bytes);
    }

    fn note_if_full(&mut self) {
        if self.room == 0 {
            let note = format!("… cut off at the limit of {} MiB", MOST_BYTES >> 20);
            self.steps.push(Step::Line(note));
        }
    }
}

/// The rows of a table that is not written yet. No more are kept than the record has room for.
pub(crate) struct Rows {
    rows: Vec<Vec<String>>,
    room: usize,
}

impl Rows {
    /// Adds a row. `row` is called only while there is room.
    pub(crate) fn push(&mut self, row: impl FnOnce() -> Vec<String>) {
        if self.room > 0 {
            let row = row();
            self.room = self.room.saturating_sub(bytes_of(&row));
            self.rows.push(row);
        }
    }

    /// Writes the table, unless it has no row.
    pub(crate) fn write<S: Into<String>>(
        self,
        header: impl IntoIterator<Item = S>,
        steps: &mut Steps,
    ) {
        if !self.rows.is_empty() {
            steps.table(header, self.rows.into_iter());
        }
    }
}

fn bytes_of(row: &[String]) -> usize {
    row.iter().map(|cell| cell.len() + CELL_OVERHEAD).sum()
}
