//! Running trials: reading their next items, and making edits in them.

use alloc::vec::Vec;

use super::distance::Distances;
use super::indentation;
use super::reader::{Item, Reader, Symbol};
use super::stacks::{Stacks, Tips};
use super::terminals::{Terminals, cost};
use super::trial::{Edit, Entry, History, Lead, ModeChange, Trial};
use crate::lexer::Adjustment;
use crate::lr::{Tables, Terminal};
use crate::parser::Gap;

/// Reading an item counts as this many steps,
const STEPS_PER_ITEM: u64 = 4;
/// and as one more for so many bytes.
const BYTES_PER_STEP: usize = 32;

/// A mode that an edit has entered must be left on the same line, and within this many tokens.
/// Those are no progress, since nearly any text fits after an inserted quote.
const MOST_TOKENS_IN_MODE: u32 = 32;
/// Each of them must be shorter than this. In a text without quotes, the one after an inserted
/// quote has no end, and lexing it at each error would take quadratic time.
const MOST_BYTES_IN_MODE: usize = 1024;

/// The long items of a plan may cover its text this many times.
const MOST_PASSES_IN_LONG_ITEMS: u64 = 16;

/// The items of [`MOST_BYTES_IN_MODE`] or more that trials have lexed after changing the mode.
///
/// After a `pop` or a `switch`, the rest of the text may be one token. That can be right, as it is
/// after a closer that ends the code in a template. But it must not be lexed for each error.
#[derive(Default)]
pub(super) struct LongItems {
    bytes: u64,
    /// Where the furthest ends.
    pub(super) end: usize,
}

/// An item that a trial has read.
#[derive(Clone)]
pub(super) struct Read {
    pub(super) item: Item,
    /// Its indentation, if it begins a line.
    pub(super) line: Option<u32>,
    /// Whether the reader has asked the parser about it.
    pub(super) is_contextual: bool,
    /// Whether it is the end of the input, or one of the empty items just before that.
    pub(super) is_at_end: bool,
    /// Whether it stands for an item that was too long to lex, and so cannot be deleted.
    pub(super) is_too_long: bool,
    /// In a mode that an edit has entered, whether it or its gap has a line break.
    crosses_line: bool,
}

impl Read {
    #[inline]
    fn too_long(position: usize) -> Self {
        let item = Item {
            symbol: Symbol::Invalid,
            gap: Gap::None,
            span: position..position,
        };
        Self {
            item,
            line: None,
            is_contextual: false,
            is_at_end: false,
            is_too_long: true,
            crosses_line: false,
        }
    }

    #[inline]
    pub(super) fn terminal(&self) -> Option<Terminal> {
        match self.item.symbol {
            Symbol::Token(terminal) => Some(terminal),
            Symbol::Invalid | Symbol::Unknown => None,
        }
    }
}

/// What has become of a trial's next item.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fate {
    Taken,
    /// It is taken, and begins a line that is not indented at a place where the input could end.
    /// What lies before such a *rest* most likely has no bearing on what follows.
    TakenAtRest,
    /// It is taken, and ends an item that is aligned with a list around both the edits and the
    /// error. So the edits have left nothing open, and have not closed too much.
    TakenInStep,
    /// The input is accepted, or no more of it has arrived.
    Finished,
    Rejected,
}

/// Runs trials.
pub(super) struct Simulator<'a, T: Tables> {
    pub(super) stacks: Stacks<'a, T>,
    pub(super) terminals: &'a Terminals,
    pub(super) distances: Distances,
    /// The column of the item at place 0, if the parser has refined it.
    refined: Option<Terminal>,
    log: Vec<Entry>,
    /// The search reads no text before this.
    pub(super) text_start: usize,
    /// Whether any line begins in the window.
    pub(super) has_lines: bool,
    /// Where the item begins at which the error has shown.
    pub(super) error_start: usize,
    pub(super) long_items: LongItems,
}

impl<'a, T: Tables> Simulator<'a, T> {
    pub(super) fn new(
        stacks: Stacks<'a, T>,
        terminals: &'a Terminals,
        refined: Option<Terminal>,
    ) -> Self {
        Self {
            stacks,
            terminals,
            distances: Distances::new(terminals.is_restricted),
            refined,
            log: Vec::new(),
            text_start: 0,
            has_lines: false,
            error_start: 0,
            long_items: LongItems::default(),
        }
    }

    /// The least weight of the terminals that complete `tips`, if precedence allows them.
    pub(super) fn distance(&mut self, tips: Tips) -> u32 {
        self.distances.of(&mut self.stacks, tips)
    }

    /// The edits of `history`, in order.
    pub(super) fn edits(&self, history: History) -> Vec<Entry> {
        let entry = |history: History| Some(self.log[history.0?]);
        let latest_first = core::iter::successors(entry(history), |it| entry(it.earlier));
        let mut entries: Vec<_> = latest_first.collect();
        entries.reverse();
        entries
    }

    /// Forgets the edits of all trials.
    pub(super) fn clear_log(&mut self) {
        self.log.clear();
    }

    /// The next item of `trial`, which stays where it is.
    pub(super) fn peek<R: Reader>(&mut self, trial: &Trial<R>) -> Read {
        self.read(&mut trial.clone(), false)
    }

    /// Reads the next item, and feeds it. A trial that has rejected an item is of no further use.
    #[inline(never)]
    pub(super) fn advance<R: Reader>(&mut self, trial: &mut Trial<R>) -> (Fate, Read) {
        let place = trial.place;
        let read = self.read(trial, false);
        let fate = match read.item.symbol {
            Symbol::Token(terminal) => self.take(trial, terminal, &read, place),
            Symbol::Invalid => Fate::Rejected,
            Symbol::Unknown => Fate::Finished,
        };
        (fate, read)
    }

    /// Advances `trial` until it is at `place`. It must be known to get there.
    pub(super) fn advance_to<R: Reader>(&mut self, trial: &mut Trial<R>, place: usize) {
        while trial.place < place {
            self.advance(trial);
        }
    }

    #[inline]
    fn take<R: Reader>(
        &mut self,
        trial: &mut Trial<R>,
        terminal: Terminal,
        read: &Read,
        place: usize,
    ) -> Fate {
        let is_at_rest = read.line == Some(0) && self.stacks.allows(trial.tips, T::end());
        self.stacks.place = place;
        self.stacks.clear_findings();
        let Some(tips) = self.feed_kinds(trial.tips, read, place) else {
            return Fate::Rejected;
        };
        trial.tips = tips;
        trial.charge(self.stacks.findings.len() as u32);
        if terminal == T::end() {
            return Fate::Finished;
        }
        if let Some(outer) = trial.outer_pushes {
            if trial.reader.nesting().pushes() <= outer {
                trial.outer_pushes = None;
            } else if trial.age >= MOST_TOKENS_IN_MODE || read.crosses_line {
                return Fate::Rejected;
            }
        }
        if trial.age == 0 {
            trial.resumption = place;
        }
        if !read.item.span.is_empty() {
            trial.age = trial.age.saturating_add(1);
            if read.item.span.start >= self.error_start && trial.outer_pushes.is_none() {
                trial.progress = trial.progress.saturating_add(1);
            }
        }
        trial.has_rested |= is_at_rest;
        if is_at_rest {
            Fate::TakenAtRest
        } else if self
            .stacks
            .continued_list
            .as_ref()
            .is_some_and(|it| trial.lies_within(it))
        {
            Fate::TakenInStep
        } else {
            Fate::Taken
        }
    }

    /// Feeds the token that was read at `place`, as each of the kinds that it may be refined to.
    #[inline]
    pub(super) fn feed_kinds(&mut self, tips: Tips, read: &Read, place: usize) -> Option<Tips> {
        let terminal = read.terminal()?;
        let look = self.terminals.look(terminal, read.line);
        if terminal == T::end() {
            return self.stacks.feed(tips, terminal, look);
        }
        if place == 0
            && let Some(column) = self.refined
        {
            return self.stacks.feed(tips, column, look);
        }
        let column = read.item.gap.column::<T>(terminal);
        let mut fed = self.stacks.feed(tips, column, look);
        for &kind in (self.terminals.refinements)(column) {
            let Some(refined) = self.stacks.feed(tips, kind, look) else {
                continue;
            };
            fed = Some(fed.map_or(refined, |fed| self.stacks.unite(fed, refined)));
        }
        fed
    }

    #[inline]
    fn read<R: Reader>(&mut self, trial: &mut Trial<R>, is_deleted: bool) -> Read {
        let position = trial.reader.position();
        if trial.mode_change != ModeChange::None && !is_deleted && self.is_next_too_long(trial) {
            return Read::too_long(position);
        }
        let tips = trial.tips;
        let mut is_contextual = false;
        let mut allows = |column| {
            is_contextual = true;
            self.stacks.allows(tips, column)
        };
        let mut item = if is_deleted {
            trial.reader.delete(&mut allows)
        } else {
            trial.reader.read(&mut allows)
        };
        trial.place += 1;

        let text = trial.reader.text();
        // The error for a mode that is never closed comes at the end, but points at the opener.
        if item.symbol == Symbol::Invalid && item.span.start < position && !text.is_empty() {
            item.span = text.len()..text.len();
        }
        let is_after_text = !text.is_empty() && item.span.start >= text.len();
        let bytes = item.span.end.saturating_sub(position);
        self.stacks.steps += STEPS_PER_ITEM + (bytes / BYTES_PER_STEP) as u64;
        if bytes >= MOST_BYTES_IN_MODE && trial.mode_change == ModeChange::Counted {
            self.long_items.bytes += bytes as u64;
            self.long_items.end = self.long_items.end.max(item.span.end);
        }

        let mut line = None;
        if self.stacks.notes_margins && !item.span.is_empty() {
            let own = indentation::of_token(text, self.text_start, item.span.start);
            line = match core::mem::take(&mut trial.lead) {
                Lead::Unchanged => own,
                Lead::Vacant(vacant) => own.or(Some(vacant)),
                Lead::Taken => None,
            };
        }
        let passed = text.get(position..item.span.end).unwrap_or_default();
        Read {
            crosses_line: trial.outer_pushes.is_some() && passed.contains(&b'\n'),
            is_at_end: is_after_text || item.symbol == Symbol::Token(T::end()),
            is_too_long: false,
            item,
            line,
            is_contextual,
        }
    }

    /// Whether `trial` is in a mode that an edit has entered, and its next item is too long for that.
    #[cold]
    fn is_next_too_long<R: Reader>(&mut self, trial: &Trial<R>) -> bool {
        let reader = &trial.reader;
        let position = reader.position();
        let end = position.saturating_add(MOST_BYTES_IN_MODE);
        let pushes = reader.nesting().pushes();
        let is_in_pushed_mode = trial.outer_pushes.is_some_and(|outer| pushes > outer);
        let is_limited = is_in_pushed_mode || trial.mode_change == ModeChange::Limited;
        if !is_limited || end >= reader.text().len() {
            return false;
        }
        let allows = &mut |column| self.stacks.allows(trial.tips, column);
        // After nothing but skips comes the error for the open mode, which points at its opener.
        let is_cut_off = |item: Item| {
            item.span.end >= end || (item.symbol == Symbol::Invalid && item.span.end <= position)
        };
        reader.peek_before(end, allows).is_some_and(is_cut_off)
    }

    fn record<R>(&mut self, trial: &mut Trial<R>, edit: Edit, place: usize) {
        let earlier = trial.history;
        trial.history = History(Some(self.log.len()));
        self.log.push(Entry {
            edit,
            place,
            earlier,
        });
        trial.age = 0;
        trial.progress = 0;
        trial.has_rested = false;
    }

    /// A copy of `trial`, in which the edits for an error begin here.
    pub(super) fn begin<R: Reader>(&mut self, trial: &Trial<R>, is_early: bool) -> Trial<R> {
        let mut begun = trial.clone();
        self.record(&mut begun, Edit::Begin { is_early }, trial.place);
        begun.origin = begun.origin.min(trial.place);
        if is_early {
            begun.score += cost::EARLY;
        }
        begun
    }

    /// The stacks of `trial` after an inserted `terminal`, if it takes that.
    ///
    /// With `line`, the token begins the line of the next one, which has that indentation.
    pub(super) fn try_insertion<R>(
        &mut self,
        trial: &Trial<R>,
        terminal: Terminal,
        line: Option<u32>,
    ) -> Option<Insertion> {
        let vacant = match trial.lead {
            Lead::Vacant(vacant) if !self.terminals.is_silent(terminal) => Some(vacant),
            _ => None,
        };
        self.stacks.clear_findings();
        let look = self.terminals.look(terminal, line.or(vacant));
        let tips = self.stacks.feed(trial.tips, terminal, look)?;
        let lead = if line.is_some() {
            Lead::Taken
        } else if vacant.is_some() {
            Lead::Unchanged
        } else {
            trial.lead
        };
        Some(Insertion {
            terminal,
            tips,
            lead,
            misfits: self.stacks.findings.len() as u32,
        })
    }

    pub(super) fn make_insertion<R: Reader>(&mut self, trial: &mut Trial<R>, insertion: Insertion) {
        trial.tips = insertion.tips;
        trial.lead = insertion.lead;
        trial.charge(insertion.misfits);
        trial.reader.insert(insertion.terminal);
        self.record(trial, Edit::Insert(insertion.terminal), trial.place);
    }

    /// Inserts `terminal`, and returns whether the parser takes it. If not, nothing changes.
    pub(super) fn insert<R: Reader>(&mut self, trial: &mut Trial<R>, terminal: Terminal) -> bool {
        let Some(insertion) = self.try_insertion(trial, terminal, None) else {
            return false;
        };
        self.make_insertion(trial, insertion);
        true
    }

    /// Deletes the next item. Returns it, and what would undo its effect on the lexer.
    pub(super) fn delete<R: Reader>(&mut self, trial: &mut Trial<R>) -> (Read, Option<Adjustment>) {
        let before = trial.reader.nesting();
        self.record(trial, Edit::Delete, trial.place);
        let read = self.read(trial, true);
        if let Some(line) = read.line {
            trial.lead = Lead::Vacant(line);
        }
        (read, trial.reader.nesting().undoing(before))
    }

    pub(super) fn adjust<R: Reader>(&mut self, trial: &mut Trial<R>, adjustment: Adjustment) {
        trial.reader.adjust(adjustment);
        if let Adjustment::Push(_) | Adjustment::Pop | Adjustment::Switch(_) = adjustment {
            let covered = self.long_items.end.saturating_sub(self.text_start) as u64;
            trial.mode_change = if self.long_items.bytes > MOST_PASSES_IN_LONG_ITEMS * covered {
                ModeChange::Limited
            } else {
                ModeChange::Counted
            };
        }
        self.record(trial, Edit::Adjust(adjustment), trial.place);
    }
}

/// A token that the parser of a trial would take.
#[derive(Clone, Copy)]
pub(super) struct Insertion {
    terminal: Terminal,
    pub(super) tips: Tips,
    lead: Lead,
    misfits: u32,
}
