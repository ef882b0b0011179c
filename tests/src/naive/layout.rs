//! The tokens that layout adds around the pieces of a text.

use automata::{LexError, Span};

use super::pieces::Piece;
use crate::random::{Layout, RuleSet};

type Added = Vec<(Result<usize, LexError>, Span)>;

/// An indentation's width with tabs that go to multiples of 8, and with tabs of width 1.
#[derive(Clone, Copy, Default)]
struct Level {
    wide: usize,
    narrow: usize,
}

pub(super) struct Lines<'a> {
    rule_set: &'a RuleSet,
    layout: &'a Layout,
    text: &'a str,
    /// The top level, and then each open block.
    levels: Vec<Level>,
    brackets: usize,
    /// Where the line begins, if it has had no content.
    empty_line: Option<usize>,
}

impl<'a> Lines<'a> {
    /// `None` if the rule set has no layout.
    pub(super) fn new(rule_set: &'a RuleSet, text: &'a str) -> Option<Self> {
        Some(Self {
            rule_set,
            layout: rule_set.layout.as_ref()?,
            text,
            levels: vec![Level::default()],
            brackets: 0,
            empty_line: Some(0),
        })
    }

    fn is_content(&self, piece: &Piece) -> bool {
        let is_comment = piece.variant.is_some() && piece.variant == self.layout.comment;
        !piece.is_skip && !is_comment
    }

    /// The indent, dedents or error that come before `piece`.
    pub(super) fn before(&mut self, piece: &Piece) -> Added {
        if !self.is_content(piece) {
            return Vec::new();
        }
        let Some(line_start) = self.empty_line.take() else {
            return Vec::new();
        };
        let indentation = self.indentation(line_start..piece.span.start);
        let level = level(&self.text[indentation.clone()]);
        let mut closed = 0;
        while self.innermost().wide > level.wide {
            self.levels.pop();
            closed += 1;
        }
        let outer = self.innermost();

        let mut added = Added::new();
        if level.wide > outer.wide && closed > 0 {
            added.push((Err(LexError::InconsistentDedent), indentation));
            self.levels.push(level);
            closed -= 1;
        } else if level.wide.cmp(&outer.wide) != level.narrow.cmp(&outer.narrow) {
            added.push((Err(LexError::InconsistentTabs), indentation));
        } else if level.wide > outer.wide {
            added.push((Ok(self.rule_set.indent()), indentation));
            self.levels.push(level);
        }
        let here = piece.span.start;
        added.extend(vec![(Ok(self.rule_set.dedent()), here..here); closed]);
        added
    }

    fn innermost(&self) -> Level {
        *self.levels.last().unwrap()
    }

    /// The blanks that `line` begins with. A byte-order mark is no part of the first line.
    fn indentation(&self, line: Span) -> Span {
        let mut text = &self.text[line.clone()];
        if line.start == 0 {
            text = text.strip_prefix('\u{FEFF}').unwrap_or(text);
        }
        let after_blanks = text.trim_start_matches([' ', '\t']);
        line.end - text.len()..line.end - after_blanks.len()
    }

    /// The tokens for the line breaks inside `piece`.
    pub(super) fn after(&mut self, piece: &Piece) -> Added {
        if self.is_content(piece) {
            self.count_bracket(piece);
            return Vec::new();
        }
        let text = &self.text[piece.span.clone()];
        if matches!(piece.item, Some(Err(_))) || only_continues(text) {
            return Vec::new();
        }
        let mut added = Added::new();
        for (index, _) in text.match_indices('\n') {
            let end = piece.span.start + index + 1;
            let start = end - 1 - usize::from(text[..index].ends_with('\r'));
            let counts = self.brackets == 0 && piece.pushed_modes_after == 0;
            let ends_content = counts && self.empty_line.is_none();
            if counts {
                self.empty_line = Some(end);
            }
            if ends_content && self.layout.has_newline {
                added.push((Ok(self.rule_set.newline()), start..end));
            } else if !ends_content && self.layout.has_blank {
                added.push((Ok(self.rule_set.blank()), start..end));
            }
        }
        added
    }

    fn count_bracket(&mut self, piece: &Piece) {
        let Some([open, close]) = self.layout.brackets else {
            return;
        };
        if piece.pushed_modes_before > 0 || piece.pushed_modes_after > 0 {
            return;
        }
        if piece.variant == Some(open) {
            self.brackets += 1;
        } else if piece.variant == Some(close) && self.brackets > 0 {
            self.brackets -= 1;
        }
    }

    /// The tokens that close the last line and every block.
    pub(super) fn at_end(self) -> Added {
        let end = self.text.len()..self.text.len();
        let mut added = Added::new();
        if self.empty_line.is_none() && self.layout.has_newline {
            added.push((Ok(self.rule_set.newline()), end.clone()));
        }
        let blocks = self.levels.len() - 1;
        added.extend(vec![(Ok(self.rule_set.dedent()), end); blocks]);
        added
    }
}

fn level(indentation: &str) -> Level {
    let mut wide = 0;
    for blank in indentation.chars() {
        wide += 1;
        if blank == '\t' {
            wide = usize::next_multiple_of(wide, 8);
        }
    }
    Level {
        wide,
        narrow: indentation.len(),
    }
}

/// Whether `text` has nothing but blanks, and one backslash before each line break.
fn only_continues(text: &str) -> bool {
    let without_blanks = text.replace([' ', '\t', '\r'], "");
    without_blanks.split("\\\n").all(str::is_empty)
}
