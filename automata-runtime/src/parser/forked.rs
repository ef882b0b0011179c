//! A parser between a fork and the token that decides it.
//!
//! Meanwhile its stack stands still. Tokens wait in a list, and [`Readings`] works out what they
//! may be. Once one reading is left, its shifts and reductions are played back on the stack, just
//! as if the tables had had no conflict.

use core::ops::Range;

use super::frame::Extent;
use super::grammar::{Context, Failure, Grammar};
use super::opener::Opener;
use super::playback::play;
use super::repeatable::{Repeatable, actions_can_fail, repeatable};
use super::stack::{Feeding, ParseStack, Stop};
use crate::Span;
use crate::lr::{
    List, Lookahead, NodeId, Outcome, Path, Readings, Retreat, Tables, Terminal, Tie, Walk,
};

/// Without `glr_limit`, a parse may take this many steps in forks,
const FREE_STEPS: u64 = 50_000_000;
/// and this many more for each token that it reads in them.
const STEPS_PER_TOKEN: u64 = 500;

/// How many steps forks may take that have read this many terminals.
#[inline(always)]
pub(crate) fn step_limit<T: Tables>(terminals_read: u64) -> u64 {
    T::step_limit().unwrap_or(FREE_STEPS + STEPS_PER_TOKEN * terminals_read)
}

/// A terminal that has been read, but is not on the stack yet.
#[derive(Clone)]
pub(super) struct Deferred<T> {
    pub(super) column: Terminal,
    pub(super) token: Option<T>,
    pub(super) extent: Extent,
    /// How many nodes the graph had before this terminal was shifted.
    nodes_before: u32,
}

impl<T> Deferred<T> {
    /// Moves the token into a copy of this.
    fn take(&mut self) -> Self {
        Self {
            token: self.token.take(),
            ..*self
        }
    }
}

/// How far a fork was played back before an action failed.
pub(super) enum Rewind<T> {
    /// The action came before the first terminal, which was this.
    ToStart(Terminal),
    /// The action came after this token, which is `None` if it cannot be repeated.
    After(Option<Repeatable<T>>),
}

/// What a parser needs for its forks. It is kept from one to the next.
pub(super) struct Forked<'s, G: Grammar<'s>> {
    /// Whether a fork is open.
    pub(super) is_open: bool,
    pub(super) readings: Readings<G::Tables>,
    pub(super) retreat: Retreat<G::Tables>,
    walk: Walk<G::Tables>,
    /// The terminals since the fork. Their tokens are taken out before they are removed.
    deferred: List<G::Vec<Deferred<G::Token>>>,
    /// Where the last token on the stack ended.
    stack_end: usize,
    /// Whether the only stack has had a tie. That is an error only if the rest of the input is
    /// right, so nothing is played back before its end.
    is_tied: bool,
    /// Whether the input has had an error. Recovery may have dropped what told two readings apart.
    ignores_ties: bool,
    /// What was left of a fork when an action failed, and must be read again. The last comes first.
    unread: List<G::Vec<Deferred<G::Token>>>,
    /// It is set when an action fails while a fork is played back.
    pub(super) rewind: Option<Rewind<G::Token>>,
    /// How many terminals have been read in all forks.
    terminals_read: u64,
    /// The latest fork has left this slot of the stack, and those below, as they were.
    pub(super) untouched: usize,
}

impl<'s, G: Grammar<'s>> Default for Forked<'s, G> {
    fn default() -> Self {
        Self {
            is_open: false,
            readings: Readings::default(),
            retreat: Retreat::default(),
            walk: Walk::default(),
            deferred: List::default(),
            stack_end: 0,
            is_tied: false,
            ignores_ties: false,
            unread: List::default(),
            rewind: None,
            terminals_read: 0,
            untouched: 0,
        }
    }
}

/// It leaves out what only recovery needs, since no parser that recovers is cloned.
impl<'s, G: Grammar<'s, Token: Clone>> Clone for Forked<'s, G> {
    fn clone(&self) -> Self {
        Self {
            readings: self.readings.clone(),
            retreat: Retreat::default(),
            walk: Walk::default(),
            deferred: self.deferred.duplicate(),
            unread: List::default(),
            rewind: None,
            ..*self
        }
    }
}

impl<'s, G: Grammar<'s>> Forked<'s, G> {
    /// Feeds `terminal`. If no fork is open, the top of `stack` must have one for this terminal.
    #[inline(always)]
    pub(super) fn feed(
        &mut self,
        stack: &mut ParseStack<'s, G>,
        terminal: Terminal,
        token: &mut Option<G::Token>,
        span: &Span,
        context: &mut Context<'s, G>,
    ) -> Result<(), Stop<Failure<'s, G>>> {
        if !self.is_open {
            self.begin(stack);
        }
        let trunk = stack.states();
        if !self.readings.feed(trunk, terminal) {
            return Err(Stop::Rejected);
        }
        self.is_open = true;
        self.terminals_read += 1;
        self.deferred.push_owned(Deferred {
            column: terminal,
            token: token.take(),
            extent: Extent::of(span),
            nodes_before: self.readings.node_count(),
        });
        if terminal == G::Tables::end() || (!self.is_tied && self.readings.is_decided(trunk)) {
            return self.decide(stack, context);
        }
        self.check_limits(trunk)?;
        stack.end = span.end;
        Ok(())
    }

    #[inline(always)]
    fn begin(&mut self, stack: &ParseStack<'s, G>) {
        self.readings.begin(stack.states());
        self.retreat.clear();
        self.deferred.clear();
        self.stack_end = stack.end;
        self.is_tied = false;
        self.untouched = stack.top();
    }

    #[inline(always)]
    fn check_limits(&self, trunk: &[u32]) -> Result<(), Stop<Failure<'s, G>>> {
        if G::max_depth() < usize::MAX && self.readings.are_all_deeper_than(trunk, G::max_depth()) {
            return Err(Stop::TooDeep);
        }
        if self.readings.steps() > self.step_limit() || self.readings.is_full() {
            return Err(Stop::TooManySteps(self.step_limit()));
        }
        Ok(())
    }

    #[inline(always)]
    fn step_limit(&self) -> u64 {
        step_limit::<G::Tables>(self.terminals_read)
    }

    /// Closes the fork, of which one stack is left, unless that has a tie.
    #[inline(never)]
    fn decide(
        &mut self,
        stack: &mut ParseStack<'s, G>,
        context: &mut Context<'s, G>,
    ) -> Result<(), Stop<Failure<'s, G>>> {
        self.check_limits(stack.states())?;
        let path = self.readings.begin_walk(stack.states(), &mut self.walk);
        if !self.ignores_ties
            && let Some(tie) = self.readings.first_tie(path, &self.walk)
        {
            return self.meet_tie(stack, tie);
        }
        self.play_back(stack, path, context)
    }

    #[cold]
    fn meet_tie(
        &mut self,
        stack: &mut ParseStack<'s, G>,
        tie: Tie,
    ) -> Result<(), Stop<Failure<'s, G>>> {
        let latest = &self.deferred[self.deferred.len() - 1];
        if latest.column == G::Tables::end() {
            return Err(Stop::Ambiguous {
                productions: tie.productions,
                span: self.span_of(stack, tie.leaves),
            });
        }
        stack.end = latest.extent.end;
        self.is_tied = true;
        Ok(())
    }

    /// The text of some symbols, which are numbered as in [`Tie::leaves`].
    fn span_of(&self, stack: &ParseStack<'s, G>, leaves: Range<usize>) -> Span {
        let slots = stack.top() + 1;
        let end = match leaves.end.checked_sub(slots + 1) {
            Some(last) => self.deferred[last].extent.end,
            None => self.stack_end,
        };
        let mut starts = leaves.filter_map(|leaf| match leaf.checked_sub(slots) {
            Some(index) => Some(self.deferred[index].extent.start),
            None => stack.start_of(leaf),
        });
        starts.next().map_or(end, |start| start.min(end))..end
    }

    /// Makes the moves of the walk on `stack`.
    #[inline(always)]
    fn play_back(
        &mut self,
        stack: &mut ParseStack<'s, G>,
        path: Path,
        context: &mut Context<'s, G>,
    ) -> Result<(), Stop<Failure<'s, G>>> {
        self.is_open = false;
        self.untouched = path.bottom;
        stack.end = self.stack_end;
        let mut last_shifted = None;
        let last = self.deferred.len() - 1;
        for (position, deferred) in self.deferred.iter_mut().enumerate() {
            let repeatable = deferred.token.as_ref().and_then(repeatable::<G>);
            let span = deferred.extent.span();
            let column = deferred.column;
            let mut feeding = Feeding::new(stack, column, &mut deferred.token, &span, context);
            let (outcome, lookahead) = play(
                &mut feeding,
                column,
                position == last,
                &self.readings,
                &mut self.walk,
            );
            feeding.finish();
            let is_shifted = lookahead == Lookahead::Shifted;
            if is_shifted {
                last_shifted = repeatable;
            }
            match outcome {
                Ok(Outcome::Accepted) => return Err(Stop::Accepted),
                Ok(_) => {}
                Err(stop) => {
                    if actions_can_fail::<G>() {
                        self.rewind_to(position + usize::from(is_shifted), last_shifted);
                    }
                    return Err(stop);
                }
            }
        }
        Ok(())
    }

    /// Leaves the terminals from `position` on to be read again.
    #[cold]
    fn rewind_to(&mut self, position: usize, last_shifted: Option<Repeatable<G::Token>>) {
        self.rewind = Some(match position {
            0 => Rewind::ToStart(self.deferred[0].column),
            _ => Rewind::After(last_shifted),
        });
        let rest = &mut self.deferred[position..];
        // Nested forks may be read once for each of them, so this counts towards the limit, and
        // does not raise it.
        self.readings.add_steps(rest.len() as u64);
        self.terminals_read -= rest.len() as u64;
        for deferred in rest.iter_mut().rev() {
            self.unread.push_owned(deferred.take());
        }
    }

    /// The next of the terminals that must be read again.
    #[inline]
    pub(super) fn peek_unread(&self) -> Option<&Deferred<G::Token>> {
        self.unread.last()
    }

    #[inline]
    pub(super) fn take_unread(&mut self) -> Option<Deferred<G::Token>> {
        let next = self.unread.last_mut()?.take();
        self.unread.truncate(self.unread.len() - 1);
        Some(next)
    }

    /// From now on, the first of two equal readings wins.
    pub(super) fn ignore_ties(&mut self) {
        self.ignores_ties = true;
        self.is_tied = false;
    }

    /// The terminals that the open fork has read.
    #[cfg(feature = "alloc")]
    pub(super) fn deferred(&self) -> &[Deferred<G::Token>] {
        &self.deferred
    }

    /// How many terminals the open fork has read.
    pub(super) fn terminal_count(&self) -> usize {
        self.deferred.len()
    }

    /// How many terminals of the fork lie before `node`, and the first node of that position.
    pub(super) fn position_of(&self, node: NodeId, trunk: &[u32]) -> (usize, NodeId) {
        let first_id = trunk.len() as u32;
        let is_earlier = |deferred: &Deferred<_>| first_id + deferred.nodes_before <= node.0;
        let position = self.deferred.partition_point(is_earlier);
        let earlier_nodes = self.deferred[..position]
            .last()
            .map_or(0, |it| it.nodes_before);
        (position, NodeId(first_id + earlier_nodes))
    }

    /// The span of an opener, if the open fork has read it.
    pub(super) fn span_of_opener(&self, opener: Opener, trunk: &[u32]) -> Option<Span> {
        let count = match opener {
            Opener::Before(node) => self.position_of(node, trunk).0,
            Opener::Last => self.deferred.len(),
        };
        Some(self.deferred[..count].last()?.extent.span())
    }

    /// Goes back to the place that the latest search has found, before the terminal at `position`.
    pub(super) fn retreat_to(&mut self, position: usize, covered: &mut Span) {
        if position < self.deferred.len() {
            self.readings.resume_at(self.retreat.candidates());
            self.drop_from(position, covered);
        }
    }

    /// Closes the fork, and drops all that it has read.
    pub(super) fn abandon(&mut self, covered: &mut Span) {
        self.is_open = false;
        self.drop_from(0, covered);
    }

    /// Drops the terminals from `position` on, and stretches `covered` back over them.
    fn drop_from(&mut self, position: usize, covered: &mut Span) {
        for deferred in &mut self.deferred[position..] {
            deferred.token = None;
            if !deferred.extent.is_empty() {
                covered.start = covered.start.min(deferred.extent.start);
            }
        }
        self.deferred.truncate(position);
    }
}
