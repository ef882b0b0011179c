//! What each cargo feature gives to a user's crate, and what the error says where one is missing.

use automata_tests::project::{Project, assert_contains};

const LEXER_AND_RECOGNIZER: &str = r#"
#[automata::automaton(skip = " ")]
enum Token {
    #[regex("[a-z]+")]
    Word,
}

#[automata::automaton(regex = "[0-9]+")]
struct Number;

fn main() {
    println!("{} {}", Token::lexer("two words").count(), Number::accepts("7"));
}
"#;

const DEEP_MODES: &str = r#"
#[automata::automaton]
#[derive(Debug)]
enum Token {
    #[token("(", push = Main)]
    Open,
    #[token(")", pop)]
    Close,
}

fn main() {
    for depth in [128, 129] {
        let source = "(".repeat(depth) + &")".repeat(depth);
        println!("{:?}", Token::lexer(&source).find_map(Result::err));
    }
}
"#;

const PARSER: &str = r#"
#[automata::automaton]
mod letters {
    #[rule(Word -> "a")]
    fn word() {}
}

fn main() {
    println!("parsed: {}", letters::parse("a").is_ok());
}
"#;

const MACHINE_FILE: &str = r#"
#[automata::automaton(file = "word.aut")]
struct Word;

fn main() {
    println!("says {}", Word::accepts("ab"));
}
"#;

#[test]
#[ignore = "runs cargo"]
fn lexers_alone_build_without_the_generator_of_parsers() {
    let options = "default-features = false\nfeatures = ['lexers']";
    let project = Project::with_options("lexers-alone", options);
    project.file("src/main.rs", LEXER_AND_RECOGNIZER);
    assert_eq!(project.cargo("run -q"), "2 true\n");

    let dependencies = project.cargo("tree -q --prefix none");
    assert_contains(&dependencies, "automata-codegen-lexers");
    assert!(!dependencies.contains("parsers"), "{dependencies}");

    let printed = project.file("src/main.rs", PARSER).cargo_fails("build");
    assert_contains(&printed, "`macros`");
}

#[test]
#[ignore = "runs cargo"]
fn without_a_heap_modes_nest_128_deep() {
    let options = "default-features = false\nfeatures = ['lexers']";
    let project = Project::with_options("no-heap", options);
    let printed = project.file("src/main.rs", DEEP_MODES).cargo("run -q");
    assert_eq!(printed, "None\nSome(TooDeep)\n");
}

#[test]
#[ignore = "runs cargo"]
fn buffers_need_the_feature_alloc_and_threads_need_std() {
    let serial =
        LEXER_AND_RECOGNIZER.replace(r#"lexer("two words").count"#, r#"tokenize("a b").len"#);
    let parallel = serial.replace(r#"("a b")"#, r#"_parallel("a b", 2)"#);

    let options = "default-features = false\nfeatures = ['lexers']";
    let project = Project::with_options("buffers-without-alloc", options);
    let printed = project.file("src/main.rs", &serial).cargo_fails("build");
    assert_contains(&printed, "`tokenize` needs the feature `alloc`");

    let options = "default-features = false\nfeatures = ['lexers', 'alloc']";
    let project = Project::with_options("buffers-without-std", options);
    assert_eq!(
        project.file("src/main.rs", &serial).cargo("run -q"),
        "2 true\n"
    );
    let printed = project.file("src/main.rs", &parallel).cargo_fails("build");
    assert_contains(&printed, "`tokenize_parallel` needs the feature `std`");
}

#[test]
#[ignore = "runs cargo"]
fn a_buffer_is_filled_even_if_no_thread_can_be_started() {
    let source = LEXER_AND_RECOGNIZER.replace(
        r#"lexer("two words").count"#,
        r#"tokenize_parallel(&"word ".repeat(100_000), 2).len"#,
    );
    // No system has room for a stack of this size.
    let huge_stacks = r#"fn main() {
        unsafe { std::env::set_var("RUST_MIN_STACK", (1_u64 << 60).to_string()) };
        assert!(std::thread::Builder::new().spawn(|| ()).is_err());"#;
    let source = source.replace("fn main() {", huge_stacks);
    let project = Project::plain("no-threads");
    let printed = project.file("src/main.rs", &source).cargo("run -q");
    assert_eq!(printed, "100000 true\n");
}

#[test]
#[ignore = "runs cargo"]
fn macros_alone_give_parsers_too() {
    let options = "default-features = false\nfeatures = ['macros']";
    let project = Project::with_options("macros-alone", options);
    let printed = project.file("src/main.rs", PARSER).cargo("run -q");
    assert_eq!(printed, "parsed: true\n");

    let repairing = PARSER.replace(
        r#"parse("a").is_ok()"#,
        r#"parse_repairing("a").0.is_some()"#,
    );
    let printed = project.file("src/main.rs", &repairing).cargo_fails("build");
    assert_contains(&printed, "repairing needs the feature `alloc`");
}

#[test]
#[ignore = "runs cargo"]
fn trees_need_the_feature_alloc() {
    let options = "default-features = false\nfeatures = ['macros']";
    let project = Project::with_options("trees-without-alloc", options);
    let source = PARSER.replace("automaton]", "automaton(tree)]");
    let printed = project.file("src/main.rs", &source).cargo_fails("build");
    assert_contains(&printed, "`tree` needs the feature `alloc`");
}

#[test]
#[ignore = "runs cargo"]
fn machines_need_their_feature() {
    let project = Project::plain("no-machines");
    let printed = project
        .file("src/main.rs", MACHINE_FILE)
        .cargo_fails("build");
    assert_contains(&printed, "`file` needs the cargo feature `machines`");
    assert_contains(&printed, "1 previous error");
}

#[test]
#[ignore = "runs cargo"]
fn editing_a_machine_file_rebuilds_the_crate() {
    let project = Project::with_options("machines", "features = ['machines']");
    project.file("src/main.rs", MACHINE_FILE);

    project.file("word.aut", "regex\nab");
    assert_contains(&project.cargo("run"), "says true");

    project.file("word.aut", "grammar\nS -> a S a | b");
    assert_contains(&project.cargo("run"), "says false");
}
