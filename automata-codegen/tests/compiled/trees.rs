//! The generated code for syntax trees, as a build script or the program writes it.

use crate::rustc::{assert_compiles, generate, run_program};

const MODULE: &str = r#"
/// Lists of words.
#[automaton(tree, start(File, Item), backend = "BACKEND")]
pub mod lists {
    /// The tokens.
    #[automaton(skip = " ", skip("/[a-z]*/", kind = Comment))]
    #[derive(Debug)]
    pub enum Token {
        /// A word.
        #[regex("[a-z]+")]
        Word,
    }

    rules! {
        File -> items:Item*;
        /// Anything that a list can hold.
        Item -> Word
            | "`"
            | /** Two items. */ #[node = Pair] "<" first:Item async:Item ">"
            | List
            | Gap;
        /// Items in brackets.
        List -> "[" items:list(Item, ",") "]";
    }

    /// A place that is left open.
    #[rule(Gap -> "_")]
    fn gap() {}
}"#;

fn code(backend: &str) -> String {
    generate(&MODULE.replace("BACKEND", backend))
}

#[test]
#[ignore = "builds the runtime and a program"]
fn each_back_end_builds_the_same_tree() {
    let mut program = String::from("#![deny(warnings)]\n");
    let mut calls = String::new();
    for (index, backend) in ["auto", "table", "match"].into_iter().enumerate() {
        program += &format!("mod case_{index} {{ {} }}\n", code(backend));
        calls += &format!(
            r#"let tree = case_{index}::lists::tree(&text);
            let pair = tree.root().descendants().find_map(case_{index}::lists::ast::Pair::cast);
            println!("{{}} {{}}", tree.root().to_sexp(), pair.unwrap().r#async().unwrap().text());"#
        );
    }
    program += &format!("fn main() {{ let text = std::env::args().nth(1).unwrap(); {calls} }}");
    let printed = run_program("trees", &program, "<a /c/ [b, `]>");
    assert_eq!(printed, "(File (Pair Word (List Word))) [b, `]\n".repeat(3));
}

#[test]
fn the_code_needs_no_std_and_draws_no_warnings_in_an_old_edition() {
    let lints = "warnings, unused, missing_docs, missing_debug_implementations, unreachable_pub";
    let code = format!(
        "//! A library.\n#![no_std]\n#![deny({lints})]\n{}",
        code("auto")
    );
    assert_compiles("trees_without_std", "2018", &code);
}

#[test]
fn types_and_methods_show_their_rules_and_comments() {
    let code = code("auto");
    let lines: Vec<_> = code.lines().map(str::trim).collect();
    let code = lines.join("\n");
    let docs = [
        "/// Items in brackets.\n///\n/// ```text\n/// List -> \"[\" items:list(Item, \",\")",
        "/// Anything that a list can hold.\n///\n/// ```text\n/// Item -> Word\n",
        "/// Two items.\n///\n/// ```text\n/// Item -> \"<\" first:Item async:Item \">\"\n",
        "/// Returns the children that are labelled `items`, in order.\n///\n/// ```text\n/// File",
        "/// A place that is left open.\n///\n/// ```text\n/// Gap -> \"_\"\n",
        "/// The token `` \"`\" ``.\n",
    ];
    for doc in docs {
        assert!(code.contains(doc), "{doc}\nis not in\n{code}");
    }
}
