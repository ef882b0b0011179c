//! Cuts the text of a `close_regex` at the groups that it repeats.
//!
//! regex-syntax would read `$1` as an anchor and a digit, so this comes first. It follows just
//! enough of the syntax to know what stands at the top level: escapes, classes and groups.

use automata_core_regular::vectors::CollectVec;

/// The parts of `^ before $1 after $`.
#[derive(Debug, PartialEq, Eq)]
pub(super) struct CloserText {
    /// Whether it begins with `^`.
    pub(super) begins_line: bool,
    /// The pattern before the groups, with the flags that the whole begins with.
    pub(super) before: String,
    pub(super) groups: Vec<u32>,
    /// The pattern after them, with the same flags. Without groups, that is the whole pattern.
    pub(super) after: String,
    /// Whether it ends with `$`.
    pub(super) ends_line: bool,
}

/// Why a closer cannot be cut.
#[derive(Debug, PartialEq, Eq)]
pub(super) enum Problem {
    /// A group is repeated inside parentheses, beside a `|`, or under a repetition.
    Buried,
    /// Something stands between two groups.
    Apart,
    /// An anchor stands beside a `|`, so that it seems to hold for one side only.
    AnchorInAlternative,
}

impl CloserText {
    pub(super) fn cut(pattern: &str) -> Result<Self, Problem> {
        let (flags, pattern) = split_flags(pattern);
        let without_caret = pattern.strip_prefix('^');
        let pattern = without_caret.unwrap_or(pattern);
        let layout = Layout::of(pattern.as_bytes())?;
        let end = pattern.len() - usize::from(layout.ends_line);

        let first = layout.groups.first().copied().unwrap_or(0);
        let past_groups = first + 2 * layout.groups.len();
        if layout.groups.iter().any(|&place| place + 2 > past_groups) {
            return Err(Problem::Apart);
        }
        let after = &pattern[past_groups..end];
        if !layout.groups.is_empty() && (layout.has_bar || after.starts_with(['*', '+', '?', '{']))
        {
            return Err(Problem::Buried);
        }
        if layout.has_bar && (without_caret.is_some() || layout.ends_line) {
            return Err(Problem::AnchorInAlternative);
        }
        let number = |&place: &usize| u32::from(pattern.as_bytes()[place + 1] - b'0');
        Ok(Self {
            begins_line: without_caret.is_some(),
            before: format!("{flags}{}", &pattern[..first]),
            groups: layout.groups.iter().map(number).collect_vec(),
            after: format!("{flags}{after}"),
            ends_line: layout.ends_line,
        })
    }
}

/// Splits off a leading group of flags, such as `(?mi)`.
fn split_flags(pattern: &str) -> (&str, &str) {
    let letters = pattern.strip_prefix("(?").and_then(|it| it.split_once(')'));
    let is_flag = |letter: char| letter.is_ascii_alphabetic() || letter == '-';
    match letters {
        Some((letters, _)) if letters.chars().all(is_flag) => {
            pattern.split_at(letters.len() + "(?)".len())
        }
        _ => ("", pattern),
    }
}

/// What stands at the top level of a pattern.
#[derive(Default)]
struct Layout {
    /// The place of each `$1`.
    groups: Vec<usize>,
    has_bar: bool,
    ends_line: bool,
}

impl Layout {
    fn of(pattern: &[u8]) -> Result<Self, Problem> {
        let mut layout = Self::default();
        let mut open_groups = 0_usize;
        let mut at = 0;
        while at < pattern.len() {
            match pattern[at..] {
                [b'\\', ..] => at += 1,
                [b'[', ..] => at = class_end(pattern, at),
                [b'(', ..] => open_groups += 1,
                [b')', ..] => open_groups = open_groups.saturating_sub(1),
                [b'$', b'0'..=b'9', ..] if open_groups > 0 => return Err(Problem::Buried),
                [b'$', b'0'..=b'9', ..] => layout.groups.push(at),
                [b'|', ..] if open_groups == 0 => layout.has_bar = true,
                [b'$'] => layout.ends_line = true,
                _ => {}
            }
            at += 1;
        }
        Ok(layout)
    }
}

/// The place of the `]` that ends the class at `start`. Classes can nest.
fn class_end(pattern: &[u8], start: usize) -> usize {
    let mut depth = 0;
    let mut at = start;
    while at < pattern.len() {
        match pattern[at..] {
            [b'\\', ..] => at += 1,
            // A `]` that comes first in a class is a member of it.
            [b'[', b'^', b']', ..] => {
                depth += 1;
                at += 2;
            }
            [b'[', b']', ..] => {
                depth += 1;
                at += 1;
            }
            [b'[', ..] => depth += 1,
            [b']', ..] if depth == 1 => return at,
            [b']', ..] => depth -= 1,
            _ => {}
        }
        at += 1;
    }
    at
}

#[cfg(test)]
mod tests {
    use super::{CloserText, Problem};

    #[test]
    fn a_closer_is_cut_at_its_groups_and_keeps_its_flags() {
        let expected = CloserText {
            begins_line: true,
            before: r"(?i)[]$1(]*\$".to_owned(),
            groups: vec![2, 1],
            after: "(?i)(a|b)".to_owned(),
            ends_line: true,
        };
        assert_eq!(CloserText::cut(r"(?i)^[]$1(]*\$$2$1(a|b)$"), Ok(expected));
    }

    #[test]
    fn groups_must_stand_together_at_the_top_level() {
        for pattern in ["($1)", "a|$1", "$1+"] {
            assert_eq!(CloserText::cut(pattern), Err(Problem::Buried), "{pattern}");
        }
        assert_eq!(CloserText::cut("$1-$2"), Err(Problem::Apart));
        assert_eq!(CloserText::cut("^a|b"), Err(Problem::AnchorInAlternative));
    }
}
