//! The kind `regex`: one textbook expression, which may run over several lines.

use automata_core::expression::{Regex, SyntaxError};
use automata_core::words::{Alphabet, Symbol};

use crate::error::{Error, cited};
use crate::notation::parse_expression;
use crate::syntax::{Document, Line, without_comment};

/// The ways to write a union.
const UNION: [char; 3] = ['+', '|', '∪'];

pub(super) fn read(document: &mut Document) -> Result<Regex, Error> {
    let lines: Vec<Line> = document
        .body
        .iter()
        .map(|line| Line {
            number: line.number,
            text: without_comment(line.text),
        })
        .collect();
    check_line_breaks(&lines)?;
    let kind_line = document.first_line;
    let line_number = |index: usize| lines.get(index).map_or(kind_line, |line| line.number);
    let first_line = line_number(0);
    let declared = document.take_alphabet()?;

    let texts: Vec<&str> = lines.iter().map(|line| line.text).collect();
    let text = texts.join("\n");
    let parsed = parse_expression(&text, first_line, &declared, &mut document.choices);
    let mut regex = parsed.map_err(|error: SyntaxError| {
        let before = &text[..error.offset];
        let line = line_number(before.matches('\n').count());
        let column = 1 + before.chars().rev().take_while(|&c| c != '\n').count();
        Error::new(line, format!("at column {column}, {error}"))
    })?;

    if declared.is_declared
        && let Some(symbol) = first_undeclared(&regex.alphabet, &declared.alphabet)
    {
        let name = cited(&regex.alphabet.name(symbol));
        return Err(Error::new(
            first_line,
            format!("{name} is not in the alphabet"),
        ));
    }
    regex.alphabet.add_all(&declared.alphabet);
    Ok(regex)
}

/// Two expressions on two lines would silently be concatenated. So a line may end only where the
/// expression plainly goes on.
fn check_line_breaks(lines: &[Line]) -> Result<(), Error> {
    let mut opened = 0;
    let mut closed = 0;
    for (line, next) in lines.iter().zip(lines.iter().skip(1)) {
        opened += line.text.matches('(').count();
        closed += line.text.matches(')').count();
        let is_at_union = line.text.ends_with(UNION) || next.text.trim_start().starts_with(UNION);
        if opened <= closed && !is_at_union {
            return Err(Error::new(
                next.number,
                "a file holds one expression; to go on with it, \
                 break the line at a `+` or inside parentheses",
            ));
        }
    }
    Ok(())
}

/// The first symbol of `used` that is not in `declared`.
fn first_undeclared(used: &Alphabet, declared: &Alphabet) -> Option<Symbol> {
    // A class may have a million members, so whole ranges are tested first.
    let (first, last) = used.ranges().find(|&(first, last)| {
        !declared.covers((declared.import(used, first), declared.import(used, last)))
    })?;
    (first.0..=last.0)
        .map(Symbol)
        .find(|&symbol| !declared.contains(declared.import(used, symbol)))
}
