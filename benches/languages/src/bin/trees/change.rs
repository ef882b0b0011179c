//! Changes to a text, and random ones that concern exactly one token.

use std::ops::Range;

use fastrand::Rng;

use crate::side::Parsed;

/// The bytes of `range` are replaced by `text`.
#[derive(Clone, Debug)]
pub struct Change {
    pub range: Range<usize>,
    pub text: String,
}

impl Change {
    pub fn apply(&self, before: &str) -> String {
        let mut after = before.to_owned();
        after.replace_range(self.range.clone(), &self.text);
        after
    }

    /// The change that leads back to `before`.
    pub fn undo(&self, before: &str) -> Self {
        Self {
            range: self.range.start..self.range.start + self.text.len(),
            text: before[self.range.clone()].to_owned(),
        }
    }

    /// Where a byte that the change leaves alone lies afterwards.
    pub fn moved(&self, offset: usize) -> usize {
        if offset < self.range.start {
            return offset;
        }
        offset - self.range.len() + self.text.len()
    }
}

/// A text with the places of its tokens.
pub struct Tokens<'t> {
    text: &'t str,
    pub spans: Vec<Range<usize>>,
}

impl<'t> Tokens<'t> {
    pub fn of(text: &'t str, tree: &dyn Parsed) -> Self {
        let mut elements = tree.elements();
        elements.retain(|element| element.is_visible_token(text));
        let spans = elements.into_iter().map(|token| token.span).collect();
        Self { text, spans }
    }

    fn pick(&self, rng: &mut Rng) -> Range<usize> {
        self.spans[rng.usize(..self.spans.len())].clone()
    }

    /// Deletes a token.
    pub fn delete(&self, rng: &mut Rng) -> Change {
        self.put(self.pick(rng), "")
    }

    /// Inserts a copy of one token before another.
    pub fn insert(&self, rng: &mut Rng) -> Change {
        let start = self.pick(rng).start;
        self.put(start..start, &self.text[self.pick(rng)])
    }

    /// Replaces a token by a copy of another.
    pub fn replace(&self, rng: &mut Rng) -> Change {
        self.put(self.pick(rng), &self.text[self.pick(rng)])
    }

    /// Types a letter at the end of a word, inside a name, a keyword or a string.
    pub fn type_letter(&self, rng: &mut Rng) -> Option<Change> {
        let span = self.pick(rng);
        let letter = self.text[span.clone()].rfind(|it: char| it.is_ascii_alphabetic())?;
        let after = span.start + letter + 1;
        Some(Change {
            range: after..after,
            text: "x".to_owned(),
        })
    }

    /// Puts `token` in place of `range`. No two tokens get joined, and no line gets indented.
    fn put(&self, mut range: Range<usize>, token: &str) -> Change {
        let before = self.text[..range.start].chars().next_back();
        let mut text = String::new();
        if before.is_some_and(|it| !it.is_whitespace()) {
            text.push(' ');
        }
        if token.is_empty() {
            let rest = &self.text[range.end..];
            range.end += rest.len() - rest.trim_start_matches(' ').len();
        } else {
            text.push_str(token);
            text.push(' ');
        }
        Change { range, text }
    }
}
