//! Errors and warnings as data. The macro hands them to rustc; a build script shows them itself.

use proc_macro2::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    Error,
    Warning,
}

#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub level: Level,
    pub message: String,
    /// The places at fault, in source order.
    pub spans: Vec<Span>,
    /// Lines that show a witness or a place.
    pub notes: Vec<String>,
    pub help: Option<String>,
}

impl Diagnostic {
    /// Points at one more place, which comes later in the source.
    pub fn and(&mut self, span: Span) -> &mut Self {
        self.spans.push(span);
        self
    }

    pub fn note(&mut self, note: impl Into<String>) -> &mut Self {
        self.notes.push(note.into());
        self
    }

    pub fn help(&mut self, help: impl Into<String>) -> &mut Self {
        self.help = Some(help.into());
        self
    }

    /// Suggests the one of `known` that `written` is probably a slip for, or else says `otherwise`.
    pub fn suggest<S: AsRef<str>>(
        &mut self,
        written: &str,
        known: &[S],
        otherwise: String,
    ) -> &mut Self {
        let distances = known
            .iter()
            .map(|name| (edit_distance(written, name.as_ref()), name.as_ref()));
        match distances.min_by_key(|&(distance, _)| distance) {
            Some((distance, name)) if distance <= (written.len() / 3).max(1) => {
                self.help(format!("did you mean `{name}`?"))
            }
            _ => self.help(otherwise),
        }
    }
}

/// All that is wrong with one item.
#[derive(Debug, Default)]
pub struct Diagnostics(pub Vec<Diagnostic>);

impl Diagnostics {
    pub fn error(&mut self, span: Span, message: impl Into<String>) -> &mut Diagnostic {
        self.add(Level::Error, span, message.into())
    }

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
        });
        self.0.last_mut().expect("one was just pushed")
    }

    /// The value, or `None` once syn's errors are recorded.
    pub fn take<T>(&mut self, result: syn::Result<T>) -> Option<T> {
        result
            .map_err(|errors| {
                errors
                    .into_iter()
                    .for_each(|e| _ = self.error(e.span(), e.to_string()))
            })
            .ok()
    }

    pub fn errors(&self) -> usize {
        self.0
            .iter()
            .filter(|diagnostic| diagnostic.level == Level::Error)
            .count()
    }
}

/// The insertions, deletions, changes and swaps between two names, whatever their case.
fn edit_distance(a: &str, b: &str) -> usize {
    let (a, b) = (a.to_lowercase().into_bytes(), b.to_lowercase().into_bytes());
    let mut rows = vec![(0..=b.len()).collect::<Vec<_>>()];
    for i in 0..a.len() {
        let mut row = vec![i + 1];
        for j in 0..b.len() {
            let mut best = (rows[i][j] + usize::from(a[i] != b[j]))
                .min(rows[i][j + 1] + 1)
                .min(row[j] + 1);
            if i > 0 && j > 0 && a[i] == b[j - 1] && a[i - 1] == b[j] {
                best = best.min(rows[i - 1][j - 1] + 1);
            }
            row.push(best);
        }
        rows.push(row);
    }
    rows[a.len()][b.len()]
}

/// Text as a Rust literal, shortened if it is long.
pub fn quoted(text: &[u8]) -> String {
    let literal = match std::str::from_utf8(text) {
        Ok(text) => format!("{text:?}"),
        Err(_) => format!("b\"{}\"", text.escape_ascii()),
    };
    shortened(&literal)
}

pub fn shortened(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((cut, _)) => format!("{}…", &text[..cut]),
        None => text.to_owned(),
    }
}

/// `a`, `a and b` or `a, b and c`, with no more than six named.
pub fn listed(items: impl IntoIterator<Item = String>) -> String {
    let mut items: Vec<_> = items.into_iter().collect();
    if items.len() > 6 {
        let more = items.split_off(5).len();
        items.push(format!("{more} more"));
    }
    match items.split_last() {
        Some((last, others)) if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        _ => items.concat(),
    }
}
