//! Choosing among several derivations of the same text.
//!
//! The derivation with the highest [`Score`] wins. A score depends on the winners among the
//! children, and those may get further derivations until the level ends. So rivals are collected
//! while it runs, and are judged afterwards, children first.
//!
//! Cost: only the trees below a contested one get a score, and each of them only once.

use core::cmp::Ordering;

use super::forest::{Forest, Tree, TreeId};
use crate::lr::list::List;
use crate::lr::tables::Tables;

/// The end of a tree's list of rivals.
const NO_MORE: u32 = u32::MAX;

/// How much a derivation is preferred. The fields are compared in order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Score {
    /// The `prefer` of its own alternative.
    own: i32,
    /// The sum for all the alternatives that it passes its whole text on to, its own included.
    outermost: i64,
    /// The sum for all the alternatives in it.
    total: i64,
}

impl Score {
    const ZERO: Self = Self {
        own: 0,
        outermost: 0,
        total: 0,
    };
}

/// What is known of one tree. There may be millions, so it is kept small.
#[derive(Clone, Copy)]
enum Note {
    Waiting {
        first_rival: u32,
    },
    /// The parts of the winner's score that the trees above it need.
    Judged {
        outermost: i32,
        total: i64,
    },
}

impl Note {
    const BLANK: Self = Self::Waiting {
        first_rival: NO_MORE,
    };

    #[inline]
    fn first_rival(self) -> u32 {
        match self {
            Self::Waiting { first_rival } => first_rival,
            Self::Judged { .. } => NO_MORE,
        }
    }
}

#[derive(Clone, Copy)]
struct Rival {
    tree: Tree,
    next: u32,
}

pub(super) struct Judge<T: Tables> {
    /// One for each tree, up to the last one that has been needed.
    notes: List<T::Vec<Note>>,
    rivals: List<T::Vec<Rival>>,
    /// The trees to be judged. The last comes first.
    pending: List<T::Vec<TreeId>>,
}

impl<T: Tables> Default for Judge<T> {
    fn default() -> Self {
        Self {
            notes: List::default(),
            rivals: List::default(),
            pending: List::default(),
        }
    }
}

impl<T: Tables> Clone for Judge<T> {
    fn clone(&self) -> Self {
        Self {
            notes: self.notes.duplicate(),
            rivals: self.rivals.duplicate(),
            pending: self.pending.duplicate(),
        }
    }
}

impl<T: Tables> Judge<T> {
    /// Takes one more derivation for the tree `id`.
    #[inline]
    pub(super) fn add_rival(&mut self, forest: &mut Forest<T>, id: TreeId, tree: Tree) {
        if !T::HAS_PREFERENCES {
            forest.tie(id, tree.label.production());
            return;
        }
        self.notes.pad(forest.len(), Note::BLANK);
        let note = &mut self.notes[id.0 as usize];
        let next = note.first_rival();
        *note = Note::Waiting {
            first_rival: self.rivals.len() as u32,
        };
        self.rivals.push(Rival { tree, next });
        if next == NO_MORE {
            self.pending.push(id);
        }
    }

    /// Leaves the best derivation in each tree that has got rivals.
    #[inline(always)]
    pub(super) fn end_level(&mut self, forest: &mut Forest<T>) {
        if T::HAS_PREFERENCES && !self.pending.is_empty() {
            self.judge_all(forest);
        }
    }

    /// Forgets the rivals, and all but the first `trees` trees.
    #[inline]
    pub(super) fn truncate(&mut self, trees: usize) {
        self.notes.truncate(trees);
        self.rivals.clear();
        self.pending.clear();
    }

    /// The grammar has no cycles, so no tree waits for itself.
    #[inline(never)]
    fn judge_all(&mut self, forest: &mut Forest<T>) {
        self.notes.pad(forest.len(), Note::BLANK);
        while let Some(&id) = self.pending.last() {
            let count = self.pending.len();
            if self.score_of(id).is_none() {
                self.try_to_judge(forest, id);
            }
            if self.pending.len() == count {
                self.pending.truncate(count - 1);
            }
        }
        self.rivals.clear();
    }

    /// Judges the tree `id`, unless some children have to be judged first and become pending.
    fn try_to_judge(&mut self, forest: &mut Forest<T>, id: TreeId) {
        let count = self.pending.len();
        let mut best = forest.get(id);
        let mut best_score = self.score(best);
        let mut tied_with = None;
        let mut next = self.notes.at(id.0 as usize).first_rival();
        while next != NO_MORE {
            let rival = self.rivals.at(next as usize);
            let score = self.score(rival.tree);
            match score.cmp(&best_score) {
                Ordering::Less => {}
                Ordering::Equal => tied_with = Some(rival.tree.label.production()),
                Ordering::Greater => {
                    best = rival.tree;
                    best_score = score;
                    tied_with = None;
                }
            }
            next = rival.next;
        }
        if self.pending.len() > count {
            return;
        }
        forest.replace(id, best);
        if let Some(rival) = tied_with {
            forest.tie(id, rival);
        }
        self.notes[id.0 as usize] = Note::Judged {
            outermost: best_score.outermost.clamp(i32::MIN.into(), i32::MAX.into()) as i32,
            total: best_score.total,
        };
    }

    /// The score of a derivation. It is right only if this makes none of its children pending.
    #[inline]
    fn score(&mut self, tree: Tree) -> Score {
        let first = self.score_or_postpone(tree.first);
        let rest = self.score_or_postpone(tree.rest);
        let mut score = Score {
            total: first.total + rest.total,
            ..Score::ZERO
        };
        if !tree.label.is_part() {
            let preference = T::preference(tree.label.production());
            score.own = preference.own;
            score.outermost = preference.with_inlined;
            score.total += preference.with_inlined;
            if preference.passes_on {
                // One of the two is the only symbol, and the other is nothing.
                score.outermost += first.outermost + rest.outermost;
            }
        }
        score
    }

    #[inline(always)]
    fn score_or_postpone(&mut self, id: TreeId) -> Score {
        match self.score_of(id) {
            Some(score) => score,
            None => {
                self.pending.push(id);
                Score::ZERO
            }
        }
    }

    /// A symbol on the trunk is the same in all rivals, so it may count as nothing.
    #[inline(always)]
    fn score_of(&self, id: TreeId) -> Option<Score> {
        if id.is_leaf() {
            return Some(Score::ZERO);
        }
        match self.notes.at(id.0 as usize) {
            Note::Waiting { .. } => None,
            Note::Judged { outermost, total } => Some(Score {
                own: 0,
                outermost: outermost.into(),
                total,
            }),
        }
    }
}
