//! Warns of what people write in an expression, though expressions have no such thing.
//!
//! Every letter and nearly every sign is a symbol, so `a* ∩ b*` and `a*b ends with b` both parse.

use crate::error::cited;
use crate::syntax::Choices;
use crate::syntax::pieces::is_among;

const NO_DIFFERENCE: &str = "an expression has no intersection, difference or complement";
const NO_ELLIPSIS: &str = "an expression has no ellipsis, and repeats with `*`";
const EMPTY_WORD: &str = "the empty word is `ε`";

/// Each piece of text, with what to say about it.
const SIGNS: [(&str, &str); 10] = [
    ("∩", NO_DIFFERENCE),
    ("¬", NO_DIFFERENCE),
    ("~(", NO_DIFFERENCE),
    (" - ", NO_DIFFERENCE),
    (" \\ ", NO_DIFFERENCE),
    ("...", NO_ELLIPSIS),
    ("…", NO_ELLIPSIS),
    ("\"\"", EMPTY_WORD),
    ("\\d", "any digit is `[0-9]`"),
    ("\\w", "any letter is `[a-z]`"),
];

const EMPTY_WORDS: &str = "null empty nil";

const PROSE_WORDS: &str = "and not with where that the for any all over ends starts contains \
    string strings word words even odd";

/// `text` begins at `line`, and has no quotes or classes.
pub(super) fn doubt(text: &str, line: usize, choices: &mut Choices) {
    let mut words = text.split(|it: char| !it.is_alphanumeric());
    let sign = SIGNS.into_iter().find(|(sign, _)| text.contains(sign));
    let empty_word = words.find(|word| is_among(word, EMPTY_WORDS));
    // Without spaces around it, a word may be what the expression is to match.
    let prose = text.split(' ').skip(1).find(|it| is_among(it, PROSE_WORDS));
    let found = sign
        .or(empty_word.map(|word| (word, EMPTY_WORD)))
        .or(prose.map(|word| (word, "a comment begins with `#`")));
    if let Some((written, advice)) = found {
        let message = format!(
            "{} is read as it is spelled; {advice}, and quotes say that a symbol is meant",
            cited(written.trim())
        );
        choices.doubt(line, message);
    }
}
