//! Feeding a terminal to the [`Stacks`] of one parse.
//!
//! A parse with one stack reduces in a loop of its own here, which also finds the misfits. Forks
//! are left to [`Explorer::feed`](crate::lr::Explorer::feed).

use alloc::vec::Vec;
use core::mem;
use core::ops::ControlFlow;

use super::indentation::{Alignment, Look, Margin, find_misfits};
use super::stacks::{Finding, Stacks, Tips, number_of};
use crate::lr::{Action, NodeId, Production, Slot, State, Tables, Target, Terminal, Tip};

/// A terminal that calls for more reductions than this makes a *long descent*. Those are
/// remembered, since a search tries the same terminal on the same deep stack again and again.
const SHORT_DESCENT: u32 = 32;
/// A long descent is looked up each time that it comes into another block of this many slots.
const BLOCK: u32 = 16;

/// Where the reductions of one stack have led.
enum Descent {
    Rejected,
    /// The tip leads to the state, which takes the terminal by this action.
    Taken(Tip, State, Action),
    /// From this tip there are several ways on.
    Forked(Tip),
}

impl<T: Tables> Stacks<'_, T> {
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

    #[inline(never)]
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
        Margin::of_token(look, Margin(before)).0
    }

    /// Makes the reductions that `column` calls for, as long as there is no choice.
    #[inline(always)]
    fn descend(&mut self, mut tip: Tip, column: Terminal, finds_misfits: bool) -> Descent {
        for _ in 0..SHORT_DESCENT {
            match self.step(tip, column, finds_misfits) {
                ControlFlow::Continue(reduced) => tip = reduced,
                ControlFlow::Break(descent) => return descent,
            }
        }
        self.descend_far(tip, column)
    }

    /// Goes on with a descent that has turned out to be long.
    #[cold]
    fn descend_far(&mut self, mut tip: Tip, column: Terminal) -> Descent {
        let mut landings = Vec::new();
        let descent = loop {
            match self.step(tip, column, false) {
                ControlFlow::Continue(reduced) => {
                    tip = self.land(tip, reduced, column, &mut landings);
                }
                ControlFlow::Break(descent) => break descent,
            }
        };
        if let Some((&last, earlier)) = landings.split_last() {
            for &landing in earlier {
                self.shortcuts.insert(shortcut_key(landing, column), last);
            }
        }
        descent
    }

    /// Makes the next reduction of a descent, unless that ends at `tip`.
    #[inline(always)]
    fn step(
        &mut self,
        tip: Tip,
        column: Terminal,
        finds_misfits: bool,
    ) -> ControlFlow<Descent, Tip> {
        self.steps += 1;
        let production = match tip.target {
            Target::Reduce(production) => production,
            Target::Enter(state) => match T::action(state, column) {
                Action::Reduce(production) => production,
                Action::Reject => return ControlFlow::Break(Descent::Rejected),
                Action::Fork(_) => return ControlFlow::Break(Descent::Forked(tip)),
                action => return ControlFlow::Break(Descent::Taken(tip, state, action)),
            },
        };
        match self.reduce(tip, production, finds_misfits) {
            Some(reduced) => ControlFlow::Continue(reduced),
            None => ControlFlow::Break(Descent::Forked(tip)),
        }
    }

    /// One step of a long descent has led from `tip` to `reduced`. Returns where to go on.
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
    #[inline(always)]
    fn reduce(&mut self, tip: Tip, production: Production, finds_misfits: bool) -> Option<Tip> {
        let shape = T::shape(production);
        let mut margin = Margin(tip.note);
        let mut below = tip.below;
        let mut later_line = None;
        if shape.length == 0
            && let Target::Enter(state) = tip.target
        {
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
            margin = Margin(slot.note).join(margin);
            below = slot.below;
        }
        let target = T::goto(self.slot(below).state, shape.head);
        if finds_misfits && let Some(item) = later_line {
            let alignment = Alignment::of::<T>(production);
            if margin.columns().is_some() {
                self.check_margins(tip, shape.length, alignment);
            } else if alignment == Alignment::List && self.place <= self.error_place {
                // The list has begun before the search, so a later item must stand for the first.
                margin = item.join(item);
            }
        }
        let note = if self.notes_margins {
            margin.reduced::<T>(production).0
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
    #[inline(never)]
    fn check_margins(&mut self, tip: Tip, length: u32, alignment: Alignment) {
        self.margins.clear();
        self.nodes.clear();
        let mut note = tip.note;
        let mut below = tip.below;
        for _ in 0..length {
            self.margins.push(Margin(note));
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

    #[inline(never)]
    fn feed_forked(&mut self, tips: Tips, column: Terminal, look: Look) -> Option<Tips> {
        let mut forked = mem::take(&mut self.forked);
        forked.clear();
        forked.extend(self.tips(&tips));
        let first_node = self.explorer.next_id();
        let start = self.tips.len();
        let notes_margins = self.notes_margins;
        let nothing = Margin::of_nothing(Margin(forked[0].note));
        let join = |first: Option<u32>, rest: Option<u32>| {
            let margin = |note: Option<u32>| note.map_or(nothing, Margin);
            let joined = margin(first).join(margin(rest));
            if notes_margins { joined.0 } else { 0 }
        };
        self.steps += 4 + self.explorer.feed(&forked, column, join, &mut self.tips);
        self.forked = forked;

        for node in (first_node.0..self.explorer.next_id().0).map(NodeId) {
            if self.notes_margins {
                self.add_details(node, self.hash_of_edges(node));
            }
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
}

#[inline]
fn shortcut_key(tip: Tip, column: Terminal) -> (NodeId, u32, u32) {
    (tip.below, number_of(tip.target), column.0)
}
