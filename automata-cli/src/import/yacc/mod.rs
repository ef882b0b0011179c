//! Translates the rules, the precedence and the comments of a yacc or Bison file.

mod conflicts;
mod omissions;
mod rules;
mod symbols;

use std::collections::BTreeMap;

use automata_core::lr::Associativity;
use automata_formats::yacc::{self, File};

use super::module::{Comments, Module, Remark, Translation};
use symbols::Symbols;

/// Translates `text` into the module called `name`.
pub(super) fn translate(text: &str, name: &str) -> Result<Translation, Remark> {
    let file = yacc::read(text).map_err(|error| Remark::new(error.line, error.message))?;
    let mut warnings = omissions::of(&file);
    let symbols = Symbols::of(&file);
    let is_glr = file
        .extras
        .directives
        .iter()
        .any(|(_, it)| it == "glr-parser");
    let prefers_shift = if is_glr {
        Vec::new()
    } else {
        conflicts::shifting_productions(&file, &mut warnings)?
    };

    let mut options = vec![start(&file, &symbols)];
    options.extend(levels(&file, &symbols));
    if is_glr {
        options.push("glr".to_owned());
    }
    let (heading_comments, token_comments) = comments_of_declarations(&file);
    let mut tokens = symbols.token_enum();
    tokens.comments.before = token_comments;
    let (rules, last_comments) = rules::write(&file, &symbols, &prefers_shift, &mut warnings);
    let module = Module {
        comments: Comments {
            before: heading_comments,
            after: Vec::new(),
        },
        options,
        heading: format!("pub mod {name}"),
        tokens: Some(tokens),
        rules,
        last_comments,
        ..Module::default()
    };
    let usage = format!(
        "in place of `yyparse()`, call `{name}::parse_tokens(tokens)`; \
         or give `Token` patterns and `#[automaton]`, and call `{name}::parse(text)`"
    );
    Ok(Translation {
        module,
        warnings,
        usage: vec![usage],
    })
}

/// The comments above the first declaration, and those between the declarations.
fn comments_of_declarations(file: &File) -> (Vec<String>, Vec<String>) {
    let extras = &file.extras;
    let first_directive = extras
        .directives
        .first()
        .map_or(usize::MAX, |(line, _)| *line);
    let mut above = Vec::new();
    let mut between = Vec::new();
    for comment in extras
        .comments
        .iter()
        .filter(|it| it.line < extras.rules_line)
    {
        if comment.line < first_directive {
            above.extend(rules::comment_lines(comment));
            above.push(String::new());
        } else {
            between.extend(rules::comment_lines(comment));
        }
    }
    (above, between)
}

fn start(file: &File, symbols: &Symbols) -> String {
    let starts = file.grammar.starts.iter();
    let names: Vec<_> = starts.map(|&start| symbols.nonterminal(start)).collect();
    match names[..] {
        [only] => format!("start = {only}"),
        _ => format!("start({})", names.join(", ")),
    }
}

/// The options for the levels of precedence, loosest first.
fn levels(file: &File, symbols: &Symbols) -> Vec<String> {
    let mut levels = BTreeMap::new();
    for (terminal, precedence) in (0..).zip(&file.precedences.terminals) {
        if let Some(precedence) = precedence.filter(|_| symbols.is_used(terminal)) {
            let level = levels.entry(precedence.level);
            let (_, names) = level.or_insert((precedence.associativity, Vec::new()));
            names.push(symbols.terminal(terminal));
        }
    }
    let option = |(associativity, names): (Associativity, Vec<&str>)| {
        let key = match associativity {
            Associativity::Left => "left",
            Associativity::Right => "right",
            Associativity::Nonassoc => "nonassoc",
            Associativity::Unspecified => "precedence",
        };
        format!("{key}({})", names.join(", "))
    };
    levels.into_values().map(option).collect()
}
