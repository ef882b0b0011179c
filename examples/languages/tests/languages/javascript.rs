//! The hard corners of JavaScript. Each verdict is that of acorn.

use automata_example_languages::Language;

use crate::cases::{assert_invalid, assert_valid};

#[test]
fn a_slash_divides_or_begins_a_regular_expression() {
    let valid = [
        "a / b / c",
        "a = /b/ / /c/g",
        "if (a) /b/.test(c)",
        "(a) /b/ c",
        "{} /b/.test(c)",
        "x = {} / 2 / 3",
        "a++ / 2",
        "a\n/b/g.c",
        "var a\n/b/.test(c)",
        "x = /[/]/",
        "x = /=/",
        "a /= 2 / 1",
        "function* f() { yield /b/ }",
        "yield / 2",
        "function f() { return\n/b/ }",
    ];
    assert_valid(Language::JavaScript, &valid);

    let invalid = ["a = /b", "a /b/", "x = /a\n/", "x = /a/q"];
    assert_invalid(Language::JavaScript, &invalid);
}

#[test]
fn semicolons_are_implied_only_where_the_specification_says() {
    let valid = [
        "a\nb",
        "{ a }",
        "a /*\n*/ b",
        "a\u{2028}b",
        "a\rb",
        "a\n++\nb",
        "do ; while (a) b",
        "function f() { return\n1 }",
        "a: while (1) { break\na }",
        "class A { a\nb\n*c() {} }",
        "class A { async\nx() {} }",
        "class A { get\nx() {} }",
        "async\nfunction f() {}",
        "() => {}\n(a)",
    ];
    assert_valid(Language::JavaScript, &valid);

    let invalid = [
        "a b",
        "a /* */ b",
        "for (a\nb\n) ;",
        "if (a)\nelse b",
        "while (a)",
        "a\n++",
        "throw\na",
        "a\n=> b",
        "async\n(a) => b",
        "async\na => b\n=> c",
        "function* f() { yield\n* a }",
        "({ async\nf() {} })",
    ];
    assert_invalid(Language::JavaScript, &invalid);
}

#[test]
fn brackets_may_turn_out_to_be_patterns() {
    let valid = [
        "(a, b) => c",
        "(a, b)",
        "([a, { b = 1, ...c }], ...d) => e",
        "[a.b, (c), ...d[0]] = e",
        "({ a = 1 } = b)",
        "async (a, ...b)",
        "async (a, ...b) => c",
        "for ([a, b] of c) ;",
        "((a)) = 1",
        "[, , a, , ] = b",
        "a ? (b) : c => d",
    ];
    assert_valid(Language::JavaScript, &valid);

    let invalid = [
        "({ a = 1 })",
        "(a.b) => c",
        "((a)) => b",
        "[a + 1] = b",
        "[...a, b] = c",
        "(a, b) = c",
        "()",
        "(a, ...b)",
        "f() = 1",
        "a?.b = 1",
        "1++",
        "[a] += 1",
    ];
    assert_invalid(Language::JavaScript, &invalid);
}

#[test]
fn a_statement_never_begins_with_some_expressions() {
    let valid = [
        "{ a: 1 }",
        "function f() {} (1)",
        "let [a] = b",
        "let = 1",
        "let\na",
        "for (let in a) ;",
        "if (a) function f() {}",
        "a: function f() {}",
        "a => ({})",
    ];
    assert_valid(Language::JavaScript, &valid);

    let invalid = [
        "{ a: 1, b: 2 }",
        "function () {}",
        "async function () {}",
        "class {}",
        "{ a } = b",
        "let [0]",
        "a => {}.b",
        "for (let of a) ;",
    ];
    assert_invalid(Language::JavaScript, &invalid);
}

#[test]
fn keywords_are_names_where_they_can_be() {
    let valid = [
        "var as, from, of, get, set, async, await, yield, target",
        "a.if.class.enum",
        "({ if: 1, get, set() {}, get get() {}, async async() {} })",
        "class A { static static; static { a } static async *#b() {} }",
        "for (of of of) ;",
        "async => async",
        "function f() { new.target }",
        "async function f() { for await (a of b) await c }",
        "var \\u0061b, é",
    ];
    assert_valid(Language::JavaScript, &valid);

    let invalid = [
        "var if",
        "var enum",
        "function* f() { var yield }",
        "async function f() { var await }",
        "function f() { await a }",
        "function f() { yield a }",
        "return",
        "const a",
        "let [a]",
    ];
    assert_invalid(Language::JavaScript, &invalid);
}

#[test]
fn operators_mix_as_specified() {
    let valid = [
        "(-a) ** b ** -c",
        "a ?? b ?? c",
        "(a || b) ?? c",
        "a?.5:b",
        "a?.[b]?.(c).d",
        "new new a()()",
        "for (var a = (b in c);;) ;",
        "for (var a = 1 in b) ;",
        "class A { #a; f() { #a in b } }",
    ];
    assert_valid(Language::JavaScript, &valid);

    let invalid = [
        "-a ** b",
        "a || b ?? c",
        "a ?? b && c",
        "for (a in b;;) ;",
        "new a?.b()",
        "a?.b`c`",
        "switch (a) { default: default: }",
        "try {}",
    ];
    assert_invalid(Language::JavaScript, &invalid);
}

#[test]
fn literals_end_where_they_should() {
    let valid = [
        "`a${b}c${`d${{ e }.e}`}$`",
        "`${function () { a }}`",
        "{ a } `b`",
        "1..a; 1_000n; 0x1F; .5e-3; 017; 089.5",
        "'\\u{10FFFF}\\\n'",
        "#!node\na",
    ];
    assert_valid(Language::JavaScript, &valid);

    let invalid = [
        "`${}`", "`${a`", "1.a", "3in a", "01in a", "1__0", "1.5n", "'\\x1'", "'a\nb'", "/* a",
    ];
    assert_invalid(Language::JavaScript, &invalid);
}

#[test]
fn scripts_have_the_comments_of_html() {
    let valid = [
        "a <!-- ( \nb",
        "--> (",
        "a\n --> (",
        "a\n /* b */ --> (",
        "a /*\n*/ --> (",
        "a --> b",
    ];
    assert_valid(Language::JavaScript, &valid);

    let invalid = ["a; --> (", "import a from 'b'"];
    assert_invalid(Language::JavaScript, &invalid);
}

#[test]
fn modules_import_export_and_are_strict() {
    let valid = [
        "import a, { b as c, default as d, 'e f' as g } from 'h'",
        "import * as from from 'a'",
        "import { as as as } from 'a'",
        "export * as a from 'b'; export { c as default } from 'd'",
        "export default function () {} (1)",
        "export default class {}",
        "export default { a }",
        "export const a = await import.meta.b",
        "import('a')",
        "a <!--b",
        "a.with.public",
    ];
    assert_valid(Language::JavaScriptModule, &valid);

    let invalid = [
        "a <!-- (",
        "with (a) b",
        "017",
        "var public",
        "import { default } from 'a'",
        "{ import 'a' }",
        "export a",
    ];
    assert_invalid(Language::JavaScriptModule, &invalid);
}

#[test]
fn a_declaration_is_never_the_body_of_a_statement() {
    let valid = [
        "a: b: function f() {}",
        "if (a) function f() {} else function g() {}",
        "while (a) let\nb",
        "while (a) async\nfunction f() {}",
        "while (a) (class {})",
    ];
    assert_valid(Language::JavaScript, &valid);

    let invalid = [
        "if (a) class A {}",
        "if (a) async function f() {}",
        "if (a) b: function f() {}",
        "while (a) function f() {}",
        "while (a) function () {}()",
        "a: class A {}",
        "if (a) let\n[b] = c",
    ];
    assert_invalid(Language::JavaScript, &invalid);
}

#[test]
fn some_tokens_fit_only_in_some_places() {
    let valid = [
        "#!node\na",
        "export { default, 'a' as b } from 'c'",
        "var a; export { a as default }",
        "({ a() { super.b = super[c] } })",
    ];
    assert_valid(Language::JavaScriptModule, &valid);

    let invalid = [
        "\n#!node",
        "export { default }",
        "export { 'a' }",
        "class A { #b; c() { super.#b } }",
    ];
    assert_invalid(Language::JavaScriptModule, &invalid);
}
