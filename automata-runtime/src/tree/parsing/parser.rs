//! The loop that builds a tree, and what it does at an error.
//!
//! The loop keeps nothing for undoing. When a token does not fit, it goes back to a checkpoint,
//! asks the [search](crate::repair) for a plan from there, and follows that.

use alloc::vec::Vec;
use core::mem;

use super::automaton::{Automaton, Input, Refusal};
use super::completion::Completion;
use super::reading::{Resumable, Skips, Tokens, read_cold, restore, save};
use super::scout::Scouts;
use crate::Span;
use crate::lexer::{LayoutState, Lexer, Lexicon, Machine};
use crate::lr::{State, Tables, Terminal};
use crate::parser::{Boundary, Complaint};
use crate::repair::{self, Item, Outcome, Plan, Purpose, Reader, Repair, Step, Symbol, Terminals};
use crate::tree::error::{Cause, Report};
use crate::tree::kind::SpecialKinds;
use crate::tree::storage::entry::Tag;
use crate::tree::writing::reparse::{Cursor, Parse, Progress, Stop};
use crate::tree::writing::writer::{Leaf, Waiting, Writer};

/// The parser stops only between tokens, so it aims this many bytes before the search's start.
const BRAKING_DISTANCE: usize = 128;

/// Why the parser does not go on with the next token.
enum Halt {
    Accepted,
    /// A token does not fit, or the lexer has failed.
    Error,
    /// The error has been reported, and the rest of the text is not parsed.
    GaveUp,
    AtCursor,
    /// The item after this position has ended past the cursor. The tree has another token there,
    /// because a later error has had its repair before the cursor.
    PastCursor(usize),
}

/// The parser as it was at the end of a plan. No later repair may reach back past that.
///
/// It is kept only until a checkpoint can be set, which then becomes the floor.
struct Floor<'s, G: Resumable<'s>> {
    tokens: Tokens<'s, G>,
    /// How many blocks the writer had made.
    blocks: usize,
    waiting: Waiting,
    deferred: Vec<Input>,
}

pub(super) struct Parser<'s, G: Resumable<'s>> {
    tokens: Tokens<'s, G>,
    automaton: Automaton<'s, G>,
    start: State,
    kinds: SpecialKinds,
    floor: Option<Floor<'s, G>>,
    /// What the search needs to know of the grammar, from the first error on.
    terminals: Option<Terminals>,
    /// Where to stop, if completions are wanted.
    cursor: Option<Cursor>,
    /// What is known of the cursor, once that is reached.
    completion: Completion,
}

type MachineOf<'s, G> = <<G as crate::parser::Grammar<'s>>::Token as Lexicon<'s>>::Machine;

impl<'s, G: Resumable<'s>> Parser<'s, G> {
    /// Whether the lexer or the gaps can make the parser say what could come next.
    const IS_ASKED: bool = G::NEEDS_GAPS || MachineOf::<G>::HAS_QUESTIONS;
    /// Whether each token that is shifted has text, which follows that of the last.
    const IS_ORDERLY: bool = !G::NEEDS_GAPS && !<MachineOf<'s, G> as Machine>::Layout::IS_ON;

    pub(super) fn new(lexer: Lexer<'s, G::Token>, start: State, root: u16) -> Self {
        Self {
            automaton: Automaton::new(),
            tokens: Tokens::new(lexer, Boundary::default()),
            start,
            kinds: SpecialKinds::new(G::Tables::end().0 as u16, root),
            floor: None,
            terminals: None,
            cursor: None,
            completion: Completion::default(),
        }
    }

    /// The main loop. It returns `Ok` at a place for a checkpoint.
    #[inline(never)]
    fn run(&mut self, writer: &mut Writer<'_>, stop: Stop) -> Result<(), Halt> {
        loop {
            let automaton = &mut self.automaton;
            let stack = &writer.stack;
            let mut allows = |column| automaton.allows(stack.states(), column);
            let mut skips = Skips::<G>::new(Some(&mut writer.waiting));
            let item = self.tokens.advance(Purpose::Pass, &mut allows, &mut skips);
            let input = input_of::<G>(&item).ok_or(Halt::Error)?;
            let fed = automaton.feed(writer, input, Self::IS_ORDERLY, Self::IS_ASKED);
            if let Err(refusal) = fed {
                return Err(self.halt_for(writer, refusal, item.span));
            }
            if item.span.end >= stop.earliest && self.may_stop(writer, stop, item.span) {
                return Ok(());
            }
        }
    }

    /// The same, but with an eye on the cursor.
    fn run_to_cursor(&mut self, writer: &mut Writer<'_>, stop: Stop) -> Result<(), Halt> {
        loop {
            let span = self.keep(writer)?;
            if span.end >= stop.earliest && self.may_stop(writer, stop, span) {
                return Ok(());
            }
        }
    }

    /// Whether a checkpoint should follow the token at `span`, which has just been fed.
    #[inline(always)]
    fn may_stop(&mut self, writer: &Writer<'_>, stop: Stop, span: Span) -> bool {
        let stack = &writer.stack;
        let unfinished = stack.top.saturating_sub(stack.lowest_change + 1);
        stop.allows(span.end, unfinished) && self.is_at_rest(writer, span)
    }

    /// Whether a checkpoint would hold all that the parser knows after the token at `span`.
    #[inline(never)]
    fn is_at_rest(&mut self, writer: &Writer<'_>, span: Span) -> bool {
        !span.is_empty()
            && writer.position() == span.end
            && writer.waiting.is_empty()
            && !self.automaton.is_forked()
            && self.tokens.lexer.is_at_rest(span.end)
    }

    #[cold]
    fn halt_for(&mut self, writer: &mut Writer<'_>, refusal: Refusal, span: Span) -> Halt {
        match refusal {
            Refusal::Accepted => Halt::Accepted,
            Refusal::Rejected => Halt::Error,
            Refusal::TooManySteps(limit) => {
                let cause = Cause::Here(Complaint::too_many_steps(limit));
                writer.report(Report::new(span, cause));
                Halt::GaveUp
            }
        }
    }

    /// Parses up to a place for a checkpoint, and repairs the errors on the way. Returns whether
    /// there were any.
    fn parse_stretch(&mut self, writer: &mut Writer<'_>, mut stop: Stop) -> Result<bool, Halt> {
        loop {
            let result = match self.cursor {
                None => self.run(writer, stop),
                Some(_) => self.run_to_cursor(writer, stop),
            };
            self.automaton.forget_from(writer.stack.lowest_change);
            match result {
                Ok(()) => return Ok(self.floor.take().is_some()),
                Err(Halt::Error) => {}
                Err(halt) => return Err(halt),
            }
            let last_token = self.repair(writer)?;
            if self.is_at_rest(writer, last_token) {
                self.floor = None;
                return Ok(true);
            }
            self.lay_floor(writer);
            stop = Stop::at(0);
        }
    }

    fn end_block(&mut self, writer: &mut Writer<'_>, is_floor: bool) {
        writer.depend_on(self.tokens.lexer.take_reach());
        let checkpoint = save(&mut self.tokens, writer.position(), is_floor);
        writer.end_block(Some(checkpoint));
    }

    fn lay_floor(&mut self, writer: &mut Writer<'_>) {
        writer.depend_on(self.tokens.lexer.take_reach());
        writer.end_block(None);
        self.floor = Some(Floor {
            tokens: self.tokens.clone(),
            blocks: writer.blocks.len(),
            waiting: writer.waiting.clone(),
            deferred: self.automaton.deferred.clone(),
        });
    }

    /// Goes back to the floor, or to a checkpoint at or before `position` if that is later.
    fn go_back(&mut self, writer: &mut Writer<'_>, position: usize) {
        let Some(floor) = &self.floor else {
            self.automaton.reset(writer.go_back_to(position));
            restore(&mut self.tokens, writer.checkpoint());
            return;
        };
        self.automaton.reset(writer.keep_blocks(floor.blocks));
        self.tokens.move_to(&floor.tokens);
        writer.waiting.clone_from(&floor.waiting);
        self.automaton.ignores_ties = !floor.deferred.is_empty();
        for &input in &floor.deferred {
            // The fork has taken these before.
            _ = self.automaton.feed_cold(writer, input);
        }
    }

    /// Repairs the error that has just been met. Returns the span of the last token that this has
    /// kept, or an empty one if it has done anything since.
    #[cold]
    fn repair(&mut self, writer: &mut Writer<'_>) -> Result<Span, Halt> {
        let mut last_token = 0..0;
        for step in self.find_plan(writer).steps {
            last_token = 0..0;
            let has_reached_cursor = self.check_cursor();
            match step {
                Step::Keep(count) => {
                    for _ in 0..count {
                        last_token = self.keep(writer)?;
                    }
                }
                _ if has_reached_cursor => return Err(Halt::AtCursor),
                Step::Error { is_early, repairs } => self.report(writer, is_early, repairs),
                Step::Insert(terminal) => self.insert(writer, terminal)?,
                Step::Delete => self.delete(writer)?,
                Step::Adjust(adjustment) => self.tokens.adjust(adjustment),
                Step::GiveUp => return Err(Halt::GaveUp),
            }
        }
        Ok(last_token)
    }

    /// Goes back as far as the search needs, and returns its plan from there.
    fn find_plan(&mut self, writer: &mut Writer<'_>) -> Plan {
        let error_position = self.tokens.position();
        let scouts = Scouts::at(error_position);
        let mut position = error_position.saturating_sub(repair::NARROWEST_WINDOW);
        let mut searched_windows = 0;
        let mut has_guessed = false;
        loop {
            self.go_back(writer, position);
            let is_floor = self.floor.is_some() || writer.is_at_floor();
            let has_moved = self.run_up_to(writer, position);
            let deferred = self.automaton.deferred.iter();
            let pending: Vec<Terminal> = deferred.map(|input| input.column).collect();
            let start = repair::Start {
                states: writer.stack.states(),
                pending: &pending,
                refined: None,
                reader: scouts.send(&self.tokens),
                is_floor: is_floor && !has_moved,
                searched_windows,
            };
            let terminals = self
                .terminals
                .get_or_insert_with(|| Terminals::of::<G>(|_| true));
            let plan = match repair::plan::<G::Tables, _>(start, terminals) {
                Outcome::Plan(plan) => plan,
                Outcome::StartEarlier(retry) => {
                    searched_windows = retry.searched_windows;
                    position = match retry.offset {
                        Some(offset) => offset,
                        None if mem::replace(&mut has_guessed, true) => 0,
                        None => {
                            let guess = writer.start_of_shallowest_block();
                            guess.saturating_sub(2 * repair::NARROWEST_WINDOW)
                        }
                    };
                    continue;
                }
                Outcome::NoError => self.plan_to_give_up(writer),
            };
            writer.depend_on(scouts.reach());
            return plan;
        }
    }

    /// Parses from a checkpoint to a little before `position`, since the main loop is quicker than
    /// the search. Returns whether it has moved.
    fn run_up_to(&mut self, writer: &mut Writer<'_>, position: usize) -> bool {
        let goal = position.saturating_sub(BRAKING_DISTANCE);
        if goal <= writer.position() || self.floor.is_some() || self.cursor.is_some() {
            return false;
        }
        let result = self.run(writer, Stop::at(goal));
        self.automaton.forget_from(writer.stack.lowest_change);
        let has_stopped = result.is_ok() && writer.position() <= position;
        if !has_stopped {
            self.go_back(writer, position);
        }
        has_stopped
    }

    /// The plan for an error that the search does not see.
    ///
    /// Only a callback or a `#[refine]` function that changes its answers can lead here.
    fn plan_to_give_up(&mut self, writer: &mut Writer<'_>) -> Plan {
        self.go_back(writer, writer.position());
        let start = writer.position();
        let mut kept = 0;
        while self.keep(writer).is_ok() {
            kept += 1;
        }
        self.go_back(writer, start);
        let error = Step::Error {
            is_early: false,
            repairs: Vec::new(),
        };
        Plan {
            steps: alloc::vec![Step::Keep(kept), error, Step::GiveUp],
        }
    }

    /// Reads the next item, unless that lies past the cursor.
    fn read(&mut self, writer: &mut Writer<'_>, purpose: Purpose) -> Result<Item, Halt> {
        let has_reached_cursor = self.check_cursor();
        let position = self.tokens.position();
        let states = writer.stack.states();
        let allows = &mut |column| self.automaton.allows(states, column);
        let item = read_cold(&mut self.tokens, purpose, allows, Some(&mut writer.waiting));
        // The dedents before the cursor are the only items that count after its last token.
        let counts = |cursor: Cursor| {
            item.span.is_empty()
                && item.span.start <= cursor.offset
                && item.span.start < self.tokens.text().len()
                && !self.tokens.has_implied()
        };
        if has_reached_cursor && !self.cursor.is_some_and(counts) {
            return Err(Halt::AtCursor);
        }
        if self.cursor.is_some_and(|it| item.span.end > it.offset) {
            return Err(Halt::PastCursor(position));
        }
        Ok(item)
    }

    /// Whether the last token before the cursor has been read. If so, this notes how things stand.
    fn check_cursor(&mut self) -> bool {
        let position = self.tokens.position();
        let Some(cursor) = self.cursor.filter(|it| position >= it.last_end) else {
            return false;
        };
        self.completion = Completion::at(cursor, &mut self.tokens);
        true
    }

    /// Reads and feeds a token, and returns its span.
    fn keep(&mut self, writer: &mut Writer<'_>) -> Result<Span, Halt> {
        let item = self.read(writer, Purpose::Keep)?;
        let input = input_of::<G>(&item).ok_or(Halt::Error)?;
        self.feed(writer, input)?;
        Ok(item.span)
    }

    fn feed(&mut self, writer: &mut Writer<'_>, input: Input) -> Result<(), Halt> {
        let result = self.automaton.feed_cold(writer, input);
        let span = input.leaf.start..input.leaf.end;
        result.map_err(|refusal| self.halt_for(writer, refusal, span))
    }

    fn insert(&mut self, writer: &mut Writer<'_>, terminal: Terminal) -> Result<(), Halt> {
        self.tokens.insert(terminal);
        let position = self.tokens.position();
        let input = Input {
            column: terminal,
            leaf: Leaf::new(Tag::missing(terminal.0 as u16), &(position..position)),
        };
        self.automaton.ignores_ties = true;
        self.feed(writer, input)?;
        self.automaton.ignores_ties = self.automaton.is_forked();
        Ok(())
    }

    fn delete(&mut self, writer: &mut Writer<'_>) -> Result<(), Halt> {
        let position = self.tokens.position();
        let item = self.read(writer, Purpose::Delete)?;
        self.automaton.ignores_ties = self.automaton.is_forked();
        self.drop_item(writer, &item, position);
        Ok(())
    }

    /// Lets `item` wait for an error node, if it has any text after `position`.
    fn drop_item(&self, writer: &mut Writer<'_>, item: &Item, position: usize) {
        let span = item.span.start.max(position)..item.span.end;
        let kind = match item.symbol {
            Symbol::Token(terminal) => terminal.0 as u16,
            Symbol::Invalid | Symbol::Unknown => self.kinds.unknown,
        };
        if !span.is_empty() {
            writer.drop_token(Leaf::new(Tag::token(kind), &span));
        }
    }

    /// Reports an error before the next item.
    fn report(&mut self, writer: &mut Writer<'_>, is_early: bool, repairs: Vec<Repair>) {
        let states = writer.stack.states();
        let automaton = &mut self.automaton;
        let mut ahead = self.tokens.clone();
        let allows = &mut |column| automaton.allows(states, column);
        let item = read_cold(&mut ahead, Purpose::Keep, allows, None);
        let complaint = match (item.symbol, ahead.take_item()) {
            (Symbol::Token(found), _) => automaton.complain(states, found, &item.span, item.gap),
            (_, Some(Err(error))) => {
                Complaint::expect::<G>(item.gap, allows).but_lexer_failed(&error, &ahead.lexer)
            }
            _ => Complaint::expect::<G>(item.gap, allows),
        };
        if complaint.may_name_offset() {
            // Such a message cannot be moved along with its text, so it must be made anew.
            writer.depend_on(0..item.span.end);
        }
        let (span, cause) = match repairs.first() {
            Some(first) if is_early => (first.span(), Cause::Later(complaint)),
            _ => (item.span, Cause::Here(complaint)),
        };
        writer.depend_on(ahead.lexer.take_reach());
        writer.report(Report {
            span,
            cause,
            repairs,
        });
    }

    /// Drops the tokens of the open fork, and all that have not been read.
    fn drop_the_rest(&mut self, writer: &mut Writer<'_>) {
        let mut skips = mem::take(&mut writer.waiting);
        for Input { leaf, .. } in self.automaton.deferred.drain(..) {
            let before = skips.partition_point(|it| it.start < leaf.end);
            writer.waiting.extend(skips.drain(..before));
            if leaf.start < leaf.end {
                writer.drop_token(leaf);
            }
        }
        writer.waiting.append(&mut skips);
        loop {
            let position = self.tokens.position();
            let waiting = Some(&mut writer.waiting);
            let item = read_cold(&mut self.tokens, Purpose::Delete, &mut |_| false, waiting);
            if item.symbol == Symbol::Token(G::Tables::end()) {
                return;
            }
            self.drop_item(writer, &item, position);
        }
    }
}

impl<'s, G: Resumable<'s>> Parse for Parser<'s, G> {
    fn start_state(&self) -> State {
        self.start
    }

    fn kinds(&self) -> SpecialKinds {
        self.kinds
    }

    fn resume(&mut self, writer: &Writer<'_>) {
        self.automaton.reset(0);
        restore(&mut self.tokens, writer.checkpoint());
    }

    fn advance(&mut self, writer: &mut Writer<'_>, stop: Stop) -> Progress {
        match self.parse_stretch(writer, stop) {
            Ok(is_floor) => {
                self.end_block(writer, is_floor);
                return Progress::AtCheckpoint;
            }
            Err(Halt::Accepted) => writer.accept(),
            Err(_) => self.drop_the_rest(writer),
        }
        writer.depend_on(self.tokens.lexer.take_reach());
        writer.end_text(self.tokens.text().len());
        Progress::Finished
    }

    fn expected_at(&mut self, writer: &mut Writer<'_>, cursor: Cursor) -> Vec<Terminal> {
        self.cursor = Some(cursor);
        loop {
            match self.parse_stretch(writer, Stop::at(usize::MAX)) {
                Ok(is_floor) => self.end_block(writer, is_floor),
                Err(Halt::AtCursor) => break,
                Err(Halt::PastCursor(last_end)) => {
                    self.cursor = Some(Cursor { last_end, ..cursor });
                    self.go_back(writer, last_end);
                }
                Err(_) => return Vec::new(),
            }
        }
        self.completion.terminals(&mut self.automaton, writer)
    }
}

/// What to feed for `item`, unless it is a lexer's error.
#[inline(always)]
fn input_of<'s, G: Resumable<'s>>(item: &Item) -> Option<Input> {
    let Symbol::Token(terminal) = item.symbol else {
        return None;
    };
    Some(Input {
        column: item.gap.column::<G::Tables>(terminal),
        leaf: Leaf::new(Tag::token(terminal.0 as u16), &item.span),
    })
}
