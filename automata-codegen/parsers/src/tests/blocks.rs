//! What is said of mistakes in `rules!` blocks and in rules with parameters.

use super::support::{compile, compile_cleanly};

const TOKENS: &str = r#"#[automaton] enum Token { #[regex("[0-9]")] Int(u8) }"#;

/// Asserts that a block with these `rules` draws just one report, which has `part` in it.
#[track_caller]
fn assert_one_report(options: &str, rules: &str, part: &str) {
    let (_, reports) = compile(options, &format!("{TOKENS} rules! {{ {rules} }}"));
    assert!(
        matches!(&reports[..], [only] if only.contains(part)),
        "{rules}\n{reports:#?}"
    );
}

#[test]
fn a_mistake_in_the_syntax_gives_one_message() {
    let missing_semicolon = "expected `;` after this";
    let cases = [
        (r#"A -> B "a" B -> "b";"#, missing_semicolon),
        ("A: u8 -> b:B { b } B: u8 -> Int;", missing_semicolon),
        (
            "A: u8 -> b:B<Int> #[inline] B<T>: T -> T;",
            missing_semicolon,
        ),
        ("A: u8 -> B B: u8 -> Int;", missing_semicolon),
        ("A: u8 -> B pub B: Vec<u8> -> Int+;", missing_semicolon),
        (
            r#"A: u8 -> "a" { 1 } "b" { 2 };"#,
            "expected `|` or `;` here",
        ),
        ("A: u8 -> B; B: u8 = Int;", "expected `->` after `B`"),
        ("A: u8 -> B; B u8 -> Int;", "expected `->` after `B`"),
        ("A: u8 -> B; B: 1 + -> Int;", "expected a type between"),
        ("A: u8 -> n:Int => n;", "an action is a block"),
        ("A: u8 -> <n:Int> { n };", "a label needs no angle brackets"),
        ("A -> Token::Int;", "one name, and not a path"),
        ("A -> n:;", "expected a term after this"),
        ("A -> B<Int; B<T> -> T;", "this `<` has no `>`"),
        ("A -> B<Int>; B<T: Clone> -> T;", "just a name"),
        (r#"A -> "a"; -> "b";"#, "expected the name of a nonterminal"),
        ("A -> Int #[fallible];", "attributes come before"),
        ("A -> Int; | Int Int;", "remove that `;`"),
        ("use std::rc::Rc; A -> Int;", "move this item out"),
        ("A -> Int; pub fn one() -> u8 { 1 }", "move this item out"),
        ("A -> l:@L Int r:@R { };", "gets it from `span!()`"),
        ("A -> Int | !;", "is called `error`"),
        ("A -> Int, Int Int;", "alternatives have `|`"),
        ("A -> n=Int { };", "followed by a colon"),
        ("A -> Int(n) { };", "`n:Expr`"),
        ("A -> [Int];", "with a question mark"),
        ("A -> (n:Int { n })*;", "a rule of its own"),
        (r#"A -> B<"a">; B<T> -> Int if T == "a";"#, "`when("),
        (r#"A -> r"[0-9]+";"#, "is no regular expression"),
        (r#"A -> list(r"\w+", ",");"#, r#"`#[regex(r"\w+")]`"#),
    ];
    for (rules, part) in cases {
        assert_one_report("", rules, part);
    }
}

#[test]
fn a_wrong_option_gives_one_message() {
    let cases = [
        (
            "A -> #[inline] Int;",
            "`inline` is an option of a nonterminal",
        ),
        (
            "#[fallible] A -> Int;",
            "`fallible` is an option of an alternative",
        ),
        ("A -> #[prefer_shit] Int;", "did you mean `prefer_shift`?"),
        ("#[inlined] A -> Int | Int Int;", "did you mean `inline`?"),
        ("A -> #[fallible] Int;", "has no action that could fail"),
        ("A -> #[fallible] Int { Ok(()) };", "its error has no type"),
        ("A -> #[prec(Up)] Int;", "`prec` takes its value after `=`"),
        (
            r#"#[label("a")] A -> Int;"#,
            "`label` takes its value after",
        ),
        ("A -> #[prefer = high] Int;", "expected a whole number"),
        ("A -> #[when(T == Int)] Int;", "`T` is not a parameter"),
        (
            "A -> B<Int>; B<T> -> #[when(T = Int)] T;",
            "expected a comparison",
        ),
        (
            "A -> B<Int> B<Int Int>; B<T> -> #[prec = Up] T;",
            "`Up` has no precedence",
        ),
    ];
    for (rules, part) in cases {
        assert_one_report("", rules, part);
    }
}

#[test]
fn an_option_beside_a_rule_on_a_function_gives_one_message() {
    let cases = [
        (
            r#"#[prec = Up] #[rule(A -> "a")]"#,
            "an option of its `#[rule]`",
        ),
        (
            r#"#[rule(A -> "a")] #[prefer_shift]"#,
            "an option of its `#[rule]`",
        ),
        (
            r#"#[rule(A -> #[prec = Up] "a")]"#,
            "options follow a comma",
        ),
    ];
    for (attributes, part) in cases {
        let (_, reports) = compile("", &format!("{attributes} fn a() {{}}"));
        assert!(
            matches!(&reports[..], [only] if only.contains(part)),
            "{reports:#?}"
        );
    }
}

#[test]
fn a_mistake_in_labels_or_types_gives_one_message() {
    let cases = [
        (r#"A: u8 -> Int | "none";"#, "has no value to pass on"),
        ("A -> n:Int n:Int { };", "`n` labels two terms"),
        (
            "A -> left:Int { span!(lefd); text!(lefd); };",
            "did you mean `left`?",
        ),
        ("A -> (n:Int) { span!(n); };", "outside all groups"),
        ("A -> a:Int b:Int { span!(b..a); };", "write `a..b`"),
        (
            "A: u8 -> Int; A: u16 -> Int Int;",
            "another type in its first",
        ),
        (
            r#"A -> all:(Int | "x")* { };"#,
            "some alternatives of this group",
        ),
        ("A -> a:Int b:Int { span!(a, b); };", "write `span!(a..b)`"),
        ("A -> a:Int b:Int { text!(a - b); };", "write `text!(a..b)`"),
        (r#"A -> "+" { span!("+"); };"#, "takes nothing, a label, or"),
        (
            "A: u8 -> B; B -> Int;",
            "only if it is declared with a type",
        ),
        (
            "A -> Int no_linebreak Int;",
            "did you mean `no_line_break`?",
        ),
        ("A: u8 -> Itn;", "did you mean `Int`?"),
        ("A: u8 -> B<Itn>; B<T>: T -> T;", "did you mean `Int`?"),
    ];
    for (rules, part) in cases {
        assert_one_report("", rules, part);
    }
}

#[test]
fn a_block_that_is_called_rule_gives_one_message() {
    let (_, reports) = compile("", r#"rule! { A -> "a"; }"#);
    assert!(matches!(&reports[..], [only] if only.contains("write `rules!`")));
}

#[test]
fn a_mistake_in_a_template_is_reported_once_for_all_instances() {
    let uses = r#"A -> B<"a"> B<"b"> B<"c">;"#;
    let cases = [
        ("B<T> -> T Missing;", "`Missing` is neither"),
        ("B<T>: u8 -> T;", "has no value to pass on"),
        (
            "B<T> -> T C<T, T>; C<U> -> U;",
            "`C` takes 1 argument, not 2",
        ),
        ("B<T> -> T C; C<U> -> U;", "`C` takes 1 argument, not 0"),
        (
            "B<T> -> T Int<T>;",
            "`Int` is not a nonterminal with parameters",
        ),
        (
            "B<T> -> T; B<T, U> -> T U;",
            "`B` has 2 parameters here, but 1",
        ),
        (
            r#"B<T> -> T; Lost<T> -> T | T "x";"#,
            "`Lost` is never used",
        ),
        (
            r#"B<T> -> C<T> ";"; C<T> -> C<T> "+" C<T> | T;"#,
            "conflict",
        ),
    ];
    for (rules, part) in cases {
        assert_one_report("", &format!("{uses} {rules}"), part);
    }
    assert_one_report(
        "start = B",
        "A -> B<Int>; B<T> -> T;",
        "cannot be a start symbol",
    );
    assert_one_report(
        "",
        "#[allow(unused)] B<T> -> T;",
        "all its rules have parameters",
    );
    assert_one_report("start = B", "B<T> -> T;", "cannot be a start symbol");
    let nothing_left = r#"A -> B<"a">; B<T> -> #[when(T != "a")] T;"#;
    assert_one_report("", nothing_left, "conditions leave it no alternative");
}

#[test]
fn a_comparison_with_what_no_instance_has_draws_one_warning() {
    let uses = r#"A -> B<"lambda"> B<Plain>; B<T> -> "x";"#;
    let cases = [
        (
            r#"B<T> -> #[when(T != "lamda")] Int;"#,
            r#"mean `"lambda"`?"#,
        ),
        (
            "B<T> -> #[when(!(Plian == T))] Int;",
            "did you mean `Plain`?",
        ),
        (
            r#"B<T> -> #[when(T == "no")] Int | #[when(T != "no")] "y";"#,
            r#"no instance of `B` has the argument `"no"`"#,
        ),
    ];
    for (rules, part) in cases {
        assert_one_report("", &format!("{uses} {rules}"), part);
    }
}

#[test]
fn what_only_resembles_a_mistake_draws_no_report() {
    let cases = [
        r#"rules! { A -> B<"a", "b">; B<T, U> -> #[when(T != U)] T; }"#,
        r#"rules! { A -> B<"a">; #[allow(unused)] B<T> -> #[when(T != "b")] T; }"#,
        r#"rules! { A -> r"\section*" | r"\" | "[a]"; }"#,
        "use crate::span; rules! { A -> a:Int b:Int { span!(a, b); }; }",
        r#"rules! { A -> a:Int { span!(Level::INFO, "a", a); }; }"#,
    ];
    for items in cases {
        compile_cleanly("", &format!("{TOKENS} {items}"));
    }
}

#[test]
fn endless_instantiation_names_the_rule_and_the_limit() {
    let cases = [
        ("B<T> -> T | B<B<T>>;", "32 levels of arguments"),
        (
            "B<T> -> T | B<T?> | B<T+> | B<T*>;",
            "32 levels of arguments",
        ),
        ("B<T> -> T | B<T T>;", "4096 bytes of arguments"),
    ];
    for (rules, limit) in cases {
        let part = format!("the instances of `B` outgrow the limit of {limit}");
        assert_one_report("", &format!("A -> B<Int>; {rules}"), &part);
    }
}

#[test]
fn instances_that_end_but_are_too_many_are_refused() {
    // Each level doubles the instances of the next.
    let mut rules = "A -> B0<Int>; B20<T> -> T;".to_owned();
    for level in 0..20 {
        let next = level + 1;
        rules += &format!("B{level}<T> -> B{next}<T?> | B{next}<T+>;");
    }
    assert_one_report("", &rules, "the limit of 10000 instances");
}

#[test]
fn a_wrong_context_or_where_clause_gives_one_message() {
    let cases = [
        ("context(names)", "expected parameters in parentheses"),
        ("context(a: u8, a: u8)", "`a` is in the context twice"),
        ("context(a: &mut impl Names)", "cannot be an `impl Trait`"),
        (
            "generics(<T> where Vec<T>: Clone)",
            "cannot be written as a bound",
        ),
    ];
    for (options, part) in cases {
        assert_one_report(options, "A -> Int;", part);
    }
    let function = r#"#[rule(A -> "a")] fn a(#[context] nmaes: &Names) {}"#;
    let (_, reports) = compile("context(names: &Names, depth: u8)", function);
    assert!(matches!(&reports[..], [only] if only.ends_with("did you mean `names`?")));
}

#[test]
fn advice_on_conflicts_is_spelled_for_blocks() {
    let dangling = r#"S -> "if" S | "if" S "else" S | "x";"#;
    assert_one_report("", dangling, "add `#[prefer_shift]` to this alternative");
    let operators = r#"E -> E Op<"+"> E | Int; Op<T> -> T | "-";"#;
    assert_one_report(r#"left("+", "-")"#, operators, "put `#[inline]` on `Op`");
}

#[test]
fn instances_with_the_same_types_share_the_function_of_a_block() {
    let rules = r#"rules! {
        A -> Test<"a"> Test<"b"> Count<Int> Count<"c">;
        Test<Goal>: u8 -> Goal n:Int { n + 1 };
        Count<T>: usize -> all:T+ ";" { all.len() };
    }"#;
    let parser = compile_cleanly("", &format!("{TOKENS} {rules}"));
    assert_eq!(parser.types.blocks.list.len(), 3);
}

#[test]
fn a_grammar_without_values_has_no_stacks() {
    let rules = r#"rules! { A -> list(B, ",") ";"*; B -> "b"+ ("c" "d"*)*; }"#;
    let parser = compile_cleanly("", rules);
    assert!(parser.types.nonterminals.iter().all(Option::is_none));
}
