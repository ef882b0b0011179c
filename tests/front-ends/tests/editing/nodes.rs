//! The methods of `Tree` and `Node`, on cases that are written out.

use std::collections::HashSet;
use std::panic::{RefUnwindSafe, UnwindSafe};

use automata::tree::Event;
use automata::{Node, Tree};

use crate::grammars::blocks::{self, Kind};
use crate::grammars::nests;

const TEXT: &str = " fn f(a) { let x = 1 + g(2); } // done";

fn texts<'t>(nodes: impl Iterator<Item = Node<'t, Kind>>) -> Vec<&'t str> {
    nodes.map(Node::text).collect()
}

#[test]
fn a_tree_can_be_shared_and_a_node_copied() {
    fn is_plain_data<T: Send + Sync + Clone + Eq + UnwindSafe + RefUnwindSafe>() {}
    is_plain_data::<Tree<Kind>>();
    is_plain_data::<Node<'_, Kind>>();

    let tree = blocks::tree(TEXT);
    let copy = tree.clone();
    assert_eq!(tree, copy);
    assert_ne!(tree.root(), copy.root());
    let nodes: HashSet<_> = tree.root().descendants().collect();
    assert_eq!(nodes.len(), tree.root().descendants().count());
}

#[test]
fn only_the_root_has_trivia_at_its_ends() {
    let tree = blocks::tree(TEXT);
    let function = "fn f(a) { let x = 1 + g(2); }";
    assert_eq!(
        texts(tree.root().children()),
        [" ", function, " ", "// done"]
    );
    let kinds: Vec<_> = tree.root().children().map(Node::kind).collect();
    let space = Kind::Whitespace;
    assert_eq!(kinds, [space, Kind::Function, space, Kind::Comment]);
}

#[test]
fn a_node_leads_to_its_relatives() {
    let tree = blocks::tree(TEXT);
    let two = tree.node_at(TEXT.find('2').unwrap()).unwrap();
    assert!(two.is_token() && !two.is_trivia() && !two.is_missing() && !two.is_error());
    assert_eq!(texts(two.ancestors().take(3)), ["2", "g(2)", "1 + g(2)"]);

    let call = two.parent().unwrap();
    assert_eq!(call.span(), 23..27);
    assert_eq!(call.next_sibling(), None);
    assert!(call.prev_sibling().unwrap().is_trivia());
    assert_eq!(call.next_token().unwrap().text(), ";");
    assert_eq!(call.prev_token().unwrap().span(), 22..23);
    assert_eq!(texts(call.tokens()), ["g", "(", "2", ")"]);
    assert_eq!(texts(call.descendants()), ["g(2)", "g", "(", "2", ")"]);
    assert_eq!(call.to_sexp(), "(Call Name Int)");
    assert_eq!(two.to_sexp(), "Int");
    assert_eq!(format!("{call:?} {two:?}"), r#"Call@23..27 Int@25..26 "2""#);
}

#[test]
fn children_can_be_taken_from_both_ends() {
    let tree = nests::tree(b"[a,b]");
    let mut children = tree
        .root()
        .first_child()
        .unwrap()
        .children()
        .map(Node::text);
    assert_eq!(children.next_back().unwrap(), b"]");
    assert_eq!(children.next().unwrap(), b"[");
    assert_eq!(children.collect::<Vec<_>>(), [b"a", b",", b"b"]);
}

#[test]
fn a_walk_can_pass_over_a_subtree() {
    let tree = blocks::tree(TEXT);
    let mut walk = tree.root().walk();
    let mut log = Vec::new();
    while let Some(event) = walk.next() {
        match event {
            Event::Enter(node) if node.kind() == Kind::Block => walk.skip_subtree(),
            Event::Enter(node) if node.kind() == Kind::Name => log.push(node.text().to_owned()),
            Event::Leave(node) if !node.is_token() => log.push(format!("{:?}", node.kind())),
            _ => {}
        }
    }
    assert_eq!(log, ["f", "a", "Block", "Function", "File"]);
}

#[test]
fn offsets_and_ranges_find_nodes() {
    let tree = blocks::tree(TEXT);
    assert_eq!(tree.node_at(TEXT.len()).unwrap().text(), "// done");
    assert_eq!(tree.node_at(TEXT.len() + 1), None);

    let covering = |start, end| tree.covering_node(start..end).map(Node::text);
    assert_eq!(covering(12, 13), Some("let"));
    assert_eq!(covering(11, 11), Some("let"));
    assert_eq!(covering(19, 24), Some("1 + g(2)"));
    assert_eq!(covering(0, 2), Some(TEXT));
    assert_eq!(covering(5, 4), None);
    assert_eq!(covering(5, TEXT.len() + 1), None);
}

#[test]
fn an_empty_text_has_only_a_root() {
    let tree = blocks::tree("");
    assert_eq!(format!("{tree:?}"), "File@0..0\n");
    assert_eq!(tree.root().first_token(), None);
    assert_eq!(tree.root().next_token(), None);
    assert_eq!(tree.node_at(0), None);
    assert_eq!(tree.covering_node(0..0), Some(tree.root()));
}

#[test]
fn debug_shows_the_nodes_and_the_errors() {
    let expected = r#"File@0..9
  Function@0..9
    Fn@0..2 "fn"
    Whitespace@2..3 " "
    Name@3..4 "f"
    OpenParen@4..5 "("
    CloseParen@5..6 ")"
    Error@6..7
      Unknown@6..7 "$"
    Whitespace@7..8 " "
    Block@8..9
      OpenBrace@8..9 "{"
      CloseBrace@9..9 missing
"#;
    let tree = blocks::tree("fn f()$ {");
    let shown = format!("{tree:?}");
    let (nodes, errors) = shown.split_at(shown.find("error: ").unwrap());
    assert_eq!(nodes, expected);
    assert_eq!(errors.lines().count(), 2);
}
