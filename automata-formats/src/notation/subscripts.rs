//! Makes one name of `q0`, `q_0` and `q₀`, in a file that has more than one of them.

use std::collections::{HashMap, HashSet};

use crate::error::cited;
use crate::syntax::pieces::rewrite_unquoted;
use crate::syntax::{Choices, OR_LITERAL, OwnedLine};

/// A letter with a number after it.
struct Numbered<'a> {
    written: &'a str,
    /// The same with plain digits and no underscore.
    plain: String,
}

/// Rewrites each name that the lines spell in several ways. Any other stays as it is.
pub(super) fn unify(lines: &mut [OwnedLine], choices: &mut Choices) {
    let has_subscript = |line: &OwnedLine| line.text.contains(|it| it == '_' || is_lowered(it));
    if !lines.iter().any(has_subscript) {
        return;
    }
    let mut first_spellings: HashMap<String, String> = HashMap::new();
    let mut mixed = HashSet::new();
    for line in lines.iter() {
        rewrite_names(&line.text, |name| {
            let first = first_spellings.entry(name.plain.clone());
            let first = first.or_insert_with(|| name.written.to_owned());
            if first != name.written {
                if mixed.is_empty() {
                    let one = cited(first);
                    let other = cited(name.written);
                    let message = format!("{one} and {other} are read as one name; {OR_LITERAL}");
                    choices.note(line.number, message);
                }
                mixed.insert(name.plain.clone());
            }
            String::new()
        });
    }
    for line in lines {
        line.text = rewrite_names(&line.text, |name| {
            if mixed.contains(&name.plain) {
                name.plain
            } else {
                name.written.to_owned()
            }
        });
    }
}

fn rewrite_names(line: &str, mut rewrite: impl FnMut(Numbered) -> String) -> String {
    rewrite_unquoted(line, |mut rest| {
        let mut rewritten = String::with_capacity(rest.len());
        while let Some(letter) = rest.chars().next() {
            if let Some(name) = numbered_name(rest, letter) {
                rest = &rest[name.written.len()..];
                rewritten += &rewrite(name);
            } else {
                rest = &rest[letter.len_utf8()..];
                rewritten.push(letter);
            }
        }
        rewritten
    })
}

/// The numbered name that `text` begins with. In `S₁1`, the last digit is a symbol by itself.
fn numbered_name(text: &str, letter: char) -> Option<Numbered<'_>> {
    if !letter.is_alphabetic() {
        return None;
    }
    let after_letter = &text[letter.len_utf8()..];
    let number = after_letter.strip_prefix('_').unwrap_or(after_letter);
    let rest = if number.starts_with(is_lowered) {
        number.trim_start_matches(is_lowered)
    } else {
        number.trim_start_matches(|it: char| it.is_ascii_digit())
    };
    let digits = &number[..number.len() - rest.len()];
    if digits.is_empty() {
        return None;
    }
    Some(Numbered {
        written: &text[..text.len() - rest.len()],
        plain: std::iter::once(letter)
            .chain(digits.chars().map(raised))
            .collect(),
    })
}

fn is_lowered(letter: char) -> bool {
    ('₀'..='₉').contains(&letter)
}

/// Turns `₂` into `2`, and leaves any other character as it is.
pub(super) fn raised(letter: char) -> char {
    if is_lowered(letter) {
        char::from(b'0' + (u32::from(letter) - u32::from('₀')) as u8)
    } else {
        letter
    }
}
