//! What the guide says of the formatter, and what holds of it on random programs.

use fastrand::Rng;

use crate::grammar::lang;
use crate::{broken_functions, printer};

const GUIDE: &str = include_str!("../../../automata/guide/formatter.md");
const MESSY: &str = include_str!("messy.txt");
const BROKEN: &str = include_str!("broken.txt");

const GAPS: [&str; 10] = [
    " ",
    " ",
    "  ",
    "\t",
    "\n",
    "\r\n",
    "\n\n\n",
    " // one\n",
    "//two \r",
    "\n\n  // three\n",
];

fn format(source: &str) -> String {
    printer::format(&lang::tree(source))
}

/// The tokens and comments of a text, as the lexer's patterns would cut it.
fn words(text: &str) -> Vec<&str> {
    let mut words = Vec::new();
    let mut rest = text.trim_start();
    while let Some(first) = rest.chars().next() {
        let length = if rest.starts_with("//") {
            rest.find(['\r', '\n'])
        } else if first.is_alphanumeric() {
            rest.find(|letter: char| !letter.is_alphanumeric())
        } else {
            Some(first.len_utf8())
        };
        let (word, after) = rest.split_at(length.unwrap_or(rest.len()));
        words.push(word.trim_end());
        rest = after.trim_start();
    }
    words
}

/// The tokens of the sample with random white space and comments between them.
fn scattered(tokens: &[&str], random: &mut Rng) -> String {
    let mut text = String::new();
    for token in tokens {
        text += GAPS[random.usize(..GAPS.len())];
        text += token;
    }
    text + GAPS[random.usize(..GAPS.len())]
}

fn sample_tokens() -> Vec<&'static str> {
    let mut tokens = words(MESSY);
    tokens.retain(|word| !word.starts_with("//"));
    tokens.extend(words(
        "fn nothing() {} fn f(a) { if --a < f() {} return f(1, -(2)); }",
    ));
    tokens
}

#[test]
fn the_guide_quotes_this_program() {
    let files = [
        include_str!("grammar.rs"),
        include_str!("spacing.rs"),
        include_str!("printer.rs"),
        include_str!("main.rs"),
        include_str!("tests.rs"),
    ];
    let unindented = |text: &str| text.lines().map(str::trim).collect::<Vec<_>>().join("\n");
    let program = unindented(&files.concat());
    let blocks: Vec<_> = GUIDE.split("```rust\n").skip(1).collect();
    assert!(blocks.len() > 5);
    for rest in blocks {
        let (block, _) = rest.split_once("```").unwrap();
        assert!(program.contains(&unindented(block)), "{block}");
    }
}

#[test]
fn the_guide_shows_what_the_formatter_prints() {
    for source in [MESSY, BROKEN] {
        for text in [source, &format(source)] {
            assert!(GUIDE.contains(&format!("```text\n{text}```")), "{text}");
        }
    }
    assert_eq!(broken_functions(&lang::tree(BROKEN)), ["two"]);
}

#[test]
fn formatting_loses_nothing_and_is_idempotent() {
    let tokens = sample_tokens();
    for seed in 0..200 {
        let source = scattered(&tokens, &mut Rng::with_seed(seed));
        let formatted = format(&source);
        assert_eq!(words(&formatted), words(&source));
        assert_eq!(format(&formatted), formatted);
    }
}

#[test]
fn only_comments_and_blank_lines_make_a_difference() {
    let tokens = sample_tokens();
    assert_eq!(format(&tokens.join(" ")), format(&tokens.join("\r\n\t")));
    assert_eq!(format(""), "");
    assert_eq!(format(" \n// alone"), "// alone\n");
}

#[test]
fn broken_code_is_left_alone() {
    let tokens = sample_tokens();
    let mut left_alone = 0;
    for seed in 0..100 {
        let mut random = Rng::with_seed(seed);
        let mut damaged = tokens.clone();
        let other = ["", "", "?", "}", "(", "fn", "else"][random.usize(..7)];
        damaged[random.usize(..tokens.len())] = other;
        let source = scattered(&damaged, &mut random);
        let tree = lang::tree(&source);
        let formatted = printer::format(&tree);
        assert_eq!(words(&formatted), words(&source));
        for item in tree.root().children().filter(|&it| printer::is_broken(it)) {
            assert!(formatted.contains(item.text()), "{source}");
            left_alone += 1;
        }
    }
    assert!(left_alone > 50);
}
