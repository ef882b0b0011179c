//! Going through the trees of one stack, in the order in which an LR parser would have made them.

use core::ops::Range;

use super::forest::{Forest, TreeId};
use crate::lr::list::List;
use crate::lr::tables::{Production, Tables};

/// One step of an LR parser.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Move {
    Shift,
    Reduce(Production),
}

/// A text with two derivations, of which neither is preferred.
#[derive(Clone, Debug)]
pub(crate) struct Tie {
    pub(crate) productions: [Production; 2],
    /// Its symbols. The slots of the trunk are counted first, and then the tokens since the fork.
    pub(crate) leaves: Range<usize>,
}

#[derive(Clone, Copy)]
enum Task {
    Visit(TreeId),
    /// The same for the last symbol of a production, or its last few.
    VisitLast(TreeId),
    Reduce(Production),
}

/// A tree whose children the search for a tie is going through.
#[derive(Clone, Copy)]
struct Opened {
    tree: TreeId,
    first_leaf: usize,
    visited_children: u8,
}

/// What is left of a walk.
pub(crate) struct Walk<T: Tables> {
    /// The last comes first.
    tasks: List<T::Vec<Task>>,
}

impl<T: Tables> Default for Walk<T> {
    fn default() -> Self {
        Self {
            tasks: List::default(),
        }
    }
}

impl<T: Tables> Walk<T> {
    #[inline]
    pub(super) fn clear(&mut self) {
        self.tasks.clear();
    }

    /// Puts `tree` before all the others.
    #[inline]
    pub(super) fn prepend(&mut self, tree: TreeId) {
        self.tasks.push(Task::Visit(tree));
    }

    /// The next move. A reduction that only renames a symbol is left out if another follows.
    #[inline(always)]
    pub(super) fn next(&mut self, forest: &Forest<T>) -> Option<Move> {
        loop {
            let (mut id, mut is_last) = match self.tasks.pop()? {
                Task::Reduce(production) => return Some(Move::Reduce(production)),
                Task::Visit(id) => (id, false),
                Task::VisitLast(id) => (id, true),
            };
            while !id.is_leaf() {
                let tree = forest.get(id);
                let production = tree.label.production();
                let is_left_out = tree.label.is_part() || (is_last && T::only_renames(production));
                if !is_left_out {
                    self.tasks.push(Task::Reduce(production));
                }
                is_last = tree.first.is_nothing() || tree.rest.is_nothing();
                if tree.first.is_nothing() {
                    id = tree.rest;
                    continue;
                }
                if !is_last {
                    self.tasks.push(Task::VisitLast(tree.rest));
                }
                id = tree.first;
            }
            if id == TreeId::TOKEN {
                return Some(Move::Shift);
            }
        }
    }

    /// The first tie that the walk would complete. It must not have begun.
    ///
    /// `first_leaf` is the number of its first symbol, as in [`Tie::leaves`].
    #[cold]
    pub(super) fn first_tie(&self, forest: &Forest<T>, first_leaf: usize) -> Option<Tie> {
        let mut search = TieSearch {
            forest,
            opened: List::default(),
            next_leaf: first_leaf,
        };
        self.tasks.iter().rev().find_map(|task| match *task {
            Task::Visit(tree) => search.within(tree),
            Task::VisitLast(_) | Task::Reduce(_) => None,
        })
    }
}

struct TieSearch<'a, T: Tables> {
    forest: &'a Forest<T>,
    /// The trees around the current place, outermost first.
    opened: List<T::Vec<Opened>>,
    next_leaf: usize,
}

impl<T: Tables> TieSearch<'_, T> {
    fn within(&mut self, root: TreeId) -> Option<Tie> {
        // A tie in a part is reported for its whole production, which is completed next.
        let mut is_part_tied = false;
        self.open(root);
        while let Some(opened) = self.opened.last_mut() {
            let tree = self.forest.get(opened.tree);
            if let Some(&child) = [tree.first, tree.rest].get(usize::from(opened.visited_children))
            {
                opened.visited_children += 1;
                self.open(child);
                continue;
            }
            let completed = self.opened.pop()?;
            if tree.label.is_part() {
                is_part_tied |= tree.label.is_tied();
            } else if is_part_tied || tree.label.is_tied() {
                let own = tree.label.production();
                let rival = self.forest.rival_of(completed.tree).unwrap_or(own);
                let mut productions = [own, rival];
                productions.sort_unstable_by_key(|production| production.0);
                return Some(Tie {
                    productions,
                    leaves: completed.first_leaf..self.next_leaf,
                });
            }
        }
        None
    }

    fn open(&mut self, tree: TreeId) {
        if !tree.is_leaf() {
            self.opened.push(Opened {
                tree,
                first_leaf: self.next_leaf,
                visited_children: 0,
            });
        } else if !tree.is_nothing() {
            self.next_leaf += 1;
        }
    }
}
