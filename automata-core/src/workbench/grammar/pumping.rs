//! The pumping lemma for context-free languages (Bar-Hillel, Perles and Shamir, 1961).
//!
//! Idea: a parse tree in Chomsky normal form is binary. With k nonterminals and a word of 2ᵏ
//! symbols or more, some path in it has a nonterminal twice. The outer one derives `v w x` and the
//! inner one `w`, so the part of the tree between them can be repeated or left out.
//! Cost: that of parsing the word, and one walk through its tree.

use std::ops::Range;

use super::{ContextFree, Item, Tree};
use crate::workbench::words::{Symbol, Word};
use crate::workbench::work::{Limits, Refusal, Steps};

impl ContextFree {
    /// Returns the number of nonterminals in its Chomsky normal form. Two to that power is a
    /// pumping length of the language.
    ///
    /// # Errors
    /// If the normal form outgrows a limit.
    pub fn pumping_exponent(&self, limits: Limits) -> Result<usize, Refusal> {
        Ok(self.chomsky(limits, &mut Steps::off())?.names.len())
    }

    /// Splits `word` into `u v w x y`, such that the language has `u vⁱ w xⁱ y` for every i.
    ///
    /// `v w x` is the word of the smallest subtree that holds its own nonterminal again. The result
    /// is `None` if the word is not in the language, or is too short to have such a subtree.
    ///
    /// # Errors
    /// If the normal form or the parse outgrows a limit.
    pub fn pumping_split(
        &self,
        word: &[Symbol],
        limits: Limits,
    ) -> Result<Option<[Word; 5]>, Refusal> {
        let grammar = self.chomsky(limits, &mut Steps::off())?;
        let trees = grammar.parse(word, limits)?;
        let Some(tree) = trees.first() else {
            return Ok(None);
        };
        let Some(Repetition { outer, inner }) = smallest_repetition(tree, grammar.names.len())
        else {
            return Ok(None);
        };
        let parts = [
            0..outer.start,
            outer.start..inner.start,
            inner.clone(),
            inner.end..outer.end,
            outer.end..word.len(),
        ];
        Ok(Some(parts.map(|part| word[part].to_vec())))
    }
}

/// The stretches of the word under two nodes with the same nonterminal, one inside the other.
struct Repetition {
    outer: Range<usize>,
    inner: Range<usize>,
}

/// A step of the walk through a tree.
enum Visit {
    /// Enter `node`, whose word begins at position `start`.
    Enter { node: usize, start: usize },
    /// Leave the innermost node that has this nonterminal.
    Leave { nonterminal: usize },
}

/// Finds the repetition with the shortest outer stretch.
fn smallest_repetition(tree: &Tree, nonterminal_count: usize) -> Option<Repetition> {
    let widths = widths(tree);
    // For each nonterminal, its stretches on the path from the root to the present node.
    let mut on_path: Vec<Vec<Range<usize>>> = vec![Vec::new(); nonterminal_count];
    let mut smallest: Option<Repetition> = None;
    let mut pending = vec![Visit::Enter {
        node: Tree::ROOT,
        start: 0,
    }];
    while let Some(visit) = pending.pop() {
        let (node, mut start) = match visit {
            Visit::Enter { node, start } => (node, start),
            Visit::Leave { nonterminal } => {
                on_path[nonterminal].pop();
                continue;
            }
        };
        let Item::Nonterminal(nonterminal) = tree.item(node) else {
            continue;
        };
        let nonterminal = nonterminal as usize;
        let stretch = start..start + widths[node];
        if let Some(outer) = on_path[nonterminal].last()
            && smallest
                .as_ref()
                .is_none_or(|best| outer.len() < best.outer.len())
        {
            smallest = Some(Repetition {
                outer: outer.clone(),
                inner: stretch.clone(),
            });
        }
        on_path[nonterminal].push(stretch);
        pending.push(Visit::Leave { nonterminal });
        for child in tree.children(node) {
            pending.push(Visit::Enter { node: child, start });
            start += widths[child];
        }
    }
    smallest
}

/// Returns the number of leaves under each node.
fn widths(tree: &Tree) -> Vec<usize> {
    let mut widths = vec![1; tree.nodes().len()];
    // Children are numbered after their parents, so going backwards meets them first.
    for node in tree.nodes().rev() {
        let children = tree.children(node);
        if !children.is_empty() {
            widths[node] = widths[children].iter().sum();
        }
    }
    widths
}
