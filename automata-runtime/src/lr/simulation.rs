//! Trying terminals on a stack of states, with no action run and nothing changed.

use core::ops::ControlFlow;

use super::driver::{self, Lookahead, Outcome, Stack};
use super::glr::{NodeId, Prober, Stacks, Top};
use super::list::List;
use super::memo::Memo;
use super::tables::{Production, State, Tables, Target, Terminal};
use super::verdict::{Position, Verdict};

/// A stack that borrows its lower part from a real one.
///
/// The function `watch` sees each [`Position`], and may end the simulation there with a verdict.
/// It sees none beyond a fork, where a probe of all readings gives the verdict.
pub(crate) struct Simulation<'a, T: Tables, W> {
    /// What is left of the real stack.
    shared: &'a [u32],
    /// How many symbols have been pushed on that.
    pushed: usize,
    /// The state of the last of them. With it in a field, most simulations allocate nothing.
    last: State,
    /// The states of the others.
    others: List<T::Numbers>,
    terminals_left: usize,
    /// Whether there has been a reduction since the last shift.
    has_reduced: bool,
    watch: W,
}

impl<'a, T: Tables, W: FnMut(Position) -> ControlFlow<Verdict>> Simulation<'a, T, W> {
    pub(crate) fn new(states: &'a [u32], watch: W) -> Self {
        Self {
            shared: states,
            pushed: 0,
            last: T::START,
            others: List::default(),
            terminals_left: 0,
            has_reduced: false,
            watch,
        }
    }

    /// Whether `terminals` can come next. The end of the input may be the last of them.
    pub(crate) fn run(self, terminals: &[Terminal]) -> Verdict {
        let states = self.shared;
        self.run_to_fork(terminals)
            .unwrap_or_else(|| Self::probe(states, Top::of_trunk(states), terminals))
    }

    /// The same, but this returns `None` if it comes to a fork.
    pub(super) fn run_to_fork(mut self, terminals: &[Terminal]) -> Option<Verdict> {
        self.terminals_left = terminals.len();
        for &terminal in terminals {
            match driver::feed(&mut self, terminal) {
                Ok(Outcome::Shifted) => {}
                Ok(Outcome::Accepted) => break,
                Ok(Outcome::Rejected) => return Some(Verdict::Rejected),
                Ok(Outcome::Forked(_)) => return None,
                Err(verdict) => return Some(verdict),
            }
        }
        Some(self.taken())
    }

    fn probe(states: &[u32], top: Top, terminals: &[Terminal]) -> Verdict {
        if !T::HAS_FORKS {
            unreachable!("only tables with forks lead to one");
        }
        let stacks = Stacks::of_trunk(states);
        Prober::<T>::default().run(stacks, &[top], terminals, &mut Memo::default())
    }

    /// Whether `terminal` can come after a nonterminal that leads to `target`.
    pub(crate) fn run_after(mut self, target: Target, terminal: Terminal) -> Verdict {
        let states = self.shared;
        let top = Top::after(NodeId(states.len() as u32 - 1), target);
        self.terminals_left = 1;
        self.open_slot();
        let entered = self
            .report(target)
            .and_then(|()| driver::follow(&mut self, target, Lookahead::Waiting));
        match entered {
            Ok(_) => self
                .run_to_fork(&[terminal])
                .unwrap_or_else(|| Self::probe(states, top, &[terminal])),
            Err(verdict) => verdict,
        }
    }

    fn taken(&self) -> Verdict {
        if self.has_reduced {
            Verdict::TakenAfterReducing
        } else {
            Verdict::TakenAtOnce
        }
    }

    fn open_slot(&mut self) {
        if self.pushed > 0 {
            self.others.push(self.last.0);
        }
        self.pushed += 1;
    }

    fn pop(&mut self, count: usize) {
        if count >= self.pushed {
            self.shared = &self.shared[..self.shared.len() + self.pushed - count];
            self.pushed = 0;
            self.others.clear();
        } else if count > 0 {
            self.pushed -= count;
            self.last = State(self.others[self.pushed - 1]);
            self.others.truncate(self.pushed - 1);
        }
    }

    /// Replaces `length` symbols by a slot for one, and returns the state below that slot.
    fn replace(&mut self, length: usize) -> State {
        self.pop(length);
        let below = self.top();
        self.open_slot();
        below
    }

    /// Tells `watch` of the nonterminal on top, if nothing else has been pushed.
    fn report(&mut self, target: Target) -> Result<(), Verdict> {
        if self.pushed > 1 {
            return Ok(());
        }
        let position = Position {
            depth: self.shared.len(),
            target,
            terminals_left: self.terminals_left,
        };
        match (self.watch)(position) {
            ControlFlow::Continue(()) => Ok(()),
            ControlFlow::Break(verdict) => Err(verdict),
        }
    }
}

impl<T: Tables, W: FnMut(Position) -> ControlFlow<Verdict>> Stack for Simulation<'_, T, W> {
    type Tables = T;
    type Halt = Verdict;

    fn top(&self) -> State {
        if self.pushed > 0 {
            self.last
        } else {
            State(self.shared[self.shared.len() - 1])
        }
    }

    fn shift(&mut self) -> Result<(), Verdict> {
        // The forced reductions after the last terminal cannot change the verdict, and may be many.
        if self.terminals_left == 1 {
            return Err(self.taken());
        }
        self.terminals_left -= 1;
        self.has_reduced = false;
        self.open_slot();
        Ok(())
    }

    fn reduce(&mut self, production: Production) -> Result<Target, Verdict> {
        let target = driver::reduce::<T>(production, |length| self.replace(length));
        self.has_reduced = true;
        self.report(target)?;
        Ok(target)
    }

    fn enter(&mut self, state: State, _: Lookahead) -> Result<(), Verdict> {
        self.last = state;
        Ok(())
    }
}
