//! One parse that the search tries: the input, with some edits made to it.

use core::ops::Range;

use super::stacks::Tips;
use super::terminals::cost;
use crate::lexer::Adjustment;
use crate::lr::Terminal;

/// An edit, or the start of the edits for one error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Edit {
    Begin { is_early: bool },
    Insert(Terminal),
    Delete,
    Adjust(Adjustment),
}

/// An edit of a trial. Trials with the same first edits share them.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub(super) edit: Edit,
    /// The place before which it is made.
    pub(super) place: usize,
    pub(super) earlier: History,
}

/// The edits of a trial, as the position of the last in the simulator's log.
#[derive(Clone, Copy, Default)]
pub(super) struct History(pub(super) Option<usize>);

impl History {
    #[inline]
    pub(super) fn is_empty(self) -> bool {
        self.0.is_none()
    }
}

/// How an edit has changed which token begins a line.
#[derive(Clone, Copy, Default)]
pub(super) enum Lead {
    #[default]
    Unchanged,
    /// The next token begins a line with this indentation, in place of a deleted one.
    Vacant(u32),
    /// An inserted token begins the line of the next one.
    Taken,
}

/// Whether an edit has changed the lexer's mode, and what that means for long items.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum ModeChange {
    None,
    /// They are lexed, and count as [`LongItems`](super::simulator::LongItems).
    Counted,
    /// They are not lexed, since too many have been.
    Limited,
}

#[derive(Clone)]
pub(super) struct Trial<R> {
    pub(super) tips: Tips,
    pub(super) reader: R,
    /// How many items it has read or deleted.
    pub(super) place: usize,
    /// The cost of its edits and misfits.
    pub(super) score: u32,
    /// How many misfits it has had.
    pub(super) misfits: u32,
    pub(super) history: History,
    /// How many tokens of the text it has taken since its last edit.
    pub(super) age: u32,
    /// How many of those lie at or after the error.
    pub(super) progress: u32,
    /// Whether it has come to a rest since its last edit.
    pub(super) has_rested: bool,
    /// The place of its first edit. Of two trials with the same score, the later one is preferred.
    pub(super) origin: usize,
    /// The place of the first token of the text that it has taken since its last edit.
    pub(super) resumption: usize,
    /// If an edit has made the lexer enter a mode that it is still in, how many were pushed before.
    pub(super) outer_pushes: Option<usize>,
    pub(super) mode_change: ModeChange,
    pub(super) lead: Lead,
}

impl<R> Trial<R> {
    pub(super) fn new(tips: Tips, reader: R) -> Self {
        Self {
            tips,
            reader,
            place: 0,
            score: 0,
            misfits: 0,
            history: History::default(),
            age: 0,
            progress: 0,
            has_rested: false,
            origin: usize::MAX,
            resumption: 0,
            outer_pushes: None,
            mode_change: ModeChange::None,
            lead: Lead::Unchanged,
        }
    }

    pub(super) fn charge(&mut self, misfits: u32) {
        self.misfits = self.misfits.saturating_add(misfits);
        self.score = self.score.saturating_add(cost::MISFIT * misfits);
    }

    /// Whether all its edits lie between these places, and touch neither.
    pub(super) fn lies_within(&self, places: &Range<usize>) -> bool {
        places.start < self.origin.max(1) && self.resumption < places.end
    }

    /// The same parse, with its edits taken for granted.
    pub(super) fn afresh(self) -> Self {
        Self {
            place: self.place,
            ..Self::new(self.tips, self.reader)
        }
    }
}
