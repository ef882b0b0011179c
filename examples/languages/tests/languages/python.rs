//! The hard corners of Python. Each verdict is that of CPython 3.12.

use automata_example_languages::Language;

use crate::cases::{assert_invalid, assert_valid};

#[test]
fn soft_keywords_are_names_too() {
    let valid = [
        "match x:\n case 1: pass",
        "match (x):\n case [a, *_] | {1: a, **b} as c if d: pass",
        "match (x)",
        "match [x]: int",
        "match -x:\n case -1 + 2j | A.b | A(c, d=_): pass",
        "match * x",
        "match x:\n case A(_=1): pass",
        "match = case = type = _ = 1",
        "type X[T: int, *U, **V] = T",
        "type(x)",
        "f(type=1, match=2)",
        "match match:\n case case: type",
    ];
    assert_valid(Language::Python, &valid);

    let invalid = [
        "match x:\n pass",
        "match x:\n case a + 1: pass",
        "match x:\n case A(b=1, c): pass",
        "case 1: pass",
        "type X",
    ];
    assert_invalid(Language::Python, &invalid);
}

#[test]
fn only_some_expressions_are_targets() {
    let valid = [
        "a, (b, [c.d, *e[0]]), = f = g",
        "() = [] = a",
        "(a): int = 1",
        "(a) += 1",
        "del a, (b, [c]),",
        "for a, *b in c: pass",
        "[a for a.b in c]",
    ];
    assert_valid(Language::Python, &valid);

    let invalid = [
        "f() = 1",
        "a + 1 = 2",
        "a, b += 1",
        "a, b: int",
        "del f()",
        "del *a",
        "for 1 in a: pass",
        "(a.b := 1)",
        "a := 1",
        "None = 1",
    ];
    assert_invalid(Language::Python, &invalid);
}

#[test]
fn with_may_have_parentheses() {
    let valid = [
        "with (a, b): pass",
        "with (a as b, c as d,): pass",
        "with (a): pass",
        "with (a, b) as c: pass",
        "with (a).b, (c): pass",
        "with (yield): pass",
    ];
    assert_valid(Language::Python, &valid);

    let invalid = ["with (a as b) as c: pass", "with a,: pass"];
    assert_invalid(Language::Python, &invalid);
}

#[test]
fn parameters_and_arguments_keep_their_order() {
    let valid = [
        "def f(a, b=1, /, c=2, *d: *T, e, f=3, **g,): pass",
        "lambda a, /, *, b: 1",
        "f(a, *b, c=1, *d, **e, f=2)",
        "f(a for a in b)",
    ];
    assert_valid(Language::Python, &valid);

    let invalid = [
        "def f(a=1, b): pass",
        "def f(a=1, /, b): pass",
        "def f(*): pass",
        "def f(/): pass",
        "def f(**a, b): pass",
        "f(a=1, b)",
        "f(**a, *b)",
        "f(a for a in b, c)",
        "f(a.b=1)",
    ];
    assert_invalid(Language::Python, &invalid);
}

#[test]
fn strings_and_numbers_are_read_exactly() {
    let valid = [
        "f'{a!r:>{b}.{c}} {{d}} {e = } {f'{g}'}'",
        "f'''{\na # b\n}'\n'''",
        "f'\\N{EN DASH}' rf'\\{a}' 'b'",
        "f'{a:=5}{(b:=5)}{c != d}'",
        "b'\\u' Rb'\\x'",
        "1if a else 0_0",
        "09.5j",
    ];
    assert_valid(Language::Python, &valid);

    let invalid = [
        "f'{}'",
        "f'{a'",
        "f'}'",
        "f'{a!x}'",
        "f'{lambda: 1}'",
        "'a' b'b'",
        "b'é'",
        "'\\x1'",
        "'''a'",
        "09",
        "1__0",
        "0or 1",
        "with 1as a: pass",
    ];
    assert_invalid(Language::Python, &invalid);
}

#[test]
fn statements_and_operators_nest_as_specified() {
    let valid = [
        "if a:\n\tb\nelif c: d; e;\nelse:\n  f",
        "try: a\nexcept* B as c: d\nfinally: e",
        "@a[0]\nasync def f(): await a ** -b",
        "from ...a import (b as c,)",
        "not a is not b not in c",
        "a[b:c, ::d, *e]",
        "a = \\\n 1",
        "",
    ];
    assert_valid(Language::Python, &valid);

    let invalid = [
        "if a:\nb",
        " a",
        "if a:\n  b\n c",
        "try: a",
        "try: a\nexcept B: c\nexcept* D: e",
        "from a import b,",
        "a == not b",
        "a <> b",
        "print a",
        "{a: b, c}",
    ];
    assert_invalid(Language::Python, &invalid);
}

#[test]
fn a_file_is_read_in_the_encoding_that_it_declares() {
    let is_valid = |file: &[u8]| Language::Python.check(file).is_ok();
    assert!(is_valid(b"# coding: latin-1-unix\n\xE9 = 1"));
    assert!(is_valid(b"#!python\n# coding=cp932\n\x82\xA0 = 1"));
    assert!(is_valid(b"\xEF\xBB\xBF# coding: UTF_8\na"));

    assert!(!is_valid(b"\xEF\xBB\xBF# coding: utf8\na"));
    assert!(!is_valid(b"# coding: ascii\n\xE9 = 1"));
    assert!(!is_valid(b"# coding: unknown\na"));
    assert!(!is_valid(b"\xE9 = 1"));
}
