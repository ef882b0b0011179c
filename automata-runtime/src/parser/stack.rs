//! A parser's stack, and the driver's view of it while one terminal is fed.

use core::mem;

use super::frame::{Extent, Frame};
use super::grammar::{Builder, Context, Failure, Grammar, Values, error_terminal};
use super::refine::{can_wait, refine};
use crate::Span;
use crate::lr::{self, List, Lookahead, Outcome, Production, State, Tables, Target, Terminal};

/// The stack has at least this many slots, so that a small input needs only one allocation.
const FIRST_SLOTS: usize = 32;

/// Why a terminal was not simply shifted.
pub(super) enum Stop<F> {
    /// It is the end of the input, and the input is whole.
    Accepted,
    /// It cannot come here.
    Rejected,
    /// An action failed, before or after the terminal was shifted.
    Failed {
        failure: F,
        /// Where to report it.
        span: Span,
        reduction: FailedReduction,
    },
    /// The stack is deeper than the grammar allows.
    TooDeep,
    /// The top state has a fork for it, under this number. A [`Parser`](super::Parser) goes on.
    Forked(Terminal),
    /// It is the end of the input, of which this part has two derivations.
    Ambiguous {
        productions: [Production; 2],
        span: Span,
    },
    /// The forks have taken more than this many steps.
    TooManySteps(u64),
}

/// A reduction whose action failed. Its symbols have been popped, and nothing has been pushed.
#[derive(Clone, Copy)]
pub(super) struct FailedReduction {
    pub(super) production: Production,
    /// The text that its symbols covered.
    pub(super) extent: Extent,
}

/// A slot that a reduction wrote to, and the state that it held before.
#[derive(Clone, Copy)]
struct Overwrite {
    slot: usize,
    state: u32,
}

/// The states, spans and values of the symbols that have been read.
///
/// Slot 0 holds the start state. Popping leaves states and spans in their slots.
pub(super) struct ParseStack<'s, G: Grammar<'s>> {
    states: G::Vec<u32>,
    /// It is empty unless the builder needs spans, the grammar has labels or the tables have forks.
    /// For labels alone only those of openers are kept, and for forks alone only the starts.
    extents: G::Vec<Extent>,
    top: usize,
    pub(super) values: Values<'s, G>,
    /// Where the last token ended.
    pub(super) end: usize,
    /// What the latest terminal overwrote before it was shifted or rejected. A default reduction
    /// can be made on a wrong terminal, and the error must be judged as if it had not been.
    overwrites: List<G::Vec<Overwrite>>,
    /// After a rejection, what `top` was before the rejected terminal.
    earlier_top: usize,
    /// Whether whoever feeds tokens has asked the `#[refine]` functions already.
    pub(super) keeps_kinds: bool,
}

impl<'s, G: Grammar<'s>> ParseStack<'s, G> {
    /// An ambiguous text may begin before its fork, and the error has to say where.
    const KEEPS_STARTS: bool = G::Tables::HAS_FORKS && !G::Builder::NEEDS_SPANS;

    #[inline]
    pub(super) fn new(start: State) -> Self {
        let mut stack = Self {
            states: Default::default(),
            extents: Default::default(),
            top: 0,
            values: Default::default(),
            end: 0,
            overwrites: List::default(),
            earlier_top: 0,
            keeps_kinds: false,
        };
        stack.grow_for(start);
        stack
    }

    pub(super) fn top(&self) -> usize {
        self.top
    }

    /// The states from the start state to the top.
    pub(super) fn states(&self) -> &[u32] {
        &self.states[..=self.top]
    }

    /// The states of all slots. After a failed reduction, those of its symbols but the last are
    /// still there, above the top.
    pub(super) fn slots(&self) -> &[u32] {
        &self.states
    }

    /// In tables with forks, where the symbol in `slot` begins. An empty one may have no answer, or
    /// that of the token after it.
    pub(super) fn start_of(&self, slot: usize) -> Option<usize> {
        let extent = self.extents[slot];
        (Self::KEEPS_STARTS || !extent.is_empty()).then_some(extent.start)
    }

    /// In a grammar with labels, the span of the opener in `slot`.
    pub(super) fn token_span(&self, slot: usize) -> Span {
        self.extents[slot].span()
    }

    /// Feeds `terminal` to the driver. If it is shifted, the builder takes what is in `token`.
    #[inline(always)]
    pub(super) fn feed(
        &mut self,
        terminal: Terminal,
        token: &mut Option<G::Token>,
        span: &Span,
        context: &mut Context<'s, G>,
    ) -> Result<(), Stop<Failure<'s, G>>> {
        self.overwrites.clear();
        let mut feeding = Feeding::new(self, terminal, token, span, context);
        let outcome = lr::feed(&mut feeding, terminal);
        let earlier_top = feeding.finish();
        match outcome? {
            Outcome::Shifted => Ok(()),
            Outcome::Accepted => Err(Stop::Accepted),
            Outcome::Rejected => {
                self.earlier_top = earlier_top;
                Err(Stop::Rejected)
            }
            Outcome::Forked(terminal) => {
                // Every branch may yet reject the terminal.
                self.earlier_top = earlier_top;
                Err(Stop::Forked(terminal))
            }
        }
    }

    /// No slot below this one was changed by the latest terminal.
    pub(super) fn lowest_change(&self) -> usize {
        let slots = self.overwrites.iter().map(|overwrite| overwrite.slot);
        slots.fold(self.top, usize::min)
    }

    /// After a rejection, calls `inspect` with the states as they were before that terminal.
    pub(super) fn before_rejection<R>(&mut self, inspect: impl FnOnce(&[u32]) -> R) -> R {
        for overwrite in self.overwrites.iter_mut().rev() {
            mem::swap(&mut self.states[overwrite.slot], &mut overwrite.state);
        }
        let result = inspect(&self.states[..=self.earlier_top]);
        // The actions of those reductions have run, so the states must match the values again.
        for overwrite in self.overwrites.iter_mut() {
            mem::swap(&mut self.states[overwrite.slot], &mut overwrite.state);
        }
        result
    }

    /// Makes `top` the top slot, and stretches `covered` back over the symbols that this drops.
    ///
    /// After a failed reduction, `top` may be the slot of one of its symbols. That brings back the
    /// symbols up to there, so they must have no values.
    pub(super) fn unwind_to(&mut self, top: usize, covered: &mut Span) {
        for slot in (top + 1..=self.top).rev() {
            if G::Builder::NEEDS_SPANS && !self.extents[slot].is_empty() {
                covered.start = covered.start.min(self.extents[slot].start);
            }
            G::Builder::discard(&mut self.values, State(self.states[slot]));
        }
        self.top = top;
    }

    /// Adds slots, of which the first holds `state`. Returns what an unused slot holds.
    #[cold]
    #[inline(never)]
    fn grow_for(&mut self, state: State) -> u32 {
        let first = self.states.len();
        let more = first.max(FIRST_SLOTS);
        self.states.extend(core::iter::repeat_n(0, more));
        if G::Builder::NEEDS_SPANS || G::HAS_LABELS || Self::KEEPS_STARTS {
            // A symbol gets its span before its state, so there must be one more of these. One is
            // enough, since a forced reduction never has an empty right side.
            let more = self.states.len() + 1 - self.extents.len();
            let extents = core::iter::repeat_n(Extent::default(), more);
            self.extents.extend(extents);
        }
        mem::replace(&mut self.states[first], state.0)
    }
}

/// What only repair needs.
#[cfg(feature = "alloc")]
impl<'s, G: Grammar<'s>> ParseStack<'s, G> {
    /// A copy for the grammar `H`, which has the same tables and no values.
    pub(super) fn without_values<H: Grammar<'s>>(&self) -> ParseStack<'s, H> {
        ParseStack {
            states: lr::collected(&self.states),
            extents: lr::collected(&self.extents),
            top: self.top,
            values: Default::default(),
            end: self.end,
            overwrites: List::default(),
            earlier_top: 0,
            keeps_kinds: self.keeps_kinds,
        }
    }

    /// Makes the reductions that all the kinds of a token in `column` call for.
    pub(super) fn reduce_for_all_kinds(
        &mut self,
        column: Terminal,
        span: &Span,
        context: &mut Context<'s, G>,
    ) -> Result<(), Stop<Failure<'s, G>>> {
        self.overwrites.clear();
        let kinds = G::refinements(column);
        let mut no_token = None;
        let mut feeding = Feeding::new(self, column, &mut no_token, span, context);
        let mut entered = Ok(lr::Stack::top(&feeding));
        while let Ok(state) = entered
            && can_wait::<G::Tables>(state, column, kinds)
            && let lr::Action::Reduce(production) = G::Tables::action(state, column)
        {
            entered = lr::follow(&mut feeding, Target::Reduce(production), Lookahead::Waiting);
        }
        feeding.finish();
        entered.map(|_| ())
    }
}

impl<'s, G: Grammar<'s>> Clone for ParseStack<'s, G>
where
    Values<'s, G>: Clone,
{
    fn clone(&self) -> Self {
        Self {
            states: lr::collected(&self.states),
            extents: lr::collected(&self.extents),
            values: self.values.clone(),
            overwrites: self.overwrites.duplicate(),
            ..*self
        }
    }
}

/// A parser's stack, with what it needs to take one terminal.
pub(super) struct Feeding<'a, 's, G: Grammar<'s>> {
    stack: &'a mut ParseStack<'s, G>,
    /// The top slot. This copy can stay in a register while actions run.
    top: usize,
    token: &'a mut Option<G::Token>,
    /// The column that is being fed, before any refinement.
    terminal: Terminal,
    /// The columns that the token may yet be refined to.
    other_kinds: &'static [Terminal],
    extent: Extent,
    /// Whether the terminal is the end of the input.
    is_end: bool,
    context: &'a mut Context<'s, G>,
}

impl<'a, 's, G: Grammar<'s>> Feeding<'a, 's, G> {
    #[inline(always)]
    pub(super) fn new(
        stack: &'a mut ParseStack<'s, G>,
        terminal: Terminal,
        token: &'a mut Option<G::Token>,
        span: &Span,
        context: &'a mut Context<'s, G>,
    ) -> Self {
        Self {
            top: stack.top,
            stack,
            token,
            terminal,
            other_kinds: G::refinements(terminal),
            extent: Extent::of(span),
            is_end: terminal == G::Tables::end(),
            context,
        }
    }

    /// Whether the token may be an opener, whose span an error would need.
    #[inline(always)]
    fn may_open(&self) -> bool {
        let is_twin = !G::Tables::twins().is_empty() && self.terminal.0 > G::Tables::end().0;
        G::is_opener(self.terminal) || is_twin || !G::refinements(self.terminal).is_empty()
    }

    /// Gives the stack its new top slot, and returns the one that it had before.
    #[inline(always)]
    pub(super) fn finish(self) -> usize {
        mem::replace(&mut self.stack.top, self.top)
    }
}

impl<'s, G: Grammar<'s>> lr::Stack for Feeding<'_, 's, G> {
    type Tables = G::Tables;
    type Halt = Stop<Failure<'s, G>>;

    #[inline(always)]
    fn top(&self) -> State {
        State(self.stack.states[self.top])
    }

    #[inline(always)]
    fn refine(&mut self, state: State, terminal: Terminal) -> Terminal {
        if self.other_kinds.is_empty() || can_wait::<G::Tables>(state, terminal, self.other_kinds) {
            return terminal;
        }
        self.other_kinds = &[];
        if self.stack.keeps_kinds {
            return terminal;
        }
        refine::<G>(terminal, self.token, &self.extent.span(), self.context)
    }

    #[inline(always)]
    fn shift(&mut self) -> Result<(), Self::Halt> {
        self.top += 1;
        self.stack.end = self.extent.end;
        if G::Builder::NEEDS_SPANS || (G::HAS_LABELS && self.may_open()) {
            self.stack.extents[self.top] = self.extent;
        } else if ParseStack::<G>::KEEPS_STARTS {
            self.stack.extents[self.top].start = self.extent.start;
        }
        if let Some(token) = self.token.take() {
            G::Builder::shift(&mut self.stack.values, token);
        } else if G::Builder::ERROR_HAS_VALUE && self.terminal == error_terminal::<G::Tables>() {
            G::Builder::shift_error(&mut self.stack.values, self.extent.span());
        }
        Ok(())
    }

    #[inline(always)]
    fn reduce(&mut self, production: Production) -> Result<Target, Self::Halt> {
        let stack = &mut *self.stack;
        let empty_place = if !G::Builder::PUTS_EMPTY_AHEAD {
            stack.end
        } else if self.is_end {
            stack.extents[self.top].end
        } else {
            self.extent.start
        };
        let mut frame = Frame::new(&stack.states, &stack.extents, self.top, empty_place);
        match G::Builder::reduce(production, &mut frame, &mut stack.values, self.context) {
            Ok(target) => {
                let is_empty = frame.top == self.top + 1;
                self.top = frame.top;
                if G::Builder::NEEDS_SPANS {
                    let joined = frame.joined;
                    stack.extents[self.top] = joined;
                } else if ParseStack::<G>::KEEPS_STARTS && is_empty {
                    stack.extents[self.top].start = self.extent.start;
                }
                Ok(target)
            }
            Err(failure) => {
                self.top = frame.top - 1;
                let extent = frame.joined;
                Err(Stop::Failed {
                    failure,
                    span: frame.blamed.unwrap_or(extent).span(),
                    reduction: FailedReduction { production, extent },
                })
            }
        }
    }

    #[inline(always)]
    fn enter(&mut self, state: State, lookahead: Lookahead) -> Result<(), Self::Halt> {
        let slot = self.top;
        if slot > G::max_depth() {
            return Err(Stop::TooDeep);
        }
        let state = match self.stack.states.get_mut(slot) {
            Some(cell) => mem::replace(cell, state.0),
            None => self.stack.grow_for(state),
        };
        if lookahead == Lookahead::Waiting {
            self.stack.overwrites.push(Overwrite { slot, state });
        }
        Ok(())
    }
}
