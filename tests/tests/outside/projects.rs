//! Crates of a user's, in every setting that generated code must suit.

use std::fs;

use automata_tests::project::{Project, assert_contains, files, succeed, workspace};

const BACKENDS: [&str; 3] = ["auto", "table", "match"];

/// A lexer, a parser and a recognizer that use a little of everything.
const ITEMS: &str = include_str!("items.rs");

/// The beginning of a crate that forbids as much as it can.
const STRICT: &str = "//! A crate.
#![no_std]
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, missing_debug_implementations, rust_2018_idioms, clippy::pedantic)]
";

const MACRO_MANIFEST: &str = "
[dependencies]
automata = { path = 'ROOT/automata' }
[features]
extra = []
";

const RUNTIME_MANIFEST: &str = "
[dependencies]
automata = { path = 'ROOT/automata', default-features = false }
";

const BUILD_SCRIPT_MANIFEST: &str = "
[dependencies]
automata = { path = 'ROOT/automata', default-features = false }
[build-dependencies]
automata-codegen = { path = 'ROOT/automata-codegen' }
[features]
extra = []
";

const BUILD_SCRIPT: &str = r#"
fn main() -> Result<(), automata_codegen::Error> {
    automata_codegen::compile("items.rs")
}
"#;

const INCLUDE: &str = "include!(concat!(env!(\"OUT_DIR\"), \"/items.rs\"));\n";

#[test]
#[ignore = "runs cargo"]
fn strict_crates_of_every_edition_are_clean() {
    for edition in ["2018", "2021", "2024"] {
        for backend in BACKENDS {
            let items = ITEMS.replace("\"auto\"", &format!("{backend:?}"));
            Project::new("strict", edition, MACRO_MANIFEST)
                .file("src/lib.rs", &format!("{STRICT}{items}"))
                .cargo("clippy");
            Project::new("strict-script", edition, BUILD_SCRIPT_MANIFEST)
                .file("build.rs", BUILD_SCRIPT)
                .file("items.rs", &items)
                .file("src/lib.rs", &format!("{STRICT}{INCLUDE}"))
                .cargo("clippy");
        }
    }
}

#[test]
#[ignore = "runs cargo"]
fn generated_machines_are_clean_without_features_whatever_their_names() {
    let awkward_names = r#"mealy
        start: '*/"'
        '*/"', '\n' -> Self, ε
        Self, '{}' -> self, '\\' type
        self, 0 -> ALL, é
        ALL, '0 ' -> '', x"#;
    let no_symbols = "moore\nstart: q\noutput: q=ε";
    let mut texts = vec![awkward_names.to_owned(), no_symbols.to_owned()];
    for name in "turnstile parity brackets inherently-ambiguous ferryman".split(' ') {
        let path = workspace().join(format!("examples/machines/{name}.aut"));
        texts.push(fs::read_to_string(path).unwrap());
    }

    // The crate hides some standard names, so generated code must not rely on them.
    let mut library = String::from(STRICT);
    library += "#[allow(dead_code)] struct Option; #[allow(dead_code)] struct Vec; mod core {}\n";
    for (index, text) in texts.iter().enumerate() {
        let machine = automata_formats::aut::read(text).unwrap().machine;
        let name = format!("Machine{index}");
        let generated = automata_codegen::generate_machine(&machine, &name, None);
        library += &generated.unwrap().code;
    }
    for edition in ["2018", "2024"] {
        Project::new("generated-machines", edition, RUNTIME_MANIFEST)
            .file("src/lib.rs", &library)
            .cargo("clippy");
    }
}

#[test]
#[ignore = "runs cargo"]
fn a_program_with_neither_std_nor_a_heap_links() {
    let manifest = format!(
        "[lib]\ncrate-type = ['staticlib']\n[profile.dev]\npanic = 'abort'\n{BUILD_SCRIPT_MANIFEST}"
    );
    let library = r#"
        #[panic_handler]
        fn panic(_: &core::panic::PanicInfo) -> ! {
            loop {}
        }

        #[unsafe(no_mangle)]
        extern "C" fn count() -> usize {
            let mut count = Token::lexer("a").count();
            let mut chunked = automata::Chunked::<Token, _>::with_buffer([0; 64], 0);
            _ = chunked.feed("a ", |_, _| count += 1);
            count
        }"#;
    // A parser needs a heap, so only the lexer is taken.
    let (lexer, _) = ITEMS.split_once("/// A parser").unwrap();
    Project::new("bare", "2024", &manifest)
        .file("build.rs", BUILD_SCRIPT)
        .file("items.rs", lexer)
        .file("src/lib.rs", &format!("#![no_std]\n{INCLUDE}{library}"))
        .cargo("build");
}

#[test]
#[ignore = "runs cargo"]
fn the_runtime_may_be_renamed_or_re_exported() {
    let items_using = |path: &str| {
        ITEMS
            .replace("backend = \"auto\"", &format!("crate = {path}"))
            .replace("automata::", &format!("{path}::"))
    };
    let library = format!("pub use machines as runtime;\n{}", items_using("machines"));
    let check = r#"fn main() { assert_eq!(Token::lexer("if").next(), Some(Ok(Token::If))); }"#;
    let main = items_using("renamed::runtime") + check;

    let manifest = MACRO_MANIFEST.replace("automata = {", "machines = { package = 'automata',");
    Project::new("renamed", "2024", &manifest)
        .file("src/lib.rs", &library)
        .file("src/main.rs", &main)
        .cargo("run -q");
}

#[test]
#[ignore = "runs cargo"]
fn a_build_script_reruns_only_when_it_must() {
    let main = r#"
        fn main() {
            println!("{:?}", Token::lexer("if unless ~").collect::<Vec<_>>());
        }"#;
    let project = Project::new("rerun", "2024", BUILD_SCRIPT_MANIFEST);
    project
        .file("build.rs", BUILD_SCRIPT)
        .file("items.rs", ITEMS)
        .file("src/main.rs", &format!("{INCLUDE}{main}"));
    let tokens = r#"[Ok(If), Ok(Name("unless")), Err(Unrecognized), Ok(Newline)]"#;
    assert_contains(&project.cargo("run"), tokens);

    project.file("notes.txt", "unrelated");
    assert!(!project.cargo("run").contains("Compiling"));

    assert_contains(&project.cargo("run --features extra"), "Ok(Extra)");

    project.file("items.rs", &ITEMS.replace("\"if\"", "\"unless\""));
    assert_contains(&project.cargo("run"), r#"[Ok(Name("if")), Ok(If)"#);

    project.file("items.rs", &ITEMS.replace("\"if\"", "\"\""));
    let printed = project.cargo_fails("build");
    assert_contains(&printed, "--> items.rs:");
    assert_contains(&printed, "matches only the empty text");
}

/// Each process seeds its hash tables anew, so this fails if a hash order reaches the output.
#[test]
#[ignore = "runs cargo"]
fn two_processes_write_the_same_bytes() {
    let manifest = "[dependencies]\nautomata-codegen = { path = 'ROOT/automata-codegen' }";
    let main = r#"
        fn main() {
            let path = std::env::args().nth(1).unwrap();
            let source = std::fs::read_to_string(path).unwrap();
            println!("{}", automata_codegen::generate(&source, "").unwrap().code);
        }"#;
    let project = Project::new("twice", "2024", manifest);
    project.file("src/main.rs", main).cargo("build");

    let mut examples = files(&workspace().join("examples/src"), "rs");
    examples.retain(|path| fs::read_to_string(path).unwrap().contains("\n#[automaton"));
    assert!(examples.len() >= 5);
    for example in examples {
        let generate = || succeed(project.command("run -q").arg(&example));
        let code = generate();
        assert_contains(&code, "__private::v2");
        assert!(code == generate(), "{}", example.display());
    }
}

#[test]
#[ignore = "runs cargo"]
fn a_tokenize_of_the_users_own_may_be_in_another_file() {
    let lexer = r#"#[automata::automaton] pub enum Token { #[token("a")] A }"#;
    let own = "impl crate::Token { pub fn tokenize() -> u8 { 7 } }";
    let main = "mod inner; fn main() { print!(\"{}\", Token::tokenize()) }";
    let project = Project::plain("own-tokenize");
    project.file("src/inner/mod.rs", own);
    project.file("src/main.rs", &format!("{lexer} {main}"));
    assert!(project.cargo("run -q").starts_with('7'));

    let name = project.root.join("tokens.rs").display().to_string();
    let code = automata_codegen::generate(lexer, &name).unwrap().code;
    assert_contains(&code, "fn tokenize_parallel<");
    assert!(!code.contains("fn tokenize<"));
}
