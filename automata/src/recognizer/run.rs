//! A recognizer part of the way through its input.

use core::fmt;
use core::marker::PhantomData;

use super::{Language, Recognizer, kernel};
use crate::engine::{Automaton, DEAD};

/// The state of a recognizer after the input so far, made by `start()`.
pub struct Run<R> {
    state: u32,
    recognizer: PhantomData<fn() -> R>,
}

impl<R: Recognizer> Run<R> {
    #[inline]
    pub(super) fn at(state: u32) -> Self {
        Self {
            state,
            recognizer: PhantomData,
        }
    }

    /// Reads the next piece of input, which may begin or end inside a character.
    #[inline]
    pub fn feed(&mut self, input: impl AsRef<[u8]>) {
        self.state = kernel::run::<R::Machine>(self.state, input.as_ref());
    }

    /// Whether the input so far is in the language.
    #[inline]
    pub fn is_accepting(&self) -> bool {
        let value = R::Machine::label(self.state) >> 1;
        value != 0 && R::Machine::accepts(value, true)
    }

    /// Whether no further input can make it accept.
    #[inline]
    pub fn is_dead(&self) -> bool {
        self.state == DEAD
    }
}

impl<R: Recognizer> Default for Run<R> {
    #[inline]
    fn default() -> Self {
        Self::at(R::Machine::START)
    }
}

impl<R> Clone for Run<R> {
    fn clone(&self) -> Self {
        Self {
            state: self.state,
            recognizer: PhantomData,
        }
    }
}

impl<R: Recognizer> fmt::Debug for Run<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Run")
            .field("is_accepting", &self.is_accepting())
            .field("is_dead", &self.is_dead())
            .finish()
    }
}
