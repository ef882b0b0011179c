//! However a file nests, it is translated or refused, and the stack never overflows.

use automata_codegen::{LexerBuilder, generate};

const ITEM: &str = r#"#[automaton(regex = "a")] struct A;"#;

/// A way to nest: the text `before`, many `opening`s, the `core`, as many `closing`s, and `after`.
struct Shape {
    before: &'static str,
    opening: &'static str,
    core: &'static str,
    closing: &'static str,
    after: &'static str,
}

impl Shape {
    fn source(&self, depth: usize) -> String {
        let openings = self.opening.repeat(depth);
        let closings = self.closing.repeat(depth);
        let parts = [
            ITEM,
            self.before,
            &openings,
            self.core,
            &closings,
            self.after,
        ];
        parts.concat()
    }
}

fn shapes() -> Vec<Shape> {
    let types = [
        ("Vec<", ">"),
        ("Map<u8, ", ">"),
        ("Map<", ", u8>"),
        ("Vec<", ""),
        ("<", " as A>::B"),
        ("&", ""),
        ("&'a mut ", ""),
        ("*const ", ""),
        ("fn() -> ", ""),
        ("impl Fn() -> ", ""),
        ("Map<fn() -> u8, ", ">"),
    ];
    let expressions = [
        ("!", ""),
        ("- ", ""),
        ("& ", ""),
        ("|| ", ""),
        ("|a, b| ", ""),
        ("|a||b, c| ", ""),
        ("#[a] move |a, b| ", ""),
        ("a = ", ""),
        ("a += ", ""),
        ("return ", ""),
        ("break 'a ", ""),
        (".. ", ""),
        ("if a {} else ", ""),
        ("if ", " {}"),
        ("match ", " {}"),
        ("while ", " {}"),
        ("for S {} in ", " {}"),
        ("let a = ", ""),
        ("", " + 1"),
        ("", " + {1}"),
        ("", " + {1} as u8"),
        ("", " + f::<A, B>()"),
        ("", "?"),
        ("", "()"),
        ("", "[0]"),
        ("", ".a()"),
        ("", ".await"),
    ];
    let mut shapes = Vec::new();
    let mut add = |before, (opening, closing), core, after| {
        shapes.push(Shape {
            before,
            opening,
            core,
            closing,
            after,
        });
    };
    for nesting in types {
        add("type T = ", nesting, "u8", ";");
    }
    for nesting in expressions {
        add("fn f() { (", nesting, "{ x }", ") }");
    }
    add("fn f() { let ", ("a @ ", ""), "b", "; }");
    add("fn f() { let ", ("&", ""), "b", "; }");
    add("use ", ("a::", ""), "b", ";");
    add("#[automaton(extras = ", ("Vec<", ">"), "u8", ")] enum E {}");
    add("#[automaton(error(E, ", ("|_| ", ""), "0", "))] enum E {}");
    add("#[automaton] enum E { A(", ("Vec<", ">"), "u8", ") }");
    shapes
}

fn is_refused(source: &str) -> bool {
    generate(source, "deep.rs").is_err_and(|error| error.to_string().contains("than the limit of"))
}

#[test]
fn every_way_to_nest_is_refused_past_a_limit() {
    for shape in shapes() {
        assert!(is_refused(&shape.source(5000)), "{}", shape.source(2));
    }
}

#[test]
fn fifty_thousand_vectors_are_refused() {
    let openings = "Vec<".repeat(50_000);
    let closings = ">".repeat(50_000);
    assert!(is_refused(&format!(
        "{ITEM} type T = {openings}u8{closings};"
    )));
}

/// These need the most stack for each operator.
#[test]
fn the_stack_holds_what_is_just_within_the_limit() {
    let references = format!("{ITEM} type T = {}u8;", "&".repeat(4090));
    let negations = format!("{ITEM} const C: bool = {}true;", "!".repeat(4090));
    let returns = format!("{ITEM} fn f() {{ {}0 }}", "return ".repeat(4090));
    for source in [references, negations, returns] {
        generate(&source, "deep.rs").unwrap();
    }
    let unclosed = format!("{ITEM} type T = {}u8;", "Vec<".repeat(4090));
    let error = generate(&unclosed, "deep.rs").unwrap_err();
    assert!(error.to_string().contains("expected"));
}

#[test]
fn chains_in_brackets_add_up() {
    let chain = " + 1".repeat(100);
    let closings = format!("){chain}").repeat(200);
    let openings = "(".repeat(200);
    assert!(is_refused(&format!(
        "{ITEM} const C: u8 = {openings}1{closings};"
    )));
}

#[test]
fn long_flat_files_are_not_deep() {
    let flat = [
        ("", "/// A line.\n", "struct S;"),
        ("", "fn f() -> Vec<u8> {}", ""),
        ("fn f() {", "if a < b {}", "}"),
        ("fn f() { match a {", "A | B => {}", "} }"),
        ("const C: [u8; N] = [", "1 << 2, -1, A | B,", "];"),
        ("struct S {", "a: Map<K, V>,", "}"),
    ];
    for (before, element, after) in flat {
        let source = [ITEM, before, &element.repeat(4200), after].concat();
        assert!(generate(&source, "flat.rs").is_ok(), "{element}");
    }
}

#[test]
fn nesting_inside_a_string_is_refused_too() {
    let brackets = format!("{}{}", "(".repeat(500_000), ")".repeat(500_000));
    let angles = "a<".repeat(500_000);
    for path in [&brackets, &angles] {
        let source = format!(r#"#[automaton(crate = "{path}", regex = "a")] struct A;"#);
        let error = generate(&source, "deep.rs").unwrap_err();
        assert!(error.to_string().contains("expected the path of the crate"));
    }
    let mut lexer = LexerBuilder::new("Token");
    lexer.token(brackets, "a");
    let error = lexer.generate().unwrap_err();
    assert!(error.to_string().ends_with("it is not a Rust identifier"));
}
