//! Shifting and reducing (Knuth, 1965).
//!
//! The driver is given one terminal at a time, so it does not care where tokens come from. All of
//! it is inlined into its callers, and each kind of [`Stack`] pays only for what it does itself.

use super::tables::{Action, Production, State, Tables, Target, Terminal};

/// A stack of symbols, with whatever is built from them.
///
/// A symbol is pushed in two steps. `shift` or `reduce` makes a slot for it, and `enter` then
/// stores its state there. If a forced reduction takes the symbol first, it never gets a state.
pub(crate) trait Stack {
    /// The tables that the states belong to.
    type Tables: Tables;
    /// A reason of the stack's own to stop the driver, such as an action that fails.
    type Halt;

    /// The state on top.
    fn top(&self) -> State;

    /// The terminal to look up in `state`. It differs from `terminal` if the token that is being
    /// fed turns out to be of another kind.
    #[inline(always)]
    fn refine(&mut self, _state: State, terminal: Terminal) -> Terminal {
        terminal
    }

    /// Makes a slot for the terminal that is being fed.
    fn shift(&mut self) -> Result<(), Self::Halt>;

    /// Replaces the symbols of `production` by a slot for its head, and returns where that leads.
    fn reduce(&mut self, production: Production) -> Result<Target, Self::Halt>;

    /// Stores `state` in the top slot.
    fn enter(&mut self, state: State, lookahead: Lookahead) -> Result<(), Self::Halt>;
}

/// Whether the terminal that is being fed is on the stack yet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Lookahead {
    Waiting,
    Shifted,
}

/// What became of a terminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Outcome {
    Shifted,
    /// It is the end of the input, and the input is whole.
    Accepted,
    /// It cannot come here. Default reductions may have changed the stack before that was seen.
    Rejected,
    /// After any reductions, the top state has several actions for it. It is this terminal by now.
    Forked(Terminal),
}

/// Makes the reductions that `terminal` calls for, shifts it, and makes the forced ones after it.
#[inline(always)]
pub(crate) fn feed<S: Stack>(stack: &mut S, mut terminal: Terminal) -> Result<Outcome, S::Halt> {
    let mut state = stack.top();
    loop {
        terminal = stack.refine(state, terminal);
        let (production, lookahead) = match S::Tables::action(state, terminal) {
            Action::Reject => return Ok(Outcome::Rejected),
            Action::Accept => return Ok(Outcome::Accepted),
            Action::Fork(_) => return Ok(Outcome::Forked(terminal)),
            Action::Shift(state) => {
                stack.shift()?;
                stack.enter(state, Lookahead::Shifted)?;
                return Ok(Outcome::Shifted);
            }
            Action::ShiftAndReduce(production) => {
                stack.shift()?;
                (production, Lookahead::Shifted)
            }
            Action::Reduce(production) => (production, Lookahead::Waiting),
        };
        // Both kinds of reduction share this call, so that a parser's actions are inlined once.
        state = follow(stack, Target::Reduce(production), lookahead)?;
        if lookahead == Lookahead::Shifted {
            return Ok(Outcome::Shifted);
        }
    }
}

/// Reduces for as long as `target` demands it, and enters the state that this ends in.
#[inline(always)]
pub(crate) fn follow<S: Stack>(
    stack: &mut S,
    mut target: Target,
    lookahead: Lookahead,
) -> Result<State, S::Halt> {
    loop {
        match target {
            Target::Reduce(production) => target = stack.reduce(production)?,
            Target::Enter(state) => {
                stack.enter(state, lookahead)?;
                return Ok(state);
            }
        }
    }
}

/// The usual way for a [`Stack`] to reduce. Returns where the head of `production` leads.
///
/// `replace` is given the production's length. It replaces that many symbols by a slot for one, and
/// returns the state below that slot.
#[inline(always)]
pub(crate) fn reduce<T: Tables>(
    production: Production,
    replace: impl FnOnce(usize) -> State,
) -> Target {
    let shape = T::shape(production);
    let below = replace(shape.length as usize);
    T::goto(below, shape.head)
}
