//! Finiteness, and the pumping lemma of Bar-Hillel, Perles and Shamir (1961), on Chomsky normal form.

use super::{ContextFree, Item, START, Tree};
use crate::workbench::words::{Symbol, Word};
use crate::workbench::work::{Limits, Refusal, Steps};

impl ContextFree {
    /// In Chomsky normal form, the length of a longest word, or else a nonterminal that derives itself and more.
    pub(super) fn longest(&self) -> Result<usize, usize> {
        let (bodies, mut longest) = (self.bodies(), vec![None::<usize>; self.names.len()]);
        let (mut on_path, mut path) = (vec![false; bodies.len()], vec![(START as usize, 0)]);
        while let Some((head, done)) = path.last_mut() {
            on_path[*head] = true;
            let length = |item: &Item| {
                if let Item::Nonterminal(part) = *item {
                    longest[part as usize]
                } else {
                    Some(1)
                }
            };
            match bodies[*head]
                .get(*done)
                .map(|body| body.iter().find(|item| length(item).is_none()))
            {
                Some(Some(&Item::Nonterminal(part))) if on_path[part as usize] => {
                    return Err(part as usize);
                }
                Some(Some(&Item::Nonterminal(part))) => path.push((part as usize, 0)),
                Some(_) => *done += 1,
                None => {
                    let lengths = bodies[*head].iter().map(|body| {
                        body.iter()
                            .filter_map(length)
                            .fold(0, usize::saturating_add)
                    });
                    longest[*head] = lengths.max().or(Some(0));
                    path.pop();
                }
            }
        }
        Ok(longest[START as usize].unwrap_or(0))
    }

    /// Whether it has only finitely many words.
    ///
    /// # Errors
    /// If its normal form outgrows the limit of size.
    pub fn is_finite(&self, limits: Limits) -> Result<bool, Refusal> {
        Ok(self.chomsky(limits, &mut Steps::off())?.longest().is_ok())
    }

    /// The number of nonterminals in its Chomsky normal form. 2 to that power is a pumping length.
    ///
    /// # Errors
    /// If that form outgrows the limit of size.
    pub fn pumping_exponent(&self, limits: Limits) -> Result<usize, Refusal> {
        Ok(self.chomsky(limits, &mut Steps::off())?.names.len())
    }

    /// The split `u v w x y` of a word at the smallest subtree that holds its own nonterminal again.
    ///
    /// `None` if the word is not in the language, or is too short for that.
    ///
    /// # Errors
    /// If the normal form or the parse outgrows its limit.
    pub fn pumping_split(
        &self,
        word: &[Symbol],
        limits: Limits,
    ) -> Result<Option<[Word; 5]>, Refusal> {
        let grammar = self.chomsky(limits, &mut Steps::off())?;
        let Some(tree) = grammar.parse(word, limits)?.into_iter().next() else {
            return Ok(None);
        };
        let mut widths = vec![1; tree.nodes().len()];
        for node in tree
            .nodes()
            .rev()
            .filter(|&node| !tree.children(node).is_empty())
        {
            widths[node] = widths[tree.children(node)].iter().sum();
        }
        // For each nonterminal, its stretches on the path to the present node.
        let (mut open, mut best) = (
            vec![Vec::<(usize, usize)>::new(); grammar.names.len()],
            None::<[usize; 4]>,
        );
        let mut pending = vec![(Tree::ROOT, Some(0))];
        while let Some((node, start)) = pending.pop() {
            let Item::Nonterminal(head) = tree.item(node) else {
                continue;
            };
            let Some(mut start) = start else {
                open[head as usize].pop();
                continue;
            };
            let end = start + widths[node];
            let here = open[head as usize]
                .last()
                .map(|&(before, after)| [before, start, end, after]);
            best = best
                .into_iter()
                .chain(here)
                .min_by_key(|cuts| cuts[3] - cuts[0]);
            open[head as usize].push((start, end));
            pending.push((node, None));
            for child in tree.children(node) {
                pending.push((child, Some(start)));
                start += widths[child];
            }
        }
        Ok(best.map(|[a, b, c, d]| {
            [0..a, a..b, b..c, c..d, d..word.len()].map(|part| word[part].to_vec())
        }))
    }
}
