//! Rust names for the symbols and values of an imported grammar.

use std::collections::HashSet;

/// The words that cannot be names: Rust's keywords, and those with a meaning in rules.
const RESERVED: &str = "_ Self abstract as async await become box break const continue crate do \
    dyn else enum extern false final fn for gen if impl in let loop macro match mod move mut \
    override priv pub ref return self static struct super trait true try type typeof unsafe \
    unsized use virtual where while yield error list no_line_break no_space";

/// Whether `text` can be the name of a symbol, a label or a module as it is.
pub(super) fn is_usable(text: &str) -> bool {
    let is_word = text.starts_with(|first: char| first.is_alphabetic() || first == '_')
        && text.chars().all(|it| it.is_alphanumeric() || it == '_');
    is_word && RESERVED.split(' ').all(|word| word != text)
}

/// Turns `else_if`, `ELSE_IF` and `elseIf` into `ElseIf`, and `<=` into `LessEqual`.
pub(super) fn camel_case(text: &str) -> String {
    let has_lowercase = text.contains(char::is_lowercase);
    let text = if has_lowercase {
        text.to_owned()
    } else {
        text.to_lowercase()
    };
    let words = text.trim_matches('_');
    let words = if words.is_empty() { &text } else { words };
    automata_codegen_common::names::variant_name(words.as_bytes())
}

/// Turns `ManyOptions` into `many_options`, as the names of a module's entry points have it.
pub(super) fn snake_case(name: &str) -> String {
    let mut snake = String::new();
    let mut is_after_lowercase = false;
    for letter in name.chars() {
        if is_after_lowercase && letter.is_uppercase() {
            snake.push('_');
        }
        snake.extend(letter.to_lowercase());
        is_after_lowercase = letter.is_lowercase() || letter.is_numeric();
    }
    snake
}

/// The name of the module for a file called `stem`, without its extension.
pub(super) fn module_name(stem: &str) -> String {
    let name = snake_case(stem).replace(|it: char| !it.is_ascii_alphanumeric(), "_");
    let words: Vec<_> = name.split('_').filter(|word| !word.is_empty()).collect();
    let name = words.join("_");
    if name.is_empty() {
        "grammar".to_owned()
    } else if is_usable(&name) || name == "error" || name == "list" {
        name
    } else {
        format!("grammar_{name}")
    }
}

/// Hands out names that differ from each other.
#[derive(Default)]
pub(super) struct Namer {
    taken: HashSet<String>,
}

impl Namer {
    /// Takes `name` if it is usable and free, and says whether it was.
    pub(super) fn reserve(&mut self, name: &str) -> bool {
        is_usable(name) && self.taken.insert(name.to_owned())
    }

    /// Takes `wanted`, or else `wanted` with `suffix`, or else that with a number.
    pub(super) fn claim(&mut self, wanted: &str, suffix: &str) -> String {
        if self.reserve(wanted) {
            return wanted.to_owned();
        }
        let mut stem = format!("{wanted}{suffix}");
        if !is_usable(&format!("{stem}2")) {
            stem = "Symbol".to_owned();
        }
        let mut name = stem.clone();
        let mut number = 1;
        while !self.reserve(&name) {
            number += 1;
            name = format!("{stem}{number}");
        }
        name
    }
}
