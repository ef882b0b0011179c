//! Version 1 of the LR tables of a context-free recognizer.

use core::marker::PhantomData;
use core::ops::{Deref, DerefMut};

use crate::context_free::{ContextFree, Pushdown};
use crate::lr::{Action, Nonterminal, Production, Shape, State, Tables, Target, Terminal};

/// The tables. State 0 is the start state.
pub trait LrTables: ContextFree + Clone {
    /// The terminal for the end of the input.
    const END: u32;
    /// The head and the length of each production.
    const RULES: &'static [[u32; 2]];

    /// 0 rejects and 1 accepts. 2 + 2s shifts to the state s, and 3 + 2p reduces by production p.
    fn action(state: u32, terminal: u32) -> u32;
    /// The state that `nonterminal` leads to from `state`.
    fn goto(nonterminal: u32, state: u32) -> u32;
}

/// The engine that runs the tables `G`.
pub type Lr<G> = Pushdown<Adapter<G>>;

/// Presents `G` as the driver's tables.
#[derive(Debug)]
pub struct Adapter<G>(PhantomData<G>);

impl<G: LrTables> Tables for Adapter<G> {
    type Numbers = G::Numbers;
    type Vec<T> = NoVec<T>;

    const START: State = State(0);
    const END: Terminal = Terminal(G::END);

    #[inline(always)]
    fn action(state: State, terminal: Terminal) -> Action {
        match G::action(state.0, terminal.0) {
            0 => Action::Reject,
            1 => Action::Accept,
            number if number % 2 == 0 => Action::Shift(State(number / 2 - 1)),
            number => Action::Reduce(Production(number / 2 - 1)),
        }
    }

    #[inline(always)]
    fn goto(state: State, nonterminal: Nonterminal) -> Target {
        Target::Enter(State(G::goto(nonterminal.0, state.0)))
    }

    #[inline(always)]
    fn shape(production: Production) -> Shape {
        let [head, length] = G::RULES[production.0 as usize];
        Shape::new(head, length)
    }
}

/// A list that stays empty. Version 1 names no `Vec`, and only tables with forks need one.
#[derive(Debug)]
pub struct NoVec<T>([T; 0]);

impl<T> Default for NoVec<T> {
    fn default() -> Self {
        Self([])
    }
}

impl<T> Extend<T> for NoVec<T> {
    fn extend<I: IntoIterator<Item = T>>(&mut self, _: I) {
        unreachable!("version 1 has no forks");
    }
}

impl<T> Deref for NoVec<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<T> DerefMut for NoVec<T> {
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.0
    }
}
