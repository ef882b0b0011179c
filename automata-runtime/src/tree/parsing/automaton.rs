//! The LR driver on a writer's stack, with the forks of `glr`.

use alloc::vec::Vec;
use core::marker::PhantomData;

use super::chains::{self, NO_LOOKAHEAD};
use super::grammar::TreeGrammar;
use crate::Span;
use crate::lr::{
    self, Lazy, Lookahead, Outcome, Production, Queries, Readings, Stacks, State, Tables, Target,
    Terminal, Tie, Top, Verdict, Walk,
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
    #[inline]
    pub(super) fn allows(&mut self, states: &[u32], column: Terminal) -> bool {
        if self.is_forked() {
            return self.allows_all(states, &[column]);
        }
        chains::allows::<G>(states, column).unwrap_or_else(|| self.queries.allows(states, column))
    }

    /// The same for one column or two in a row.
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
            let mut feeding = Feeding::<G>::new(writer, input, is_orderly, true);
            let Ok(outcome) = lr::feed(&mut feeding, input.column);
            let lowest_change = feeding.finish();
            if is_asked {
                self.forget_from(lowest_change);
            }
            match outcome {
                Outcome::Shifted => return Ok(()),
                Outcome::Accepted => return Err(Refusal::Accepted),
                Outcome::Rejected => return Err(Refusal::Rejected),
                Outcome::Forked(_) => {}
            }
        }
        if !G::Tables::HAS_FORKS {
            unreachable!("only tables with forks lead to one");
        }
        // If the call could see `input`, the main loop would keep that in memory.
        let Input { column, leaf } = input;
        self.feed_forked(writer, column, leaf.tag, leaf.start..leaf.end)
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
    #[inline(never)]
    fn feed_forked(
        &mut self,
        writer: &mut Writer<'_>,
        column: Terminal,
        tag: Tag,
        span: Span,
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
        let leaf = Leaf::new(tag, &span);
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
            let mut feeding = Feeding::<G>::new(writer, *input, false, false);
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
    /// The token's column, until it is shifted.
    lookahead: Terminal,
    /// See [`Writer::shift`].
    is_orderly: bool,
    /// It is `false` while a fork is played back, since that names each reduction itself.
    skips_chains: bool,
    grammar: PhantomData<(G, &'s ())>,
}

impl<'a, 'b, G> Feeding<'a, 'b, '_, G> {
    #[inline(always)]
    fn new(writer: &'a mut Writer<'b>, input: Input, is_orderly: bool, skips_chains: bool) -> Self {
        Self {
            top: writer.stack.top,
            lowest_change: writer.stack.top + 1,
            writer,
            leaf: input.leaf,
            lookahead: input.column,
            is_orderly,
            skips_chains,
            grammar: PhantomData,
        }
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

impl<'s, G: TreeGrammar<'s>> lr::Stack for Feeding<'_, '_, 's, G> {
    type Tables = G::Tables;
    type Halt = core::convert::Infallible;

    #[inline(always)]
    fn top(&self) -> State {
        State(self.writer.stack.states[self.top])
    }

    #[inline(always)]
    fn shift(&mut self) -> Result<(), Self::Halt> {
        self.top += 1;
        self.lookahead = NO_LOOKAHEAD;
        self.writer.shift(self.top, self.leaf, self.is_orderly);
        Ok(())
    }

    #[inline(always)]
    fn reduce(&mut self, production: Production) -> Result<Target, Self::Halt> {
        let shape = G::Tables::shape(production);
        let first = self.top + 1 - shape.length as usize;
        let node = G::node(production);
        let marks = G::marks(production);
        self.writer.reduce(first, self.top, node, marks);
        self.top = first;
        self.lowest_change = self.lowest_change.min(first);
        let below = State(self.writer.stack.states[first - 1]);
        Ok(if self.skips_chains {
            chains::goto::<G>(below, shape.head, self.lookahead)
        } else {
            G::Tables::goto(below, shape.head)
        })
    }

    #[inline(always)]
    fn enter(&mut self, state: State, _: Lookahead) -> Result<(), Self::Halt> {
        self.writer.stack.states[self.top] = state.0;
        Ok(())
    }
}
