//! tree-sitter's side.

use std::cell::RefCell;
use std::rc::Rc;
use std::time::{Duration, Instant};

use tree_sitter::{InputEdit, Language, Node, Parser, Point, Tree};

use crate::change::Change;
use crate::side::{Element, Parsed, Side};

/// One parser serves all texts, because it keeps its buffers from one to the next.
pub struct Peer {
    language: Language,
    parser: Rc<RefCell<Parser>>,
}

impl Peer {
    pub fn new(language: impl Into<Language>) -> Self {
        let language = language.into();
        let mut parser = Parser::new();
        parser
            .set_language(&language)
            .expect("the grammar suits the library's version");
        Self {
            language,
            parser: Rc::new(RefCell::new(parser)),
        }
    }
}

fn parse(parser: &RefCell<Parser>, text: &str, old: Option<&Tree>) -> Tree {
    let tree = parser.borrow_mut().parse(text, old);
    tree.expect("the parser has a language, and nothing cancels it")
}

impl Side for Peer {
    fn parse(&self, text: &str) -> Box<dyn Parsed> {
        Box::new(PeerTree {
            tree: parse(&self.parser, text, None),
            parser: Rc::clone(&self.parser),
        })
    }

    fn name_of(&self, kind: u16) -> String {
        let name = self.language.node_kind_for_id(kind);
        name.unwrap_or_default().to_owned()
    }
}

struct PeerTree {
    tree: Tree,
    parser: Rc<RefCell<Parser>>,
}

/// Puts the children of `node` on a stack from which the first is taken first.
fn push_children<'t>(node: Node<'t>, depth: usize, stack: &mut Vec<(Node<'t>, usize)>) {
    let first = stack.len();
    stack.extend(node.children(&mut node.walk()).map(|child| (child, depth)));
    stack[first..].reverse();
}

fn point(text: &str, offset: usize) -> Point {
    let before = &text.as_bytes()[..offset];
    let row = before.iter().filter(|&&byte| byte == b'\n').count();
    let line = before.iter().rev().take_while(|&&byte| byte != b'\n');
    Point::new(row, line.count())
}

impl Parsed for PeerTree {
    fn has_errors(&self) -> bool {
        self.tree.root_node().has_error()
    }

    /// Whatever lies inside an error node counts as part of that one error.
    fn error_count(&self) -> usize {
        let mut count = 0;
        let mut stack = vec![(self.tree.root_node(), 0)];
        while let Some((node, _)) = stack.pop() {
            if node.is_error() || node.is_missing() {
                count += 1;
            } else if node.has_error() {
                push_children(node, 0, &mut stack);
            }
        }
        count
    }

    fn elements(&self) -> Vec<Element> {
        let mut elements = Vec::new();
        let mut stack = Vec::new();
        push_children(self.tree.root_node(), 0, &mut stack);
        while let Some((node, depth)) = stack.pop() {
            if node.is_extra() && !node.is_error() {
                continue;
            }
            elements.push(Element {
                kind: node.kind_id(),
                depth,
                span: node.byte_range(),
                is_token: node.child_count() == 0,
                is_error: node.is_error(),
            });
            push_children(node, depth + usize::from(!node.is_error()), &mut stack);
        }
        elements
    }

    /// The caller would also have to change its text and find the lines, which is not timed.
    fn edit(&mut self, change: &Change, before: &str, after: &str) -> Duration {
        let new_end = change.range.start + change.text.len();
        let edit = InputEdit {
            start_byte: change.range.start,
            old_end_byte: change.range.end,
            new_end_byte: new_end,
            start_position: point(before, change.range.start),
            old_end_position: point(before, change.range.end),
            new_end_position: point(after, new_end),
        };
        let start = Instant::now();
        self.tree.edit(&edit);
        self.tree = parse(&self.parser, after, Some(&self.tree));
        start.elapsed()
    }
}
