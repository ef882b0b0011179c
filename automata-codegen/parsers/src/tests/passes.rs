//! The passes that know nothing of actions, apart from inlining.

use super::support::{Pass, after, compile, compile_cleanly, items, reports};
use crate::grammar::{NonterminalId, TerminalId};

#[test]
fn resolve_splits_rules_and_keeps_unknown_names() {
    let rules = [r#"Sum -> Sum "+" Item | Itme?"#, "Item -> error"];
    let (grammar, messages) = after(Pass::Resolve, &rules);
    assert_eq!(
        grammar.print_alternatives(),
        [r#"Sum -> Sum "+" Item"#, "Sum -> !Itme?", "Item -> error"]
    );
    assert_eq!(grammar.starts, [NonterminalId::new(0)]);
    assert_eq!(
        messages,
        ["`Itme` is neither a nonterminal nor a token / did you mean `Item`?"]
    );
}

#[test]
fn resolve_takes_a_variant_and_its_text_for_one_terminal() {
    let tokens = r#"enum Token { #[token("if")] If, #[token("+")] Plus }"#;
    let rules = items(&[r#"If -> "if" Plus "+""#]);
    let parser = compile_cleanly("", &format!("{tokens} {rules}"));
    assert_eq!(
        parser.written.print_productions(),
        [r#"If -> "if" "+" "+""#]
    );
}

#[test]
fn variants_that_share_a_text_go_by_their_own_names() {
    let tokens = r#"enum Token { #[token(">")] Greater, #[token(">")] Close, #[token("<")] Open }"#;
    let rules = items(&["Close -> Open Greater"]);
    let parser = compile_cleanly("", &format!("{tokens} {rules}"));
    let names = [0, 1, 2].map(|index| parser.written.terminals.name(TerminalId::new(index)));
    assert_eq!(names, ["Greater", "Close", r#""<""#]);

    assert_eq!(
        reports(&format!("{tokens} {}", items(&[r#"S -> ">""#]))),
        [r#"">" is the text of both `Greater` and `Close` / name the variant here"#]
    );
}

#[test]
fn instantiate_makes_one_helper_for_each_item_and_separator() {
    let rules = [
        r#"A -> "a"* list(B, ",", trailing) "a"+"#,
        r#"B -> list(B, ",", nonempty) list("a"+, ";")"#,
    ];
    let (grammar, _) = after(Pass::Instantiate, &rules);
    assert_eq!(
        grammar.print_alternatives(),
        [
            r#""a"+ -> repeat "a""#,
            r#"list(B, ",", nonempty) -> repeat B by ",""#,
            r#"A -> <"a"+>? (<list(B, ",", nonempty)> ","?)? <"a"+>"#,
            r#"list("a"+, ";", nonempty) -> repeat <"a"+> by ";""#,
            r#"B -> <list(B, ",", nonempty)> <list("a"+, ";", nonempty)>?"#,
        ]
    );
}

#[test]
fn lists_of_different_bytes_do_not_share_a_helper() {
    let (grammar, _) = after(Pass::Expand, &[r#"A -> b"\xfe"+ b"\xff"+"#]);
    assert_eq!(grammar.print_productions()[4], r#"A -> b"\xfe"+ b"\xff"+"#);
}

#[test]
fn expand_writes_out_options_groups_and_lists() {
    let rules = [
        r#"A -> "a"? ("b" | "c" "d")"#,
        r#"B -> list(A, ";", trailing)"#,
    ];
    let (grammar, _) = after(Pass::Expand, &rules);
    assert_eq!(
        grammar.print_productions(),
        [
            r#"A -> "b""#,
            r#"A -> "c" "d""#,
            r#"A -> "a" "b""#,
            r#"A -> "a" "c" "d""#,
            r#"list(A, ";", nonempty) -> A"#,
            r#"list(A, ";", nonempty) -> list(A, ";", nonempty) ";" A"#,
            r#"B -> list(A, ";", nonempty)"#,
            r#"B -> list(A, ";", nonempty) ";""#,
            "B ->",
        ]
    );
}

#[test]
fn expand_encloses_terms_so_that_productions_do_not_double_for_ever() {
    let options: Vec<_> = (0..40).map(|index| format!("\"{index}\"?")).collect();
    let (grammar, _) = after(Pass::Expand, &[format!("A -> {}", options.join(" "))]);
    let productions = grammar.print_productions();
    assert_eq!(productions[..2], [r#"("6"?) ->"#, r#"("6"?) -> "6""#]);
    assert_eq!(productions.len(), 34 * 2 + 64);
}

#[test]
fn check_names_the_cause() {
    let first = |rules: &[&str]| reports(&items(rules)).remove(0);
    let barren = first(&["A -> B", r#"B -> C "b""#, r#"C -> C "c""#]);
    assert!(barren.starts_with("`C` derives no input"), "{barren}");
    let empty = first(&["A -> B*", r#"B -> "b"?"#]);
    assert!(
        empty.starts_with("what is repeated here can be empty"),
        "{empty}"
    );
    let cycle = first(&[r#"A -> B | "a""#, r#"B -> A "b"?"#]);
    assert!(cycle.ends_with("the cycle is A -> B -> A"), "{cycle}");
}

#[test]
fn only_the_users_own_nonterminals_are_called_unused() {
    let rules = [
        "A -> Used",
        r#"Used -> "a", inline"#,
        r#"Lost -> "b"+ Inner"#,
        r#"Inner -> "c", inline"#,
    ];
    let messages = reports(&items(&rules));
    let names: Vec<_> = messages.iter().map(|it| it.split('`').nth(1)).collect();
    assert_eq!(names, [Some("Lost"), Some("Inner")]);
}

#[test]
fn a_shared_list_prefers_a_shift_if_any_of_its_users_does() {
    let with = |option: &str| {
        let rules = [
            r#"S -> "[" ("a" "b"?)+ "]" | "<" T"#.to_owned(),
            format!(r#"T -> ("a" "b"?)+ "b" {option}"#),
        ];
        compile("", &items(&rules)).1
    };
    assert!(with("")[0].starts_with("conflict"));
    assert_eq!(with(", prefer_shift"), [""; 0]);
}

#[test]
fn markers_refuse_wrong_arguments() {
    for (marker, message) in [
        ("span(1)", "`#[span]` takes nothing, a label, or a range"),
        ("text = 1", "`#[text]` takes nothing, a label, or a range"),
        ("context(mut)", "`#[context]` takes no arguments"),
        ("context = 1", "`#[context]` takes no arguments"),
    ] {
        let item = format!(r#"#[rule(A -> "a")] fn a(#[{marker}] x: &mut X) {{}}"#);
        let reports = reports(&item);
        assert!(matches!(&reports[..], [only] if only.starts_with(message)));
    }
    let both = reports(r#"#[rule(A -> "a")] fn a(#[span] #[context] x: &mut X) {}"#);
    assert!(both[0].starts_with("an argument cannot be both"));
    let on_enum = reports(r#"#[automaton = "junk"] enum T {} #[rule(A -> "a")] fn a() {}"#);
    assert!(on_enum[0].starts_with("the options of `#[automaton]` go in parentheses"));
    let on_rule = reports(&items(&[r#"A -> "a", inline = false"#]));
    assert_eq!(on_rule, ["`inline` takes no value / write just `inline`"]);
}

#[test]
fn terms_may_nest_only_so_deep() {
    let parentheses = format!("A -> {}\"a\"{}", "(".repeat(33), ")".repeat(33));
    let postfixes = format!("A -> \"a\"{}", "?".repeat(33));
    let after_list = format!("A -> list(\"a\", \"b\"){}", "?".repeat(100_000));
    for rule in [parentheses, postfixes, after_list] {
        assert_eq!(
            reports(&items(&[rule])),
            ["this nests deeper than the limit of 32 levels"]
        );
    }
}
