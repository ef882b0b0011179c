//! Writes the `use` lines, and those that the grammar's code needs besides in its new module.

use super::analysis::Analysis;
use super::syntax::{ActionKind, Grammar};
use crate::import::module::{Line, Remark};
use crate::import::rust::{self, Piece};

/// The names that a module gains, and that would hide those of a `use` with `*`.
const GENERATED_NAMES: [&str; 6] = [
    "Error",
    "Recovered",
    "Terminal",
    "parse",
    "parse_tokens",
    "parser",
];

/// Gives another name to a `span!` or a `text!` of the user's, which a rule may take for its own.
pub(super) fn rename_macros(grammar: &mut Grammar) {
    for name in ["span", "text"] {
        let new_name = format!("outer_{name}");
        let mut is_called = false;
        let alternatives = grammar
            .nonterminals
            .iter_mut()
            .flat_map(|it| &mut it.alternatives);
        for action in alternatives.flat_map(|it| &mut it.action) {
            if let ActionKind::Code(code) | ActionKind::Fallible(code) = &mut action.kind {
                let renamed = rust::replace_tokens(code, |tokens, index| {
                    is_call(tokens, index, name).then(|| new_name.clone())
                });
                is_called |= renamed != *code;
                *code = renamed;
            }
        }
        if is_called {
            grammar
                .imports
                .push(Line::new(format!("use {name} as {new_name};")));
        }
    }
}

fn is_call(tokens: &[Piece<'_>], index: usize, name: &str) -> bool {
    let [word, bang, opener, ..] = &tokens[index..] else {
        return false;
    };
    let is_call = word.text == name && bang.text == "!" && opener.nesting() > 0;
    is_call && rust::is_free_word(tokens, index)
}

pub(super) fn write(analysis: Analysis<'_>, warnings: &mut Vec<Remark>) -> Vec<Line> {
    let grammar = analysis.grammar;
    let texts = code_and_types(analysis);
    let mut imports = grammar.imports.clone();
    // rustc would call this line unused, since the paths that begin with it are written out.
    imports.retain(|import| import.code != "use lalrpop_util;");

    // lalrpop declares this crate in each module that it writes.
    let written = grammar.imports.iter().map(|import| import.code.as_str());
    if written
        .chain(texts.iter().map(|&(_, text)| text))
        .any(has_path_into_alloc)
    {
        imports.insert(0, Line::new("extern crate alloc;"));
    }
    for name in GENERATED_NAMES {
        if let Some(&(line, _)) = texts.iter().find(|(_, text)| rust::mentions(text, name)) {
            imports.extend(import_by_name(grammar, name, line, warnings));
        }
    }
    imports
}

/// The grammar's types and actions, each with its line.
fn code_and_types(analysis: Analysis<'_>) -> Vec<(usize, &str)> {
    let grammar = analysis.grammar;
    let parameters = grammar.parameters.iter();
    let mut texts: Vec<_> = parameters
        .map(|it| (grammar.line, it.ty.as_str()))
        .collect();
    for (nonterminal, &id) in grammar.nonterminals.iter().zip(&analysis.instances.generic) {
        texts.extend(analysis.types.of(id).map(|ty| (nonterminal.line, ty)));
        let alternatives = nonterminal.alternatives.iter();
        texts.extend(alternatives.filter_map(|it| Some((it.line, it.code()?))));
    }
    texts
}

fn has_path_into_alloc(code: &str) -> bool {
    let tokens = rust::tokens(code);
    (0..tokens.len()).any(|index| {
        let is_root = tokens[index].text == "alloc" && rust::is_free_word(&tokens, index);
        is_root && code[tokens[index].offset..].starts_with("alloc::")
    })
}

/// The line that keeps the grammar's `name` from being hidden, if it needs one and one is sure.
fn import_by_name(
    grammar: &Grammar,
    name: &str,
    line: usize,
    warnings: &mut Vec<Remark>,
) -> Option<Line> {
    let codes = grammar.imports.iter().map(|import| import.code.as_str());
    let is_imported = codes
        .clone()
        .flat_map(rust::tokens)
        .any(|token| token.text == name);
    // A module gains no `Error` if its own errors are made of one.
    let error_type = grammar.external.error_type.as_deref().unwrap_or_default();
    let is_spared = name == "Error" && rust::mentions(error_type, name);
    let globs: Vec<_> = codes.filter(|code| code.contains('*')).collect();
    if is_imported || is_spared || globs.is_empty() {
        return None;
    }
    // A word in lower case may be a local variable.
    if let [only] = globs[..]
        && let Some(path) = only.strip_suffix("*;")
        && name.starts_with(char::is_uppercase)
    {
        return Some(Line::new(format!("{path}{name};")));
    }
    let message = format!(
        "the module gains an item called `{name}`; \
         if this one comes from a `use` with `*`, import it by name"
    );
    warnings.push(Remark::new(line, message));
    None
}
