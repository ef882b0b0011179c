//! Parse trees, and the derivations that they stand for.

use std::ops::Range;

use super::{ContextFree, Item, START};
use crate::workbench::words::{Symbol, Word};
use crate::workbench::work::Steps;

/// A parse tree. Nodes are numbers, and each comes after its parent.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tree {
    /// The names, without the rules.
    grammar: ContextFree,
    nodes: Vec<(Item, Range<usize>)>,
}

impl Tree {
    /// The node of the start symbol.
    pub const ROOT: usize = 0;

    pub(super) fn new(grammar: &ContextFree) -> Self {
        let names = ContextFree {
            alphabet: grammar.alphabet.clone(),
            names: grammar.names.clone(),
            rules: Vec::new(),
        };
        Self {
            grammar: names,
            nodes: vec![(Item::Nonterminal(START), 0..0)],
        }
    }

    pub(super) fn expand(&mut self, node: usize, body: &[Item]) -> Range<usize> {
        self.nodes[node].1 = self.nodes.len()..self.nodes.len() + body.len();
        self.nodes.extend(body.iter().map(|&item| (item, 0..0)));
        self.children(node)
    }

    /// All its nodes.
    pub fn nodes(&self) -> Range<usize> {
        0..self.nodes.len()
    }

    /// The symbol at `node`.
    pub fn item(&self, node: usize) -> Item {
        self.nodes[node].0
    }

    /// The name of that symbol.
    pub fn label(&self, node: usize) -> String {
        self.grammar.show(&[self.item(node)])
    }

    /// The children of `node`, in order. A nonterminal with none derives ε.
    pub fn children(&self, node: usize) -> Range<usize> {
        self.nodes[node].1.clone()
    }

    /// The terminals under `node`.
    pub fn word(&self, node: usize) -> Word {
        let (mut word, mut pending) = (Word::new(), vec![node]);
        while let Some(node) = pending.pop() {
            match self.item(node) {
                Item::Terminal(symbol) => word.push(Symbol(symbol)),
                Item::Nonterminal(_) => pending.extend(self.children(node).rev()),
            }
        }
        word
    }

    /// Writes it with a line for each node.
    pub fn draw(&self, steps: &mut Steps) {
        let mut pending = vec![(Self::ROOT, String::new(), String::new())];
        while steps.is_on()
            && let Some((node, branch, indent)) = pending.pop()
        {
            steps.line(|| branch + &self.label(node));
            let children = self.children(node);
            if children.is_empty() && matches!(self.item(node), Item::Nonterminal(_)) {
                steps.line(|| format!("{indent}└─ ε"));
            }
            for child in children.clone().rev() {
                let (fork, rail) = if child + 1 == children.end {
                    ('└', ' ')
                } else {
                    ('├', '│')
                };
                pending.push((
                    child,
                    format!("{indent}{fork}─ "),
                    format!("{indent}{rail}  "),
                ));
            }
        }
    }

    /// Writes the sentential forms of its leftmost derivation, each with the rule that gives it.
    pub fn leftmost(&self, steps: &mut Steps) {
        self.derivation(
            "leftmost derivation",
            |form, is_open| form.iter().position(is_open),
            steps,
        );
    }

    /// As [`Tree::leftmost`], for its rightmost derivation.
    pub fn rightmost(&self, steps: &mut Steps) {
        self.derivation(
            "rightmost derivation",
            |form, is_open| form.iter().rposition(is_open),
            steps,
        );
    }

    fn derivation(
        &self,
        title: &str,
        choose: impl Fn(&[usize], &dyn Fn(&usize) -> bool) -> Option<usize>,
        steps: &mut Steps,
    ) {
        let show = |nodes: &mut dyn Iterator<Item = usize>| {
            self.grammar
                .show(&nodes.map(|node| self.item(node)).collect::<Vec<_>>())
        };
        let mut form = vec![Self::ROOT];
        let rows = std::iter::from_fn(|| {
            let at = choose(&form, &|&node| {
                matches!(self.item(node), Item::Nonterminal(_))
            })?;
            let node = form[at];
            form.splice(at..=at, self.children(node));
            Some(vec![
                format!("⇒ {}", show(&mut form.iter().copied())),
                format!("{} -> {}", self.label(node), show(&mut self.children(node))),
            ])
        });
        steps.table(
            [title, "by"],
            [vec![format!("  {}", self.label(Self::ROOT))]]
                .into_iter()
                .chain(rows),
        );
    }
}
