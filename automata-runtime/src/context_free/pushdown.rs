//! A deterministic pushdown automaton: the LR driver on a stack of states alone.

use core::convert::Infallible;

use super::language::Engine;
use crate::lr::{
    self, Cache, List, Lookahead, Outcome, Production, Queries, State, Tables, Target, Terminal,
};

/// The engine for a grammar that has the LR tables `T`.
pub struct Pushdown<T: Tables> {
    /// The start state, and the state of each symbol.
    states: List<T::Numbers>,
    queries: Cache<Queries<T>>,
}

impl<T: Tables> Default for Pushdown<T> {
    fn default() -> Self {
        let mut states = List::<T::Numbers>::default();
        states.push(T::START.0);
        Self {
            states,
            queries: Cache::default(),
        }
    }
}

impl<T: Tables<Numbers: Clone>> Clone for Pushdown<T> {
    fn clone(&self) -> Self {
        Self {
            states: self.states.clone(),
            queries: Cache::default(),
        }
    }
}

impl<T: Tables<Numbers: Clone>> Engine for Pushdown<T> {
    #[inline]
    fn push(&mut self, terminal: u32) -> bool {
        let mut stack = StateStack::<T> {
            height: self.states.len(),
            states: &mut self.states,
            queries: self.queries.get_mut(),
        };
        lr::feed(&mut stack, Terminal(terminal)) == Ok(Outcome::Shifted)
    }

    fn is_accepting(&self) -> bool {
        self.queries
            .with(|queries| queries.allows(&self.states, T::END))
    }
}

/// The driver's view of a [`Pushdown`] while one terminal is fed.
struct StateStack<'a, T: Tables> {
    states: &'a mut List<T::Numbers>,
    /// The number of slots. The top one may not have its state yet.
    height: usize,
    queries: &'a mut Queries<T>,
}

impl<T: Tables> lr::Stack for StateStack<'_, T> {
    type Tables = T;
    type Halt = Infallible;

    #[inline(always)]
    fn top(&self) -> State {
        State(self.states[self.height - 1])
    }

    #[inline(always)]
    fn shift(&mut self) -> Result<(), Infallible> {
        self.height += 1;
        Ok(())
    }

    #[inline(always)]
    fn reduce(&mut self, production: Production) -> Result<Target, Infallible> {
        Ok(lr::reduce::<T>(production, |length| {
            self.height -= length;
            let below = self.top();
            self.height += 1;
            below
        }))
    }

    #[inline(always)]
    fn enter(&mut self, state: State, _: Lookahead) -> Result<(), Infallible> {
        let slot = self.height - 1;
        self.states.truncate(slot);
        self.states.push(state.0);
        if self.queries.remembers_anything() {
            self.queries.forget_from(slot);
        }
        Ok(())
    }
}
