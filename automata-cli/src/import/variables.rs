//! Tells which variables an action uses, as far as its tokens show.

use std::collections::HashMap;

use super::names;
use super::rust::{self, Kind, Piece};

/// The positions of the `tokens` of an action that may use the variable `name`.
///
/// A field of that name is no use, and neither is what follows a `let` of the action's own block
/// that hides the variable. Other ways to hide it are not seen.
pub(super) fn uses_of_variable(tokens: &[Piece<'_>], name: &str) -> Vec<usize> {
    let text = |index: usize| tokens.get(index).map_or("", |token| token.text);
    let mut uses = Vec::new();
    let mut depth = 0;
    let mut is_in_hiding_let = false;
    for (index, token) in tokens.iter().enumerate() {
        depth += token.nesting();
        let is_outermost = depth == 1 && text(0) == "{";
        if is_in_hiding_let && is_outermost && token.text == ";" {
            break;
        }
        if token.is_string() && formats(token.text, name) {
            uses.push(index);
        }
        if token.text != name || !rust::is_free_word(tokens, index) {
            continue;
        }
        let before = |distance| text(index.wrapping_sub(distance));
        let keyword = if before(1) == "mut" { 2 } else { 1 };
        let is_declared =
            before(keyword) == "let" && matches!(before(keyword + 1), "{" | ";" | "}");
        let is_field = matches!(before(1), "{" | ",") && text(index + 1) == ":";
        if is_declared && is_outermost {
            is_in_hiding_let = true;
        } else if !is_field {
            uses.push(index);
        }
    }
    uses
}

/// Whether the action `code` may use the variable `name`.
pub(super) fn uses_variable(code: &str, name: &str) -> bool {
    !uses_of_variable(&rust::tokens(code), name).is_empty()
}

/// Whether `string`, as a format string, captures the variable `name`.
fn formats(string: &str, name: &str) -> bool {
    let forms = [
        format!("{{{name}}}"),
        format!("{{{name}:"),
        format!("{name}$"),
    ];
    forms.iter().any(|form| string.contains(form))
}

/// Whether `code` seems to declare a variable that it never uses: with `let`, as the parameter of a
/// closure, or in the pattern of a `match`. `outer` are the variables that it is given.
pub(super) fn declares_unused(code: &str, outer: &[&str]) -> bool {
    let tokens = rust::tokens(code);
    let words = (0..tokens.len()).filter(|&index| rust::is_free_word(&tokens, index));
    let mut counts = HashMap::<_, usize>::new();
    for index in words.clone() {
        *counts.entry(tokens[index].text).or_default() += 1;
    }
    let mut lone = words.filter(|&index| counts[tokens[index].text] == 1);
    lone.any(|index| {
        let name = tokens[index].text;
        let is_variable = name.starts_with(char::is_lowercase) && names::is_usable(name);
        is_variable
            && !outer.contains(&name)
            && is_declaration(code, &tokens, index)
            && !tokens
                .iter()
                .any(|it| it.is_string() && formats(it.text, name))
    })
}

/// Whether the word at `index` seems to be in a pattern.
fn is_declaration(code: &str, tokens: &[Piece<'_>], index: usize) -> bool {
    let mut later = tokens[index + 1..].iter();
    let end = later.find(|it| it.kind != Kind::Word && !matches!(it.text, "," | ")" | "]"));
    let rest = end.map_or("", |token| &code[token.offset..]);
    let is_after_let = matches!(tokens[index.saturating_sub(1)].text, "let" | "mut");
    let is_before_value = rest.starts_with('=') && !rest.starts_with("==");
    let is_before_body = rest.starts_with('|') && !rest.starts_with("||");
    is_before_value || is_before_body || (is_after_let && rest.starts_with(':'))
}
