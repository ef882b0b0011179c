//! The pushdown automaton that runs a generated grammar.
//!
//! States are on one stack, and values on a stack for each type. A state that can do nothing but reduce is
//! never entered: a move to it names the production instead.

mod error;
mod input;
mod machine;
mod matrix;
mod push;
mod recovery;
mod simulation;

use core::ops::DerefMut;

pub use error::{ErrorKind, ParseError};
pub use input::{IfClone, IntoToken, Original, Otherwise};
pub use machine::{Parser, Stack};
pub use matrix::Matrix;
pub use push::PushParser;

/// The action that rejects a terminal.
pub const ERROR: u32 = 0;
/// The action that accepts the input. No move leads to a state with either number.
pub const ACCEPT: u32 = 1;

/// A generated grammar, whose values may borrow for `'s`.
///
/// A *target* is a state, or `STATES + production` for a reduction that must follow. An *action* is
/// [`ERROR`], [`ACCEPT`], the target of a shift, or `REDUCE + production`.
pub trait Grammar<'s>: Sized {
    /// The user's enum.
    type Token;
    /// The stacks of values.
    type Values: Default;
    /// What `#[context]` arguments borrow.
    type Context: ?Sized;
    /// What `fallible` actions fail with.
    type Failure;
    /// `Vec`, which this crate cannot name without a feature.
    type Vec<T>: Default + Extend<T> + DerefMut<Target = [T]>;

    /// The number past the last state.
    const STATES: u32;
    /// The number past the last target.
    const REDUCE: u32;
    /// Each terminal's name. The last two are `error` and the end of the input.
    const NAMES: &'static [&'static str];
    /// Each production's nonterminal and length.
    const PRODUCTIONS: &'static [[u32; 2]];
    /// Whether any action needs spans.
    const SPANS: bool;
    /// The most symbols that may be on the stack.
    const MAX_DEPTH: usize = usize::MAX / 2;

    /// The terminal that `token` is.
    fn terminal(token: &Self::Token) -> u32;
    /// A clone of `token`, if it is `Clone`.
    fn copy(token: &Self::Token) -> Option<Self::Token>;
    /// What to do in `state` on `terminal`.
    fn action(state: u32, terminal: u32) -> u32;
    /// The target after `nonterminal` in `state`.
    fn goto(state: u32, nonterminal: u32) -> u32;
    /// Keeps a shifted token, if it carries a value.
    fn shift(values: &mut Self::Values, token: Self::Token);
    /// Runs a production's action, and returns the target of its goto.
    ///
    /// # Errors
    /// If the action fails. Its symbols are then replaced by one that has no value.
    fn reduce(
        production: u32,
        stack: &mut Stack<'_>,
        values: &mut Self::Values,
        context: &mut Self::Context,
    ) -> Result<u32, Self::Failure>;
    /// Drops the value of the symbol that led to `state`, if it has one.
    fn discard(values: &mut Self::Values, state: u32);
}

/// The value that the tables say is on top of a stack.
#[inline(always)]
pub fn popped<T>(value: Option<T>) -> T {
    value.unwrap_or_else(|| lost_value())
}

/// A list that begins with `first`. Pushing gives it room for a few more, which `vec![first]` would not.
#[inline(always)]
pub fn list<V: Default + Extend<T>, T>(first: T) -> V {
    let mut list = V::default();
    list.extend([first]);
    list
}

/// Panics: it would be a fault of the generator's.
#[cold]
#[inline(never)]
pub fn lost_value() -> ! {
    unreachable!("a parser's values are out of step with its states")
}
