//! The example lexers beside the tokenizers of their languages, on real code.

use std::fmt::Debug;
use std::path::Path;
use std::process::Command;
use std::{env, fs};

use automata::{Lines, Span};
use automata_examples::{python, rust};
use automata_tests::project::{dependencies, files, succeed, workspace};
use proc_macro2::{TokenStream, TokenTree};

/// Compares two long lists, and shows only their first difference.
fn assert_same_tokens<T: PartialEq + Debug>(ours: &[T], theirs: &[T], path: &Path) {
    for index in 0..ours.len().max(theirs.len()) {
        assert_eq!(ours.get(index), theirs.get(index), "{}", path.display());
    }
}

/// Whether a token is a name, a keyword or a literal, as far as its first character tells.
fn begins_like_a_word(text: &str) -> bool {
    text.starts_with(|first: char| first == '_' || !first.is_ascii_punctuation())
}

/// What Python's `tokenize` calls a token.
fn python_kind(token: Option<python::Token>, text: &str) -> &'static str {
    use python::Token::*;
    match token {
        Some(Indent) => "INDENT",
        Some(Dedent) => "DEDENT",
        Some(Newline) => "NEWLINE",
        Some(Blank) => "NL",
        Some(Comment) => "COMMENT",
        Some(Number) => "NUMBER",
        Some(Text) => "STRING",
        Some(FormatStart) => "FSTRING_START",
        Some(FormatText) => "FSTRING_MIDDLE",
        Some(FormatEnd) => "FSTRING_END",
        Some(_) if begins_like_a_word(text) => "NAME",
        Some(_) => "OP",
        Option::None => "ERROR",
    }
}

/// The kind, line, column and length of each token, as `python_tokens.py` prints them.
fn python_tokens(source: &str) -> Vec<String> {
    let mut lines = Lines::new(source);
    let mut described = Vec::new();
    for (token, span) in python::Token::lexer(source).spanned() {
        let text = &source[span.clone()];
        let kind = python_kind(token.ok(), text);
        let location = lines.location(span.start);
        let mut line = location.line + 1;
        let mut column = location.char_column;
        // Python ends a last line that lacks a line break before it closes the blocks.
        if kind == "DEDENT" && span.start == source.len() && column > 0 {
            line += 1;
            column = 0;
        }
        let length = text.chars().count();
        described.push(format!("{kind} {line} {column} {length}"));
    }
    described
}

#[test]
#[ignore = "needs Python 3.12 or later: set PYTHON to it"]
fn python_agrees_with_tokenize_on_its_standard_library() {
    let python = env::var_os("PYTHON").unwrap_or("python3".into());
    let script = workspace().join("tests/tests/outside/python_tokens.py");
    let printed = succeed(Command::new(python).arg(script));

    let mut checked = 0;
    for listing in printed.split("FILE ").skip(1) {
        let (path, tokens) = listing.split_once('\n').unwrap();
        let theirs: Vec<String> = tokens.lines().map(String::from).collect();
        let source = fs::read_to_string(path).unwrap();
        let ours = python_tokens(source.trim_start_matches('\u{FEFF}'));
        assert_same_tokens(&ours, &theirs, Path::new(path));
        checked += 1;
    }
    assert!(checked > 500, "only {checked} files");
    println!("{checked} files agree");
}

/// Collects the spans of names, literals and brackets. proc-macro2 splits operators, so those are
/// left out.
fn collect_spans(tokens: TokenStream, source: &str, spans: &mut Vec<Span>) {
    for token in tokens {
        // A doc comment comes back as an attribute, with all its tokens on the comment.
        if source[token.span().byte_range()].starts_with('/') {
            continue;
        }
        match token {
            TokenTree::Group(group) => {
                spans.push(group.span_open().byte_range());
                collect_spans(group.stream(), source, spans);
                spans.push(group.span_close().byte_range());
            }
            TokenTree::Punct(_) => {}
            name_or_literal => spans.push(name_or_literal.span().byte_range()),
        }
    }
}

/// The spans that `collect_spans` would give, from the example lexer.
fn rust_spans(source: &str) -> Vec<Span> {
    let mut spans = Vec::new();
    for (token, mut span) in rust::Token::lexer(source).spanned() {
        let text = &source[span.clone()];
        let is_bracket_or_quote = text.starts_with(|first| "'\"()[]{}".contains(first));
        if !begins_like_a_word(text) && !is_bracket_or_quote {
            continue;
        }
        // To proc-macro2, a lifetime is an operator and then a name.
        if matches!(token.unwrap(), rust::Token::Lifetime(_)) {
            span.start += 1;
        }
        spans.push(span);
    }
    spans
}

#[test]
#[ignore = "reads the sources of all dependencies"]
fn rust_agrees_with_proc_macro2_on_the_dependencies() {
    let mut paths = Vec::new();
    for (_, folder) in dependencies() {
        if folder.join("src").is_dir() {
            paths.extend(files(&folder.join("src"), "rs"));
        }
    }

    let mut checked = 0;
    for path in paths {
        let source = fs::read_to_string(&path).unwrap();
        let Ok(tokens) = source.parse() else { continue };
        let mut theirs = Vec::new();
        collect_spans(tokens, &source, &mut theirs);
        // proc-macro2 keeps every text that it has parsed until it is told to forget them.
        proc_macro2::extra::invalidate_current_thread_spans();

        assert_same_tokens(&rust_spans(&source), &theirs, &path);
        checked += 1;
    }
    assert!(checked > 1000, "only {checked} files");
    println!("{checked} files agree");
}
