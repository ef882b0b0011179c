//! How symbols are written in expressions and files: in quotes, and as classes.

use std::fmt::Write;

use super::{Alphabet, Range, Symbol, merged};

/// Whether `text` is a spelling of the empty word.
pub fn is_epsilon(text: &str) -> bool {
    matches!(text, "ε" | "λ" | "Λ" | "ϵ" | "eps")
}

/// Whether `text` is a spelling of the empty set.
pub fn is_empty_set(text: &str) -> bool {
    matches!(text, "∅" | "Ø" | "ø" | "⌀" | "φ" | "ϕ" | "Φ")
}

/// Whether a character would be lost or unseen if it were written as it is.
pub fn is_invisible(letter: char) -> bool {
    letter.is_whitespace() || (!letter.is_ascii_graphic() && letter.escape_debug().len() > 1)
}

fn push_escaped(text: &mut String, letter: char, special: &str) {
    match letter {
        '\n' | '\r' | '\t' => text.extend(letter.escape_default()),
        _ if special.contains(letter) => text.extend(['\\', letter]),
        _ if is_invisible(letter) => _ = write!(text, "{}", letter.escape_unicode()),
        _ => text.push(letter),
    }
}

/// The first character of `text`, which may be an escape, and the rest.
fn take_escaped(text: &str) -> Option<(char, &str)> {
    let mut letters = text.chars();
    let letter = match (letters.next()?, letters.clone().next()) {
        ('\\', Some('u')) if text[2..].starts_with('{') => {
            let end = text.bytes().take(10).position(|byte| byte == b'}')?;
            return Some((
                char::from_u32(u32::from_str_radix(&text[3..end], 16).ok()?)?,
                &text[end + 1..],
            ));
        }
        ('\\', Some('n')) => '\n',
        ('\\', Some('r')) => '\r',
        ('\\', Some('t')) => '\t',
        ('\\', Some(next)) if next.is_ascii_punctuation() => next,
        (letter, _) => return Some((letter, letters.as_str())),
    };
    Some((letter, &text[2..]))
}

/// `name` in quotes, which [`unquote`] reads back.
pub fn quote(name: &str) -> String {
    let mut text = String::from('\'');
    name.chars().for_each(|letter| {
        if letter == ' ' {
            text.push(' ')
        } else {
            push_escaped(&mut text, letter, "'\\")
        }
    });
    text + "'"
}

/// The name in the quotes that `text` begins with, and the rest. `None` if they are not closed on this line.
pub fn unquote(text: &str) -> Option<(String, &str)> {
    let mut letters = text.chars();
    let close = match letters.next()? {
        '‘' | '’' => '’',
        '“' => '”',
        open @ ('\'' | '"') => open,
        _ => return None,
    };
    let (mut name, mut rest) = (String::new(), letters.as_str());
    // People write these two without an escape.
    for lone in [r"\", "'"] {
        if let Some(after) = rest
            .strip_prefix(lone)
            .and_then(|rest| rest.strip_prefix(close))
            && after
                .chars()
                .next()
                .is_none_or(|next| next.is_whitespace() || next == ',')
        {
            return Some((lone.into(), after));
        }
    }
    while !rest.starts_with([close, '\n']) {
        let letter;
        (letter, rest) = take_escaped(rest)?;
        name.push(letter);
    }
    Some((name, rest.strip_prefix(close)?))
}

/// The characters that are not in `ranges`.
fn others(ranges: &[Range]) -> Vec<Range> {
    let (mut others, mut free) = (Alphabet::default(), 0);
    for &(first, last) in ranges
        .iter()
        .chain(&[(Symbol(char::MAX as u32 + 1), Symbol(0))])
    {
        if free < first.0 {
            others.add_range((Symbol(free), Symbol(first.0 - 1)));
        }
        free = last.0 + 1;
    }
    others.ranges().collect()
}

/// Sorted ranges of characters as a class, such as `[0-9a-f]` or `[^"]`.
pub fn class(ranges: &[Range]) -> String {
    let others = others(ranges);
    let (mut text, ranges) = if others.len() < ranges.len() && !others.is_empty() {
        ("[^".to_owned(), &*others)
    } else {
        ("[".to_owned(), ranges)
    };
    let letter = |symbol: Symbol| char::from_u32(symbol.0).unwrap_or(char::REPLACEMENT_CHARACTER);
    for &(first, last) in ranges {
        push_escaped(&mut text, letter(first), r"\[]^-+*(,|");
        if first != last {
            text.push('-');
            push_escaped(&mut text, letter(last), r"\[]^-+*(,|");
        }
    }
    text + "]"
}

/// The members of the class that `text` begins with, and the rest. A class holds no white space.
///
/// `None` if it is empty or not closed, or if a range in it runs backwards.
pub fn read_class(text: &str) -> Option<(Vec<Range>, &str)> {
    let inside = text.strip_prefix('[')?;
    let negated = inside
        .strip_prefix('^')
        .filter(|rest| !rest.starts_with(']'));
    let (mut members, mut rest) = (Alphabet::default(), negated.unwrap_or(inside));
    while !rest.starts_with(|letter: char| letter == ']' || letter == '[' || letter.is_whitespace())
    {
        let (first, mut last);
        (first, rest) = take_escaped(rest)?;
        last = first;
        if let Some(after) = rest
            .strip_prefix(['-', '–'])
            .filter(|after| !after.starts_with(']'))
        {
            (last, rest) = take_escaped(after).filter(|&(last, _)| first <= last)?;
        }
        members.add_range((first.into(), last.into()));
    }
    let ranges = merged(members.ranges().collect());
    let rest = rest.strip_prefix(']').filter(|_| !ranges.is_empty())?;
    Some((
        if negated.is_some() {
            others(&ranges)
        } else {
            ranges
        },
        rest,
    ))
}
