//! The work of a parse with errors is linear, with a small factor.

use automata_codegen_interpreter::{Interpreter, lexer_steps, steps};
use fastrand::Rng;

use crate::languages::{BRACES, ISLANDS, KEYWORDS, LAYOUT, load};

/// About how many tokens the shorter text of each pair has.
const SHORT: usize = 150;
/// No text may take more looks into the tables than this for each of its tokens.
const MOST_STEPS_PER_TOKEN: u64 = 600;

/// Checks the texts that `make` gives for a number of tokens, and for ten times that.
#[track_caller]
fn assert_linear(language: &Interpreter, make: impl Fn(usize) -> String) {
    let count = |tokens| {
        let before = steps();
        let tree = language.tree(&make(tokens));
        assert!(!tree.errors().is_empty());
        steps() - before
    };
    let short = count(SHORT);
    let long = count(10 * SHORT);
    let start: String = make(SHORT).chars().take(40).collect();
    println!("{start:?}: {short} and {long} steps");
    assert!(long <= 15 * short, "{short} and {long} steps");
    assert!(
        long <= MOST_STEPS_PER_TOKEN * 10 * SHORT as u64,
        "{long} steps"
    );
}

fn junk(pieces: &str, count: usize) -> String {
    let pieces: Vec<_> = pieces.split(' ').collect();
    let mut random = Rng::with_seed(0);
    let picked = (0..count).map(|_| *random.choice(&pieces).unwrap());
    picked.collect::<Vec<_>>().join(" ")
}

#[test]
fn junk_takes_linear_time() {
    let keywords = "function if then else end ( ) [ ] , = + ^ < a b 1 $ \n";
    assert_linear(&load(KEYWORDS), |count| junk(keywords, count));
    let braces = "let if else return ( ) { } , = => ; / a b $ \n";
    assert_linear(&load(BRACES), |count| junk(braces, count));
    let layout = "if : ( ) ` { } , = a b $ \n \n\t";
    assert_linear(&load(LAYOUT), |count| junk(layout, count));
}

#[test]
fn an_error_in_every_line_takes_linear_time() {
    let keywords = load(KEYWORDS);
    assert_linear(&keywords, |count| "x = f(a b)\n".repeat(count / 7));
    assert_linear(&keywords, |count| {
        "x = [1, 2, 3, 4, 5, 6, 7 8]\n".repeat(count / 18)
    });
    assert_linear(&keywords, |count| {
        "function f()\n  x = 1\n".repeat(count / 7)
    });
    assert_linear(&load(BRACES), |count| "let x = (a, b\n".repeat(count / 7));
    assert_linear(&load(LAYOUT), |count| "x = f(a, `b\n".repeat(count / 8));
}

#[test]
fn deep_nesting_takes_linear_time() {
    let keywords = load(KEYWORDS);
    assert_linear(&keywords, |count| format!("x = {}", "[".repeat(count)));
    assert_linear(&keywords, |count| format!("x = 1 {}", "]".repeat(count)));
    assert_linear(&keywords, |count| {
        format!("x = {}", "[a, a, a, a, a, a a, ".repeat(count / 14))
    });
    assert_linear(&keywords, |count| {
        format!(
            "x = {}",
            "[[[[[[a, a, a, a, a, a, then then then then ".repeat(count / 22)
        )
    });
    assert_linear(&load(BRACES), |count| {
        format!("let x = {}", "(a, ".repeat(count / 3))
    });
    assert_linear(&load(BRACES), |count| {
        format!("let x = ({}", "a, a, a, a, a, a a, ".repeat(count / 13))
    });
}

/// At each error, the search tries a closer after which the rest of the text is one token.
#[test]
fn a_mode_that_a_closer_leads_to_is_not_lexed_to_its_end_for_each_error() {
    let islands = load(ISLANDS);
    let name = "n".repeat(40);
    let piece = format!("{name} {}", format!("{name}, ").repeat(8));
    for [opener, closer] in [["{", "};"], ["<", ">;"]] {
        let count = |errors| {
            let before = lexer_steps();
            let tree = islands.tree(&format!("{opener}{}a{closer}", piece.repeat(errors)));
            assert_eq!(tree.errors().len(), errors);
            lexer_steps() - before
        };
        let short = count(12);
        let long = count(120);
        assert!(long <= 15 * short, "{short} and {long} steps");
    }
}

/// The error shows at the closer of the call around the list, in a text that has no rests.
#[test]
fn a_missing_closer_is_not_looked_for_before_its_opener() {
    let keywords = load(KEYWORDS);
    let count = |lines| {
        let text = format!("x = [\n{}  g(\n    [a]\n  )\n]", "  f(a),\n".repeat(lines));
        let closer = text.find("a]").unwrap() + 1;
        let mut tree = keywords.tree(&text).__with_block_size(64);
        let before = steps();
        tree.edit(closer..closer + 1, "");
        assert_eq!(tree.errors().len(), 1);
        steps() - before
    };
    let short = count(200);
    let long = count(2000);
    assert!(long <= 2 * short, "{short} and {long} steps");
}

/// Each wrong token is rejected only after the whole chain before it has been reduced.
#[test]
fn errors_in_a_long_right_recursion_take_linear_time() {
    let piece = "a ^ a ^ a ^ a ^ a ^ a ^ a ] ^ ";
    assert_linear(&load(KEYWORDS), |count| {
        format!("x = {}a", piece.repeat(count / 15))
    });
}
