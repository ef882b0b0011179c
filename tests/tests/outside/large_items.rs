//! Items that are far larger than usual compile, and still give the right answers.

use std::collections::BTreeSet;

use automata_tests::project::Project;

/// A block that declares and checks the keywords. The words in capitals are filled in.
const KEYWORD_CHECK: &str = r#"{
    #[automata::automaton(backend = "BACKEND", skip = " ")]
    #[derive(Debug, PartialEq)]
    enum Token {
        VARIANTS
        #[token("kk", ignore_ascii_case)]
        Ascii,
        #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
        Name,
    }

    #[automata::automaton(backend = "BACKEND", regex = "ALTERNATION")]
    struct Word;

    for word in "ALTERNATION".split('|') {
        // The Kelvin sign and the long s fold to ASCII letters.
        let folded = word.replace('k', "\u{212A}").replace('s', "ſ");
        for text in [word.to_owned(), word.to_uppercase(), folded] {
            let source = format!("{text} {text}_");
            let tokens: Vec<_> = Token::lexer(&source).collect();
            assert_eq!(format!("{tokens:?}"), format!("[Ok(K{word}), Ok(Name)]"));
        }
        assert!(Word::accepts(word));
        assert!(!Word::accepts(format!("{word}_")));
    }
    let tokens: Vec<_> = Token::lexer("kK k\u{212A}").collect();
    assert_eq!(tokens, [Ok(Token::Ascii), Ok(Token::Name)]);
}"#;

/// A block that declares and checks the grammar. The words in capitals are filled in.
const GRAMMAR_CHECK: &str = r#"{
    #[automata::automaton(backend = "BACKEND", skip = " ")]
    mod grammar {
        #[rule(S -> (A | B | C)+)]
        fn sum(all: Vec<usize>) -> usize {
            all.iter().sum()
        }

        RULES
    }

    assert_eq!(grammar::parse("k98 k24 k99 k25; k299 k18;;"), Ok(998 + 999 + 899));
    assert_eq!(grammar::parse("k99 ;").unwrap_err().expected().len(), 4);
}"#;

/// Runs `block` once for each back end.
fn run_on(backends: &[&str], name: &str, block: &str) {
    let blocks: String = backends
        .iter()
        .map(|backend| block.replace("BACKEND", backend))
        .collect();
    Project::plain(name)
        .file("src/main.rs", &format!("fn main() {{ {blocks} }}"))
        .cargo("run -q");
}

#[test]
#[ignore = "runs cargo"]
fn many_keywords_and_long_alternations_compile() {
    let mut random = fastrand::Rng::with_seed(7);
    let mut words = BTreeSet::<String>::new();
    for _ in 0..520 {
        let length = random.usize(4..10);
        words.insert((0..length).map(|_| random.lowercase()).collect());
    }
    let variants: String = words
        .iter()
        .map(|word| format!("#[token({word:?}, ignore_case)] K{word},"))
        .collect();
    let block = KEYWORD_CHECK
        .replace("VARIANTS", &variants)
        .replace("ALTERNATION", &Vec::from_iter(words).join("|"));
    run_on(&["auto", "table", "match"], "keywords", &block);
}

#[test]
#[ignore = "runs cargo"]
fn a_grammar_of_300_terminals_and_1000_rules_compiles() {
    let rules: String = (0..1000).map(numbered_rule).collect();
    let block = GRAMMAR_CHECK.replace("RULES", &rules);
    run_on(&["table", "match"], "large-grammar", &block);
}

/// A rule that begins with two keywords of its own, and whose action adds its number to the sum.
fn numbered_rule(number: usize) -> String {
    let head = ["A", "B", "C"][number % 3];
    let first = number % 300;
    let second = number / 300 * 7 + number % 5;
    let start = format!(r#"{head} -> "k{first}" "k{second}""#);
    if number.is_multiple_of(2) {
        let action = format!("fn f{number}(inner: usize) -> usize {{ {number} + inner }}");
        format!(r#"#[rule({start} S ";")] {action}"#)
    } else {
        format!(r#"#[rule({start} ";")] fn f{number}() -> usize {{ {number} }}"#)
    }
}
