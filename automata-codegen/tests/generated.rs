//! Generated code and messages, as snapshots. `cargo insta review` shows what has changed.

use automata_codegen::{LexerBuilder, generate};

/// Longer tables are left out of snapshots. Other tests run them, and nobody can read them.
const LONGEST_SHOWN_TABLE: usize = 80;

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

/// It has the rarer parts of direct code: modes, one-byte tokens, a look-up of arms, and a cycle.
const LEXER_WITH_MODES: &str = r##"
#[automaton]
pub enum Token {
    #[token("(")]
    #[token(")")]
    #[token(",")]
    #[token(";")]
    Sign,
    #[regex("[a-z_]+")]
    Name,
    #[regex("[0-9A-F]+")]
    Number,
    #[token("\"", push = Quoted)]
    #[token("\"", mode = Quoted, pop)]
    Quote,
    #[regex(r#"([^"\\]|\\[nt])+"#, mode = Quoted)]
    Text,
}"##;

const RECOGNIZER: &str = r#"
#[automaton(backend = "BACKEND", regex = "[ab]*abb")]
pub struct Ending;"#;

/// The code for `item` under `backend`, without its long tables.
fn code(item: &str, backend: &str) -> String {
    let source = item.replace("BACKEND", backend);
    let generated = generate(&source, "tokens.rs").unwrap();
    let mut shown = String::new();
    for line in generated.code.lines() {
        match line.split_once("*b\"") {
            Some((head, table)) if table.len() > LONGEST_SHOWN_TABLE => {
                shown.push_str(head);
                shown.push_str("…;");
            }
            _ => shown.push_str(line),
        }
        shown.push('\n');
    }
    shown
}

fn error(source: &str) -> String {
    generate(source, "tokens.rs").unwrap_err().to_string()
}

#[test]
fn each_back_end() {
    for backend in ["auto", "table", "match"] {
        insta::assert_snapshot!(format!("lexer_{backend}"), code(LEXER, backend));
        insta::assert_snapshot!(format!("recognizer_{backend}"), code(RECOGNIZER, backend));
    }
}

#[test]
fn a_lexer_with_modes() {
    insta::assert_snapshot!("lexer_with_modes", code(LEXER_WITH_MODES, "auto"));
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

    // For a small grammar, `auto` has the actions of `table` and the gotos of `match`.
    let halves = |backend| {
        let code = code(parser, backend);
        let (_, rest) = code.split_once("fn action(").unwrap();
        let (actions, gotos) = rest.split_once("fn goto(").unwrap();
        [actions, gotos].map(str::to_owned)
    };
    let [actions, gotos] = halves("auto");
    assert_eq!(actions, halves("table")[0]);
    assert_eq!(gotos, halves("match")[1]);
}

#[test]
fn mistakes_are_shown_in_their_source_lines() {
    let source = r#"#[automaton]
enum Token {
    #[regex("é[0-9]+")] A,
    #[regex("é0x?")] B,
    #[regex("a)")] C,
}
"#;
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
fn a_file_needs_an_item_to_compile() {
    assert_eq!(
        error("struct Plain;"),
        "tokens.rs: no item has `#[automaton]`"
    );
}

#[test]
fn a_file_that_is_not_rust_is_an_error() {
    assert!(error("enum Token {").contains("tokens.rs:1:12"));
    assert!(error("enum Token").contains("unexpected end of input"));
}

#[test]
fn deep_nesting_is_refused() {
    let open = "(".repeat(100_000);
    let close = ")".repeat(100_000);
    let message = error(&format!("const A: u8 = {open}1{close};"));
    assert!(message.contains("limit of 256"));
}

#[test]
fn a_mistake_under_one_setting_is_left_to_that_setting() {
    let source = r#"
        #[automaton]
        enum Token {
            #[cfg(a)] #[token("x")] A,
            #[cfg(b)] #[token("x")] B,
            #[token("y")] C,
        }"#;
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
