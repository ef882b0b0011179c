//! The driver for a reading that has won. It takes its moves from a walk, and not from the tables.

use crate::lr::{Lookahead, Move, Outcome, Readings, Stack, Tables, Target, Terminal, Walk};

/// Makes the moves of `walk` until `terminal` has been shifted. If it `is_last`, the walk ends
/// there, and the reductions that are forced after it are made too.
///
/// It also returns whether the terminal has been shifted, since an action may fail on either side.
#[inline(always)]
pub(crate) fn play<S: Stack>(
    stack: &mut S,
    terminal: Terminal,
    is_last: bool,
    readings: &Readings<S::Tables>,
    walk: &mut Walk<S::Tables>,
) -> (Result<Outcome, S::Halt>, Lookahead) {
    let mut lookahead = Lookahead::Waiting;
    let mut next = readings.next_move(walk);
    loop {
        let moved = match next {
            None => return (Ok(Outcome::Accepted), lookahead),
            Some(Move::Reduce(production)) => stack.reduce(production),
            Some(Move::Shift) => {
                lookahead = Lookahead::Shifted;
                shift(stack, terminal)
            }
        };
        let target = match moved.and_then(|target| enter(stack, target)) {
            Ok(target) => target,
            Err(halt) => return (Err(halt), lookahead),
        };
        next = match target {
            _ if lookahead == Lookahead::Waiting => readings.next_move(walk),
            Target::Reduce(production) if is_last => Some(Move::Reduce(production)),
            _ => return (Ok(Outcome::Shifted), lookahead),
        };
    }
}

#[inline(always)]
fn shift<S: Stack>(stack: &mut S, terminal: Terminal) -> Result<Target, S::Halt> {
    let target = S::Tables::shift_target(stack.top(), terminal);
    stack.shift()?;
    Ok(target.expect("the reading has shifted this terminal"))
}

/// Enters the state of `target`, if it has one, and returns `target`.
#[inline(always)]
fn enter<S: Stack>(stack: &mut S, target: Target) -> Result<Target, S::Halt> {
    if let Target::Enter(state) = target {
        // No terminal is rejected here, so nothing has to be kept for undoing.
        stack.enter(state, Lookahead::Shifted)?;
    }
    Ok(target)
}
