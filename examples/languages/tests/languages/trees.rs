//! The shapes of the trees of JavaScript and Python.

use automata_example_languages::{javascript, python};

#[test]
fn javascript_has_one_node_for_each_construct() {
    let cases = [
        ("a || b + 1", "(Binary Name (Binary Name Number))"),
        ("a, b, c", "(Sequence Name Name Name)"),
        ("(a, b)", "(Parenthesized (Sequence Name Name))"),
        (
            "(a, b = 1) => a",
            "(Arrow (Parameters Name (Defaulted Name Number)) Name)",
        ),
        (
            "[a, ...b] = [...c]",
            "(Assignment (ArrayPattern Name (Rest Name)) (Array (Spread Name)))",
        ),
        (
            "a?.b[c]()",
            "(Call (Index (Dot Name Name) Name) (Arguments))",
        ),
        ("new a.b", "(New (Dot Name Name))"),
        (
            "({ a, b() {} })",
            "(Parenthesized (Object Name (Method Name (Parameters) (Block))))",
        ),
    ];
    for (source, expression) in cases {
        let tree = javascript::tree(source);
        let expected = format!("(Script (ExpressionStatement {expression}))");
        assert_eq!(tree.root().to_sexp(), expected, "{source}");
    }
}

#[test]
fn javascript_keeps_comments_apart_from_white_space() {
    use javascript::Kind::{Comment, ExpressionStatement, Whitespace};

    let tree = javascript::tree("/* a */ b // c\nd");
    let kinds: Vec<_> = tree.root().children().map(|it| it.kind()).collect();
    let expected = [
        Comment,
        Whitespace,
        ExpressionStatement,
        Whitespace,
        Comment,
        Whitespace,
        ExpressionStatement,
    ];
    assert_eq!(kinds, expected);
}

#[test]
fn python_has_one_node_for_each_construct() {
    let cases = [
        ("a; pass", "(ExpressionStatement Name) (Pass)"),
        (
            "a, *b = c,",
            "(Assignment (Tuple Name (Starred Name)) (Tuple Name))",
        ),
        ("(a) = -b", "(Assignment (Parenthesized Name) (Unary Name))"),
        (
            "with (a, b): pass",
            "(With (WithItem Name) (WithItem Name) (Block (Pass)))",
        ),
        (
            "def f(a, /, *b, c=1):\n return",
            "(Function Name (Parameters (Parameter Name) (Parameter Name) (Parameter Name Real)) \
             (Block (Return)))",
        ),
        (
            "match a:\n case [1, *b] | B(c=_): pass",
            "(Match Name (Case (OrPattern (SequencePattern (ValuePattern Real) (StarPattern Name)) \
             (ClassPattern Name (KeywordPattern Name))) (Block (Pass))))",
        ),
    ];
    for (source, statements) in cases {
        let tree = python::tree(source);
        assert_eq!(tree.root().to_sexp(), format!("(File {statements})"));
    }
}
