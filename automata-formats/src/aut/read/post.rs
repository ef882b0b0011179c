//! The kind `pcp`: the pairs of an instance of Post's correspondence problem.

use automata_core::post::Pcp;

use crate::error::{AtLine, Error, cited, warn};
use crate::syntax::pieces::trimmed;
use crate::syntax::{Choices, Document, Name, Scanner, is_likely_empty_word, word};

/// The signs that people type for an empty side. Each is a symbol in some books.
const STAND_IN_SIGNS: [&str; 7] = ["#", "$", "-", "_", "^", "e", "E"];

/// A pair as it is written.
struct Pair {
    line: usize,
    sides: [Vec<Name>; 2],
}

pub(super) fn read(document: &mut Document) -> Result<Pcp, Error> {
    let mut pcp = Pcp::default();
    pcp.is_modified = document.take_flag("modified")?;
    let mut written = Vec::new();
    for line in &document.body {
        let sides = Scanner::compact(line.text).groups("/");
        match sides.at_line(line.number)?.as_slice() {
            [top, bottom] if !top.is_empty() && !bottom.is_empty() => {
                written.push(Pair {
                    line: line.number,
                    sides: [top.clone(), bottom.clone()],
                });
                let top = word(top, &mut pcp.alphabet);
                let bottom = word(bottom, &mut pcp.alphabet);
                pcp.pairs.push([top, bottom]);
            }
            _ => {
                return Err(Error::new(
                    line.number,
                    "a pair has the form `10111 / 10`; an empty side is `ε`, \
                     and the symbols `/` and `#` need quotes",
                ));
            }
        }
    }
    if pcp.pairs.is_empty() {
        return Err(document.error("there are no pairs; write one on each line, as `10111 / 10`"));
    }
    for sign in STAND_IN_SIGNS {
        doubt_sign(sign, &written, &mut document.choices);
    }
    for pair in &written {
        doubt_spelled_out(pair, &mut document.choices);
    }
    Ok(pcp)
}

/// A side such as `lambda` is read letter by letter.
fn doubt_spelled_out(pair: &Pair, choices: &mut Choices) {
    for side in &pair.sides {
        let text: String = side.iter().map(|name| name.text.as_str()).collect();
        // `eps` is always the empty word, so its letters come only from `e p s`.
        let is_plain = Name::bare(&text).is_epsilon() || side.iter().any(|name| name.is_quoted);
        if is_likely_empty_word(&text) && !is_plain {
            let message = format!(
                "{} is read as it is spelled; an empty side is `ε`",
                cited(&text)
            );
            choices.doubt(pair.line, message);
        }
    }
}

/// Warns if `sign` is always a whole side. It is plainly a symbol if it stands beside another, if a
/// pair copies it, or if some side is `ε`.
fn doubt_sign(sign: &str, pairs: &[Pair], choices: &mut Choices) {
    let has_added_quotes = choices.has_added_quotes(sign);
    let has_sign = |side: &Vec<Name>| side.iter().any(|name| name.text == sign);
    let settles = |side: &Vec<Name>| match side.as_slice() {
        [name] if name.text == sign => name.is_quoted && !has_added_quotes,
        [name] => name.is_epsilon(),
        _ => has_sign(side),
    };
    let is_settled =
        |pair: &Pair| pair.sides.iter().any(settles) || pair.sides.iter().all(has_sign);
    if let Some(pair) = pairs.iter().find(|it| it.sides.iter().any(has_sign))
        && !pairs.iter().any(is_settled)
    {
        let message = format!(
            "`{sign}` is read as a symbol; an empty side is `ε`, \
             and `'{sign}'` says that the symbol is meant"
        );
        choices.doubt(pair.line, message);
    }
}

/// Warns of each line such as `# / ab`, which is a comment and looks like a pair.
pub(super) fn doubt_comments(text: &str, warnings: &mut Vec<Error>) {
    let is_side = |side: &str| trimmed(side).split_whitespace().count() == 1;
    for (number, line) in (1..).zip(text.lines().map(trimmed)) {
        let sides = line.split_once('/').filter(|_| line.starts_with('#'));
        if sides.is_some_and(|(top, bottom)| is_side(top) && is_side(bottom)) {
            warn(warnings, number, || {
                format!(
                    "{} is read as a comment; the symbol `#` is written `'#'`, \
                     and an empty side is `ε`",
                    cited(line)
                )
            });
        }
    }
    warnings.sort_by_key(|warning| warning.line);
}
