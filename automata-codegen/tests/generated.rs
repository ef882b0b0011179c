//! Generated code and messages, as snapshots. `cargo insta review` shows what has changed.

use automata_codegen::{LexerBuilder, generate};

const LEXER: &str = r#"
#[automaton(backend = "BACKEND", skip = " +")]
pub enum Token<'s> {
    #[token("fn")]
    Fn,
    #[token("=")]
    Assign,
    #[regex("[a-z]+")]
    Name(&'s str),
    #[regex(r"[0-9]+(\.[0-9]+)?", |lex| lex.slice().parse().ok())]
    Number(f64),
}"#;

const RECOGNIZER: &str =
    r#"#[automaton(backend = "BACKEND", regex = "[ab]*abb")] pub struct Ending;"#;

/// The code with long tables cut short: other tests run them, and nobody can read them.
fn code(item: &str, backend: &str) -> String {
    let code = generate(&item.replace("BACKEND", backend), "tokens.rs")
        .unwrap()
        .code;
    let cut = |line: &str| {
        line.split_once("*b\"")
            .filter(|(_, table)| table.len() > 80)
            .map_or(line.into(), |(head, _)| format!("{head}…;"))
    };
    code.lines().map(|line| cut(line) + "\n").collect()
}

#[test]
fn each_back_end() {
    for backend in ["auto", "table", "match"] {
        insta::assert_snapshot!(format!("lexer_{backend}"), code(LEXER, backend));
        insta::assert_snapshot!(format!("recognizer_{backend}"), code(RECOGNIZER, backend));
    }
}

#[test]
fn each_back_end_of_a_parser() {
    let parser = r#"
        #[automaton(backend = "BACKEND", left("+"))]
        mod sums {
            pub enum Token { Int(i64), #[token("+")] Plus }
            #[rule(Sum -> Sum "+" Sum)] fn add(a: i64, b: i64) -> i64 { a + b }
            #[rule(Sum -> Int)] fn same(a: i64) -> i64 { a }
        }"#;
    for backend in ["table", "match"] {
        insta::assert_snapshot!(format!("parser_{backend}"), code(parser, backend));
    }
    assert_eq!(code(parser, "auto"), code(parser, "match"));
}

#[test]
fn mistakes_are_shown_in_their_source_lines() {
    let source = "#[automaton]\nenum Token {\n    #[regex(\"é[0-9]+\")] A,\n    #[regex(\"é0x?\")] B,\n    #[regex(\"a)\")] C,\n}\n";
    insta::assert_snapshot!(generate(source, "tokens.rs").unwrap_err());
}

#[test]
fn a_file_reads_alike_however_it_was_saved() {
    let clean = "#[automaton(regex = \"a\nb\")]\nstruct Lines;\n";
    let saved = format!("\u{FEFF}//! Notes.\n{clean}").replace('\n', "\r\n");
    assert_eq!(
        generate(&saved, "").unwrap().code,
        generate(clean, "").unwrap().code
    );
}

#[test]
fn files_that_are_not_what_they_should_be() {
    let error = |source: &str| generate(source, "tokens.rs").unwrap_err().to_string();
    assert_eq!(
        error("struct Plain;"),
        "tokens.rs: no item has `#[automaton]`"
    );
    assert!(error("enum Token {").contains("tokens.rs:1:12"));
    assert!(error("enum Token").contains("unexpected end of input"));
    assert!(
        error(&format!(
            "const A: u8 = {}1{};",
            "(".repeat(100_000),
            ")".repeat(100_000)
        ))
        .contains("limit of 256")
    );
}

#[test]
fn a_mistake_under_one_setting_is_left_to_that_setting() {
    let source = r#"#[automaton] enum Token { #[cfg(a)] #[token("x")] A, #[cfg(b)] #[token("x")] B, #[token("y")] C }"#;
    let code = generate(source, "").unwrap().code;
    assert!(
        code.contains("#[cfg(all(a, b))]\n::core::compile_error!"),
        "{code}"
    );
    assert_eq!(code.matches("pub struct __Automaton").count(), 3);
}

#[test]
fn the_builder_takes_any_text_but_only_names_as_names() {
    let mut lexer = LexerBuilder::new("Token");
    lexer.token("type", "\")] }\n\\").priority(-1);
    lexer.regex("Any", "(?s).+");
    let generated = lexer.generate().unwrap();
    assert!(generated.code.contains("r#type,"));
    assert!(generated.warnings[0].contains("`r#type` never wins"));

    lexer.token("A, B", "a");
    assert_eq!(
        lexer.generate().unwrap_err().to_string(),
        "\"A, B\" cannot name a variant: it is not a Rust identifier"
    );
}
