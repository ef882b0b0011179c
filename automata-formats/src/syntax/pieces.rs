//! Takes text apart at its commas and brackets, and leaves names in quotes alone.

use super::scanner::{after_arrow, is_space, letters_outside_quotes};

const BRACKETS: [(char, char); 4] = [('(', ')'), ('{', '}'), ('[', ']'), ('⟨', '⟩')];

pub(crate) fn trimmed(text: &str) -> &str {
    text.trim_matches(is_space)
}

pub(crate) fn without_spaces(text: &str) -> String {
    text.chars().filter(|&letter| !is_space(letter)).collect()
}

/// By how much a character changes the number of open brackets.
pub(crate) fn depth_change(letter: char) -> isize {
    if BRACKETS.iter().any(|&(open, _)| open == letter) {
        1
    } else if BRACKETS.iter().any(|&(_, close)| close == letter) {
        -1
    } else {
        0
    }
}

/// How many more brackets `text` opens than it closes.
pub(crate) fn open_brackets(text: &str) -> isize {
    let letters = letters_outside_quotes(text);
    letters.map(|(_, letter)| depth_change(letter)).sum()
}

/// The characters that no bracket encloses, with their offsets. The outer brackets are among them.
pub(crate) fn outer_letters(text: &str) -> impl Iterator<Item = (usize, char)> {
    let mut depth = 0;
    letters_outside_quotes(text).filter(move |&(_, letter)| {
        let before = depth;
        depth = (depth + depth_change(letter)).max(0);
        before == 0 || depth == 0
    })
}

/// The trimmed parts of `text` between those of `letters` that satisfy `is_separator`.
fn split_at(
    text: &str,
    letters: impl Iterator<Item = (usize, char)>,
    is_separator: impl Fn(char) -> bool,
) -> Vec<&str> {
    let mut parts = Vec::new();
    let mut start = 0;
    for (offset, letter) in letters.filter(|&(_, letter)| is_separator(letter)) {
        parts.push(trimmed(&text[start..offset]));
        start = offset + letter.len_utf8();
    }
    parts.push(trimmed(&text[start..]));
    parts
}

/// The parts between the `separators` that no bracket encloses.
pub(crate) fn outer_parts<'a>(text: &'a str, separators: &str) -> Vec<&'a str> {
    split_at(text, outer_letters(text), |it| separators.contains(it))
}

/// The parts between the `separators`, where brackets are symbols like any other.
pub(crate) fn flat_parts<'a>(text: &'a str, separators: &str) -> Vec<&'a str> {
    split_at(text, letters_outside_quotes(text), |it| {
        separators.contains(it)
    })
}

/// The parts between the spaces that no bracket encloses.
pub(crate) fn outer_words(text: &str) -> Vec<&str> {
    let mut words = split_at(text, outer_letters(text), is_space);
    words.retain(|word| !word.is_empty());
    words
}

/// If one pair of brackets encloses all of `text`, and opens with one of `openers`, what it holds.
pub(crate) fn inside<'a>(text: &'a str, openers: &str) -> Option<&'a str> {
    let text = trimmed(text);
    let first = text.chars().next().filter(|&it| openers.contains(it))?;
    let &(_, close) = BRACKETS.iter().find(|&&(open, _)| open == first)?;
    let content = text[first.len_utf8()..].strip_suffix(close)?;
    // In `(a)(b)`, the first bracket closes before the end.
    let (closed_at, _) = outer_letters(text).nth(1)?;
    (closed_at + close.len_utf8() == text.len()).then(|| trimmed(content))
}

/// The text before the first arrow, and the text after it.
pub(crate) fn split_at_arrow(text: &str) -> Option<(&str, &str)> {
    letters_outside_quotes(text).find_map(|(offset, _)| {
        let after = after_arrow(&text[offset..])?;
        Some((&text[..offset], after))
    })
}

/// Whether a name stands before the first arrow. An arrow that marks a start state has none.
pub(crate) fn has_name_before_arrow(text: &str) -> bool {
    split_at_arrow(text).is_some_and(|(left, _)| left.contains(char::is_alphanumeric))
}

/// The text before and after the first place where one of `signs` stands.
pub(crate) fn split_at_sign<'a>(text: &'a str, signs: &[&str]) -> Option<(&'a str, &'a str)> {
    letters_outside_quotes(text).find_map(|(offset, _)| {
        let rest = &text[offset..];
        let after = signs.iter().find_map(|sign| rest.strip_prefix(sign))?;
        Some((&text[..offset], after))
    })
}

/// Rewrites each stretch of `line` that is outside quotes.
pub(crate) fn rewrite_unquoted(line: &str, mut rewrite: impl FnMut(&str) -> String) -> String {
    let mut rewritten = String::with_capacity(line.len());
    let mut start = 0;
    let mut letters = letters_outside_quotes(line).peekable();
    while let Some((offset, letter)) = letters.next() {
        let end = letters.peek().map_or(line.len(), |&(next, _)| next);
        let opens_quote = end > offset + letter.len_utf8();
        if opens_quote {
            rewritten += &rewrite(&line[start..offset]);
            rewritten += &line[offset..end];
            start = end;
        }
    }
    rewritten + &rewrite(&line[start..])
}

/// Whether `word` is one of `words`, which have spaces between them.
pub(crate) fn is_among(word: &str, words: &str) -> bool {
    words.split(' ').any(|it| it == word)
}
