//! Splits an expression far enough to tell where each sign stands.

use automata_core::words::notation::{is_epsilon, read_class, unquote};

use crate::syntax::is_likely_empty_word;
use crate::syntax::pieces::is_among;

/// The spellings in letters of the empty set.
pub(super) const EMPTY_SET_WORDS: &str = "phi Phi emptyset";

/// A word that is longer than this is no name of the empty word.
const MAX_WORD_LENGTH: usize = 10;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    /// A character, or a word such as `lambda`.
    Symbol,
    /// A name in quotes, or a class.
    Exact,
    Open,
    Close,
    Union,
    Concatenation,
    Postfix,
}

pub(super) struct Token<'a> {
    pub(super) role: Role,
    pub(super) written: &'a str,
    pub(super) offset: usize,
    /// The white space before it.
    pub(super) gap: &'a str,
    /// What is parsed in its place.
    pub(super) replacement: Option<String>,
    /// How many parentheses are put before it.
    pub(super) added_openers: usize,
}

impl Token<'_> {
    /// Whether it is the symbol `text`, and has not been given another meaning.
    pub(super) fn is_symbol(&self, text: &str) -> bool {
        self.role == Role::Symbol && self.replacement.is_none() && self.written == text
    }

    pub(super) fn is_empty_word(&self) -> bool {
        is_epsilon(self.replacement.as_deref().unwrap_or(self.written))
    }

    pub(super) fn begins_operand(&self) -> bool {
        matches!(self.role, Role::Symbol | Role::Exact | Role::Open)
    }

    pub(super) fn ends_operand(&self) -> bool {
        matches!(
            self.role,
            Role::Symbol | Role::Exact | Role::Close | Role::Postfix
        )
    }

    pub(super) fn replace(&mut self, role: Role, text: &str) {
        self.role = role;
        self.replacement = Some(text.to_owned());
    }
}

pub(super) fn split(text: &str) -> Vec<Token<'_>> {
    let mut tokens = Vec::new();
    let mut end = 0;
    loop {
        let rest = text[end..].trim_start();
        let Some(letter) = rest.chars().next() else {
            return tokens;
        };
        let offset = text.len() - rest.len();
        let is_in_word = text[..offset].ends_with(char::is_alphanumeric);
        let (role, length) = first_token(rest, letter, is_in_word);
        tokens.push(Token {
            role,
            written: &rest[..length],
            offset,
            gap: &text[end..offset],
            replacement: None,
            added_openers: 0,
        });
        end = offset + length;
    }
}

/// The plain text, and for each token its offset there and in the original.
pub(super) fn join(tokens: &[Token]) -> (String, Vec<(usize, usize)>) {
    let mut plain = String::new();
    let mut origins = Vec::with_capacity(tokens.len());
    for token in tokens {
        plain += token.gap;
        origins.push((plain.len(), token.offset));
        plain += &"(".repeat(token.added_openers);
        plain += token.replacement.as_deref().unwrap_or(token.written);
    }
    (plain, origins)
}

fn first_token(text: &str, letter: char, is_in_word: bool) -> (Role, usize) {
    let exact_rest = match letter {
        '\'' | '‘' => unquote(text).map(|(_, rest)| rest),
        '[' => after_class(text),
        _ => None,
    };
    if let Some(rest) = exact_rest {
        return (Role::Exact, text.len() - rest.len());
    }
    if let Some(length) = word_length(text).filter(|_| !is_in_word) {
        return (Role::Symbol, length);
    }
    let role = match letter {
        '^' => return exponent(text),
        '(' => Role::Open,
        ')' => Role::Close,
        '+' | '|' | '∪' => Role::Union,
        '·' | '∘' | '\u{200B}' | '\u{FEFF}' => Role::Concatenation,
        _ if "*∗⁺⁰¹²³⁴⁵⁶⁷⁸⁹".contains(letter) => Role::Postfix,
        _ => Role::Symbol,
    };
    (role, letter.len_utf8())
}

/// Square brackets that hold an operator between operands are a group, as in `[a+b]`.
fn after_class(text: &str) -> Option<&str> {
    let (_, rest) = read_class(text)?;
    let class = &text[..text.len() - rest.len()];
    let is_unescaped = |offset: usize| !class[..offset].ends_with('\\');
    let is_between_operands = |offset: usize| {
        class[..offset].ends_with(char::is_alphanumeric)
            && class[offset + 1..].starts_with(char::is_alphanumeric)
    };
    let is_group = class.char_indices().any(|(offset, letter)| match letter {
        '(' | '*' => is_unescaped(offset),
        '+' | '|' => !class.contains('-') && is_between_operands(offset),
        _ => letter == '∪' && class.chars().count() > "[a∪]".chars().count(),
    });
    (!is_group).then_some(rest)
}

/// The length of `epsilon`, `phi` or the like, if no letter or digit follows it.
fn word_length(text: &str) -> Option<usize> {
    let letters = text.chars().take(MAX_WORD_LENGTH + 1);
    let length: usize = letters
        .take_while(|letter| letter.is_alphanumeric())
        .map(char::len_utf8)
        .sum();
    let word = &text[..length];
    let is_union = word == "or" && text[length..].starts_with(char::is_whitespace);
    (is_union || is_likely_empty_word(word) || is_among(word, EMPTY_SET_WORDS)).then_some(length)
}

/// A `^` with its exponent. Without one, it is a symbol so far.
fn exponent(text: &str) -> (Role, usize) {
    let after_caret = text["^".len()..].trim_start();
    let rest = if let Some(inside) = after_caret.strip_prefix('{') {
        let rest = inside.trim_start_matches(|it: char| it.is_ascii_digit() || "+*".contains(it));
        rest.strip_prefix('}')
    } else if after_caret.starts_with(|it: char| it.is_ascii_digit()) {
        Some(after_caret.trim_start_matches(|it: char| it.is_ascii_digit()))
    } else {
        after_caret.strip_prefix(['+', '*'])
    };
    match rest {
        Some(rest) => (Role::Postfix, text.len() - rest.len()),
        None => (Role::Symbol, "^".len()),
    }
}
