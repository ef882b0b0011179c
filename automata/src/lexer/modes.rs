//! Modes: which rules are in force, on a stack.

use super::stack::Stack;
use super::{Acted, LexError, Lexer, Lexicon, Machine};
use crate::Span;

/// What the lexer needs to know of its modes.
#[allow(
    unreachable_pub,
    reason = "public traits name it, which older compilers overlook"
)]
pub trait ModeStack: Clone + Default + Send + Sync {
    /// Whether there can be more than one.
    const STACKED: bool;

    /// The mode on top.
    fn current(&self) -> usize;

    /// Whether any mode has been pushed and not popped.
    fn is_nested(&self) -> bool;

    /// Returns to the first mode. Gives the span that opened the top one, if any was pushed.
    fn abandon(&mut self) -> Option<Span>;
}

/// For a lexer that never pushes or pops.
#[derive(Clone, Debug, Default)]
pub struct OneMode;

impl ModeStack for OneMode {
    const STACKED: bool = false;

    #[inline(always)]
    fn current(&self) -> usize {
        0
    }

    #[inline(always)]
    fn is_nested(&self) -> bool {
        false
    }

    #[inline(always)]
    fn abandon(&mut self) -> Option<Span> {
        None
    }
}

/// The stack of modes.
#[derive(Clone, Debug, Default)]
pub struct Modes {
    current: usize,
    /// For each push, the mode to return to and the span of the match that pushed.
    pushes: Stack<(usize, Span)>,
}

impl ModeStack for Modes {
    const STACKED: bool = true;

    #[inline(always)]
    fn current(&self) -> usize {
        self.current
    }

    #[inline]
    fn is_nested(&self) -> bool {
        !self.pushes.items().is_empty()
    }

    fn abandon(&mut self) -> Option<Span> {
        let (_, opener) = self.pushes.items().last()?.clone();
        *self = Self::default();
        Some(opener)
    }
}

/// Enters `mode`. Like the other steps of an action, it returns something only to cut the action short.
#[inline]
pub fn push<'s, T, E>(lexer: &mut Lexer<'s, T>, mode: usize) -> Option<Acted<T, E>>
where
    T: Lexicon<'s, Machine: Machine<Modes = Modes>>,
{
    let (span, modes) = (lexer.span(), &mut lexer.memory.modes);
    modes
        .pushes
        .push((modes.current, span))
        .map(|()| modes.current = mode)
        .err()
        .map(Acted::Fault)
}

/// Returns to the mode below.
#[inline]
pub fn pop<'s, T, E>(lexer: &mut Lexer<'s, T>) -> Option<Acted<T, E>>
where
    T: Lexicon<'s, Machine: Machine<Modes = Modes>>,
{
    let modes = &mut lexer.memory.modes;
    let [below @ .., (outer, _)] = modes.pushes.items() else {
        return Some(Acted::Fault(LexError::Unopened));
    };
    modes.current = *outer;
    modes.pushes.truncate(below.len());
    None
}

/// Replaces the mode on top. What opened the old one counts as having opened the new.
#[inline]
pub fn switch<'s, T, E>(lexer: &mut Lexer<'s, T>, mode: usize) -> Option<Acted<T, E>>
where
    T: Lexicon<'s, Machine: Machine<Modes = Modes>>,
{
    lexer.memory.modes.current = mode;
    None
}
