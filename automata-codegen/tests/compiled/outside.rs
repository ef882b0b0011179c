//! Parsers whose rules and tokens lie in other files, as a build script sees them.

use std::fs;

use automata_codegen::{Error, Generated};
use tempfile::TempDir;

use crate::rustc::run_program;

const LEXER: &str = r#"
#[automaton(shared, skip = " +")]
#[derive(Debug)]
pub enum Token {
    #[cfg(any())]
    #[token("absent")]
    Absent(Absent),
    #[regex("[a-z]+", |lex| lex.slice().to_uppercase())]
    #[label = "a name"]
    Name(String),
    #[token(",")]
    Comma,
}

#[automaton]
pub enum Unshared {}
"#;

/// A crate with these files.
fn project(files: &[(&str, &[u8])]) -> TempDir {
    let folder = TempDir::new().unwrap();
    fs::create_dir(folder.path().join("src")).unwrap();
    fs::write(folder.path().join("Cargo.toml"), "").unwrap();
    for (path, bytes) in files {
        fs::write(folder.path().join(path), bytes).unwrap();
    }
    folder
}

fn generate(project: &TempDir, source: &str) -> Result<Generated, Error> {
    let path = project.path().join("src/parser.rs");
    automata_codegen::generate(source, path.to_str().unwrap())
}

#[test]
fn generated_parsers_share_a_generated_lexer_and_include_files() {
    let rules = "\u{FEFF}//! Lists.\r\nrules! {\r\n  Names: Vec<String> -> list(Name, \",\");\r\n}";
    let project = project(&[
        ("src/lexer.rs", LEXER.as_bytes()),
        ("src/rules.rs", rules.as_bytes()),
    ]);
    let source = r#"
        #[automaton(tokens = crate::lexer::Token, include = "src/rules.rs")]
        mod names {}

        #[automaton(tokens = Renamed, tokens_file = "src/lexer.rs")]
        mod one {
            use crate::lexer::Token as Renamed;
            rules! { One: String -> Name; }
        }

        fn main() {
            println!("{:?} {}", names::parse("a, b").unwrap(), one::parse(",").unwrap_err());
        }
    "#;
    let parsers = generate(&project, source).unwrap();
    for file in ["src/lexer.rs", "src/rules.rs"] {
        assert!(parsers.files.contains(&project.path().join(file)));
    }
    let lexer = generate(&project, LEXER).unwrap().code;
    let code = format!(
        "#![deny(warnings)] pub mod lexer {{ {lexer} }} {}",
        parsers.code
    );
    assert_eq!(
        run_program("outside", &code, ""),
        "[\"A\", \"B\"] expected a name, found \",\" at byte 0\n"
    );
}

#[test]
fn each_mistake_gives_one_error_that_names_its_place() {
    let circle = r#"mod outer { #[automaton(include = "src/circle.rs")] mod again {} }"#;
    let project = project(&[
        ("src/lexer.rs", LEXER.as_bytes()),
        ("src/wrong.rs", b"\r\nrules! {\r\n  Item -> Missing;\r\n}"),
        ("src/open.rs", b"\n\nrules! { ) }"),
        ("src/wide.rs", b"\xFF\xFEa\0"),
        ("src/inner.rs", b"#![allow(unused)]"),
        ("src/circle.rs", circle.as_bytes()),
    ]);
    let cases = [
        (r#"include = "src/wrong.rs""#, "--> src/wrong.rs:3:11"),
        (r#"include = "src/open.rs""#, "--> src/open.rs:3:10"),
        (r#"include = "src/inner.rs""#, "--> src/inner.rs:1:1"),
        (r#"include = "src/circle.rs""#, "--> src/circle.rs:1:25"),
        (r#"include = "src/wide.rs""#, "src/wide.rs: it is UTF-16"),
        (r#"include = "src/none.rs""#, "cannot read src/none.rs"),
        (
            "tokens = crate::lexer::Unshared",
            "`Unshared` is not shared",
        ),
        ("tokens = other::Token", "name the enum's file"),
    ];
    for (option, expected) in cases {
        let source = format!("#[automaton({option})] mod tested {{ rules! {{ Start -> Item; }} }}");
        let report = generate(&project, &source).unwrap_err().to_string();
        assert!(report.contains(expected), "{report}");
        assert_eq!(report.matches("error:").count(), 1, "{report}");
    }

    let source = r#"#[automaton(tokens = lexer::Token)] mod tested { rules! { A -> "+" "+"; } }"#;
    let report = generate(&project, source).unwrap_err().to_string();
    assert!(report.contains(r#"no variant of the shared enum has `#[token("+")]`"#));
    assert_eq!(report.matches("error:").count(), 1, "{report}");
}
