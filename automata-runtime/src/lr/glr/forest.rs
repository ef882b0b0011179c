//! The reductions of all readings, as trees that share their parts.
//!
//! A tree has at most two children, so a long production is a chain: `A -> B C D` is `A(B, part)`
//! with `part(C, D)`. Readings that differ only in `B` share the part. That keeps the work cubic
//! however long productions are (Scott, Johnstone and Economopoulos, 2007).
//!
//! The forest keeps only one way to derive each tree. See `preference.rs` for which.

use crate::lr::list::List;
use crate::lr::tables::{Production, Tables};

/// A tree of a [`Forest`], or one of the three kinds of leaf.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct TreeId(pub(super) u32);

impl TreeId {
    /// No symbol at all.
    pub(super) const NOTHING: Self = Self(u32::MAX);
    /// A symbol that was on the trunk before the fork.
    pub(super) const STACKED: Self = Self(u32::MAX - 1);
    /// A token that has been read since.
    pub(super) const TOKEN: Self = Self(u32::MAX - 2);

    #[inline(always)]
    pub(super) fn is_leaf(self) -> bool {
        self.0 >= Self::TOKEN.0
    }

    #[inline(always)]
    pub(super) fn is_nothing(self) -> bool {
        self.0 == Self::NOTHING.0
    }
}

/// The production of a tree, with two flags in its highest bits.
#[derive(Clone, Copy, Debug)]
pub(super) struct Label(u32);

impl Label {
    const PART: u32 = 1 << 31;
    const TIED: u32 = 1 << 30;

    /// The label of a tree for all the symbols of `production`.
    #[inline(always)]
    pub(super) fn whole(production: Production) -> Self {
        Self(production.0)
    }

    /// The label of a tree for its last few symbols.
    #[inline(always)]
    pub(super) fn part(production: Production) -> Self {
        Self(production.0 | Self::PART)
    }

    #[inline(always)]
    pub(super) fn production(self) -> Production {
        Production(self.0 & !(Self::PART | Self::TIED))
    }

    #[inline(always)]
    pub(super) fn is_part(self) -> bool {
        self.0 & Self::PART != 0
    }

    /// Whether another derivation of the same text is just as good.
    #[inline(always)]
    pub(super) fn is_tied(self) -> bool {
        self.0 & Self::TIED != 0
    }
}

/// One derivation of a nonterminal, or of the last few symbols of a production.
#[derive(Clone, Copy, Debug)]
pub(super) struct Tree {
    pub(super) label: Label,
    /// The first symbol, or nothing.
    pub(super) first: TreeId,
    /// The one symbol after that, a part with all those after it, or nothing.
    pub(super) rest: TreeId,
}

/// The production of the derivation that a tied tree could not beat.
#[derive(Clone, Copy)]
struct Draw {
    tree: TreeId,
    rival: Production,
}

/// The size of a forest at some moment.
#[derive(Clone, Copy)]
pub(super) struct ForestSize {
    trees: usize,
    draws: usize,
}

pub(super) struct Forest<T: Tables> {
    trees: List<T::Vec<Tree>>,
    draws: List<T::Vec<Draw>>,
}

impl<T: Tables> Default for Forest<T> {
    fn default() -> Self {
        Self {
            trees: List::default(),
            draws: List::default(),
        }
    }
}

impl<T: Tables> Clone for Forest<T> {
    fn clone(&self) -> Self {
        Self {
            trees: self.trees.duplicate(),
            draws: self.draws.duplicate(),
        }
    }
}

impl<T: Tables> Forest<T> {
    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.trees.len()
    }

    #[inline(always)]
    pub(super) fn add(&mut self, tree: Tree) -> TreeId {
        let id = TreeId(self.trees.len() as u32);
        self.trees.push(tree);
        id
    }

    #[inline(always)]
    pub(super) fn get(&self, id: TreeId) -> Tree {
        self.trees.at(id.0 as usize)
    }

    /// Puts another derivation in the place of the tree `id`, for all that have it as a child.
    pub(super) fn replace(&mut self, id: TreeId, tree: Tree) {
        self.trees[id.0 as usize] = tree;
    }

    /// Notes that a derivation by `rival` is just as good as the tree `id`.
    #[inline]
    pub(super) fn tie(&mut self, id: TreeId, rival: Production) {
        if !self.get(id).label.is_tied() {
            self.trees[id.0 as usize].label.0 |= Label::TIED;
            self.draws.push(Draw { tree: id, rival });
        }
    }

    #[inline]
    pub(super) fn has_ties(&self) -> bool {
        !self.draws.is_empty()
    }

    /// The production that the tree `id` is tied with, if it is tied.
    pub(super) fn rival_of(&self, id: TreeId) -> Option<Production> {
        let draw = self.draws.iter().find(|draw| draw.tree == id)?;
        Some(draw.rival)
    }

    #[inline(always)]
    pub(super) fn size(&self) -> ForestSize {
        ForestSize {
            trees: self.trees.len(),
            draws: self.draws.len(),
        }
    }

    /// Removes all that has been added since the forest had this size.
    pub(super) fn truncate(&mut self, size: ForestSize) {
        self.trees.truncate(size.trees);
        self.draws.truncate(size.draws);
    }

    #[inline]
    pub(super) fn clear(&mut self) {
        self.trees.clear();
        self.draws.clear();
    }
}
