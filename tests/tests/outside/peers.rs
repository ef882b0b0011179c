//! The example lexers beside the tokenizers of their languages, on real code.

use std::process::Command;
use std::{env, fs};

use automata::{Lines, Span};
use automata_examples::{python, rust};
use automata_tests::project::{dependencies, files, succeed, workspace};
use proc_macro2::{TokenStream, TokenTree};

/// The kind, line, column and length of each token, in the words of `python_tokens.py`.
fn python_tokens(text: &str) -> Vec<String> {
    use python::Token::*;
    let mut lines = Lines::new(text);
    let describe = |(token, span): (Result<python::Token, _>, Span)| {
        let kind = match token {
            Ok(Indent) => "INDENT",
            Ok(Dedent) => "DEDENT",
            Ok(Newline) => "NEWLINE",
            Ok(Blank) => "NL",
            Ok(Comment) => "COMMENT",
            Ok(Number) => "NUMBER",
            Ok(Text) => "STRING",
            Ok(FormatStart) => "FSTRING_START",
            Ok(FormatText) => "FSTRING_MIDDLE",
            Ok(FormatEnd) => "FSTRING_END",
            Ok(_)
                if text[span.clone()]
                    .starts_with(|first: char| first == '_' || !first.is_ascii_punctuation()) =>
            {
                "NAME"
            }
            Ok(_) => "OP",
            Err(_) => "ERROR",
        };
        let mut place = lines.location(span.start);
        // Python ends a last line that lacks a line break before it closes the blocks.
        if kind == "DEDENT" && span.start == text.len() && place.char_column > 0 {
            (place.line, place.char_column) = (place.line + 1, 0);
        }
        format!(
            "{kind} {} {} {}",
            place.line + 1,
            place.char_column,
            text[span].chars().count()
        )
    };
    python::Token::lexer(text).spanned().map(describe).collect()
}

#[test]
#[ignore = "needs Python 3.12 or later: set PYTHON to it"]
fn python_agrees_with_tokenize_on_its_standard_library() {
    let python = env::var_os("PYTHON").unwrap_or("python3".into());
    let output =
        succeed(Command::new(python).arg(workspace().join("tests/tests/outside/python_tokens.py")));
    let mut checked = 0;
    for listing in output.split("FILE ").skip(1) {
        let (path, expected) = listing.split_once('\n').unwrap();
        let ours = python_tokens(
            fs::read_to_string(path)
                .unwrap()
                .trim_start_matches('\u{FEFF}'),
        );
        for (ours, expected) in ours
            .iter()
            .map(String::as_str)
            .chain(["END"])
            .zip(expected.lines().chain(["END"]))
        {
            assert_eq!(ours, expected, "{path}");
        }
        checked += 1;
    }
    assert!(checked > 500, "only {checked} files");
    println!("{checked} files agree");
}

fn boundaries(tokens: TokenStream, text: &str, spans: &mut Vec<Span>) {
    // A doc comment comes back as an attribute, with all its tokens on the comment.
    for token in tokens
        .into_iter()
        .filter(|token| !text[token.span().byte_range()].starts_with('/'))
    {
        match token {
            TokenTree::Group(group) => {
                spans.push(group.span_open().byte_range());
                boundaries(group.stream(), text, spans);
                spans.push(group.span_close().byte_range());
            }
            TokenTree::Punct(_) => {}
            name_or_literal => spans.push(name_or_literal.span().byte_range()),
        }
    }
}

#[test]
#[ignore = "reads the sources of all dependencies"]
fn rust_agrees_with_proc_macro2_on_the_dependencies() {
    let mut checked = 0;
    for path in dependencies()
        .iter()
        .filter_map(|(_, folder)| Some(folder.join("src")).filter(|src| src.is_dir()))
        .flat_map(|src| files(&src, "rs"))
    {
        let text = fs::read_to_string(&path).unwrap();
        let Ok(tokens) = text.parse() else { continue };
        let mut expected = Vec::new();
        boundaries(tokens, &text, &mut expected);
        proc_macro2::extra::invalidate_current_thread_spans();

        let is_bounded = |text: &str| {
            text.starts_with(|c: char| "_'\"()[]{}".contains(c) || !c.is_ascii_punctuation())
        };
        let tokens = rust::Token::lexer(&text)
            .spanned()
            .filter(|(_, span)| is_bounded(&text[span.clone()]));
        let ours = tokens.map(|(token, span)| {
            span.start + usize::from(matches!(token.unwrap(), rust::Token::Lifetime(_)))..span.end
        });
        for (ours, expected) in ours
            .chain(Some(0..0))
            .zip(expected.into_iter().chain(Some(0..0)))
        {
            assert_eq!(
                ours,
                expected,
                "{}: {:?}",
                path.display(),
                &text[expected.clone()]
            );
        }
        checked += 1;
    }
    assert!(checked > 1000, "only {checked} files");
    println!("{checked} files agree");
}
