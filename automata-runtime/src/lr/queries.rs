//! Exact answers about what can come next, in amortized constant time.
//!
//! To know whether a terminal can come next, a simulation must make the reductions that it calls
//! for. After a right-recursive list these reach the bottom of the stack, so asking after each
//! token would take quadratic time.
//!
//! Idea: a simulation looks in a [`Memo`] each time that it comes down into another block of the
//! stack, and leaves its verdict in each block that did not know it.
//!
//! Cost: a query walks through at most five blocks, and through those for which it adds an answer.
//! A block has a bounded number of answers, and loses them only when the real parser pops into it
//! or below it. So all queries of a parse together take time in step with their number and with the
//! parser's own work.

use core::ops::ControlFlow;

use super::glr::{Prober, Readings, Stacks, Top};
use super::junctions::Completer;
use super::list::Lazy;
use super::memo::{BLOCK, Memo, Question};
use super::simulation::Simulation;
use super::tables::{Action, Production, State, Tables, Target, Terminal};
use super::verdict::{Position, Verdict};

/// A walk through this many blocks is cheaper to repeat than to remember. While anything is
/// remembered, each token of the parse must work out what it makes untrue.
const MOST_FORGOTTEN_BLOCKS: usize = 3;

/// A question makes this many reductions before it turns to the memo.
const MOST_QUICK_REDUCTIONS: usize = 16;

/// A place on the stack from which parsing can go on with `error` and then a given terminal.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Place {
    /// The slot that must be on top.
    pub(crate) top: usize,
    /// Whether the terminal follows `error` in the very same rule.
    pub(crate) is_in_rule: bool,
}

/// Answers questions about one stack of states, which is passed to each method.
///
/// Whoever changes that stack must call [`Queries::forget_from`] before the next question.
pub(crate) struct Queries<T: Tables> {
    memo: Memo<T>,
    pub(crate) completer: Completer<T>,
    prober: Lazy<T::Vec<Prober<T>>>,
}

impl<T: Tables> Default for Queries<T> {
    fn default() -> Self {
        Self {
            memo: Memo::default(),
            completer: Completer::default(),
            prober: Lazy::default(),
        }
    }
}

impl<T: Tables> Queries<T> {
    /// Whether there is anything to forget.
    pub(crate) fn remembers_anything(&self) -> bool {
        !self.memo.is_empty() || !self.completer.is_empty()
    }

    /// Takes note that `slot` and the slots above it may have changed.
    pub(crate) fn forget_from(&mut self, slot: usize) {
        self.memo.forget_from(slot);
        self.completer.forget_from(slot);
    }

    /// Whether `terminal` would be shifted or accepted next.
    pub(crate) fn allows(&mut self, states: &[u32], terminal: Terminal) -> bool {
        match T::action(State(states[states.len() - 1]), terminal) {
            Action::Reject => false,
            Action::Accept | Action::Shift(_) | Action::ShiftAndReduce(_) => true,
            Action::Reduce(production) => Self::allows_soon(states, production, terminal)
                .unwrap_or_else(|| self.simulate(states, &[terminal]) != Verdict::Rejected),
            Action::Fork(fork) => {
                T::branches(fork)[0].shift_target().is_some()
                    || self.probe(states, &[terminal]) != Verdict::Rejected
            }
        }
    }

    /// The same after a reduction by `production`, if a few more reductions tell. Most questions
    /// end that soon, and need neither the memo nor a stack of their own.
    fn allows_soon(states: &[u32], mut production: Production, terminal: Terminal) -> Option<bool> {
        let mut top = states.len() - 1;
        for _ in 0..MOST_QUICK_REDUCTIONS {
            let shape = T::shape(production);
            // An empty symbol would need a slot above the top.
            top -= shape.length.checked_sub(1)? as usize;
            production = match T::goto(State(states[top - 1]), shape.head) {
                Target::Reduce(production) => production,
                Target::Enter(state) => match T::action(state, terminal) {
                    Action::Reduce(production) => production,
                    Action::Reject => return Some(false),
                    Action::Fork(_) => return None,
                    _ => return Some(true),
                },
            };
        }
        None
    }

    /// The verdict on `terminals` after any of `readings`, which have grown on `trunk`.
    ///
    /// Their nodes count as slots above the trunk, for [`Queries::forget_from`].
    #[inline]
    pub(crate) fn try_readings(
        &mut self,
        trunk: &[u32],
        readings: &Readings<T>,
        terminals: &[Terminal],
    ) -> Verdict {
        self.try_tops(readings.stacks(trunk), readings.tops(), terminals)
    }

    /// The same for the readings that end in `tops`.
    #[inline(never)]
    pub(crate) fn try_tops(
        &mut self,
        stacks: Stacks<'_>,
        tops: &[Top],
        terminals: &[Terminal],
    ) -> Verdict {
        let prober = self.prober.get_or_make();
        prober.run(stacks, tops, terminals, &mut self.memo)
    }

    /// The verdict on `terminals`, where a simulation would come to a fork.
    #[inline(never)]
    fn probe(&mut self, states: &[u32], terminals: &[Terminal]) -> Verdict {
        if !T::HAS_FORKS {
            unreachable!("only tables with forks lead to one");
        }
        self.try_tops(
            Stacks::of_trunk(states),
            &[Top::of_trunk(states)],
            terminals,
        )
    }

    /// The highest slot whose state takes `error`.
    ///
    /// Only the top state may reduce first. Below it, a reduction would make a symbol of something
    /// that the input has already shown to go on.
    pub(crate) fn innermost_taking(&mut self, states: &[u32], error: Terminal) -> Option<usize> {
        let top = states.len() - 1;
        if self.allows(states, error) {
            return Some(top);
        }
        Self::highest_shifting(&states[..top], error)
    }

    /// The highest slot whose state shifts `error`, with no reduction first.
    pub(crate) fn highest_shifting(states: &[u32], error: Terminal) -> Option<usize> {
        states.iter().rposition(|&state| Self::shifts(state, error))
    }

    /// The highest place, from `innermost` down, where `error` and then `terminal` can come.
    ///
    /// `innermost` is the answer of [`Queries::innermost_taking`]. A search that succeeds is paid
    /// for by the symbols that recovery then pops. One that fails is remembered.
    pub(crate) fn find_place(
        &mut self,
        states: &[u32],
        innermost: usize,
        error: Terminal,
        terminal: Terminal,
    ) -> Option<Place> {
        if let Some(place) = self.try_place(states, innermost, error, terminal) {
            return Some(place);
        }
        self.find_place_below(states, innermost, error, terminal)
    }

    /// The same for the slots below `ceiling`, of which none may reduce before it shifts `error`.
    pub(crate) fn find_place_below(
        &mut self,
        states: &[u32],
        ceiling: usize,
        error: Terminal,
        terminal: Terminal,
    ) -> Option<Place> {
        let mut searched_from = 0;
        for top in (0..ceiling).rev() {
            let question = Question::Recovery { block: top / BLOCK };
            if (top + 1) % BLOCK == 0 && self.memo.get(question, terminal).is_some() {
                searched_from = top + 1;
                break;
            }
            if Self::shifts(states[top], error)
                && let Some(place) = self.try_place(states, top, error, terminal)
            {
                return Some(place);
            }
        }
        for block in searched_from / BLOCK..ceiling / BLOCK {
            let question = Question::Recovery { block };
            self.memo.insert(question, terminal, Verdict::Rejected);
        }
        None
    }

    fn shifts(state: u32, terminal: Terminal) -> bool {
        T::shift_target(State(state), terminal).is_some()
    }

    fn try_place(
        &mut self,
        states: &[u32],
        top: usize,
        error: Terminal,
        terminal: Terminal,
    ) -> Option<Place> {
        let verdict = self.simulate(&states[..=top], &[error, terminal]);
        (verdict != Verdict::Rejected).then_some(Place {
            top,
            is_in_rule: verdict == Verdict::TakenAtOnce,
        })
    }

    /// The verdict on one terminal, or on two in a row.
    pub(crate) fn simulate(&mut self, states: &[u32], terminals: &[Terminal]) -> Verdict {
        let last = terminals[terminals.len() - 1];
        let mut unknown_blocks = 0;
        let verdict = Self::walk(states, terminals, &mut |question| {
            let known = self.memo.get(question, last);
            if known.is_none() {
                unknown_blocks += 1;
            }
            known
        });
        let verdict = verdict.unwrap_or_else(|| self.probe(states, terminals));
        // After a long walk, a second one leaves the verdict along the way, so that the way need
        // not be stored.
        if unknown_blocks > MOST_FORGOTTEN_BLOCKS {
            Self::walk(states, terminals, &mut |question| {
                let known = self.memo.get(question, last);
                self.memo.insert(question, last, verdict);
                known
            });
        }
        verdict
    }

    /// Simulates `terminals`, and calls `ask` on coming down into each block. An answer ends it.
    ///
    /// Returns `None` if it comes to a fork.
    fn walk(
        states: &[u32],
        terminals: &[Terminal],
        ask: &mut dyn FnMut(Question) -> Option<Verdict>,
    ) -> Option<Verdict> {
        let mut block = states.len() / BLOCK;
        let watch = |position: Position| {
            if position.depth / BLOCK == block {
                return ControlFlow::Continue(());
            }
            block = position.depth / BLOCK;
            let question = match *terminals {
                [first, _] if position.terminals_left == 2 => Question::Pair { position, first },
                _ => Question::Simulation(position),
            };
            match ask(question) {
                Some(verdict) => ControlFlow::Break(verdict),
                None => ControlFlow::Continue(()),
            }
        };
        Simulation::<T, _>::new(states, watch).run_to_fork(terminals)
    }
}
