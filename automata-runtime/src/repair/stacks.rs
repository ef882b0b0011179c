//! The stacks of all the parses that a search tries. They hold only states and margins.
//!
//! They share one graph, so a parse is copied in constant time at any depth.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::ops::Range;

use super::indentation::{Margin, Misfit};
use crate::lr::{Explorer, NodeId, Slot, State, Tables, Target, Tip};

/// 2⁶⁴ divided by the golden ratio, which spreads numbers that lie close together.
const MULTIPLIER: u64 = 0x9E37_79B9_7F4A_7C15;

/// The stacks of one parse.
#[derive(Clone, Copy)]
pub(super) enum Tips {
    One(Tip),
    /// A range of [`Stacks::tips`].
    Many {
        start: usize,
        end: usize,
    },
}

/// A misfit, and where it is. Places are the numbers of items in the input.
#[derive(Clone, Copy)]
pub(super) struct Finding {
    pub(super) misfit: Misfit,
    pub(super) place: usize,
    /// The node on which its production stands.
    pub(super) base: NodeId,
}

/// What is kept for a node that is made while margins are noted. Any other is from before the
/// search, and must behave as a slot of the trunk does.
#[derive(Clone, Copy)]
struct Details {
    /// A hash of all the stacks that end in it.
    hash: u64,
    /// The place of the symbol after it.
    next_place: usize,
}

/// The size of the graph at some moment.
#[derive(Clone, Copy)]
pub(super) struct Size {
    pub(super) next_id: NodeId,
    tips: usize,
}

pub(super) struct Stacks<'a, T: Tables> {
    pub(super) explorer: Explorer<'a, T>,
    trunk_length: usize,
    /// Those of the nodes above the trunk, up to the last that has any.
    details: Vec<Option<Details>>,
    pub(super) tips: Vec<Tip>,
    /// What lies below this is never dropped.
    pub(super) pinned: Size,
    /// From a node, a target and a column, to a later tip of the same long descent.
    pub(super) shortcuts: BTreeMap<(NodeId, u32, u32), Tip>,
    /// Whether margins are noted. If not, all notes are 0.
    pub(super) notes_margins: bool,
    /// The place of the item that is being fed.
    pub(super) place: usize,
    /// The place of the item at which the error has shown.
    pub(super) error_place: usize,
    /// The misfits that the latest item has shown.
    pub(super) findings: Vec<Finding>,
    /// If it has shown that an item after the error is aligned with its list, the places from
    /// the start of that list to the item. A list that begins before the search does is at place 0.
    pub(super) continued_list: Option<Range<usize>>,
    /// The work done so far.
    pub(super) steps: u64,
    /// The part of that which grows with the depth of the stack.
    pub(super) deep_steps: u64,
    /// The symbols of the latest reduction, and the node below each.
    pub(super) margins: Vec<Margin>,
    pub(super) nodes: Vec<NodeId>,
    pub(super) forked: Vec<Tip>,
}

impl<'a, T: Tables> Stacks<'a, T> {
    /// The stacks on `trunk`, and the parse that has just that stack.
    pub(super) fn new(trunk: &'a [u32]) -> (Self, Tips) {
        let explorer = Explorer::new(trunk);
        let top = explorer.slot(NodeId(trunk.len() as u32 - 1));
        let tip = Tip {
            below: top.below,
            target: Target::Enter(top.state),
            note: 0,
        };
        let next_id = explorer.next_id();
        let stacks = Self {
            explorer,
            trunk_length: trunk.len(),
            details: Vec::new(),
            tips: Vec::new(),
            pinned: Size { next_id, tips: 0 },
            shortcuts: BTreeMap::new(),
            notes_margins: false,
            place: 0,
            error_place: 0,
            findings: Vec::new(),
            continued_list: None,
            steps: 0,
            deep_steps: 0,
            margins: Vec::new(),
            nodes: Vec::new(),
            forked: Vec::new(),
        };
        (stacks, Tips::One(tip))
    }

    #[inline(always)]
    pub(super) fn slot(&self, node: NodeId) -> Slot {
        self.explorer.slot(node)
    }

    pub(super) fn tips<'t>(&'t self, tips: &'t Tips) -> &'t [Tip] {
        match tips {
            Tips::One(tip) => core::slice::from_ref(tip),
            Tips::Many { start, end } => &self.tips[*start..*end],
        }
    }

    /// The tip, if the parse has only one stack.
    pub(super) fn only_tip(&self, tips: Tips) -> Option<Tip> {
        let Tips::One(tip) = tips else {
            return None;
        };
        let is_branched = tip.below != Tip::NO_NODE && self.slot(tip.below).is_branched;
        (!is_branched).then_some(tip)
    }

    /// The nodes of one stack of `tips`, from the top down.
    pub(super) fn nodes(&self, tips: Tips) -> impl Iterator<Item = NodeId> {
        let existing = |node| (node != Tip::NO_NODE).then_some(node);
        let top = existing(self.tips(&tips)[0].below);
        core::iter::successors(top, move |&node| existing(self.slot(node).below))
    }

    /// Whether one of the last `count` symbols of `tips` begins a line.
    pub(super) fn has_line_on_top(&self, tips: Tips, count: usize) -> bool {
        let below = self.nodes(tips).map(|node| self.slot(node).note);
        let mut notes = [self.tips(&tips)[0].note]
            .into_iter()
            .chain(below)
            .take(count);
        notes.any(|note| Margin(note).begins_line())
    }

    /// The place of the symbol after `node`, if that is known.
    pub(super) fn place_after(&self, node: NodeId) -> Option<usize> {
        Some(self.details_of(node)?.next_place)
    }

    fn details_of(&self, node: NodeId) -> Option<&Details> {
        let index = node.0.checked_sub(self.trunk_length as u32)?;
        self.details.get(usize::try_from(index).ok()?)?.as_ref()
    }

    /// A number that is the same for two parses if their stacks are, and seldom otherwise.
    pub(super) fn hash(&self, tips: Tips) -> u64 {
        let mut sum = 0_u64;
        for &tip in self.tips(&tips) {
            sum = sum.wrapping_add(self.hash_of(tip));
        }
        sum
    }

    fn hash_of(&self, tip: Tip) -> u64 {
        let below = match self.details_of(tip.below) {
            Some(details) => details.hash,
            None => mix(0, tip.below.0),
        };
        mix(mix(below, number_of(tip.target)), tip.note)
    }

    pub(super) fn size(&self) -> Size {
        Size {
            next_id: self.explorer.next_id(),
            tips: self.tips.len(),
        }
    }

    /// Drops what has been added since the graph had `size`, unless it is pinned.
    pub(super) fn shrink_to(&mut self, size: Size) {
        let next_id = size.next_id.max(self.pinned.next_id);
        self.explorer.truncate(next_id);
        self.details
            .truncate(next_id.0 as usize - self.trunk_length);
        self.tips.truncate(size.tips.max(self.pinned.tips));
    }

    /// Keeps all that is in the graph now.
    pub(super) fn pin(&mut self) {
        self.pinned = self.size();
    }

    /// Drops all that has been added since the last pin, except the only stack of `tips`, and pins
    /// that. So one parse of a long text takes little more memory than its stack.
    pub(super) fn compact(&mut self, tips: Tips) -> Tips {
        let Some(mut tip) = self.only_tip(tips) else {
            return tips;
        };
        let mut slots = Vec::new();
        while tip.below != Tip::NO_NODE && tip.below >= self.pinned.next_id {
            let slot = self.slot(tip.below);
            slots.push(slot);
            tip.below = slot.below;
        }
        self.shrink_to(self.pinned);
        for slot in slots.into_iter().rev() {
            let symbol = Tip {
                below: tip.below,
                target: Target::Enter(slot.state),
                note: slot.note,
            };
            tip.below = self.add(symbol, slot.state);
        }
        self.pin();
        Tips::One(tip)
    }

    /// Forgets what the last item has shown about indentation.
    pub(super) fn clear_findings(&mut self) {
        self.findings.clear();
        self.continued_list = None;
    }

    /// Both parses as one.
    pub(super) fn unite(&mut self, one: Tips, other: Tips) -> Tips {
        let both = [self.tips(&one), self.tips(&other)].concat();
        let start = self.tips.len();
        self.tips.extend(both);
        let end = self.tips.len();
        Tips::Many { start, end }
    }

    /// Gives `tip`, which leads to `state`, a node.
    #[inline]
    pub(super) fn add(&mut self, tip: Tip, state: State) -> NodeId {
        if tip.below == Tip::NO_NODE {
            return NodeId(0);
        }
        let node = self.explorer.add(tip, state);
        if self.notes_margins {
            self.add_details(node, self.hash_of(tip));
        }
        node
    }

    #[inline]
    pub(super) fn add_details(&mut self, node: NodeId, hash: u64) {
        let index = node.0 as usize - self.trunk_length;
        if self.details.len() < index {
            self.details.resize(index, None);
        }
        let next_place = self.place;
        self.details.push(Some(Details { hash, next_place }));
    }

    pub(super) fn hash_of_edges(&self, node: NodeId) -> u64 {
        let slot = self.slot(node);
        let hash_of_edge = |below| {
            self.hash_of(Tip {
                below,
                target: Target::Enter(slot.state),
                note: slot.note,
            })
        };
        if !slot.has_other_edges {
            return hash_of_edge(slot.below);
        }
        let edges = self.explorer.below(node);
        edges.map(hash_of_edge).fold(0, u64::wrapping_add)
    }
}

#[inline]
pub(super) fn number_of(target: Target) -> u32 {
    match target {
        Target::Enter(state) => 2 * state.0,
        Target::Reduce(production) => 2 * production.0 + 1,
    }
}

#[inline]
fn mix(hash: u64, number: u32) -> u64 {
    let product = (hash ^ (u64::from(number) + 1)).wrapping_mul(MULTIPLIER);
    product ^ (product >> 29)
}
