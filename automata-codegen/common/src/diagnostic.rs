//! Errors and warnings as data. The macro hands them to rustc; a build script shows them itself.
//!
//! A pass does not stop at the first mistake. It records the mistake in [`Diagnostics`], leaves out
//! the part that it could not read, and goes on, so that the user sees all mistakes at once.

use automata_codegen_syntax::{self as syntax, Span};
use automata_core_base::vectors::{CollectVec, PushAll};

/// Text in a message is cut off after this many characters.
const LONGEST_TEXT: usize = 60;
/// A list in a message has at most this many entries, the last of which may count the rest.
const LONGEST_LIST: usize = 6;

/// Whether a diagnostic stops the build.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    /// The item cannot be compiled.
    Error,
    /// The item is compiled, but probably does not do what was meant.
    Warning,
}

/// One error or warning.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    /// Whether it stops the build.
    pub level: Level,
    /// What is wrong, in one line.
    pub message: String,
    /// The places at fault, in source order. There is at least one.
    pub spans: Vec<Span>,
    /// Further lines, which give an example or point into a literal.
    pub notes: Vec<String>,
    /// How to fix it.
    pub help: Option<String>,
    /// Whether a whole part of the item is lost, so that other reports are mere consequences.
    explains_the_rest: bool,
}

impl Diagnostic {
    /// Points at one more place, which comes later in the source.
    pub fn and(&mut self, span: Span) -> &mut Self {
        self.spans.push(span);
        self
    }

    /// Adds a line of explanation.
    pub fn note(&mut self, note: impl Into<String>) -> &mut Self {
        self.notes.push(note.into());
        self
    }

    /// Says how to fix the mistake. This replaces any earlier help.
    pub fn help(&mut self, help: impl Into<String>) -> &mut Self {
        self.help = Some(help.into());
        self
    }

    /// Marks it as one that [`Diagnostics::drop_consequences`] keeps.
    pub fn explain_the_rest(&mut self) -> &mut Self {
        self.explains_the_rest = true;
        self
    }

    /// Suggests the name in `known` that `written` is probably a misspelling of.
    ///
    /// If no name is close enough, the help is `otherwise`.
    pub fn suggest<S: AsRef<str>>(
        &mut self,
        written: &str,
        known: &[S],
        otherwise: String,
    ) -> &mut Self {
        let names: Vec<&str> = known.iter().map(AsRef::as_ref).collect_vec();
        match closest_name(written, &names) {
            Some(name) => self.help(format!("did you mean `{name}`?")),
            None => self.help(otherwise),
        }
    }
}

/// The errors and warnings of one item, in the order in which they were found.
///
/// ```
/// use automata_codegen_common::diagnostic::Diagnostics;
/// use automata_codegen_syntax::Span;
///
/// let mut diagnostics = Diagnostics::default();
/// diagnostics
///     .error(Span::call_site(), "a lexer has no option `skp`")
///     .suggest("skp", &["extras", "skip"], "remove it".to_owned());
/// assert_eq!(diagnostics.errors(), 1);
/// assert_eq!(diagnostics.0[0].help.as_deref(), Some("did you mean `skip`?"));
/// ```
#[derive(Debug, Default)]
pub struct Diagnostics(pub Vec<Diagnostic>);

impl Diagnostics {
    /// Records an error, and returns it so that notes and help can be added.
    pub fn error(&mut self, span: Span, message: impl Into<String>) -> &mut Diagnostic {
        self.add(Level::Error, span, message.into())
    }

    /// Records a warning, and returns it so that notes and help can be added.
    pub fn warning(&mut self, span: Span, message: impl Into<String>) -> &mut Diagnostic {
        self.add(Level::Warning, span, message.into())
    }

    fn add(&mut self, level: Level, span: Span, message: String) -> &mut Diagnostic {
        self.0.push(Diagnostic {
            level,
            message,
            spans: vec![span],
            notes: Vec::new(),
            help: None,
            explains_the_rest: false,
        });
        self.0.last_mut().expect("one was just pushed")
    }

    /// Returns what was read, or records the error and returns `None`.
    pub fn take<T>(&mut self, result: syntax::Result<T>) -> Option<T> {
        match result {
            Ok(value) => Some(value),
            Err(error) => {
                self.error(error.span, error.message);
                None
            }
        }
    }

    /// Adds all of `other`, after those that are here.
    pub fn append(&mut self, other: Self) {
        self.0.push_all(other.0);
    }

    /// If some errors [explain the rest](Diagnostic::explain_the_rest), keeps only those.
    pub fn drop_consequences(&mut self) {
        if self.0.iter().any(|found| found.explains_the_rest) {
            self.0.retain(|found| found.explains_the_rest);
        }
    }

    /// The diagnostics of one level.
    pub fn of_level(&self, level: Level) -> impl Iterator<Item = &Diagnostic> {
        self.0.iter().filter(move |found| found.level == level)
    }

    /// The number of errors. A pass compares it before and after a step to see if the step failed.
    pub fn errors(&self) -> usize {
        self.of_level(Level::Error).count()
    }
}

/// The first of the names that are nearest to `written`, if at most a third of it must change.
fn closest_name<'a>(written: &str, names: &[&'a str]) -> Option<&'a str> {
    // The distance takes quadratic time, and nobody mistypes a name of this length.
    const LONGEST_NAME: usize = 200;
    if written.len() > LONGEST_NAME {
        return None;
    }
    let tolerated = (written.len() / 3).max(1);
    let (name, distance) = names
        .iter()
        .map(|&name| (name, edit_distance(written, name)))
        .min_by_key(|&(_, distance)| distance)?;
    // Names of one letter are all within one change of each other.
    let has_any_in_common = distance < written.len().max(name.len());
    (distance <= tolerated && has_any_in_common).then_some(name)
}

/// The number of insertions, deletions, changes and swaps between two names, ignoring case.
fn edit_distance(from: &str, to: &str) -> usize {
    let from = from.to_lowercase().into_bytes();
    let to = to.to_lowercase().into_bytes();
    // `rows[i][j]` is the distance from the first `i` bytes of `from` to the first `j` of `to`.
    let mut rows: Vec<Vec<usize>> = vec![(0..=to.len()).collect_vec()];
    for i in 0..from.len() {
        let mut row = vec![i + 1];
        for j in 0..to.len() {
            let change = rows[i][j] + usize::from(from[i] != to[j]);
            let delete = rows[i][j + 1] + 1;
            let insert = row[j] + 1;
            let mut best = change.min(delete).min(insert);
            let is_swap = i > 0 && j > 0 && from[i] == to[j - 1] && from[i - 1] == to[j];
            if is_swap {
                best = best.min(rows[i - 1][j - 1] + 1);
            }
            row.push(best);
        }
        rows.push(row);
    }
    rows[from.len()][to.len()]
}

/// Shows text as a Rust literal, shortened if it is long.
pub fn quoted(text: &[u8]) -> String {
    let literal = match std::str::from_utf8(text) {
        Ok(text) => format!("{text:?}"),
        Err(_) => format!("b\"{}\"", text.escape_ascii()),
    };
    shortened(&literal)
}

/// Cuts a long text short, and ends it with `…`.
pub fn shortened(text: &str) -> String {
    match text.char_indices().nth(LONGEST_TEXT) {
        Some((cut, _)) => format!("{}…", &text[..cut]),
        None => text.to_owned(),
    }
}

/// A number with its noun: `1 value` or `2 values`.
pub fn counted(count: usize, noun: &str) -> String {
    let plural = if count == 1 { "" } else { "s" };
    format!("{count} {noun}{plural}")
}

/// Joins items as `a`, `a and b` or `a, b and c`. A long list ends in `and 9 more`.
pub fn listed(items: impl IntoIterator<Item = String>) -> String {
    let mut items = items.into_iter().collect_vec();
    if items.len() > LONGEST_LIST {
        let left_out = items.split_off(LONGEST_LIST - 1);
        items.push(format!("{} more", left_out.len()));
    }
    match items.split_last() {
        Some((last, others)) if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        _ => items.concat(),
    }
}
