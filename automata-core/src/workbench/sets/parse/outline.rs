//! A first look at the text of a set, before it is parsed: where its braces close, where its
//! condition begins, and whether it is a set at all.

use super::spelling::can_open_quote;
use crate::workbench::words::notation::unquote;

const RELATIONS: &str = "=≠<>≤≥≡∈∉";

/// The words that may stand between a pattern and its condition.
pub(super) const SEPARATOR_WORDS: [&str; 5] = ["such that", "s.t.", "where", "with", "for"];

/// The words of conditions. They end a term, and are never read as its symbols.
const KEYWORDS: &str = "and or not but if then implies is are in has have does contains contain \
    starts start begins begin ends end with where such for over of as the than mod even odd prime \
    union intersect intersection minus complement exists divides all strings words \
    equals equal less greater belongs";

/// The characters of `text` outside quotes, each with its offset.
pub(super) fn unquoted(text: &str) -> impl Iterator<Item = (usize, char)> {
    let mut offset = 0;
    std::iter::from_fn(move || {
        while text[offset..].starts_with('\'')
            && can_open_quote(&text[..offset])
            && let Some((_, after)) = unquote(&text[offset..])
        {
            offset = text.len() - after.len();
        }
        let letter = text[offset..].chars().next()?;
        offset += letter.len_utf8();
        Some((offset - letter.len_utf8(), letter))
    })
}

/// The characters of `text` outside all quotes, braces and parentheses.
fn outermost(text: &str) -> impl Iterator<Item = (usize, char)> {
    let mut braces = 0_usize;
    let mut parentheses = 0_usize;
    unquoted(text).filter(move |&(offset, letter)| {
        match letter {
            // In `(^n )^n` the parentheses are symbols.
            '(' if text[offset + 1..].starts_with('^') => {}
            '(' => parentheses += 1,
            ')' => parentheses = parentheses.saturating_sub(1),
            '{' => braces += 1,
            '}' => braces = braces.saturating_sub(1),
            _ => {}
        }
        braces == 0 && parentheses == 0
    })
}

/// The offset of the brace that closes the one before `text`.
pub(super) fn closing_brace(text: &str) -> Option<usize> {
    let mut depth = 0;
    for (offset, letter) in unquoted(text) {
        match letter {
            '{' => depth += 1,
            '}' if depth == 0 => return Some(offset),
            '}' => depth -= 1,
            _ => {}
        }
    }
    None
}

/// The offset at which the pattern of a set ends, if a condition follows it.
pub(super) fn separator(inside: &str) -> Option<usize> {
    let mut first_comma = None;
    let mut is_in_length = false;
    for (offset, letter) in outermost(inside) {
        let (before, rest) = inside.split_at(offset);
        let follows_pattern = !before.trim_end().is_empty() && !before.trim_end().ends_with(',');
        let is_word = |word: &&str| before.ends_with(' ') && starts_with_word(rest, word);
        match letter {
            // The bars of `a^|w|` are those of a length.
            '|' if is_in_length || before.ends_with('^') => is_in_length = !is_in_length,
            '|' | ':' | ';' if follows_pattern => return Some(offset),
            '/' if follows_pattern && has_condition(rest) => return Some(offset),
            ',' => first_comma = first_comma.or(Some(offset)),
            // `{w ∈ Σ* | …}` has this sign in its pattern.
            '∈' if first_comma.is_none() => {}
            _ if RELATIONS.contains(letter) && follows_pattern => return first_comma,
            _ if follows_pattern && SEPARATOR_WORDS.iter().any(is_word) => return Some(offset),
            _ => {}
        }
    }
    // In `{a^n, n even}` a comma separates, but in `{odd, even}` it does not.
    first_comma.filter(|&comma| has_variable_exponent(inside) && has_keyword(&inside[comma..]))
}

pub(super) fn starts_with_word(text: &str, word: &str) -> bool {
    let Some((first, after)) = text.split_at_checked(word.len()) else {
        return false;
    };
    first.eq_ignore_ascii_case(word) && !after.starts_with(|it: char| it.is_ascii_alphabetic())
}

pub(super) fn starts_with_keyword(text: &str) -> bool {
    let mut keywords = KEYWORDS.split(' ');
    keywords.any(|keyword| starts_with_word(text, keyword))
}

fn has_keyword(text: &str) -> bool {
    text.split(' ').any(starts_with_keyword)
}

fn has_condition(text: &str) -> bool {
    unquoted(text).any(|(_, letter)| RELATIONS.contains(letter)) || has_keyword(text)
}

/// Whether an exponent has a variable in it, or is the `R` of a reversal.
pub(super) fn has_variable_exponent(text: &str) -> bool {
    let mut is_in_class = false;
    for (offset, letter) in unquoted(text) {
        match letter {
            // `[^a]` is a class of a regular expression.
            '[' => is_in_class = true,
            ']' => is_in_class = false,
            '^' if !is_in_class && has_variable(&text[offset + 1..]) => return true,
            _ => {}
        }
    }
    false
}

fn has_variable(exponent: &str) -> bool {
    let is_variable = |letter: char| letter.is_ascii_alphabetic() || letter == '|';
    match exponent.trim_start().strip_prefix(['{', '(']) {
        Some(inside) => {
            let mut letters = inside.chars().take_while(|it| !matches!(it, '}' | ')'));
            letters.any(is_variable)
        }
        None => exponent.trim_start().starts_with(is_variable),
    }
}

/// Whether `text` has something that no regular expression has.
pub(super) fn is_set_notation(text: &str) -> bool {
    if has_variable_exponent(text) {
        return true;
    }
    let mut rest = text;
    while let Some((open, _)) = unquoted(rest).find(|&(_, letter)| letter == '{') {
        rest = &rest[open + 1..];
        let close = closing_brace(rest).unwrap_or(rest.len());
        if is_comprehension(&rest[..close]) {
            return true;
        }
        rest = &rest[close..];
    }
    false
}

fn is_comprehension(inside: &str) -> bool {
    if let Some(separator) = separator(inside) {
        return has_condition(&inside[separator..]);
    }
    let has_multiple = |after: &str| {
        let after_digits = after.trim_start_matches(|it: char| it.is_ascii_digit());
        after_digits.starts_with(['i', 'j', 'k', 'm', 'n'])
    };
    let is_copy = inside.matches('w').count() > 1 && !inside.contains(',');
    is_copy || inside.split('^').skip(1).any(has_multiple)
}

/// Whether `text` has braces other than those of exponents and subscripts.
pub(super) fn has_set_braces(text: &str) -> bool {
    unquoted(text).any(|(offset, letter)| letter == '{' && !text[..offset].ends_with(['^', '_']))
}

/// Finds `Σ = {…}` or `over {…}` outside all braces. Returns its offset, and that of its list.
pub(super) fn alphabet_clause(text: &str) -> Option<(usize, usize)> {
    outermost(text).find_map(|(offset, _)| {
        let mut rest = &text[offset..];
        for word in ["over", "where", "with", "the", "alphabet"] {
            if starts_with_word(rest, word) {
                rest = rest[word.len()..].trim_start();
            }
        }
        let has_words = rest.len() < text.len() - offset;
        let after_sigma = rest.strip_prefix('Σ').map(str::trim_start);
        let list = match after_sigma.and_then(|after| after.strip_prefix('=')) {
            Some(list) => list.trim_start(),
            None if has_words => rest,
            None => return None,
        };
        let list_offset = text.len() - list.len();
        list.starts_with('{').then_some((offset, list_offset))
    })
}
