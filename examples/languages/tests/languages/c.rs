//! The hard corners of C. Each verdict is that of gcc 12.

use automata_example_languages::Language;

use crate::cases::{assert_invalid, assert_valid};

#[test]
fn a_name_is_a_type_only_while_its_typedef_is_in_scope() {
    let valid = [
        "typedef int T; T x; T *y, (z);",
        "typedef int T; void f(void) { T * x; }",
        "typedef int T; void f(int T) { T * 2; } T x;",
        "typedef int T; void f(int T, int a[T]); T x;",
        "typedef int T; void f(void) { { int T; T = 1; } T x; }",
        "typedef int T; void f(void) { T T = T; }",
        "typedef int T; void f(int x) { for (int T;;) if (x) T++; T y; }",
        "typedef int T; void f(void) { enum { T }; int x = T; } T y;",
        "typedef int T; struct T { T T; unsigned : 1; }; T x;",
        "typedef int T; void f(void) { T: goto T; }",
        "typedef int T; int f(int (T)); T x;",
        "typedef int T; int (*f(int a))(int T) { T x; return 0; }",
        "typedef int T; typedef T U, *V; V x;",
        "typedef int T; void f(enum { T } a, int b[T]); T x;",
        "typedef int T; void f(enum { T } a) { int x = T; } T y;",
    ];
    assert_valid(Language::C, &valid);

    let invalid = [
        "typedef int T; void f(int T) { T x; }",
        "typedef int T; void f(int T, T x);",
        "typedef int T; void f(void) { int T; T x; }",
        "typedef int T; void f(void) { T = 1; }",
        "typedef int T; int x = T;",
        "void f(void) { typedef int T; } T x;",
        "T x;",
    ];
    assert_invalid(Language::C, &invalid);
}

#[test]
fn specifiers_name_one_type() {
    let valid = [
        "long unsigned static int const long x;",
        "_Atomic(int) a; _Atomic int b;",
        "_Alignas(8) _Thread_local _Complex double z;",
        "extern f(); const x;",
        "int f(a, b) int a; char b; { return a; }",
        "typedef int *P; restrict const P a; P restrict b;",
        "restrict _Atomic(int *) p;",
        "struct s { __attribute__((aligned(8))) x; };",
        "int (*a[][2])(void), (*f(void))[2];",
    ];
    assert_valid(Language::C, &valid);

    let invalid = [
        "char restrict x;",
        "int a[2][];",
        "int f(void)[2];",
        "int x { }",
        "int int x;",
        "char float x;",
        "struct s int x;",
        "long void x;",
        "int x y;",
        "int f(int, );",
    ];
    assert_invalid(Language::C, &invalid);
}

#[test]
fn c11_and_gnu_extensions_parse() {
    let valid = [
        "int a[] = { [0 ... 2] = 1, [4] = _Generic(1, int: 2, default: 3), };",
        "_Static_assert(sizeof (int) { 1 } > 0, \"a\" \"b\");",
        "extern int f(int *__restrict) __asm__(\"g\") __attribute__((const, nonnull(1)));",
        "int (__attribute__((unused)) *p)(void);",
        "__extension__ typedef __int128 W; __typeof__(W) w;",
        "int f(int x) { return ({ __label__ a; a: x ?: 1; }); }",
        "void f(int x) { asm volatile (\"\" : \"+r\"(x) :: \"memory\"); }",
        "void f(int x) { switch (x) { case 1 ... 2: __attribute__((fallthrough)); default: ; } }",
        "int f(__builtin_va_list a) { return __builtin_va_arg(a, int); }",
        "# 1 \"a.h\"\n#pragma pack(1)\nint a<:1:> = <% 0x1p-2f %>;",
    ];
    assert_valid(Language::C, &valid);

    let invalid = [
        "int f(void) { return 1 }",
        "int f(void) { 1 + 1 = 2; }",
        "int x = 09;",
        "int x __attribute__(unused);",
        "void f(void) { else; }",
    ];
    assert_invalid(Language::C, &invalid);
}

#[test]
fn a_statement_with_a_condition_is_a_scope() {
    let valid = [
        "typedef int T; void f(int c) { if (sizeof(enum { T })) c = T; else c = T; T x; }",
        "typedef int T; void f(int c) { if (c) (enum { T }) 1; else { T x; } }",
        "typedef int T; void f(int c) { while (sizeof(enum { T })) ; T x; }",
        "typedef int T; void f(int c) { switch (sizeof(enum { T })) ; T x; }",
        "typedef int T; void f(int c) { do (enum { T }) 1; while ((T) 0); }",
        "typedef int T; void f(int c) { do ; while (sizeof(enum { T })); T x; }",
    ];
    assert_valid(Language::C, &valid);

    let invalid = ["typedef int T; void f(int c) { if (sizeof(enum { T })) ; else { T x; } }"];
    assert_invalid(Language::C, &invalid);
}

#[test]
fn rare_forms_that_gcc_accepts_parse() {
    let valid = [
        "void f(int (*)(void) __attribute__((unused)), int [] __attribute__((unused)));",
        "int f(__attribute__((unused))); __attribute__((unused));",
        "int x __attribute__((inline));",
        "[[deprecated]] int x [[gnu::unused]];",
        "int f(int n; int a[n], int n);",
        "struct s { __extension__ _Static_assert(1, \"a\"); };",
        "int a[] = { [0] 1 };",
        "int __seg_gs *p;",
        "_Complex z = 1iu + 1I;",
        "char *s = R\"x(a)\"\n)x\";",
    ];
    assert_valid(Language::C, &valid);

    let invalid = [
        "int f(int a[static]);",
        "int f(int a[static *]);",
        "int x = '\\x';",
    ];
    assert_invalid(Language::C, &invalid);
}
