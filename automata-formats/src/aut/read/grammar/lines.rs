//! Splits the lines of a grammar into left sides and alternatives.

use std::borrow::Cow;

use automata_core::words::notation::unquote;

use crate::error::{AtLine, Error};
use crate::syntax::{ARROW, Line, Name, Scanner, Token, after_arrow, is_space};

/// One line of a grammar: `left -> a | b`, or `| c` to go on with the line before.
#[derive(Clone)]
pub(super) struct RuleLine {
    pub(super) number: usize,
    /// It is empty if the line goes on with the one before.
    pub(super) left: Vec<Name>,
    pub(super) alternatives: Vec<Vec<Name>>,
}

/// Where the names of a line end.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Scan {
    AtSpaces,
    AfterEachCharacter,
    /// Also where a name in quotes begins, as in `E'+'T`. The pieces are yet to be cut.
    AtSpacesAndQuotes,
}

pub(super) fn is_nonterminal(name: &Name) -> bool {
    !name.is_quoted && !name.is_epsilon() && name.text.starts_with(char::is_uppercase)
}

/// Each alternative with its left side and its line.
pub(super) fn rules(lines: &[RuleLine]) -> impl Iterator<Item = (&[Name], &[Name], usize)> {
    let mut left: &[Name] = &[];
    lines.iter().flat_map(move |line| {
        if !line.left.is_empty() {
            left = &line.left;
        }
        let alternatives = line.alternatives.iter();
        alternatives.map(move |right| (left, right.as_slice(), line.number))
    })
}

pub(super) fn read_lines(body: &[Line], scan: Scan) -> Result<Vec<RuleLine>, Error> {
    let mut lines: Vec<RuleLine> = Vec::with_capacity(body.len());
    for &line in body {
        let line = read_line(line, scan).at_line(line.number)?;
        // If a line ends with `|` and the next begins with one, no ε is meant between them.
        if line.left.is_empty()
            && let Some(previous) = lines.last_mut()
        {
            previous.alternatives.pop_if(|last| last.is_empty());
        }
        lines.push(line);
    }
    Ok(lines)
}

fn read_line(line: Line, scan: Scan) -> Result<RuleLine, String> {
    let text = with_arrow(line.text);
    let tokens = match scan {
        Scan::AtSpaces => scanned(Scanner::new(&text))?,
        Scan::AfterEachCharacter => scanned(Scanner::compact(&text))?,
        Scan::AtSpacesAndQuotes => pieces(&text)?,
    };
    let mut left = Vec::new();
    let mut alternatives: Vec<Vec<Name>> = Vec::new();
    let mut has_arrow = false;
    for token in tokens {
        match token {
            Token::Name(name) => match alternatives.last_mut() {
                Some(alternative) => alternative.push(name),
                None => left.push(name),
            },
            Token::Mark(ARROW) if !alternatives.is_empty() => {
                return Err(
                    "a rule has one left side and one arrow; the terminal is written `'->'`".into(),
                );
            }
            Token::Mark(mark) => {
                has_arrow |= mark == ARROW;
                alternatives.push(Vec::new());
            }
        }
    }
    if has_arrow == left.is_empty() {
        return Err("a rule has the form `S -> a S b | ε`".into());
    }
    Ok(RuleLine {
        number: line.number,
        left,
        alternatives,
    })
}

/// On a line that has no arrow, the first `::=` stands for one.
fn with_arrow(line: &str) -> Cow<'_, str> {
    if line.contains("->") || line.contains('→') {
        line.into()
    } else {
        line.replacen("::=", " -> ", 1).into()
    }
}

fn scanned(mut scanner: Scanner) -> Result<Vec<Token>, String> {
    let mut tokens = Vec::new();
    while let Some(token) = scanner.next("|→")? {
        tokens.push(token);
    }
    // A comment that says nothing was probably meant as a terminal.
    if scanner.met_comment() && scanner.rest().trim().len() == "#".len() {
        return Err("`#` after a space begins a comment; the terminal is written `'#'`".into());
    }
    Ok(tokens)
}

fn pieces(text: &str) -> Result<Vec<Token>, String> {
    let mut tokens = Vec::new();
    let mut rest = text;
    loop {
        let next = rest.trim_start_matches(is_space);
        let is_comment = next.starts_with('#') && next.len() < rest.len();
        if next.is_empty() || is_comment {
            return Ok(tokens);
        }
        let (token, after) = if let Some(after) = after_arrow(next) {
            (Token::Mark(ARROW), after)
        } else if let Some(after) = next.strip_prefix('|') {
            (Token::Mark('|'), after)
        } else if let Some((name, after)) = unquote(next) {
            (Token::Name(Name::quoted(name)), after)
        } else if next.starts_with('\'') {
            return Err(r"a quote is never closed; the symbol itself is written `'\''`".into());
        } else {
            let (piece, after) = next.split_at(piece_length(next));
            (Token::Name(Name::bare(piece)), after)
        };
        tokens.push(token);
        rest = after;
    }
}

fn piece_length(text: &str) -> usize {
    let mut has_capital = false;
    for (offset, letter) in text.char_indices() {
        let rest = &text[offset..];
        // In `E'+'T` the quotes make a terminal. In `E'T'` they are primes.
        let opens_quote = unquote(rest).is_some_and(|(name, _)| {
            let is_one_terminal =
                name.chars().count() == 1 && !name.starts_with(char::is_uppercase);
            is_one_terminal || !has_capital || letter != '\''
        });
        let ends_piece = is_space(letter) || letter == '|' || after_arrow(rest).is_some();
        if offset > 0 && (ends_piece || opens_quote) {
            return offset;
        }
        has_capital = letter.is_uppercase() || (has_capital && is_in_name(letter));
    }
    text.len()
}

fn is_in_name(letter: char) -> bool {
    letter.is_alphanumeric() || matches!(letter, '\'' | '_')
}
