//! Putting an `error` rule in the place of a rule whose action failed.
//!
//! When an action fails, the text is grammatical, and the token that ended the rule may have been
//! shifted already. Skipping to the next such token, as after a syntax error, would drop a good
//! item. With `Item -> Int ";"` and `Item -> error ";"`, a failure in `0;` should make an `Item` of
//! just that text.
//!
//! Idea: simulate the parse as if the action had succeeded, up to the next token, and note each
//! [`Position`] that it passes. Then look for an `error` rule that leads to one of those positions
//! without reading anything. From there on the parse is the same as if nothing had failed, so no
//! token is dropped and no further error follows from this one.

use core::ops::ControlFlow;

use super::grammar::{Builder, Grammar, error_terminal};
use super::stack::ParseStack;
use crate::lr::{Position, Production, Simulation, State, Tables, Target, Terminal, Verdict};

/// How many symbols below the failed rule an `error` rule may begin. This bounds the search.
const REACH: usize = 64;

/// An `error` rule that can stand for a failed one.
pub(super) struct Substitute {
    /// The slot that must be on top when `error` is shifted.
    pub(super) top: usize,
    pub(super) ending: Ending,
}

/// What is shifted after a substitute's `error`, without being read from the input.
pub(super) enum Ending {
    /// The last token that was shifted, once more.
    LastToken(Terminal),
    /// Terminals that have no values. There may be none.
    Implied(&'static [Terminal]),
}

impl Ending {
    #[inline]
    pub(super) fn terminals(&self) -> &[Terminal] {
        match self {
            Self::LastToken(terminal) => core::slice::from_ref(terminal),
            Self::Implied(terminals) => terminals,
        }
    }
}

/// Whether `terminal` could have come next, if the action of `production` had not just failed.
pub(super) fn fits_without_failure<'s, G: Grammar<'s>>(
    stack: &ParseStack<'s, G>,
    production: Production,
    terminal: Terminal,
) -> bool {
    let states = stack.states();
    let head = G::Tables::shape(production).head;
    let target = G::Tables::goto(State(states[stack.top()]), head);
    // A terminal that is still being reduced on that far down is taken to fit.
    let watch = |position: Position| {
        if position.depth + REACH < states.len() {
            return ControlFlow::Break(Verdict::TakenAfterReducing);
        }
        ControlFlow::Continue(())
    };
    Simulation::<G::Tables, _>::new(states, watch).run_after(target, terminal) != Verdict::Rejected
}

/// A reduction that has just failed, and the stack that it left.
pub(super) struct Search<'a, 's, G: Grammar<'s>> {
    pub(super) stack: &'a ParseStack<'s, G>,
    pub(super) production: Production,
    /// The terminal that follows the failed rule.
    pub(super) next: Terminal,
    /// The terminal that was shifted last, if its token can be repeated.
    pub(super) last: Option<Terminal>,
    /// Only slots below this one are tried.
    pub(super) ceiling: usize,
}

impl<'s, G: Grammar<'s>> Search<'_, 's, G> {
    /// Finds the innermost substitute.
    pub(super) fn run(&self) -> Option<Substitute> {
        let path = self.path_without_failure();
        let lowest = path.last()?.depth - 1;
        let ceiling = self.ceiling.min(self.own_ceiling());
        for top in (lowest..ceiling).rev() {
            if self.after_error(top).is_none() {
                continue;
            }
            let fits = |ending: &Ending| self.joins(&path, top, ending.terminals());
            if let Some(ending) = self.endings().find(fits) {
                return Some(Substitute { top, ending });
            }
        }
        None
    }

    /// The endings that can be shifted, with those that make up the least first.
    fn endings(&self) -> impl Iterator<Item = Ending> {
        let has_value = |&terminal: &Terminal| G::Builder::terminal_has_value(terminal);
        let of_rules = G::ERROR_RULE_ENDINGS
            .iter()
            .filter(move |terminals| !terminals.iter().any(has_value))
            .map(|&terminals| Ending::Implied(terminals));
        core::iter::once(Ending::Implied(&[]))
            .chain(self.last.map(Ending::LastToken))
            .chain(of_rules)
    }

    /// The positions that the parser would pass before it shifts the next terminal.
    fn path_without_failure(&self) -> G::Vec<Position> {
        let states = self.stack.states();
        let head = G::Tables::shape(self.production).head;
        let target = G::Tables::goto(State(states[self.stack.top()]), head);
        let mut path = G::Vec::<Position>::default();
        let watch = |position: Position| {
            if position.depth + REACH < states.len() {
                return ControlFlow::Break(Verdict::Rejected);
            }
            path.extend([position]);
            ControlFlow::Continue(())
        };
        Simulation::<G::Tables, _>::new(states, watch).run_after(target, self.next);
        path
    }

    /// The slot above the highest one that the failed rule itself leaves to be tried.
    ///
    /// Its first symbols can be used again if they have no values, as `"let"` is by
    /// `Item -> "let" error ";"`. If it has an `error` of its own, it must not be chosen again.
    fn own_ceiling(&self) -> usize {
        let base = self.stack.top();
        let length = G::Tables::shape(self.production).length as usize;
        let state = |slot: usize| State(self.stack.slots()[slot]);
        // The last symbol may never have got a state, so it is left out.
        let mut symbols = base + 1..base + length;
        let is_error =
            |&slot: &usize| self.after_error(slot - 1) == Some(Target::Enter(state(slot)));
        let own_error = symbols.clone().find(is_error);
        let first_value = symbols.find(|&slot| G::Builder::state_has_value(state(slot)));
        let ceiling = first_value.unwrap_or(base + length.max(1));
        own_error.map_or(ceiling, |slot| ceiling.min(slot - 1))
    }

    /// Where `error` leads from the state in `slot`, if that state shifts it.
    fn after_error(&self, slot: usize) -> Option<Target> {
        let state = State(self.stack.slots()[slot]);
        G::Tables::shift_target(state, error_terminal::<G::Tables>())
    }

    /// Whether `error` and `ending`, shifted above the slot `top`, lead to a position on `path`.
    fn joins(&self, path: &[Position], top: usize, ending: &[Terminal]) -> bool {
        let mut terminals = G::Vec::<Terminal>::default();
        terminals.extend([error_terminal::<G::Tables>()]);
        terminals.extend(ending.iter().copied());
        terminals.extend([self.next]);

        let mut has_joined = false;
        let watch = |position: Position| {
            has_joined = path.contains(&position);
            if has_joined || position.depth < path[path.len() - 1].depth {
                ControlFlow::Break(Verdict::Rejected)
            } else {
                ControlFlow::Continue(())
            }
        };
        Simulation::<G::Tables, _>::new(&self.stack.slots()[..=top], watch).run(&terminals);
        has_joined
    }
}
