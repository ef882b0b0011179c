//! Parse trees, and the derivations that they stand for.

use std::iter;
use std::ops::Range;

use super::form::is_nonterminal;
use super::{ContextFree, Item, START};
use crate::workbench::words::{Symbol, Word};
use crate::workbench::work::Steps;

/// A parse tree, as [`ContextFree::parse`] returns it.
///
/// Nodes are numbers. The children of a node have consecutive numbers, which are greater than their
/// parent's.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tree {
    /// The grammar without its rules, for the names of the symbols.
    grammar: ContextFree,
    nodes: Vec<Node>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Node {
    item: Item,
    children: Range<usize>,
}

impl Node {
    fn leaf(item: Item) -> Self {
        Self {
            item,
            children: 0..0,
        }
    }
}

/// Which nonterminal of a form a derivation replaces next.
#[derive(Clone, Copy)]
enum Order {
    Leftmost,
    Rightmost,
}

/// A node whose children are being drawn.
struct Branch {
    /// The children that are still to be drawn.
    children: Range<usize>,
    /// How many bytes of the indentation stand before each child.
    indent: usize,
}

impl Tree {
    /// The node of the start symbol.
    pub const ROOT: usize = 0;

    /// Creates a tree that has only its root.
    pub(super) fn new(grammar: &ContextFree) -> Self {
        Self {
            grammar: grammar.without_rules(),
            nodes: vec![Node::leaf(Item::Nonterminal(START))],
        }
    }

    /// Gives `node` a child for each symbol of `body`, and returns the children.
    pub(super) fn expand(&mut self, node: usize, body: &[Item]) -> Range<usize> {
        let first_child = self.nodes.len();
        self.nodes.extend(body.iter().copied().map(Node::leaf));
        self.nodes[node].children = first_child..self.nodes.len();
        self.children(node)
    }

    /// Returns all its nodes.
    pub fn nodes(&self) -> Range<usize> {
        0..self.nodes.len()
    }

    /// Returns the symbol at `node`.
    pub fn item(&self, node: usize) -> Item {
        self.nodes[node].item
    }

    /// Returns the name of the symbol at `node`.
    pub fn label(&self, node: usize) -> String {
        self.grammar.show(&[self.item(node)])
    }

    /// Returns the children of `node`, in order. A nonterminal that has none derives ε.
    pub fn children(&self, node: usize) -> Range<usize> {
        self.nodes[node].children.clone()
    }

    /// Returns the terminals under `node`, from left to right.
    pub fn word(&self, node: usize) -> Word {
        let mut word = Word::new();
        let mut pending = vec![node];
        while let Some(node) = pending.pop() {
            match self.item(node) {
                Item::Terminal(symbol) => word.push(Symbol(symbol)),
                Item::Nonterminal(_) => pending.extend(self.children(node).rev()),
            }
        }
        word
    }

    /// Writes the tree to `steps` as indented text, with a line for each node.
    pub fn draw(&self, steps: &mut Steps) {
        steps.line(|| self.label(Self::ROOT));
        let mut indent = String::new();
        let mut path = vec![self.open_branch(Self::ROOT, &indent, steps)];
        while steps.is_on()
            && let Some(branch) = path.last_mut()
        {
            let Some(child) = branch.children.next() else {
                path.pop();
                continue;
            };
            let is_last = branch.children.is_empty();
            indent.truncate(branch.indent);
            let fork = if is_last { '└' } else { '├' };
            steps.line(|| format!("{indent}{fork}─ {}", self.label(child)));
            indent.push_str(if is_last { "   " } else { "│  " });
            path.push(self.open_branch(child, &indent, steps));
        }
    }

    /// Starts on the children of `node`. A nonterminal that has none is drawn with the child `ε`.
    fn open_branch(&self, node: usize, indent: &str, steps: &mut Steps) -> Branch {
        let children = self.children(node);
        if children.is_empty() && is_nonterminal(self.item(node)) {
            steps.line(|| format!("{indent}└─ ε"));
        }
        Branch {
            children,
            indent: indent.len(),
        }
    }

    /// Writes the forms of its leftmost derivation to `steps`, each with the rule that gives it.
    pub fn leftmost(&self, steps: &mut Steps) {
        self.write_derivation("leftmost derivation", Order::Leftmost, steps);
    }

    /// Writes the forms of its rightmost derivation to `steps`, each with the rule that gives it.
    pub fn rightmost(&self, steps: &mut Steps) {
        self.write_derivation("rightmost derivation", Order::Rightmost, steps);
    }

    fn write_derivation(&self, title: &str, order: Order, steps: &mut Steps) {
        let first_row = vec![format!("  {}", self.label(Self::ROOT))];
        let mut form = vec![Self::ROOT];
        let later_rows = iter::from_fn(|| self.derive_once(&mut form, order));
        steps.table([title, "by"], iter::once(first_row).chain(later_rows));
    }

    /// Replaces one node of `form` by its children, and returns the derivation's row for that.
    fn derive_once(&self, form: &mut Vec<usize>, order: Order) -> Option<Vec<String>> {
        let is_open = |&node: &usize| is_nonterminal(self.item(node));
        let position = match order {
            Order::Leftmost => form.iter().position(is_open)?,
            Order::Rightmost => form.iter().rposition(is_open)?,
        };
        let node = form[position];
        form.splice(position..=position, self.children(node));
        Some(vec![
            format!("⇒ {}", self.show(form.iter().copied())),
            format!("{} -> {}", self.label(node), self.show(self.children(node))),
        ])
    }

    fn show(&self, nodes: impl Iterator<Item = usize>) -> String {
        let form: Vec<Item> = nodes.map(|node| self.item(node)).collect();
        self.grammar.show(&form)
    }
}
