//! What the tree is where a text or a grammar does something unusual.

use std::collections::HashSet;

use automata::tree::Kind;
use automata::{Node, Tree};

use crate::checks::check_tree;
use crate::grammars::{blocks, indented, nests, pairs, script};

/// The tokens, each as its text if it has any and else as its kind, with `|` between them.
fn tokens<K: Kind<Source = str>>(tree: &Tree<K>) -> String {
    check_tree(tree);
    let show = |token: Node<K>| match token.text() {
        "" => format!("{:?}", token.kind()),
        text => text.to_owned(),
    };
    let shown: Vec<String> = tree.root().tokens().map(show).collect();
    shown.join("|")
}

fn first_of_kind<K: Kind>(tree: &Tree<K>, kind: K) -> Node<'_, K> {
    let mut nodes = tree.root().descendants();
    nodes.find(|node| node.kind() == kind).unwrap()
}

#[test]
fn a_node_without_tokens_is_not_made() {
    let tree = blocks::tree("  fn f() { }");
    assert_eq!(tree.root().to_sexp(), "(File (Function Name (Block)))");
    // The function's first symbol is empty.
    assert_eq!(first_of_kind(&tree, blocks::Kind::Function).span(), 2..12);
}

#[test]
fn skips_without_a_kind_are_one_token() {
    let tree = blocks::tree(" ~\n/* a */// b\n");
    assert_eq!(tokens(&tree), " ~\n|/* a */|// b|\n");
    assert!(tree.root().tokens().all(Node::is_trivia));
}

#[test]
fn layout_tokens_are_cut_out_of_the_skips() {
    let tree = indented::tree("if a: # why\n  {x} b\n\n# next\nc");
    let expected = "if| |a|:| |# why|\n|  |{x}| |b|\n|Dedent|\n|# next\n|c|Newline";
    assert_eq!(tokens(&tree), expected);
    let suite = first_of_kind(&tree, indented::Kind::Suite);
    assert_eq!(suite.text(), "\n  {x} b\n");
}

#[test]
fn a_dropped_line_break_inside_a_comment_stays_in_its_error_node() {
    let tree = indented::tree("if a $ {one\ntwo\nthree}:\n  b\n");
    check_tree(&tree);
    let dropped = first_of_kind(&tree, indented::Kind::Error);
    assert_eq!(dropped.text(), "$ {one\n");
    assert_eq!(dropped.next_token().unwrap().kind(), indented::Kind::Note);
}

#[test]
fn an_implied_token_is_empty_but_not_missing() {
    let tree = script::tree("a #note#\nb");
    assert_eq!(tokens(&tree), "a|Semicolon| |#note#|\n|b|Semicolon");
    assert!(!tree.root().tokens().any(Node::is_missing));
}

#[test]
fn a_recursive_start_symbol_is_the_root_itself() {
    let tree = pairs::tree(" (a) a ");
    assert_eq!(tree.root().to_sexp(), "(Pair (Pair (Pair)) (Pair))");
    assert_eq!(tree.root().children().count(), 5);
    assert_eq!(nests::tree(b"[a]").root().to_sexp(), "(Value (List Name))");
}

#[test]
fn a_tie_is_the_error_that_parse_gives_and_one_reading_is_built() {
    let text = "x; [a - b - c] y";
    let tree = script::tree(text);
    let error = script::parse(text).unwrap_err();
    assert_eq!(tree.errors().len(), 1);
    assert_eq!(tree.errors()[0].span(), error.span());
    assert_eq!(tree.errors()[0].to_string(), error.to_string());
    let chains = first_of_kind(&tree, script::Kind::Tie).to_sexp();
    assert_eq!(chains.matches("Chain").count(), 5);
}

#[test]
fn past_the_limit_of_steps_the_rest_is_an_error_node() {
    let tree = pairs::tree(&"a ".repeat(1000));
    check_tree(&tree);
    let [error] = tree.errors() else {
        panic!("{:?}", tree.errors());
    };
    assert!(error.to_string().contains("limit of 1000 steps"), "{error}");
    let dropped = first_of_kind(&tree, pairs::Kind::Error);
    assert!(dropped.span().start < 10 && dropped.span().end == 1999);
}

#[test]
fn an_error_is_worded_as_that_of_parse() {
    for text in [
        "fn f() { let x = ; }",
        "fn f(a b) {}",
        "fn f() { let x = 99999; }",
    ] {
        let expected = blocks::parse(text).unwrap_err();
        let tree = blocks::tree(text);
        let error = &tree.errors()[0];
        assert_eq!(error.span(), expected.span());
        assert_eq!(error.expected(), expected.expected());
        assert_eq!(error.expected_labels(), expected.expected_labels());
        let message = error.message().to_string();
        assert!(
            message.starts_with(&expected.message().to_string()),
            "{message}"
        );
    }
    let tree = blocks::tree("fn f(a b) {}");
    let kinds: HashSet<_> = tree.errors()[0].expected_kinds().collect();
    assert_eq!(
        kinds,
        [blocks::Kind::Comma, blocks::Kind::CloseParen].into()
    );
}

#[test]
fn an_unclosed_mode_loses_no_text() {
    let text = "fn f() { let s = \"a `b";
    let tree = blocks::tree(text);
    check_tree(&tree);
    assert_eq!(first_of_kind(&tree, blocks::Kind::Function).text(), text);
}

#[test]
fn any_bytes_have_a_tree() {
    let tree = nests::tree(b"[a,\xFF\x00 b]");
    check_tree(&tree);
    assert_eq!(first_of_kind(&tree, nests::Kind::Error).text(), b"\xFF\x00");
    assert_eq!(tree.errors().len(), 1);
}

#[test]
fn tokens_can_be_longer_than_a_block_can_count() {
    let long = "a".repeat(70_000);
    let text = format!("[{long},{}{long}+b]", " ".repeat(70_000));
    let tree = nests::tree(text.as_bytes());
    check_tree(&tree);
    assert_eq!(tree.root().to_sexp(), "(Value (List Name (Sum Name Name)))");
}
