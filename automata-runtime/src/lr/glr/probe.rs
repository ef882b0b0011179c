//! Trying terminals on all stacks, with no tree made and nothing changed.
//!
//! A probe runs a level of its own. Like a simulation, it may have to reduce a long way down, so it
//! uses the same [`Memo`], with the numbers of nodes in place of slots.

use super::forest::{Tree, TreeId};
use super::graph::{NodeId, Stacks, Top};
use super::level::{Level, Recorder};
use crate::lr::list::List;
use crate::lr::memo::{BLOCK, Memo, Question};
use crate::lr::tables::{Tables, Target, Terminal};
use crate::lr::verdict::{Position, Verdict};

/// A probe that passes no more than this many blocks is cheaper to repeat than to remember.
const FEW_BLOCKS: usize = 4;

/// A place where a reading has come down into another block.
#[derive(Clone, Copy)]
struct Landing {
    position: Position,
    /// The landing that it has come from, or a leaf.
    before: TreeId,
}

/// The lists that probes work in.
pub(crate) struct Prober<T: Tables> {
    level: Level<T>,
    tops: List<T::Vec<Top>>,
    landings: List<T::Vec<Landing>>,
}

impl<T: Tables> Default for Prober<T> {
    fn default() -> Self {
        Self {
            level: Level::default(),
            tops: List::default(),
            landings: List::default(),
        }
    }
}

impl<T: Tables> Prober<T> {
    /// Whether any of the readings at `tops` can take `terminals`.
    pub(crate) fn run(
        &mut self,
        stacks: Stacks<'_>,
        tops: &[Top],
        terminals: &[Terminal],
        memo: &mut Memo<T>,
    ) -> Verdict {
        let Some((&last, earlier)) = terminals.split_last() else {
            return Verdict::TakenAtOnce;
        };
        self.level.clear();
        self.tops.set(tops);
        for &terminal in earlier {
            self.level
                .run(stacks, &self.tops, Some(terminal), &mut Ignore);
            self.tops.set(&self.level.tops);
        }
        if self.tops.is_empty() {
            return Verdict::Rejected;
        }
        if self.tops.iter().any(|top| top.takes_at_once::<T>(last)) {
            return Verdict::TakenAtOnce;
        }
        if self.takes(stacks, last, memo) {
            Verdict::TakenAfterReducing
        } else {
            Verdict::Rejected
        }
    }

    fn takes(&mut self, stacks: Stacks<'_>, terminal: Terminal, memo: &mut Memo<T>) -> bool {
        self.landings.clear();
        // The edges that earlier terminals have left in the level all have leaves for their trees.
        let mut trail = Trail {
            landings: &mut self.landings,
            memo,
            terminal,
            node_count: stacks.node_count(),
            known_success: None,
        };
        self.level
            .run(stacks, &self.tops, Some(terminal), &mut trail);
        let success = trail.known_success.or_else(|| {
            let node = self.level.tops.first()?.node();
            let landing = self.level.tree_below(stacks, node);
            Some(landing.unwrap_or(TreeId::NOTHING))
        });
        if self.landings.len() > FEW_BLOCKS {
            self.remember(success, terminal, memo);
        }
        success.is_some()
    }

    /// Notes the landings on the way to `success` as good, or all of them as bad if there is none.
    fn remember(&self, success: Option<TreeId>, terminal: Terminal, memo: &mut Memo<T>) {
        let mut note = |landing: &Landing, verdict| {
            memo.insert(Question::Simulation(landing.position), terminal, verdict);
        };
        let Some(mut id) = success else {
            for landing in self.landings.iter() {
                note(landing, Verdict::Rejected);
            }
            return;
        };
        while !id.is_leaf() {
            let landing = &self.landings[id.0 as usize];
            note(landing, Verdict::TakenAfterReducing);
            id = landing.before;
        }
    }
}

/// Follows every reading to its end, and keeps no trees.
struct Ignore;

impl Recorder for Ignore {
    const IS_PROBE: bool = false;

    #[inline]
    fn next_id(&self) -> TreeId {
        TreeId::STACKED
    }

    #[inline]
    fn add_part(&mut self, _: Tree) -> TreeId {
        TreeId::STACKED
    }

    #[inline]
    fn add_symbol(&mut self, _: Tree, _: NodeId, _: Target) -> Option<TreeId> {
        Some(TreeId::STACKED)
    }

    #[inline]
    fn add_rival(&mut self, _: TreeId, _: Tree) {}
}

/// In place of a tree, it gives each symbol the latest landing of the reading that has derived it.
struct Trail<'a, T: Tables> {
    landings: &'a mut List<T::Vec<Landing>>,
    memo: &'a Memo<T>,
    terminal: Terminal,
    /// The nodes from this number on are the probe's own, and do not outlast it.
    node_count: u32,
    /// The latest landing of a reading that the memo knows to take the terminal.
    known_success: Option<TreeId>,
}

impl<T: Tables> Recorder for Trail<'_, T> {
    const IS_PROBE: bool = true;

    #[inline(always)]
    fn next_id(&self) -> TreeId {
        TreeId::STACKED
    }

    /// Only a symbol that ends at this level and is not empty has a landing, and a tree has at most
    /// one such child.
    #[inline(always)]
    fn add_part(&mut self, tree: Tree) -> TreeId {
        if !tree.rest.is_leaf() {
            tree.rest
        } else if !tree.first.is_leaf() {
            tree.first
        } else {
            TreeId::STACKED
        }
    }

    #[inline(always)]
    fn add_symbol(&mut self, tree: Tree, below: NodeId, target: Target) -> Option<TreeId> {
        let before = self.add_part(tree);
        let depth = below.0 as usize + 1;
        let is_in_same_block = !before.is_leaf()
            && self.landings.at(before.0 as usize).position.depth / BLOCK == depth / BLOCK;
        if is_in_same_block || below.0 >= self.node_count {
            return Some(before);
        }
        let position = Position {
            depth,
            target,
            terminals_left: 1,
        };
        match self.memo.get(Question::Simulation(position), self.terminal) {
            None => {
                self.landings.push(Landing { position, before });
                Some(TreeId(self.landings.len() as u32 - 1))
            }
            Some(Verdict::Rejected) => None,
            Some(_) => {
                self.known_success = Some(before);
                None
            }
        }
    }

    #[inline(always)]
    fn add_rival(&mut self, _: TreeId, _: Tree) {}

    #[inline(always)]
    fn is_satisfied(&self) -> bool {
        self.known_success.is_some()
    }
}
