//! Tells what the letters of a set stand for: words, numbers or symbols.
//!
//! A letter in an exponent is a number. A letter is a word if it is declared as in `s ∈ Σ*`, or
//! measured as in `|s|`. The letters `u` to `z` are words if one of them is used as only a word can
//! be, as in `{w w^R}`. So those of `{x^n y^n}` are symbols, as all other letters are.

use super::outline::{starts_with_keyword, unquoted};
use crate::workbench::words::Alphabet;

const USUAL_WORDS: &str = "uvwxyz";
const USUAL_NUMBERS: &str = "ijklmnpq";

/// The roles of the letters in one pair of braces.
#[derive(Clone, Default)]
pub(super) struct Letters {
    words: Vec<char>,
    /// The word variables whose names end in digits, such as `w1`. In other names, such digits
    /// are symbols.
    numbered_words: Vec<String>,
    exponents: Vec<char>,
}

impl Letters {
    pub(super) fn of(pattern: &str, condition: &str, declared: Option<&Alphabet>) -> Self {
        let whole = format!("{pattern} {condition}");
        let mut letters = Self {
            exponents: exponent_letters(&whole),
            ..Self::default()
        };
        for name in declared_names(&whole).chain(measured_names(condition)) {
            letters.add_word(name);
        }
        // The `s` of `{s | s is a palindrome}` is a word too.
        let whole_pattern = pattern.trim();
        let mut runs = condition.split(|it: char| !it.is_alphabetic());
        if is_name(whole_pattern) && runs.any(|run| run == whole_pattern) {
            letters.add_word(whole_pattern);
        }

        let is_free = |&letter: &char| {
            let is_declared = declared.is_some_and(|it| it.contains(letter.into()));
            !is_declared && !letters.exponents.contains(&letter) && !is_symbol(letter, &whole)
        };
        let usual: Vec<char> = USUAL_WORDS.chars().filter(is_free).collect();
        let is_word =
            |letter: &char| letters.words.contains(letter) || is_used(*letter, pattern, condition);
        if usual.iter().any(is_word) {
            letters.words.extend(usual);
        }
        letters
    }

    fn add_word(&mut self, name: &str) {
        let first = name.chars().next().expect("a name has a letter");
        if self.exponents.contains(&first) || USUAL_NUMBERS.contains(first) {
            return;
        }
        self.words.push(first);
        if name.ends_with(|it: char| it.is_ascii_digit()) && !name.contains('_') {
            self.numbered_words.push(name.into());
        }
    }

    pub(super) fn is_word(&self, letter: char) -> bool {
        self.words.contains(&letter)
    }

    /// The name such as `w1` that `text` begins with.
    pub(super) fn numbered_word(&self, text: &str) -> Option<String> {
        let mut names = self.numbered_words.iter();
        names.find(|name| text.starts_with(*name)).cloned()
    }

    /// Whether `letter` goes on with an exponent that has no braces, as the `n` of `a^2n` does
    /// and the `b` of `a^2b` does not.
    pub(super) fn is_number(&self, letter: char) -> bool {
        self.exponents.contains(&letter) || USUAL_NUMBERS.contains(letter)
    }
}

fn exponent_letters(text: &str) -> Vec<char> {
    let mut letters = Vec::new();
    for (offset, _) in unquoted(text).filter(|&(_, letter)| letter == '^') {
        let exponent = text[offset + 1..].trim_start();
        let inside = match exponent.strip_prefix(['{', '(']) {
            Some(inside) => inside.split(['}', ')']).next().unwrap_or_default(),
            None => exponent.get(..1).unwrap_or_default(),
        };
        // Lengths and counts have words in them.
        if !inside.contains(['|', '#', '_']) {
            letters.extend(inside.chars().filter(char::is_ascii_alphabetic));
        }
    }
    letters.sort_unstable();
    letters.dedup();
    letters
}

/// Whether `text` is a letter, perhaps with a subscript or primes.
fn is_name(text: &str) -> bool {
    let mut letters = text.chars();
    let is_mark = |letter: char| letter.is_ascii_digit() || "_{}'".contains(letter);
    letters
        .next()
        .is_some_and(|it| it.is_alphabetic() && !"Σε".contains(it))
        && letters.all(is_mark)
}

/// The names in lists such as `x, y ∈ Σ*`, except for those of numbers.
fn declared_names(text: &str) -> impl Iterator<Item = &str> {
    text.match_indices('∈').flat_map(|(offset, sign)| {
        let domain = text[offset + sign.len()..].trim_start();
        let mut names = Vec::new();
        if domain.starts_with(['ℕ', 'N', 'ℤ', 'Z']) {
            return names;
        }
        for item in text[..offset].rsplit(',') {
            let item = item.trim_end();
            let name = item
                .rsplit([' ', '|', ':', ';', '('])
                .next()
                .unwrap_or(item);
            let before = item[..item.len() - name.len()].trim_end();
            // The `b` of `x = a b, y ∈ Σ*` ends another condition.
            let last_word = before.rsplit(' ').next().unwrap_or_default();
            let is_first = before.ends_with(['|', ':', ';', '('])
                || matches!(last_word, "and" | "where" | "that" | "some" | "exists");
            if !is_name(name) || !(before.is_empty() || is_first) {
                break;
            }
            names.push(name);
            if is_first {
                break;
            }
        }
        names
    })
}

/// The names that stand between bars, as in `|s|`.
fn measured_names(condition: &str) -> impl Iterator<Item = &str> {
    let pieces: Vec<&str> = condition.split('|').collect();
    let inner_count = pieces.len().saturating_sub(2);
    let inner = pieces.into_iter().skip(1).take(inner_count);
    inner.filter(|piece| is_name(piece))
}

/// Whether `letter` is counted, as in `n_x(w)`, or is in a set of symbols such as `{x, y}`.
fn is_symbol(letter: char, text: &str) -> bool {
    if text.contains(&format!("_{letter}(")) || text.contains(&format!("#{letter}(")) {
        return true;
    }
    text.match_indices('{').any(|(offset, _)| {
        let rest = &text[offset + 1..];
        let inside = rest.split(['{', '}']).next().unwrap_or_default();
        let members: Vec<&str> = inside.split(',').map(str::trim).collect();
        let are_single = members.iter().all(|member| member.chars().count() == 1);
        are_single && inside.contains(letter)
    })
}

/// Whether the pattern has `letter`, and the set uses it as only a word can be used.
fn is_used(letter: char, pattern: &str, condition: &str) -> bool {
    let places = unquoted(pattern).filter(|&(_, it)| it == letter);
    let after_each: Vec<&str> = places.map(|(offset, _)| &pattern[offset + 1..]).collect();
    let is_reversed = |after: &&str| {
        let exponent = after.trim_start_matches([')', '^', '{']);
        exponent.starts_with(['R', 'T']) || after.starts_with('^') && exponent.starts_with('r')
    };
    if after_each.iter().any(is_reversed) {
        return true;
    }
    if condition.is_empty() {
        // `{wcw}` is the language of copies, but `{cow, wow}` is a list of words.
        let is_repeated = after_each.len() > 1 && !pattern.contains(',');
        return is_repeated && (letter == 'w' || !pattern.contains('^'));
    }
    let is_term = |run: &&str| {
        let are_plain = run.chars().all(|it| "uvwxyzabcdR".contains(it));
        are_plain && !starts_with_keyword(run) && *run != "by"
    };
    let runs = condition.split(|it: char| !it.is_ascii_alphabetic());
    let is_in_condition = runs.filter(is_term).any(|run| run.contains(letter));
    !after_each.is_empty() && (letter == 'w' || is_in_condition)
}
