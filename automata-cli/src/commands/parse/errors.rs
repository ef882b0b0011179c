//! The syntax errors of a tree, as reports that quote their lines and as JSON.

use automata::tree::{Kind, SyntaxError};
use automata::{Lines, Location, RepairKind, Span, Tree};
use serde_json::{Value, json};
use unicode_width::UnicodeWidthStr;

use super::outline::place;
use crate::report::one_line;

/// A report quotes at most this many bytes before an error, in it, and after it. A minified file
/// has one long line, and may have many errors on it.
const MOST_QUOTED_BYTES: usize = 60;

pub(super) struct Errors<'t, K: Kind> {
    text: &'t [u8],
    placed: Vec<Placed<'t, K>>,
}

/// An error with its lines and columns.
struct Placed<'t, K: Kind> {
    error: &'t SyntaxError<K>,
    start: Location,
    end: Location,
    /// If its repairs begin with an insertion, the offset and the line of that.
    insertion: Option<(usize, usize)>,
}

impl<'t, K: Kind> Errors<'t, K> {
    pub(super) fn of(tree: &'t Tree<K>) -> Self {
        let text = tree.text().as_ref();
        let mut starts = Lines::new(text);
        let mut ends = Lines::new(text);
        let mut insertions = Lines::new(text);
        let placed = tree.errors().iter().map(|error| Placed {
            error,
            start: starts.location(error.span().start),
            end: ends.location(error.span().end),
            insertion: first_insertion(error).map(|at| (at, insertions.location(at).line)),
        });
        Self {
            text,
            placed: placed.collect(),
        }
    }

    /// A report for each error, laid out as those of `automata check` are.
    pub(super) fn reports(&self, file: &str) -> impl Iterator<Item = String> {
        self.placed.iter().map(move |it| self.report(it, file))
    }

    fn report(&self, placed: &Placed<K>, file: &str) -> String {
        let Placed { error, start, .. } = placed;
        let message = one_line(&error.message().to_string());
        let margin = " ".repeat((start.line + 1).to_string().len());
        let mut report = format!("error: {message}\n{margin}--> {file}:{start}\n{margin} |\n");
        if let Some((offset, line)) = placed.insertion.filter(|&(_, line)| line < start.line) {
            let mut quotation = Quotation::of(self.text, offset..offset);
            quotation.marks = quotation.marks.replace('^', "- insert here");
            report += &quotation.numbered(line, &margin);
            report.push('\n');
        }
        report + &Quotation::of(self.text, error.span()).numbered(start.line, &margin)
    }

    pub(super) fn json(&self) -> Value {
        let entry = |placed: &Placed<K>| {
            let error = placed.error;
            let repairs: Vec<_> = error.repairs().iter().map(ToString::to_string).collect();
            json!({
                "message": error.message().to_string(),
                "start": place(error.span().start, placed.start),
                "end": place(error.span().end, placed.end),
                "expected": error.expected(),
                "repairs": repairs,
            })
        };
        self.placed.iter().map(entry).collect()
    }

    /// A note on how the file was saved, if that is the likely cause of an error.
    pub(super) fn note_on_encoding(&self) -> Option<String> {
        self.placed.iter().find_map(|placed| {
            let cause = match self.text[placed.error.span()] {
                [b'\r', ..] => {
                    "a line ends with a carriage return, which the grammar does not \
                                skip; skip `\\r` too, or save the file with LF"
                }
                [0, ..] => {
                    "the file has a NUL byte: it is not text, \
                            or it is UTF-16 without a byte-order mark"
                }
                _ => return None,
            };
            Some(format!("note: {cause}"))
        })
    }
}

fn first_insertion<K: Kind>(error: &SyntaxError<K>) -> Option<usize> {
    let first = error.repairs().first()?;
    (first.kind() == RepairKind::Insert).then(|| first.span().start)
}

/// The line on which an error begins, and the line of marks that goes below it.
struct Quotation {
    text: String,
    marks: String,
}

impl Quotation {
    fn of(text: &[u8], span: Span) -> Self {
        let before = end_of_last_line(&text[..span.start]);
        let (inside, is_whole) = start_of_first_line(&text[span.clone()]);
        let mut after = String::new();
        if is_whole {
            (after, _) = start_of_first_line(&text[span.end..]);
        }
        Self {
            marks: " ".repeat(before.width()) + &"^".repeat(inside.width().max(1)),
            text: before + &inside + &after,
        }
    }

    /// Both lines, with the number of the `line` in a margin as wide as `margin`.
    fn numbered(&self, line: usize, margin: &str) -> String {
        let width = margin.len();
        let quoted = format!("{:width$} | {}", line + 1, self.text);
        format!("{}\n{margin} | {}", quoted.trim_end(), self.marks)
    }
}

fn is_line_break(byte: &u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

fn continues_character(byte: &u8) -> bool {
    byte & 0xC0 == 0x80
}

fn end_of_last_line(text: &[u8]) -> String {
    let near = &text[text.len().saturating_sub(MOST_QUOTED_BYTES)..];
    match near.iter().rposition(is_line_break) {
        Some(line_break) => visible(&near[line_break + 1..]),
        None if near.len() == text.len() => visible(near),
        None => {
            let cut = near.iter().take_while(|it| continues_character(it)).count();
            format!("...{}", visible(&near[cut..]))
        }
    }
}

/// Also returns whether that is all of `text`.
fn start_of_first_line(text: &[u8]) -> (String, bool) {
    let near = &text[..text.len().min(MOST_QUOTED_BYTES + 1)];
    match near.iter().position(is_line_break) {
        Some(line_break) => (visible(&near[..line_break]), false),
        None if near.len() == text.len() => (visible(near), true),
        None => {
            let cut = near.iter().rposition(|it| !continues_character(it));
            (visible(&near[..cut.unwrap_or(0)]) + "...", false)
        }
    }
}

/// Text that keeps its width on a terminal, and cannot steer it.
fn visible(bytes: &[u8]) -> String {
    one_line(&String::from_utf8_lossy(bytes).replace('\t', "    "))
}
