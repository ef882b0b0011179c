//! The pass *type*: types of symbols, arguments of actions, and lifetimes.

use automata_codegen_syntax::ToTokens;

use super::support::{compile_cleanly, reports};
use crate::lower::{self, Call, Effect, Value};

/// Tokens as text without spaces, and without the paths that generated code needs.
fn compact(tokens: impl ToTokens) -> String {
    let text = tokens.to_token_stream().to_string().replace(' ', "");
    text.replace("::core::option::", "")
        .replace("__alloc::vec::", "")
}

/// `Name: type` for each nonterminal with a value.
fn types(parser: &lower::Parser) -> Vec<String> {
    let all = parser
        .written
        .nonterminals
        .iter()
        .zip(&parser.types.nonterminals);
    let typed = all.filter_map(|(it, ty)| Some(format!("{}: {}", it.name, compact(ty.as_ref()?))));
    typed.collect()
}

fn show_all(values: &[Value]) -> String {
    let values: Vec<_> = values.iter().map(show).collect();
    format!("({})", values.join(", "))
}

fn show(value: &Value) -> String {
    match value {
        Value::Symbol(position) => format!("${position}"),
        Value::Inlined(index) => format!("@{index}"),
        Value::Tuple(parts) => show_all(parts),
        Value::Some(inner) => format!("Some({})", show(inner)),
        Value::None => "None".into(),
        Value::EmptyList => "[]".into(),
        Value::IsSome(option) => format!("{}.is_some()", show(option)),
    }
}

fn show_call(call: &Call) -> String {
    format!("rule{}{}", call.rule.index(), show_all(&call.arguments))
}

/// What each production does. `$n` is a symbol's value, and `@n` an inlined action's.
fn reductions(parser: &lower::Parser) -> Vec<String> {
    let mut lines = Vec::new();
    for reduction in &parser.reductions {
        let mut steps = Vec::new();
        for inlined in &reduction.inlined {
            steps.push(format!(
                "{} at {:?}",
                show_call(&inlined.call),
                inlined.symbols
            ));
        }
        steps.push(match &reduction.effect {
            Effect::Call(call) => show_call(call),
            Effect::Yield(value) => show(value),
            Effect::Begin(item) => format!("[{}]", show(item)),
            Effect::Append(item) => format!("push {}", show(item)),
        });
        lines.push(steps.join("; "));
    }
    lines
}

const TOKENS: &str = r#"
    enum Token<'t> {
        Name(&'t str),
        Pair(u32, u32),
        Int { value: i64 },
        #[token(",")] Comma,
        #[token("!")] Bang,
    }"#;

#[track_caller]
fn compile(options: &str, functions: &str) -> lower::Parser {
    compile_cleanly(options, &format!("{TOKENS} {functions}"))
}

#[test]
fn values_follow_the_terms_that_were_written() {
    let parser = compile(
        "",
        r#"#[rule(S -> "!"? list((Name "!" Name?), ","))] fn s(bang: bool, all: All) -> u8 {}"#,
    );
    assert_eq!(
        types(&parser),
        [
            "S: u8",
            r#"list((Name "!" Name?), ",", nonempty): Vec<(&'sstr,Option<&'sstr>)>"#
        ]
    );
    assert_eq!(
        reductions(&parser),
        [
            "[($0, None)]",
            "push ($2, None)",
            "[($0, Some($2))]",
            "push ($2, Some($4))",
            "rule0(None.is_some(), $0)",
            "rule0(None.is_some(), [])",
            "rule0(Some(()).is_some(), $1)",
            "rule0(Some(()).is_some(), [])",
        ]
    );
}

#[test]
fn inlined_actions_come_in_source_order_with_their_symbols() {
    let parser = compile(
        "",
        r#"#[rule(S -> Mark Outer Name)] fn s(outer: u8, name: &str) {}
        #[rule(Outer -> "!" Inner Mark, inline)] fn outer(inner: u8) -> u8 {}
        #[rule(Inner -> Name, inline)] fn inner(name: &str) -> u8 {}
        #[rule(Mark -> , inline)] fn mark() {}"#,
    );
    let expected = "rule3() at 0..0; rule2($1) at 1..2; rule3() at 2..2; rule1(@1) at 0..2; \
        rule0(@3, $2)";
    assert_eq!(reductions(&parser), [expected]);
}

#[test]
fn compound_tokens_carry_their_fields_only_if_a_function_asks() {
    let carries = |terms: &str, parameters: &str| {
        let parser = compile(
            "",
            &format!("#[rule(S -> {terms})] fn s({parameters}) {{}}"),
        );
        parser.types.terminals[1].is_some()
    };
    assert!(!carries("Pair Int", ""));
    assert!(!carries("Pair?", "is_there: bool"));
    assert!(!carries("Pair*", "marks: Vec<()>"));
    assert!(!carries("(Pair Name)*", "names: Vec<&str>"));
    assert!(!carries(r#"(Pair | "!") Name"#, "name: &str"));
    assert!(!carries(r#"Int "!"?"#, "bang: bool"));

    assert!(carries("Pair Int", "pair: (u32, u32), value: i64"));
    assert!(carries("Pair?", "pair: Option<Alias>"));
    assert!(carries("Pair*", "pairs: Vec<(u32, u32)>"));
    assert!(carries("(Pair Name)*", "both: Vec<((u32, u32), &str)>"));
    assert!(carries(r#"Int "!"?"#, "value: i64"));
}

#[test]
fn a_missing_fallible_is_named() {
    let number = "#[rule(N -> Name)] fn number(text: &str) -> Result<Number, E> {}";
    let check = r#"#[rule(N -> "!")] fn number() -> io::Result<()> {}"#;
    let cases = [
        (
            number,
            r#"#[rule(N -> "!")] fn other() -> Number {}"#,
            "gives a value",
        ),
        (
            number,
            r#"#[rule(N -> "!")] fn other() -> u8 {}"#,
            "gives a value",
        ),
        (
            number,
            "#[rule(S -> N)] fn other(n: Number) {}",
            "takes a value",
        ),
        (
            number,
            "#[rule(S -> N*)] fn other(n: Vec<Number>) {}",
            "takes a value",
        ),
        (check, "#[rule(N -> Comma)] fn other() {}", "gives no value"),
        (
            check,
            "#[rule(S -> N* Name)] fn other(name: &str) {}",
            "takes no value",
        ),
    ];
    for (suspect, other, evidence) in cases {
        let messages = reports(&format!("{TOKENS} {other} {suspect}"));
        assert_eq!(messages.len(), 1, "{messages:?}");
        let start = "`number` returns a `Result`, but its rule for `N` is not `fallible`";
        let message = &messages[0];
        assert!(
            message.starts_with(&format!("{start} / `other` {evidence}")),
            "{message}"
        );
    }
}

#[test]
fn a_result_may_be_the_value_of_a_nonterminal() {
    compile(
        "",
        r#"#[rule(S -> N N N)] fn s<T>(a: Result<u8, E>, b: Alias, c: T) -> Result<u8, E> {}
        #[rule(N -> Name)] fn number(text: &str) -> Result<u8, E> {}
        #[rule(N -> "!")] fn alias() -> Alias {}
        #[rule(N -> ",", fallible)] fn both() -> Result<Result<u8, E>, F> {}"#,
    );
}

/// The generics, the context's type and the first nonterminal's, with `'c` for `'__context`.
#[track_caller]
fn lifetimes(options: &str, functions: &str) -> String {
    let types = compile(options, functions).types;
    let context = types.context.map(|context| context.ty);
    let parts = [
        compact(types.generics),
        compact(context),
        compact(&types.nonterminals[0]),
    ];
    parts.join(" ").replace("__context", "c").replace(",>", ">")
}

#[test]
fn a_context_has_lifetimes_of_its_own() {
    let of = |signature: &str| lifetimes("", &format!("#[rule(S -> Name)] fn s{signature} {{}}"));
    assert_eq!(
        of("<'s>(n: &'s str, #[context] c: &mut Log<'_>) -> Tree<'s>"),
        "<'s,'c0> Log<'c0> Tree<'s>"
    );
    assert_eq!(
        of("(n: &str, #[context] c: &mut dyn Names)"),
        "<'s,'c0> &'c0mutdynNames "
    );
    assert_eq!(
        of("<'a>(n: &str, #[context] c: &'a Arena) -> &'a Tree<'a>"),
        "<'s,'c0> &'c0Arena &'c0Tree<'c0>"
    );
    assert_eq!(
        of("<'a, 'b>(n: &'b str, #[context] c: &mut Log<'a, 'b>) -> Vec<(&'b str, Tree<'a>)>"),
        "<'s,'c0> Log<'c0,'s> Vec<(&'sstr,Tree<'c0>)>"
    );
    assert_eq!(
        of("<'a>(n: &'a str, #[context] c: &mut Box<dyn for<'x> Fn(&'x str, &u8, &'a str)>)"),
        "<'s> Box<dynfor<'x>Fn(&'xstr,&u8,&'sstr)> "
    );
}

#[test]
fn a_context_that_holds_text_has_the_lifetime_of_the_source() {
    let tied = "<'s> Vec<&'sstr> ";
    let of = |signature: &str| lifetimes("", &format!("#[rule(S -> Name)] fn s{signature} {{}}"));
    assert_eq!(
        of("<'a>(n: &'a str, #[context] c: &mut Vec<&'a str>)"),
        tied
    );
    assert_eq!(
        of("<'a, 'b: 'a>(n: &'b str, #[context] c: &mut Vec<&'a str>)"),
        tied
    );
    assert_eq!(
        of("<'a>(n: Alias<'a>, #[context] c: &mut Vec<&'a str>)"),
        tied
    );
    assert_eq!(
        of("<'a, T>(n: T, #[context] c: &mut Vec<&'a str>) where T: Into<&'a str>"),
        tied
    );
    let through_other_rules = "
        #[rule(S -> Outer*)] fn s<'a>(all: Vec<Word<'a>>, #[context] c: &mut Vec<&'a str>) {}
        #[rule(Outer -> Inner)] fn outer(inner: Hidden) -> Word<'_> {}
        #[rule(Inner -> Name)] fn inner(name: &str) -> Hidden<'_> {}";
    assert_eq!(lifetimes("", through_other_rules), tied);
}

#[test]
fn declared_generics_keep_their_names() {
    let options = "generics(<'arena, B: Build>)";
    let copies = "
        #[rule(S -> Bang S)] fn not(inner: Tree<'_, u8>) -> Tree<'_, u8> {}
        #[rule(S -> Name)]
        fn s<'arena, B: Build>(n: &str, #[context] b: &mut B) -> Tree<'arena, B::Node> {}";
    assert_eq!(
        lifetimes(options, copies),
        "<'s,'arena,B:Build> B Tree<'arena,B::Node>"
    );
    let borrows = "#[rule(S -> Name)] fn s<'arena>(n: &'arena str) -> Tree<'arena> {}";
    assert_eq!(
        lifetimes(options, borrows),
        "<'s:'arena,'arena,B:Build>  Tree<'arena>"
    );
}

#[test]
fn a_context_that_is_generic_everywhere_is_told_how_to_get_a_type() {
    for action in [
        "fn a(#[context] out: &mut impl Write) {}",
        "fn a<W: Write>(#[context] out: &mut W) {}",
    ] {
        let generic = format!(r#"#[rule(A -> "a")] {action}"#);
        let messages = reports(&generic);
        assert_eq!(messages.len(), 1, "{action}");
        assert!(messages[0].contains("`generics(<C: Trait>)`"), "{action}");

        // One concrete parameter is enough.
        let concrete = r#"#[rule(A -> "b")] fn b(#[context] out: &mut String) {}"#;
        assert!(reports(&format!("{generic} {concrete}")).is_empty());
    }
}
