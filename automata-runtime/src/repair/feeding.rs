//! Feeding a terminal to the [`Stacks`] of one parse.
//!
//! A parse with one stack reduces in a loop of its own here, which also finds the misfits. Forks
//! are left to [`Explorer::feed`](crate::lr::Explorer::feed).

use alloc::vec::Vec;
use core::mem;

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
}

#[inline]
fn shortcut_key(tip: Tip, column: Terminal) -> (NodeId, u32, u32) {
    (tip.below, number_of(tip.target), column.0)
}
