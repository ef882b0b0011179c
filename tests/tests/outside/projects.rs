//! Crates of a user's, in every setting that generated code must suit.

use std::fmt::Write;

use automata_tests::project::{Project, files, run, succeed, workspace};

const ITEMS: &str = include_str!("items.rs");
pub(super) const STRICT: &str = "//! A crate.\n#![no_std]\n#![forbid(unsafe_code)]\n\
    #![deny(warnings, missing_docs, missing_debug_implementations, rust_2018_idioms, clippy::pedantic)]\n";
const BUILD_SCRIPT: &str = "[dependencies]\nautomata = { path = 'ROOT/automata', default-features = false }\n\
    [build-dependencies]\nautomata-codegen = { path = 'ROOT/automata-codegen' }\n[features]\nextra = []\n";
const COMPILE: &str =
    r#"fn main() -> Result<(), automata_codegen::Error> { automata_codegen::compile("items.rs") }"#;
const INCLUDE: &str = "include!(concat!(env!(\"OUT_DIR\"), \"/items.rs\"));\n";

#[test]
#[ignore = "runs cargo"]
fn strict_crates_of_every_edition_are_clean() {
    for edition in ["2018", "2021", "2024"] {
        for backend in ["auto", "table", "match"] {
            let items = ITEMS.replace("\"auto\"", &format!("{backend:?}"));
            let by_macro = Project::new(
                "strict",
                edition,
                "[dependencies]\nautomata = { path = 'ROOT/automata' }\n[features]\nextra = []",
            );
            by_macro
                .file("src/lib.rs", &format!("{STRICT}{items}"))
                .cargo("clippy");
            let by_script = Project::new("strict-script", edition, BUILD_SCRIPT);
            by_script
                .file("build.rs", COMPILE)
                .file("items.rs", &items)
                .file("src/lib.rs", &format!("{STRICT}{INCLUDE}"))
                .cargo("clippy");
        }
    }
}

#[test]
#[ignore = "runs cargo"]
fn a_program_with_neither_std_nor_a_heap_links() {
    let manifest = format!(
        "[lib]\ncrate-type = ['staticlib']\n[profile.dev]\npanic = 'abort'\n{BUILD_SCRIPT}"
    );
    let library = "#[panic_handler] fn panic(_: &core::panic::PanicInfo) -> ! { loop {} }
        #[unsafe(no_mangle)] extern \"C\" fn count() -> usize {
            let mut count = Token::lexer(\"a\").count();
            _ = automata::Chunked::<Token, _>::with_buffer([0; 64], 0).feed(\"a \", |_, _| count += 1);
            count
        }";
    let project = Project::new("bare", "2024", &manifest);
    project
        .file("build.rs", COMPILE)
        .file("items.rs", ITEMS.split("/// A parser").next().unwrap())
        .file("src/lib.rs", &format!("#![no_std]\n{INCLUDE}{library}"))
        .cargo("build");
}

#[test]
#[ignore = "runs cargo"]
fn the_runtime_may_be_renamed_or_re_exported() {
    let project = Project::new(
        "renamed",
        "2024",
        "[dependencies]\nmachines = { package = 'automata', path = 'ROOT/automata' }\n[features]\nextra = []",
    );
    let with = |path: &str| {
        ITEMS
            .replace("backend = \"auto\"", &format!("crate = {path}"))
            .replace("automata::", &format!("{path}::"))
    };
    let library = format!("pub use machines as runtime;\n{}", with("machines"));
    let main = format!(
        "{}\nfn main() {{ assert_eq!(Token::lexer(\"if\").next(), Some(Ok(Token::If))); }}",
        with("renamed::runtime")
    );
    project
        .file("src/lib.rs", &library)
        .file("src/main.rs", &main)
        .cargo("run -q");
}

#[test]
#[ignore = "runs cargo"]
fn a_build_script_reruns_only_when_it_must() {
    let project = Project::new("rerun", "2024", BUILD_SCRIPT);
    let main = format!(
        "{INCLUDE}fn main() {{ println!(\"{{:?}}\", Token::lexer(\"if unless ~\").collect::<Vec<_>>()); }}"
    );
    project
        .file("build.rs", COMPILE)
        .file("items.rs", ITEMS)
        .file("src/main.rs", &main);
    assert!(
        project
            .cargo("run")
            .contains(r#"[Ok(If), Ok(Name("unless")), Err(Unrecognized), Ok(Newline)]"#)
    );
    assert!(
        !project
            .file("notes.txt", "unrelated")
            .cargo("run")
            .contains("Compiling")
    );
    assert!(project.cargo("run --features extra").contains("Ok(Extra)"));
    assert!(
        project
            .file("items.rs", &ITEMS.replace("\"if\"", "\"unless\""))
            .cargo("run")
            .contains(r#"[Ok(Name("if")), Ok(If)"#)
    );

    let (success, output) = run(&mut project
        .file("items.rs", &ITEMS.replace("\"if\"", "\"\""))
        .command("build"));
    assert!(
        !success
            && output.contains("--> items.rs:")
            && output.contains("matches only the empty text"),
        "{output}"
    );
}

#[test]
#[ignore = "runs cargo"]
fn two_processes_write_the_same_bytes() {
    let project = Project::new(
        "twice",
        "2024",
        "[dependencies]\nautomata-codegen = { path = 'ROOT/automata-codegen' }",
    );
    let main = r#"fn main() {
        let source = std::fs::read_to_string(std::env::args().nth(1).unwrap()).unwrap();
        println!("{}", automata_codegen::generate(&source, "").unwrap().code);
    }"#;
    project.file("src/main.rs", main).cargo("build");
    for example in files(&workspace().join("examples/src"), "rs")
        .iter()
        .filter(|path| {
            std::fs::read_to_string(path)
                .unwrap()
                .contains("#[automaton")
        })
    {
        let [first, second] = [(); 2].map(|()| succeed(project.command("run -q").arg(example)));
        assert!(
            first == second && first.contains("__Automaton"),
            "{}",
            example.display()
        );
    }
}

#[test]
#[ignore = "runs cargo"]
fn many_keywords_and_long_alternations_compile() {
    let mut random = fastrand::Rng::with_seed(7);
    let words: std::collections::BTreeSet<String> = (0..520)
        .map(|_| {
            (0..random.usize(4..10))
                .map(|_| random.lowercase())
                .collect()
        })
        .collect();
    let (mut main, words) = (String::from("fn main() {"), Vec::from_iter(words));
    for backend in ["auto", "table", "match"] {
        let variants: String = words
            .iter()
            .map(|word| format!("#[token({word:?}, ignore_case)] K{word},"))
            .collect();
        write!(
            main,
            r#"{{
            #[automata::automaton(backend = {backend:?}, skip = " ")] #[derive(Debug, PartialEq)]
            enum Token {{ {variants} #[token("kk", ignore_ascii_case)] Ascii, #[regex(r"\p{{XID_Start}}\p{{XID_Continue}}*")] Name }}
            #[automata::automaton(backend = {backend:?}, regex = {:?})] struct Word;
            for word in {words:?} {{
                for text in [word.to_owned(), word.to_uppercase(), word.replace('k', "\u{{212A}}").replace('s', "ſ")] {{
                    assert_eq!(format!("{{:?}}", Token::lexer(&format!("{{text}} {{text}}_")).collect::<Vec<_>>()), format!("[Ok(K{{word}}), Ok(Name)]"));
                }}
                assert!(Word::accepts(word) && !Word::accepts(format!("{{word}}_")));
            }}
            assert_eq!(Token::lexer("kK k\u{{212A}}").collect::<Vec<_>>(), [Ok(Token::Ascii), Ok(Token::Name)]);
            }}"#,
            words.join("|"),
        )
        .unwrap();
    }
    Project::plain("keywords")
        .file("src/main.rs", &(main + "}"))
        .cargo("run -q");
}

#[test]
#[ignore = "runs cargo"]
fn a_grammar_of_300_terminals_and_1000_rules_compiles() {
    let mut rules = String::from(
        "#[rule(S -> (A | B | C)+)] fn sum(all: Vec<usize>) -> usize { all.iter().sum() }",
    );
    for rule in 0..1000 {
        let (head, first, second) = (
            ["A", "B", "C"][rule % 3],
            rule % 300,
            rule / 300 * 7 + rule % 5,
        );
        let inner = if rule % 2 == 0 { "S" } else { "" };
        let (parameter, value) = if inner.is_empty() {
            ("", "0")
        } else {
            ("inner: usize", "inner")
        };
        write!(rules, r#"#[rule({head} -> "k{first}" "k{second}" {inner} ";")] fn f{rule}({parameter}) -> usize {{ {rule} + {value} }}"#).unwrap();
    }
    let module = |backend| {
        format!(
            "{{ #[automata::automaton(backend = {backend:?}, skip = \" \")] mod g {{ {rules} }}
        assert_eq!(g::parse(\"k98 k24 k99 k25; k299 k18;;\"), Ok(998 + 999 + 899));
        assert_eq!(g::parse(\"k99 ;\").unwrap_err().expected().len(), 4); }}"
        )
    };
    Project::plain("large-grammar")
        .file(
            "src/main.rs",
            &format!("fn main() {{ {} {} }}", module("table"), module("match")),
        )
        .cargo("run -q");
}
