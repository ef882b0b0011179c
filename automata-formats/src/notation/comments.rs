//! Tells the comments of a file from the symbol `#`, and removes them.

use std::collections::HashSet;

use super::kinds::Title;
use crate::error::cited;
use crate::syntax::pieces::{depth_change, open_brackets, outer_words, split_at_arrow, trimmed};
use crate::syntax::{Choices, Document, OwnedLine, after_arrow, is_space, letters_outside_quotes};
use crate::table::is_ruler;

/// A comment whose words are no longer than this may be symbols.
const MAX_SYMBOLS_RUN_TOGETHER: usize = 3;

/// A line is searched for a comment at this many places, which keeps the cost linear.
const MAX_HASHES: usize = 64;

/// The lines that have content, without their comments. The symbol `#` is put in quotes.
pub(super) fn strip(text: &str, choices: &mut Choices) -> Vec<OwnedLine> {
    choices.has_bare_hashes = !text.contains("'#'");
    let mut lines = Vec::new();
    let mut comments = Vec::new();
    let mut rest = (1..).zip(text.lines()).filter(|(_, it)| has_content(it));
    while let Some((number, line)) = rest.next() {
        let mut below = rest.clone().map(|(_, it)| it).filter(|it| !is_ruler(it));
        if may_head_hash_column(line) && below.next().is_some_and(|row| is_header_of(line, row)) {
            lines.push(OwnedLine::new(number, line.replace('#', "'#'")));
            continue;
        }
        let (code, comment) = split_line(line);
        lines.push(OwnedLine::new(number, code));
        if !comment.is_empty() {
            comments.push((number, comment));
        }
    }

    if !comments.is_empty() {
        let used: HashSet<char> = lines.iter().flat_map(|line| line.text.chars()).collect();
        for (number, comment) in comments {
            if looks_like_symbols(comment, &used) {
                let message = format!(
                    "{} is read as a comment; the symbol `#` is written `'#'`",
                    cited(comment)
                );
                choices.doubt(number, message);
            }
        }
    }
    lines
}

fn has_content(line: &str) -> bool {
    let content = trimmed(line);
    !content.is_empty() && !content.starts_with('#') && !content.starts_with("// ")
}

/// Whether a line is like `state a b #`, with one `#` among symbols of one character.
fn may_head_hash_column(line: &str) -> bool {
    if line.matches('#').count() != 1 || line.contains(['\'', '=', '>', '→', ':']) {
        return false;
    }
    let cells = cells_of(line);
    let Some((corner, symbols)) = cells.split_first() else {
        return false;
    };
    symbols.contains(&"#")
        && symbols.iter().all(|it| it.chars().count() == 1)
        && Title::named_by(corner).is_none()
}

/// Whether `row` has a state, and then a cell for each symbol of `header`.
fn is_header_of(header: &str, row: &str) -> bool {
    let (row, _) = split_line(row);
    let titles = cells_of(header);
    let is_symbol = |it: char| it.is_ascii_lowercase() || it.is_ascii_digit();
    let has_corner = !titles[0].parse().is_ok_and(is_symbol);
    let symbol_count = titles.len() - usize::from(has_corner);
    !Document::is_key(&row) && cells_of(&row).len() == 1 + symbol_count
}

/// The words of a line, without bars and without marks that stand apart from their state.
fn cells_of(line: &str) -> Vec<&str> {
    let mut words = outer_words(line);
    words.retain(|word| !matches!(*word, "|" | "│"));
    let is_mark = |word: &&&str| word.chars().all(|it| "->→*".contains(it));
    let mark_count = words.iter().take_while(is_mark).count();
    words.split_off(mark_count)
}

/// Splits a line into its code and its comment.
fn split_line(line: &str) -> (String, &str) {
    let mut code = String::new();
    let mut copied = 0;
    let hashes = letters_outside_quotes(line)
        .filter(|&(offset, letter)| letter == '#' && line[..offset].ends_with(is_space));
    for (offset, _) in hashes.take(MAX_HASHES) {
        code += &line[copied..offset];
        if !is_symbol(&code, &line[offset + 1..]) {
            return (code.trim_end_matches(is_space).to_owned(), &line[offset..]);
        }
        code += "'#'";
        copied = offset + 1;
    }
    (code + &line[copied..], "")
}

/// Whether a `#` between these texts is a symbol, because the line would be broken without it.
fn is_symbol(before: &str, after: &str) -> bool {
    let before = trimmed(before);
    let after = trimmed(after);
    let closes_bracket = open_brackets(before) > 0 && open_brackets(after) < 0;
    let follows_mark = before.ends_with([',', '|', '/', '>', '→', '=']);
    let is_last_term = before.ends_with(['+', '∪']) && after.is_empty();
    let precedes_mark = after.starts_with([',', '|', '/'])
        || after_arrow(after).is_some()
        || after.starts_with(|it| depth_change(it) < 0);
    let is_short = |word: &str| word.chars().count() < MAX_SYMBOLS_RUN_TOGETHER && word != "ε";
    let precedes_symbols = after.split_whitespace().all(is_short) && !before.ends_with("),");
    let is_on_left_side = after_arrow(after).is_some()
        && split_at_arrow(before).is_none()
        && !before.contains([':', '=']);
    let is_due = is_last_term || (follows_mark && (precedes_mark || precedes_symbols));
    if closes_bracket || is_on_left_side || is_due {
        return true;
    }
    match Document::key_and_value(before) {
        Some(("alphabet" | "blank" | "stack", _)) => after.is_empty() || after.starts_with(','),
        Some(_) => false,
        None if after.is_empty() => before.contains('#') || is_production(before),
        None => is_header(before, after),
    }
}

fn is_production(text: &str) -> bool {
    text.contains("::=") || split_at_arrow(text).is_some_and(|(left, _)| !left.contains(','))
}

/// Whether the line is the header of a table, with one character in each cell after the corner.
fn is_header(before: &str, after: &str) -> bool {
    let is_letter = |word: &str| word.chars().count() == 1;
    let words_before = before.split_whitespace();
    let has_letters_before =
        words_before.clone().count() > 1 && words_before.skip(1).all(is_letter);
    has_letters_before && after.split_whitespace().all(is_letter) && !is_production(before)
}

/// Whether a comment has only short words, made of characters that the rules use.
fn looks_like_symbols(comment: &str, used: &HashSet<char>) -> bool {
    let text = &comment["#".len()..];
    let is_used = |letter: char| used.contains(&letter) || "#|ε".contains(letter);
    let may_be_symbols =
        |word: &str| word.chars().count() <= MAX_SYMBOLS_RUN_TOGETHER && word.chars().all(is_used);
    !trimmed(text).is_empty() && text.split_whitespace().all(may_be_symbols)
}
