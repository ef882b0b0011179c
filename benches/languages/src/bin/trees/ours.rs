//! Our side.

use std::time::{Duration, Instant};

use automata::tree::{Event, Kind};
use automata::{Node, Tree};

use crate::change::Change;
use crate::side::{Element, Parsed, Side};

/// A grammar's function `tree`, which takes text or bytes.
pub struct Ours<K: Kind>(pub fn(&K::Source) -> Tree<K>);

impl<K: Kind> Side for Ours<K>
where
    str: AsRef<K::Source>,
{
    fn parse(&self, text: &str) -> Box<dyn Parsed> {
        Box::new(self.0(text.as_ref()))
    }

    fn name_of(&self, kind: u16) -> String {
        format!("{:?}", K::__from_number(kind))
    }
}

fn element<K: Kind>(node: Node<'_, K>, depth: usize) -> Element {
    Element {
        kind: node.kind().__number(),
        depth,
        span: node.span(),
        is_token: node.is_token(),
        is_error: node.is_error(),
    }
}

impl<K: Kind> Parsed for Tree<K>
where
    str: AsRef<K::Source>,
{
    fn has_errors(&self) -> bool {
        !self.errors().is_empty()
    }

    fn error_count(&self) -> usize {
        self.errors().len()
    }

    fn elements(&self) -> Vec<Element> {
        let mut elements = Vec::new();
        let mut depth = 0;
        for event in self.root().children().flat_map(|child| child.walk()) {
            match event {
                Event::Enter(node) => {
                    if !node.is_trivia() {
                        elements.push(element(node, depth));
                    }
                    depth += usize::from(!node.is_error());
                }
                Event::Leave(node) => depth -= usize::from(!node.is_error()),
            }
        }
        elements
    }

    /// The time includes changing the tree's own copy of the text.
    fn edit(&mut self, change: &Change, _before: &str, _after: &str) -> Duration {
        let start = Instant::now();
        let edited = Tree::edit(self, change.range.clone(), change.text.as_str().as_ref());
        let time = start.elapsed();
        assert!(edited.is_ok(), "the edit was refused");
        time
    }
}
