//! Large and deep texts. Work is measured as the number of names that are lexed.

use automata::Node;
use fastrand::Rng;

use crate::checks::{check_same, check_tree};
use crate::grammars::{blocks, names_lexed_by, nests, text_lexed_by};

const FUNCTION: &str = "fn f(a) {\n  let x = g(a, \"b `c'\") + y;\n}\n";

/// Texts of `count` parts that are flat, nested, or chained to the left or to the right.
fn shapes(count: usize) -> [String; 4] {
    [
        format!("[{}a]", "a,".repeat(count)),
        format!("{}a{}", "[a,".repeat(count), "]".repeat(count)),
        format!("{}a", "a+".repeat(count)),
        format!("{}a", "-".repeat(count)),
    ]
}

/// Any step that took time in step with the width or the depth would make this last for minutes.
#[test]
fn wide_and_deep_trees_are_walked_edited_and_dropped() {
    let factor: usize = std::env::var("MORE").map_or(1, |more| more.parse().unwrap());
    for text in shapes(10_000 * factor) {
        let mut tree = nests::tree(text.as_bytes());
        assert_eq!(tree.errors(), []);
        let last_name = text.rfind('a').unwrap();
        tree.edit(last_name..last_name + 1, b"[b]");
        check_same(&tree, &nests::tree(tree.text()));
        let nodes = tree.root().descendants();
        let lengths = nodes.filter_map(Node::parent).map(|it| it.span().len());
        assert!(lengths.max() == Some(text.len() + 2));
        assert!(tree.root().to_sexp().len() < 12 * text.len());
        assert!(format!("{tree:?}").len() < 300 * text.len());
    }
}

#[test]
fn all_ways_through_such_trees_agree() {
    for text in shapes(300) {
        check_tree(&nests::tree(text.as_bytes()).__with_block_size(16));
    }
}

#[test]
fn a_valid_text_is_lexed_once() {
    let text = FUNCTION.repeat(200);
    assert_eq!(names_lexed_by(|| blocks::tree(&text)), 7 * 200);
}

#[test]
fn errors_take_linear_work() {
    let texts: [fn(usize) -> String; 3] = [
        |count| format!("[{}a]", "a,a,a,a,a a,".repeat(count)),
        |count| "a $] [,".repeat(count),
        |count| "[a,[a,[a a,".repeat(count),
    ];
    for text in texts {
        let work = |count| names_lexed_by(|| nests::tree(text(count).as_bytes()));
        let small = work(20);
        let large = work(200);
        assert!(large < 14 * small, "{small} and {large} for {}", text(1));
    }
}

#[test]
fn trying_a_quote_does_not_lex_the_rest_of_the_text() {
    let line = format!("fn f() {{ let a = $; }}{}\n", " ".repeat(400));
    let work = |count| text_lexed_by(|| blocks::tree(&line.repeat(count)));
    let small = work(10);
    let large = work(100);
    assert!(small > 0 && large < 14 * small, "{small} and {large}");
}

#[test]
fn an_edit_lexes_only_its_surroundings() {
    let mut tree = blocks::tree(&FUNCTION.repeat(2000));
    let line = FUNCTION.len() * 1000 + FUNCTION.find("let").unwrap();
    // A statement is typed, so most of these edits make or mend an error.
    for (at, character) in "let z = h(1); ".char_indices() {
        let typed = character.to_string();
        let names = names_lexed_by(|| tree.edit(line + at..line + at, &typed));
        assert!(names < 3500, "{names} names for {typed:?}");
    }
    check_same(&tree, &blocks::tree(tree.text()));
    assert!(names_lexed_by(|| tree.edit(line..line, " ")) < 1000);
    assert!(names_lexed_by(|| tree.expected_at(line)) < 1000);
}

#[test]
fn an_edit_inside_a_long_mode_or_a_deep_nest_does_too() {
    let text = format!("fn f() {{ let x = \"{}\"; }}", "a `b' ".repeat(5000));
    let mut tree = blocks::tree(&text);
    assert!(names_lexed_by(|| tree.edit(100..100, " ")) < 1000);

    let [_, nested, ..] = shapes(10_000);
    let mut tree = nests::tree(nested.as_bytes());
    assert!(names_lexed_by(|| tree.edit(15_001..15_001, b"b,")) < 2000);
    assert_eq!(tree.errors(), []);
}

#[test]
fn blocks_keep_their_size_over_many_edits() {
    let mut rng = Rng::with_seed(0);
    let [flat, ..] = shapes(300);
    let mut tree = nests::tree(flat.as_bytes()).__with_block_size(16);
    for _ in 0..150 {
        let mut comma = || 2 + 2 * rng.usize(..290);
        let [first, second] = [comma(), comma()];
        // An item moves, by way of an error.
        tree.edit(first..first + 1, b"$");
        tree.edit(first..first + 2, b"");
        tree.edit(second..second, b",a");
    }
    assert_eq!(tree.text(), flat.as_bytes());
    let fresh = tree.clone().__with_block_size(16);
    check_same(&tree, &fresh);
    let counts = [tree.__block_count(), fresh.__block_count()];
    assert!(
        counts[0] < 2 * counts[1] && counts[1] < 2 * counts[0],
        "{counts:?}"
    );
}
