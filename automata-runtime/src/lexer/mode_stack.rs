//! The stack of modes. The mode on top says which rules are in force.

#![allow(
    unreachable_pub,
    reason = "public traits name these, which older compilers overlook"
)]

use super::adjustment::Adjustment;
use super::error::LexError;
use super::stack::{NESTING_DEPTH, Stack};
use crate::Span;

/// [`OneMode`] or [`Modes`]. A lexer without modes pays nothing for them.
pub trait ModeStack: Clone + Default + Send + Sync {
    /// Whether there can be more than one mode.
    const IS_STACK: bool;

    /// The number of the mode on top. `Main` is 0.
    fn current(&self) -> usize;

    /// Whether any mode has been pushed and not popped.
    fn has_pushed(&self) -> bool;

    /// If any mode is pushed, goes back to the first and returns the span of the latest push.
    fn abandon(&mut self) -> Option<Span>;

    /// This as [`Modes`], if it is that.
    #[cfg_attr(not(feature = "alloc"), allow(dead_code, reason = "trees need a heap"))]
    fn get(&mut self) -> Option<&mut Modes> {
        None
    }

    /// How many modes have been pushed and not popped.
    #[cfg_attr(
        not(feature = "alloc"),
        allow(dead_code, reason = "repairs need a heap")
    )]
    fn push_count(&self) -> usize {
        0
    }

    /// Makes `adjustment` for a repair at the span `here`, if it concerns modes.
    #[cfg_attr(
        not(feature = "alloc"),
        allow(dead_code, reason = "repairs need a heap")
    )]
    fn adjust(&mut self, _adjustment: Adjustment, _here: Span) {}
}

/// For a lexer that never changes its mode.
#[derive(Clone, Debug, Default)]
pub struct OneMode;

impl ModeStack for OneMode {
    const IS_STACK: bool = false;

    #[inline(always)]
    fn current(&self) -> usize {
        0
    }

    #[inline(always)]
    fn has_pushed(&self) -> bool {
        false
    }

    #[inline(always)]
    fn abandon(&mut self) -> Option<Span> {
        None
    }
}

/// For a lexer with rules that push, pop or switch.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Modes {
    current: usize,
    pushes: Stack<Push, NESTING_DEPTH>,
}

/// A push that has not been popped.
#[derive(Clone, Debug, Default, PartialEq)]
struct Push {
    /// The mode to return to.
    outer_mode: usize,
    /// The match that pushed, as a span of the input.
    opener: Span,
}

impl Modes {
    #[inline]
    pub(super) fn push(&mut self, mode: usize, opener: Span) -> Result<(), LexError> {
        let outer_mode = self.current;
        self.pushes.push(Push { outer_mode, opener })?;
        self.current = mode;
        Ok(())
    }

    #[inline]
    pub(super) fn pop(&mut self) -> Result<(), LexError> {
        let [earlier @ .., latest] = self.pushes.items() else {
            return Err(LexError::Unopened);
        };
        self.current = latest.outer_mode;
        self.pushes.truncate(earlier.len());
        Ok(())
    }

    /// Replaces the mode on top. What opened the old mode counts as having opened the new one.
    #[inline]
    pub(super) fn switch(&mut self, mode: usize) {
        self.current = mode;
    }

    /// Moves the span of each push. Returns `false` if `follow` has no place for one.
    #[cfg(feature = "alloc")]
    pub(super) fn move_openers(&mut self, follow: &dyn Fn(Span) -> Option<Span>) -> bool {
        for push in self.pushes.items_mut() {
            let Some(opener) = follow(push.opener.clone()) else {
                return false;
            };
            push.opener = opener;
        }
        true
    }
}

impl ModeStack for Modes {
    const IS_STACK: bool = true;

    #[inline(always)]
    fn current(&self) -> usize {
        self.current
    }

    #[inline]
    fn has_pushed(&self) -> bool {
        !self.pushes.items().is_empty()
    }

    fn abandon(&mut self) -> Option<Span> {
        let opener = self.pushes.items().last()?.opener.clone();
        *self = Self::default();
        Some(opener)
    }

    fn get(&mut self) -> Option<&mut Modes> {
        Some(self)
    }

    fn push_count(&self) -> usize {
        self.pushes.items().len()
    }

    fn adjust(&mut self, adjustment: Adjustment, here: Span) {
        // If a push or a pop fails, the modes stay as they are.
        match adjustment {
            Adjustment::Push(mode) => _ = self.push(mode as usize, here),
            Adjustment::Pop => _ = self.pop(),
            Adjustment::Switch(mode) => self.switch(mode as usize),
            _ => {}
        }
    }
}
