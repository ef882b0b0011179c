//! What must hold of every tree, checked against a plain copy that is made from its walk alone.

use automata::tree::{Event, Kind};
use automata::{Node, Span, Tree};

/// A node of the copy. The copy is in preorder, and the numbers are positions in it.
struct Copied<'t, K: Kind> {
    node: Node<'t, K>,
    parent: Option<usize>,
    children: Vec<usize>,
    /// The position after its last descendant.
    end: usize,
}

fn copy<K: Kind>(tree: &Tree<K>) -> Vec<Copied<'_, K>> {
    let mut copies: Vec<Copied<K>> = Vec::new();
    let mut open: Vec<usize> = Vec::new();
    for event in tree.root().walk() {
        let count = copies.len();
        match event {
            Event::Enter(node) => {
                let parent = open.last().copied();
                if let Some(parent) = parent {
                    copies[parent].children.push(count);
                }
                open.push(count);
                copies.push(Copied {
                    node,
                    parent,
                    children: Vec::new(),
                    end: 0,
                });
            }
            Event::Leave(node) => {
                let left = &mut copies[open.pop().unwrap()];
                assert_eq!(left.node, node);
                left.end = count;
            }
        }
    }
    assert!(open.is_empty());
    copies
}

/// Checks that the tree is lossless, and that all ways of moving through it agree.
pub fn check_tree<K: Kind>(tree: &Tree<K>) {
    let copies = copy(tree);
    let nodes = copies.iter().map(|it| it.node);
    assert!(tree.root().descendants().eq(nodes.clone()));
    let tokens: Vec<_> = nodes.filter(|node| node.is_token()).collect();
    check_tokens(tree, &tokens);
    for (position, copied) in copies.iter().enumerate() {
        let parent = copied.parent.map(|parent| copies[parent].node);
        assert_eq!(copied.node.parent(), parent);
        let children: Vec<_> = copied.children.iter().map(|&it| copies[it].node).collect();
        check_children(copied.node, &children);
        let below = copies[position..copied.end].iter().map(|it| it.node);
        check_ends(copied.node, below.filter(|node| node.is_token()));
    }
    let is_repaired = |it: &Copied<K>| it.node.is_error() || it.node.is_missing();
    assert!(!tree.errors().is_empty() || !copies.iter().any(is_repaired));
}

fn check_tokens<K: Kind>(tree: &Tree<K>, tokens: &[Node<'_, K>]) {
    let length = tree.text().as_ref().len();
    assert_eq!(tree.root().span(), 0..length);
    assert!(tree.root().tokens().eq(tokens.iter().copied()));
    assert!(tree.root().tokens().rev().eq(tokens.iter().copied().rev()));
    let mut end = 0;
    for &token in tokens {
        let span = token.span();
        assert_eq!(span.start, end, "{token:?}");
        end = span.end;
        if span.is_empty() {
            assert!(!token.is_trivia(), "{token:?}");
        } else {
            assert!(!token.is_missing(), "{token:?}");
            assert_eq!(tree.node_at(span.start), Some(token));
            assert_eq!(tree.node_at(span.end - 1), Some(token));
        }
    }
    assert_eq!(end, length);
}

fn check_children<K: Kind>(node: Node<'_, K>, children: &[Node<'_, K>]) {
    assert!(node.children().eq(children.iter().copied()));
    assert!(node.children().rev().eq(children.iter().copied().rev()));
    assert_eq!(node.first_child().and_then(Node::prev_sibling), None);
    assert_eq!(node.last_child().and_then(Node::next_sibling), None);
}

fn check_ends<'t, K: Kind>(
    node: Node<'t, K>,
    mut tokens: impl DoubleEndedIterator<Item = Node<'t, K>>,
) {
    let first = tokens.next();
    let last = tokens.next_back().or(first);
    assert_eq!(node.first_token(), first);
    assert_eq!(node.last_token(), last);
    if node.is_token() || node.parent().is_none() {
        return;
    }
    let first = first.expect("only the root can be empty");
    let last = last.unwrap();
    assert!(!first.is_trivia() && !last.is_trivia(), "{node:?}");
    assert_eq!(node.span(), first.span().start..last.span().end);
}

/// Checks that each node of `new` that lies apart from `changed` was in `old`.
pub fn check_changed<K: Kind>(old: &Tree<K>, new: &Tree<K>, changed: &Span) {
    let old_length = old.root().span().end;
    let new_length = new.root().span().end;
    for node in new.root().descendants() {
        let span = node.span();
        let old_span = if span.end < changed.start {
            span
        } else if span.start > changed.end {
            span.start + old_length - new_length..span.end + old_length - new_length
        } else {
            continue;
        };
        if old_span.is_empty() {
            continue;
        }
        let innermost = old.covering_node(old_span.clone()).unwrap();
        let has_same_children = |it: Node<K>| {
            let kinds = node.children().map(Node::kind);
            it.children().map(Node::kind).eq(kinds)
        };
        let is_same = |it: Node<K>| {
            it.kind() == node.kind() && it.span() == old_span && has_same_children(it)
        };
        assert!(innermost.ancestors().any(is_same), "{node:?} is new");
    }
}

/// Checks that `edited` is what a `fresh` parse has given.
#[track_caller]
pub fn check_same<K: Kind>(edited: &Tree<K>, fresh: &Tree<K>) {
    if edited == fresh {
        return;
    }
    let text = fresh.text();
    let edited_lines = format!("{edited:?}{:#?}", edited.errors());
    let fresh_lines = format!("{fresh:?}{:#?}", fresh.errors());
    let mut pairs = edited_lines.lines().zip(fresh_lines.lines());
    let difference = pairs.find(|(edited, fresh)| edited != fresh);
    panic!("the edited and the fresh tree of {text:?} differ in {difference:?}");
}
