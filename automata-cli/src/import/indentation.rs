//! Moves code of several lines to another indentation, and keeps its shape.

use super::rust::{self, Kind, Piece};

/// The width of one level of indentation, and of a tab.
pub(super) const STEP: usize = 4;

/// One line of code.
struct CodeLine<'a> {
    text: &'a str,
    /// Whether it begins inside a string, so that its spaces are part of that string.
    is_in_string: bool,
}

fn split(code: &str) -> Vec<CodeLine<'_>> {
    let mut lines = Vec::new();
    let mut start = 0;
    let mut is_in_string = false;
    for piece in rust::pieces(code) {
        for (at, _) in piece.text.match_indices('\n') {
            let text = &code[start..piece.offset + at];
            let ends_in_string = piece.is_string() || piece.kind == Kind::Character;
            lines.push(CodeLine {
                text: if ends_in_string {
                    text
                } else {
                    text.trim_end()
                },
                is_in_string,
            });
            start = piece.offset + at + 1;
            is_in_string = ends_in_string;
        }
    }
    lines.push(CodeLine {
        text: code[start..].trim_end(),
        is_in_string,
    });
    lines
}

/// How many columns `text` takes.
pub(super) fn width(text: &str) -> usize {
    let widths = text.chars().map(|it| if it == '\t' { STEP } else { 1 });
    widths.sum()
}

fn indentation(line: &str) -> usize {
    width(&line[..line.len() - line.trim_start().len()])
}

/// `code` as it reads if its first line is indented by `target` columns. The result does not
/// include that first indentation. `column` is where the code began before.
pub(super) fn moved(code: &str, column: usize, target: usize) -> String {
    let lines = split(code);
    let later = &lines[1..];
    let movable = later
        .iter()
        .filter(|it| !it.is_in_string && !it.text.is_empty());
    // Code that is commented out often begins at the margin.
    let is_code = |line: &&CodeLine<'_>| !line.text.trim_start().starts_with("//");
    let of_code = movable
        .clone()
        .filter(is_code)
        .map(|it| indentation(it.text));
    let of_all = movable.clone().map(|it| indentation(it.text));
    let least = of_code.min().or(of_all.min());
    let least = least.unwrap_or(0);

    // The least indented lines are level with the first if they close a bracket that it opens, or
    // if they were so before. Otherwise they continue it, one step further in.
    let closes = |line: &CodeLine<'_>| {
        indentation(line.text) == least && line.text.trim_start().starts_with([')', ']', '}'])
    };
    let first_tokens = rust::tokens(lines[0].text);
    let opens = first_tokens.iter().map(Piece::nesting).sum::<isize>() > 0;
    let is_level = least == column || (opens && movable.clone().any(closes));
    let target = if is_level { target } else { target + STEP };

    let mut result = lines[0].text.to_owned();
    for line in later {
        result.push('\n');
        if line.is_in_string || line.text.is_empty() {
            result += line.text;
        } else {
            result += &" ".repeat(target + indentation(line.text).saturating_sub(least));
            result += line.text.trim_start();
        }
    }
    result
}

/// The column at which the text after the spaces of `code` begins, if `code` begins at `column`.
pub(super) fn column_of_first_token(code: &str, column: usize) -> usize {
    let spaces = &code[..code.len() - code.trim_start().len()];
    match spaces.rsplit_once('\n') {
        Some((_, last_line)) => width(last_line),
        None => column + width(spaces),
    }
}
