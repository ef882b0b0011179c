//! The LR driver on a writer's stack, with the forks of `glr`.

use alloc::vec::Vec;
use core::marker::PhantomData;

use super::chain_cache::{self, Next};
use super::chains;
use super::grammar::TreeGrammar;
use crate::Span;
use crate::lr::{
    self, Action, Lazy, Lookahead, Nonterminal, Outcome, Production, Queries, Readings, Stacks,
    State, Tables, Target, Terminal, Tie, Top, Verdict, Walk,
};
use crate::parser::{Complaint, Gap, Scene, play, step_limit};
use crate::tree::error::{Cause, Report};
use crate::tree::storage::entry::Tag;
use crate::tree::writing::writer::{Leaf, Writer};

/// A token, and the column of the tables in which it is looked up.
#[derive(Clone, Copy)]
pub(super) struct Input {
    pub(super) column: Terminal,
    pub(super) leaf: Leaf,
}

/// Why a token was not simply taken.
pub(super) enum Refusal {
    /// It is the end of the input, and the input is whole.
    Accepted,
    /// It cannot come here. The stack may have changed before that was seen.
    Rejected,
    /// The fork has taken more than this many steps. The token is the last that it has deferred.
    TooManySteps(u64),
}

pub(super) struct Automaton<'s, G: TreeGrammar<'s>> {
    /// What has been found out about the writer's stack.
    queries: Queries<G::Tables>,
    /// The tokens that the open fork has read. It is empty if none is open.
    pub(super) deferred: Vec<Input>,
    fork: Lazy<Vec<Fork<G::Tables>>>,
    /// Whether a repair has changed the tokens of the fork. It may have dropped what told two
    /// readings apart, so a tie is no further error.
    pub(super) ignores_ties: bool,
}

struct Fork<T: Tables> {
    readings: Readings<T>,
    walk: Walk<T>,
    /// The steps of earlier forks. Each has a limit of its own, since an edit parses only some.
    earlier_steps: u64,
}

impl<T: Tables> Default for Fork<T> {
    fn default() -> Self {
        Self {
            readings: Readings::default(),
            walk: Walk::default(),
            earlier_steps: 0,
        }
    }
}

impl<'s, G: TreeGrammar<'s>> Automaton<'s, G> {
    pub(super) fn new() -> Self {
        Self {
            queries: Queries::default(),
            deferred: Vec::new(),
            fork: Lazy::default(),
            ignores_ties: false,
        }
    }

    /// Forgets the open fork and all about the stack, which has been set back.
    pub(super) fn reset(&mut self, unchanged_slots: usize) {
        self.deferred.clear();
        self.ignores_ties = false;
        self.forget_from(unchanged_slots);
    }

    #[inline(always)]
    pub(super) fn forget_from(&mut self, slot: usize) {
        if self.queries.remembers_anything() {
            self.queries.forget_from(slot);
        }
    }

    #[inline(always)]
    pub(super) fn is_forked(&self) -> bool {
        G::Tables::HAS_FORKS && !self.deferred.is_empty()
    }

    /// The readings of the open fork. It takes fields, so that the queries can be borrowed too.
    #[inline(always)]
    fn open_readings<'a>(
        deferred: &[Input],
        fork: &'a Lazy<Vec<Fork<G::Tables>>>,
    ) -> Option<&'a Readings<G::Tables>> {
        let is_open = G::Tables::HAS_FORKS && !deferred.is_empty();
        Some(&fork.get().filter(|_| is_open)?.readings)
    }

    /// Whether `column` would be shifted or accepted next, by a parser that has these `states`.
    #[inline(never)]
    pub(super) fn allows(&mut self, states: &[u32], column: Terminal) -> bool {
        if !self.is_forked()
            && let Some(is_allowed) = chains::allows::<G>(states, column)
        {
            return is_allowed;
        }
        self.allows_all(states, &[column])
    }

    /// The same for one column or two in a row.
    #[inline(never)]
    pub(super) fn allows_all(&mut self, states: &[u32], columns: &[Terminal]) -> bool {
        let verdict = match Self::open_readings(&self.deferred, &self.fork) {
            Some(readings) if G::Tables::HAS_FORKS => {
                self.queries.try_readings(states, readings, columns)
            }
            _ => self.queries.simulate(states, columns),
        };
        verdict != Verdict::Rejected
    }

    /// What `parse` would say about the terminal `found`, at `span` and after `gap`.
    pub(super) fn complain(
        &mut self,
        states: &[u32],
        found: Terminal,
        span: &Span,
        gap: Gap,
    ) -> Complaint {
        let expected = Complaint::expect::<G>(gap, |column| self.allows(states, column));
        let column = gap.column::<G::Tables>(found);
        let is_gap_to_blame = column != found && self.allows(states, found);
        let mut scene = Scene {
            stacks: Stacks::of_trunk(states),
            tops: &[Top::of_trunk(states)],
            // That only serves to find an opener, which the tree itself shows.
            is_at_end: false,
        };
        if let Some(readings) = Self::open_readings(&self.deferred, &self.fork) {
            scene.stacks = readings.stacks(states);
            scene.tops = readings.tops();
        }
        let blamed_gap = if is_gap_to_blame { gap } else { Gap::None };
        expected.but_found::<G>(found, span, blamed_gap, scene, &mut self.queries)
    }

    /// Feeds one token. Unless a question `is_asked` before the next [`Automaton::forget_from`],
    /// the queries need not be kept true.
    #[inline(always)]
    pub(super) fn feed(
        &mut self,
        writer: &mut Writer<'_>,
        input: Input,
        is_orderly: bool,
        is_asked: bool,
    ) -> Result<(), Refusal> {
        if !self.is_forked() {
            let mut feeding = Feeding::<G>::new(writer, input.leaf, is_orderly);
            let is_shifted = feeding.feed(input.column);
            let lowest_change = feeding.finish();
            if is_asked {
                self.forget_from(lowest_change);
            }
            if is_shifted {
                return Ok(());
            }
        }
        // If the call could see `input`, the main loop would keep that in memory.
        let Input { column, leaf } = input;
        self.feed_unshifted(writer, column, leaf.tag, leaf.start..leaf.end)
    }

    /// Goes on with a token that comes in a fork, or that the top state does not simply shift.
    #[inline(never)]
    fn feed_unshifted(
        &mut self,
        writer: &mut Writer<'_>,
        column: Terminal,
        tag: Tag,
        span: Span,
    ) -> Result<(), Refusal> {
        if !self.is_forked() {
            let top = State(writer.stack.states[writer.stack.top]);
            match G::Tables::action(top, column) {
                Action::Accept => return Err(Refusal::Accepted),
                Action::Fork(_) => {}
                _ => return Err(Refusal::Rejected),
            }
        }
        if !G::Tables::HAS_FORKS {
            unreachable!("only tables with forks lead to one");
        }
        self.feed_forked(writer, column, Leaf::new(tag, &span))
    }

    /// The same as [`Automaton::feed`], for all but the main loop.
    #[inline(never)]
    pub(super) fn feed_cold(
        &mut self,
        writer: &mut Writer<'_>,
        input: Input,
    ) -> Result<(), Refusal> {
        self.feed(writer, input, false, true)
    }

    /// Feeds a token to the open fork, or to the one that the top state has for it.
    fn feed_forked(
        &mut self,
        writer: &mut Writer<'_>,
        column: Terminal,
        leaf: Leaf,
    ) -> Result<(), Refusal> {
        let fork = self.fork.get_or_make();
        let readings = &mut fork.readings;
        let trunk = writer.stack.states();
        if self.deferred.is_empty() {
            readings.begin(trunk);
            fork.earlier_steps = readings.steps();
        }
        if !readings.feed(trunk, column) {
            return Err(Refusal::Rejected);
        }
        self.deferred.push(Input { column, leaf });
        let limit = step_limit::<G::Tables>(self.deferred.len() as u64);
        if readings.steps() - fork.earlier_steps > limit || readings.is_full() {
            return Err(Refusal::TooManySteps(limit));
        }
        if column == G::Tables::end() || readings.is_decided(trunk) {
            return self.play_back(writer);
        }
        Ok(())
    }

    /// Closes the fork, and makes the moves of the reading that is left. Of two that tie, the
    /// first wins.
    fn play_back(&mut self, writer: &mut Writer<'_>) -> Result<(), Refusal> {
        let Fork { readings, walk, .. } = self.fork.get_or_make();
        let path = readings.begin_walk(writer.stack.states(), walk);
        if let Some(tie) = readings
            .first_tie(path, walk)
            .filter(|_| !self.ignores_ties)
        {
            let span = span_of_tie(&tie, &self.deferred, writer);
            let complaint = Complaint::ambiguous::<G::Tables>(tie.productions);
            writer.report(Report::new(span, Cause::Here(complaint)));
        }
        let mut result = Ok(());
        let last = self.deferred.len() - 1;
        for (position, input) in self.deferred.iter().enumerate() {
            let mut feeding = Feeding::<G>::new(writer, input.leaf, false);
            let (outcome, _) = play(&mut feeding, input.column, position == last, readings, walk);
            feeding.finish();
            if outcome == Ok(Outcome::Accepted) {
                result = Err(Refusal::Accepted);
            }
        }
        self.reset(path.bottom.min(writer.stack.top));
        result
    }
}

/// The text of a tie, which may begin on the stack and go on among the `deferred` tokens.
#[cold]
#[inline]
fn span_of_tie(tie: &Tie, deferred: &[Input], writer: &mut Writer<'_>) -> Span {
    let slots = writer.stack.top + 1;
    let end = match tie.leaves.end.checked_sub(slots + 1) {
        Some(last) => deferred[last].leaf.end,
        None => writer.position(),
    };
    let start = tie
        .leaves
        .clone()
        .find_map(|leaf| match leaf.checked_sub(slots) {
            Some(index) => Some(deferred[index].leaf.start),
            None => writer.start_of(leaf),
        });
    start.map_or(end, |start| start.min(end))..end
}

/// A writer, with what it needs to take one token.
struct Feeding<'a, 'b, 's, G> {
    writer: &'a mut Writer<'b>,
    /// The top slot. This copy can stay in a register.
    top: usize,
    /// The lowest slot that has changed.
    lowest_change: usize,
    leaf: Leaf,
    /// See [`Writer::shift`].
    is_orderly: bool,
    grammar: PhantomData<(G, &'s ())>,
}

impl<'a, 'b, 's, G: TreeGrammar<'s>> Feeding<'a, 'b, 's, G> {
    #[inline(always)]
    fn new(writer: &'a mut Writer<'b>, leaf: Leaf, is_orderly: bool) -> Self {
        Self {
            top: writer.stack.top,
            lowest_change: writer.stack.top,
            writer,
            leaf,
            is_orderly,
            grammar: PhantomData,
        }
    }

    /// Does what [`lr::feed`] does, but goes from the end of one chain to that of the next.
    /// Returns whether the token is shifted.
    #[inline(always)]
    fn feed(&mut self, column: Terminal) -> bool {
        let no_lookahead = chains::no_lookahead::<G::Tables>();
        let mut lookahead = column;
        let mut end = chains::end_on::<G>(self.writer.stack.states(), column);
        loop {
            self.set_state(end.state);
            if end.next != Next::Reduce {
                if end.next == Next::Stop {
                    return lookahead == no_lookahead;
                }
                self.add_token();
                if end.next == Next::Shift {
                    self.set_state(State(end.operand));
                    return true;
                }
                lookahead = no_lookahead;
            }
            let head = self.add_nonterminal(Production(end.operand));
            end = chains::end::<G>(self.below(), chain_cache::Top::Reduced(head), lookahead);
        }
    }

    #[inline(always)]
    fn add_token(&mut self) {
        self.top += 1;
        self.writer.shift(self.top, self.leaf, self.is_orderly);
    }

    /// Reduces by `production`, and returns its head.
    #[inline(always)]
    fn add_nonterminal(&mut self, production: Production) -> Nonterminal {
        let shape = G::Tables::shape(production);
        let first = self.top + 1 - shape.length as usize;
        let node = G::node(production);
        let marks = G::marks(production);
        self.writer.reduce(first, self.top, node, marks);
        self.top = first;
        self.lowest_change = self.lowest_change.min(first);
        shape.head
    }

    #[inline(always)]
    fn set_state(&mut self, state: State) {
        self.writer.stack.states[self.top] = state.0;
    }

    /// The state below the top symbol.
    #[inline(always)]
    fn below(&self) -> State {
        State(self.writer.stack.states[self.top - 1])
    }

    /// Gives the stack its new top, and returns the lowest slot that has changed.
    #[inline(always)]
    fn finish(self) -> usize {
        let stack = &mut self.writer.stack;
        stack.top = self.top;
        stack.lowest_change = stack.lowest_change.min(self.lowest_change);
        self.lowest_change
    }
}

/// A fork is played back with no chains, since it names each reduction itself.
impl<'s, G: TreeGrammar<'s>> lr::Stack for Feeding<'_, '_, 's, G> {
    type Tables = G::Tables;
    type Halt = core::convert::Infallible;

    #[inline(always)]
    fn top(&self) -> State {
        State(self.writer.stack.states[self.top])
    }

    #[inline(always)]
    fn shift(&mut self) -> Result<(), Self::Halt> {
        self.add_token();
        Ok(())
    }

    #[inline(always)]
    fn reduce(&mut self, production: Production) -> Result<Target, Self::Halt> {
        let head = self.add_nonterminal(production);
        Ok(G::Tables::goto(self.below(), head))
    }

    #[inline(always)]
    fn enter(&mut self, state: State, _: Lookahead) -> Result<(), Self::Halt> {
        self.set_state(state);
        Ok(())
    }
}
