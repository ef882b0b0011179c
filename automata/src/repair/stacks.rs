//! The stacks of all the parses that a search tries. They hold only states and margins.
//!
//! They share one graph, so a parse is copied in constant time at any depth. A parse with one stack
//! reduces in a loop of its own here, which also finds the misfits. Forks are left to
//! [`Explorer::feed`].

use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::mem;
use core::ops::Range;

use super::indentation::{Alignment, Look, Margin, Misfit, find_misfits};
use crate::lr::{Action, Explorer, NodeId, Production, Slot, State, Tables, Target, Terminal, Tip};

/// A terminal that calls for more reductions than this makes a *long descent*. Those are
/// remembered, since a search tries the same terminal on the same deep stack again and again.
const SHORT_DESCENT: u32 = 32;
/// A long descent is looked up each time that it comes into another block of this many slots.
const BLOCK: u32 = 16;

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

/// What is kept for each node above the trunk.
#[derive(Clone, Copy)]
struct Details {
    /// A hash of all the stacks that end in it.
    hash: u64,
    /// The place of the symbol after it, if margins were noted when it was made.
    next_place: Option<usize>,
}

/// The size of the graph at some moment.
#[derive(Clone, Copy)]
pub(super) struct Size {
    next_id: NodeId,
    tips: usize,
}

/// Where the reductions of one stack have led.
enum Descent {
    Rejected,
    /// The tip leads to the state, which takes the terminal by this action.
    Taken(Tip, State, Action),
    /// From this tip there are several ways on.
    Forked(Tip),
}

pub(super) struct Stacks<'a, T: Tables> {
    explorer: Explorer<'a, T>,
    trunk_length: usize,
    details: Vec<Details>,
    tips: Vec<Tip>,
    /// What lies below this is never dropped.
    pinned: Size,
    /// From a node, a target and a column, to a later tip of the same long descent.
    shortcuts: BTreeMap<(NodeId, u32, u32), Tip>,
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
    margins: Vec<Margin>,
    nodes: Vec<NodeId>,
    forked: Vec<Tip>,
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
        notes.any(|note| Margin::from_note(note).begins_line())
    }

    /// The place of the symbol after `node`, if that is known.
    pub(super) fn place_after(&self, node: NodeId) -> Option<usize> {
        self.details_of(node)?.next_place
    }

    fn details_of(&self, node: NodeId) -> Option<&Details> {
        let index = node.0.checked_sub(self.trunk_length as u32)?;
        self.details
            .get(index as usize)
            .filter(|_| node != Tip::NO_NODE)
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

    /// Begins a search at `tips`, in such a way that it cannot tell how the parse has come there.
    pub(super) fn forget_past(&mut self, tips: Tips) -> Tips {
        let mut tips = tips;
        while let Some(tip) = self.only_tip(tips)
            && let Target::Reduce(production) = tip.target
            && let Some(reduced) = self.reduce(tip, production, false)
        {
            tips = Tips::One(reduced);
        }
        self.shortcuts.clear();
        self.steps = 0;
        self.deep_steps = 0;
        tips
    }

    /// Whether the parse could take `column` next.
    pub(super) fn allows(&mut self, tips: Tips, column: Terminal) -> bool {
        let size = self.size();
        let notes_margins = mem::replace(&mut self.notes_margins, false);
        let is_allowed = self
            .feed_tips(tips, column, Look::default(), false)
            .is_some();
        self.notes_margins = notes_margins;
        self.shrink_to(size);
        is_allowed
    }

    /// The parse after `column`, unless it rejects that.
    pub(super) fn feed(&mut self, tips: Tips, column: Terminal, look: Look) -> Option<Tips> {
        self.feed_tips(tips, column, look, self.notes_margins)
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

    #[inline]
    fn feed_tips(
        &mut self,
        tips: Tips,
        column: Terminal,
        look: Look,
        finds_misfits: bool,
    ) -> Option<Tips> {
        let Tips::One(tip) = tips else {
            return self.feed_forked(tips, column, look);
        };
        match self.descend(tip, column, finds_misfits) {
            Descent::Rejected => None,
            Descent::Forked(tip) => self.feed_forked(Tips::One(tip), column, look),
            Descent::Taken(tip, state, action) => {
                let Some(target) = action.shift_target() else {
                    return Some(Tips::One(tip));
                };
                Some(Tips::One(Tip {
                    below: self.add(tip, state),
                    target,
                    note: self.note_of_token(look, tip.note),
                }))
            }
        }
    }

    fn note_of_token(&self, look: Look, before: u32) -> u32 {
        if !self.notes_margins {
            return 0;
        }
        Margin::of_token(look, Margin::from_note(before)).to_note()
    }

    /// Makes the reductions that `column` calls for, as long as there is no choice.
    #[inline]
    fn descend(&mut self, mut tip: Tip, column: Terminal, finds_misfits: bool) -> Descent {
        let mut landings = Vec::new();
        let mut reductions = 0;
        let descent = loop {
            self.steps += 1;
            let production = match tip.target {
                Target::Reduce(production) => production,
                Target::Enter(state) => match T::action(state, column) {
                    Action::Reduce(production) => production,
                    Action::Reject => break Descent::Rejected,
                    Action::Fork(_) => break Descent::Forked(tip),
                    action => break Descent::Taken(tip, state, action),
                },
            };
            reductions += 1;
            let is_short = reductions <= SHORT_DESCENT;
            let Some(reduced) = self.reduce(tip, production, finds_misfits && is_short) else {
                break Descent::Forked(tip);
            };
            tip = if is_short {
                reduced
            } else {
                self.land(tip, reduced, column, &mut landings)
            };
        };
        if let Some((&last, earlier)) = landings.split_last() {
            for &landing in earlier {
                self.shortcuts.insert(shortcut_key(landing, column), last);
            }
        }
        descent
    }

    /// One step of a long descent has led from `tip` to `reduced`. Returns where to go on.
    #[cold]
    fn land(&mut self, tip: Tip, reduced: Tip, column: Terminal, landings: &mut Vec<Tip>) -> Tip {
        self.deep_steps += 1;
        let block = |tip: Tip| self.slot(tip.below).depth / BLOCK;
        let is_pinned = reduced.below < self.pinned.next_id;
        if !is_pinned || tip.below == Tip::NO_NODE || block(tip) == block(reduced) {
            return reduced;
        }
        landings.push(reduced);
        let Some(&further) = self.shortcuts.get(&shortcut_key(reduced, column)) else {
            return reduced;
        };
        landings.push(further);
        further
    }

    /// Reduces by `production`, unless its symbols lie on several stacks.
    #[inline]
    fn reduce(&mut self, tip: Tip, production: Production, finds_misfits: bool) -> Option<Tip> {
        let shape = T::shape(production);
        let mut margin = Margin::from_note(tip.note);
        let mut below = tip.below;
        let mut later_line = None;
        if let (0, Target::Enter(state)) = (shape.length, tip.target) {
            below = self.add(tip, state);
            margin = Margin::of_nothing(margin);
        }
        margin = margin.join(margin);
        for _ in 1..shape.length {
            let slot = self.slot(below);
            if slot.has_other_edges {
                return None;
            }
            if margin.begins_line() {
                later_line = Some(margin);
            }
            margin = Margin::from_note(slot.note).join(margin);
            below = slot.below;
        }
        let target = T::goto(self.slot(below).state, shape.head);
        if finds_misfits && let Some(item) = later_line {
            let alignment = Alignment::of::<T>(production);
            if margin.is_known() {
                self.check_margins(tip, shape.length, alignment);
            } else if alignment == Alignment::List && self.place <= self.error_place {
                // The list has begun before the search, so a later item must stand for the first.
                margin = item.join(item);
            }
        }
        let note = if self.notes_margins {
            margin.reduced::<T>(production).to_note()
        } else {
            0
        };
        Some(Tip {
            below,
            target,
            note,
        })
    }

    /// Adds the misfits among the last `length` symbols to the findings.
    fn check_margins(&mut self, tip: Tip, length: u32, alignment: Alignment) {
        self.margins.clear();
        self.nodes.clear();
        let mut note = tip.note;
        let mut below = tip.below;
        for _ in 0..length {
            self.margins.push(Margin::from_note(note));
            self.nodes.push(below);
            Slot { note, below, .. } = self.slot(below);
        }
        self.margins.reverse();
        self.nodes.reverse();
        let mut findings = mem::take(&mut self.findings);
        let aligned = find_misfits(&self.margins, alignment, |position, misfit| {
            if let Some(place) = self.place_after(self.nodes[position]) {
                let base = self.nodes[0];
                findings.push(Finding {
                    misfit,
                    place,
                    base,
                });
            }
        });
        self.findings = findings;
        let item_place = aligned.and_then(|position| self.place_after(self.nodes[position]));
        if let Some(item_place) = item_place.filter(|&place| place > self.error_place) {
            let list_place = self.place_after(self.nodes[0]).unwrap_or(0);
            self.continued_list = Some(list_place..item_place);
        }
    }

    /// Gives `tip`, which leads to `state`, a node.
    #[inline]
    fn add(&mut self, tip: Tip, state: State) -> NodeId {
        if tip.below == Tip::NO_NODE {
            return NodeId(0);
        }
        let node = self.explorer.add(tip, state);
        self.add_details(node, self.hash_of(tip));
        node
    }

    fn add_details(&mut self, node: NodeId, hash: u64) {
        // A node from before the search must behave as a slot of the trunk does.
        self.details.push(Details {
            hash: if self.notes_margins {
                hash
            } else {
                mix(0, node.0)
            },
            next_place: self.notes_margins.then_some(self.place),
        });
    }

    #[inline(never)]
    fn feed_forked(&mut self, tips: Tips, column: Terminal, look: Look) -> Option<Tips> {
        let mut forked = mem::take(&mut self.forked);
        forked.clear();
        forked.extend(self.tips(&tips));
        let first_node = self.explorer.next_id();
        let start = self.tips.len();
        let notes_margins = self.notes_margins;
        let nothing = Margin::of_nothing(Margin::from_note(forked[0].note));
        let join = |first: Option<u32>, rest: Option<u32>| {
            let margin = |note: Option<u32>| note.map_or(nothing, Margin::from_note);
            let joined = margin(first).join(margin(rest));
            if notes_margins { joined.to_note() } else { 0 }
        };
        self.steps += 4 + self.explorer.feed(&forked, column, join, &mut self.tips);
        self.forked = forked;

        for node in (first_node.0..self.explorer.next_id().0).map(NodeId) {
            self.add_details(node, self.hash_of_edges(node));
        }
        for index in start..self.tips.len() {
            let before = self.slot(self.tips[index].below).note;
            self.tips[index].note = self.note_of_token(look, before);
        }
        match self.tips.len() - start {
            0 => None,
            1 => self.tips.pop().map(Tips::One),
            count => Some(Tips::Many {
                start,
                end: start + count,
            }),
        }
    }

    fn hash_of_edges(&self, node: NodeId) -> u64 {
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

fn shortcut_key(tip: Tip, column: Terminal) -> (NodeId, u32, u32) {
    (tip.below, number_of(tip.target), column.0)
}

#[inline]
fn number_of(target: Target) -> u32 {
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
