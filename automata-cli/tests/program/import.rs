//! `automata import`. The crate in `tests/lalrpop` compiles its output, and compares that with
//! lalrpop's own parsers.

use std::{env, fs};

use fastrand::Rng;
use serde_json::Value;

use super::{Outcome, run, run_in};

const LALRPOP_GRAMMARS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/lalrpop/grammars");
const YACC_GRAMMARS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/grammars");
const NAMES: [&str; 3] = ["external", "language", "positions"];

fn import(grammar: &str) -> Outcome {
    run("import -", grammar)
}

/// The module for `grammar`, which `check` must take without a word, and the importer's messages.
fn checked(grammar: &str) -> (String, String) {
    let (status, module, messages) = import(grammar);
    assert_eq!(status, 0, "{messages}");
    let (status, report, warnings) = run("check -", &module);
    assert_eq!((status, &*warnings), (0, ""), "{report}\n{module}");
    (module, messages)
}

fn assert_has(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "{part:?} is not in:\n{text}");
    }
}

fn original(name: &str) -> String {
    fs::read_to_string(format!("{LALRPOP_GRAMMARS}/{name}.lalrpop")).unwrap()
}

#[test]
fn the_modules_that_are_compared_with_lalrpop_are_the_importers() {
    for name in NAMES {
        let file = format!("{name}.lalrpop");
        let (status, module, _) = run_in(LALRPOP_GRAMMARS, &["import", &file], b"");
        assert_eq!(status, 0);
        let path = format!("{LALRPOP_GRAMMARS}/{name}.rs");
        if env::var("INSTA_UPDATE").is_ok_and(|value| value == "always") {
            fs::write(&path, &module).unwrap();
        }
        assert_eq!(module, fs::read_to_string(path).unwrap());
    }
}

#[test]
fn line_ends_and_a_byte_order_mark_change_nothing() {
    let grammar = original("language");
    let saved_on_windows = format!("\u{feff}{}", grammar.replace('\n', "\r\n"));
    assert_eq!(import(&saved_on_windows), import(&grammar));
}

#[test]
fn a_comment_between_any_two_tokens_is_kept() {
    let grammar = r##"#![allow(unused)] use a::b ; grammar <T> ( t : T ) where T : Copy ;
        match { "a" => A , r"b" => { } , "d" , } else { _ , } extern { type Error = u8 ; }
        #[inline] M<X> : u8 = { < a : A > if X == "x" => a , => 0 , } ;
        pub S : ( ) = { #[precedence(level="0")] @L < ( "c" "d" ) * > M<"x"> =>? Ok(()) ,
        #[precedence(level="1")] S @R "e" , "f" => () } U = "g" ;"##;
    let words: Vec<_> = grammar.split_whitespace().collect();
    for form in ["// N\n", "\n// N\n", "/* N */", "\n/* N\n   more */\n"] {
        let mut commented = String::new();
        for (number, word) in words.iter().chain(&[""]).enumerate() {
            commented += &format!("{} {word} ", form.replace('N', &format!("kept {number}.")));
        }
        let (module, _) = checked(&commented);
        for number in 0..=words.len() {
            let count = module.matches(&format!("kept {number}.")).count();
            assert_eq!(count, 1, "comment {number} in:\n{module}");
        }
    }
}

#[test]
fn an_action_may_use_its_one_value_twice() {
    let (module, _) = checked(r#"grammar; pub S: u8 = N => f(<>, <>); N: u8 = "n" => 1;"#);
    assert_has(&module, &["n:N { f(n, n) }"]);
}

#[test]
fn a_macro_called_span_is_renamed_whatever_its_arguments() {
    let grammar = r#"grammar; pub S: Span = <l:@L> "a" <r:@R> => span!(l, r);"#;
    let (module, _) = checked(grammar);
    assert_has(&module, &["use span as outer_span;", "outer_span!(l, r)"]);
}

#[test]
fn the_guide_shows_what_its_example_becomes() {
    let guide = include_str!("../../../automata/guide/lalrpop.md");
    let blocks: Vec<_> = guide.split("```").collect();
    let grammar = blocks[3].strip_prefix("text\n").unwrap();
    let (_, module, _) = run("import --name calc -", grammar);
    assert!(module.len() > grammar.len());
    assert_has(blocks[5], &[&module]);
}

#[test]
fn a_label_that_the_action_does_not_use_is_left_out() {
    let (module, _) = checked(
        r#"grammar;
        pub S: P = <a:N> <b:N> <c:N> <d:N> <e:N> => {
            let a = P { b: 1, c }.d;
            let e = e + a;
            format!("{e}")
        };
        N: u8 = "n" => 1;"#,
    );
    assert_has(&module, &["-> N N c:N N e:N {"]);
}

#[test]
fn it_says_how_callers_change() {
    let (_, _, messages) = run_in(LALRPOP_GRAMMARS, &["import", "language.lalrpop"], b"");
    let (_, _, more) = run_in(LALRPOP_GRAMMARS, &["import", "external.lalrpop"], b"");
    insta::assert_snapshot!(messages + &more);
}

#[test]
fn what_is_not_translated_is_named_with_its_line() {
    let grammar = r#"#[recursive_ascent]
grammar<'e>(errors: Errors<'e>, more: &'e Errors<'e>, count: Option<u8>);
match { r"[a-z]*" => Word } else { "if", _ }
pub Empty: () = {};
pub list = Word "if" Odd<"a">;
Odd<X> = { "1" if X == "a", "2" "3" if X == "b" };
"#;
    let (_, output, messages) = run("import --json -", grammar);
    let json: Value = serde_json::from_str(&output).unwrap();
    let warnings = json["warnings"].as_array().unwrap().iter();
    let lines: Vec<_> = warnings.map(|it| it["line"].as_u64().unwrap()).collect();
    assert_eq!(lines, [1, 2, 3, 3, 4, 5, 6], "{messages}");
    insta::assert_snapshot!(messages);
    checked(grammar);
}

#[test]
fn a_token_gets_a_value_only_where_a_rule_uses_it() {
    let (module, _) = checked(
        r#"grammar;
        pub S: (bool, &'input str) = <m:"mut"?> <o:Wrap<"+">> Skip<"-"> => (m.is_some(), o);
        Wrap<T> = "(" <T> ")";
        Skip<T>: () = T;"#,
    );
    assert_has(&module, &[r#"#[token("+")] Plus(&'s str),"#]);
    assert_eq!(module.matches("#[token").count(), 1, "{module}");
}

#[test]
fn a_name_from_a_glob_import_is_not_hidden() {
    let (module, _) = checked("use crate::ast::*; grammar; pub S: Error = \"x\" => Error::X;");
    assert_has(&module, &["use crate::ast::Error;"]);
}

#[test]
fn a_mistake_is_an_error_with_its_line() {
    let cases = [
        ("pub S = A;", "1: expected `grammar;`"),
        (
            "grammar;\npub S = A;",
            "2: there is no nonterminal or terminal called `A`",
        ),
        ("grammar;\n\npub S = \"a", "3: this quote is never closed"),
        (
            "grammar;\npub S: u8 = \"a\" => (1;",
            "2: a bracket in this code is never closed",
        ),
        (
            "grammar;\npub S = \"a\" => 1;",
            "2: the type of `S` cannot be inferred",
        ),
        (
            "grammar;\npub S = M<\"a\", \"b\">; M<X> = X;",
            "2: the number of arguments of `M`",
        ),
        (
            "grammar;\npub S = M<\"a\">;\nM<X>: () = M<(X X)>;",
            "3: the macros here do not end",
        ),
        (
            "grammar;\npub S = r\"(\";",
            "2: this regular expression cannot be used",
        ),
        (
            "grammar; match { \"a\" }\npub S = \"b\";",
            "2: the terminal \"b\" is not in the `match`",
        ),
        (
            &format!("grammar;\npub S = {};", "(".repeat(100_000)),
            "2: symbols nest deeper",
        ),
    ];
    for (grammar, wanted) in cases {
        let (status, output, message) = import(grammar);
        assert_eq!((status, &*output), (2, ""), "{message}");
        assert!(
            message.starts_with(&format!("<standard input>:{wanted}")),
            "{message}"
        );
    }
}

#[test]
fn a_damaged_grammar_is_imported_or_refused() {
    let mut rng = Rng::with_seed(7);
    let mut statuses = Vec::new();
    for name in NAMES {
        let grammar: Vec<_> = original(name).chars().collect();
        for _ in 0..20 {
            let mut damaged = grammar.clone();
            let start = rng.usize(..grammar.len());
            let end = grammar.len().min(start + rng.usize(0..12));
            damaged.splice(
                start..end,
                rng.choice("<>(){}\"'#@!?*,;:=/é ".chars().collect::<Vec<_>>()),
            );
            let (status, _, message) = import(&String::from_iter(damaged));
            assert!(status == 0 || status == 2, "{message}");
            statuses.push(status);
        }
    }
    assert!(statuses.contains(&0) && statuses.contains(&2));
}

#[test]
fn the_output_goes_to_a_file_but_never_replaces_the_grammar() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().to_str().unwrap();
    let grammar = "grammar; pub S = \"a\";";
    fs::write(folder.path().join("My Grammar.lalrpop"), grammar).unwrap();

    let arguments = ["import", "My Grammar.lalrpop", "-o", "parser.rs"];
    let (status, output, messages) = run_in(path, &arguments, b"");
    assert_eq!((status, &*output), (0, ""));
    assert_has(&messages, &["include!(\"parser.rs\")"]);
    let module = fs::read_to_string(folder.path().join("parser.rs")).unwrap();
    assert_has(&module, &["pub mod my_grammar {"]);

    let arguments = ["import", "My Grammar.lalrpop", "-o", "My Grammar.lalrpop"];
    assert_eq!(run_in(path, &arguments, b"").0, 2);
}

#[test]
fn a_yacc_file_gives_its_rules_precedence_and_comments() {
    let grammar = r#"/* Statements, and /* a comment that C does not nest. */
%{ int depth; %}
%union { int number; }
%token <number> NUMBER "number"
%token IF ELSE UNUSED POWER "**"
%left '+'
%right POWER
%precedence NEGATION
%%
statement: IF expr statement  /* The else dangles. */
    | IF expr statement ELSE { depth++; } statement { depth--; }
    | %empty
    | error ';'
    ;
// Expressions
expr: expr '+' expr | expr "**" expr
    | '-' expr %prec NEGATION
    | NUMBER { $$ = $1; }
    ;
lost: expr;
%%
int main() {}
"#;
    let (module, messages) = checked(grammar);
    insta::assert_snapshot!(module + &messages);
}

#[test]
fn an_imported_yacc_grammar_has_the_states_of_the_original() {
    let states = |(_, output, _): Outcome| {
        let json: Value = serde_json::from_str(&output).unwrap();
        json["states"].as_u64().unwrap()
    };
    for file in ["advice.y", "corners.y"] {
        let (_, module, _) = run_in(YACC_GRAMMARS, &["import", file], b"");
        let arguments = ["check", "--json", "--lr", "ielr", file];
        let wanted = states(run_in(YACC_GRAMMARS, &arguments, b""));
        assert_eq!(states(run("check --json -", &module)), wanted, "{module}");
    }
}
