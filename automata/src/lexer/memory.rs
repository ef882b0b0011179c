//! What a lexer remembers between tokens, apart from its place.

use super::Machine;
use super::fenced::FenceSearch;
use super::layout::Lines;
use super::nested::NestedSearch;
use crate::engine::{DEAD, FINAL, Haunt};
use crate::{Location, Span};

pub(crate) struct Memory<M: Machine> {
    pub(super) ghosts: M::Ghosts,
    pub(super) modes: M::Modes,
    pub(super) layout: M::Layout,
    pub(super) detour: Option<Detour>,
    /// The offset of the source within a stream.
    pub(crate) base: usize,
    /// The line and column there, if they are counted.
    pub(crate) origin: Location,
    /// Whether a line begins there.
    pub(super) begins_line: bool,
    /// Whether more input may follow the source.
    pub(crate) open: bool,
    /// What the next token waits for, if it has begun.
    pub(crate) wait: Option<Wait>,
    /// Whether the lexer has reported that the input ends inside something.
    pub(super) ended_unclosed: bool,
}

/// A span that does not end where lexing goes on.
#[derive(Clone)]
pub(super) struct Detour {
    pub(super) span: Span,
    pub(super) resume: usize,
}

impl<M: Machine> Memory<M> {
    /// The same place in the input, and nothing that belongs to one set of rules.
    pub(super) fn for_other_tokens<N: Machine>(&self) -> Memory<N> {
        let Self {
            base,
            origin,
            begins_line,
            open,
            ..
        } = *self;
        Memory {
            base,
            origin,
            begins_line,
            open,
            ..Memory::default()
        }
    }

    /// Lets go of as much of `bytes[..at]` as it can, and returns how much that is.
    pub(crate) fn release(&mut self, bytes: &[u8], at: usize) -> usize {
        let dropped = self.layout.release(at);
        if dropped > 0 {
            self.ghosts.view().rebase::<M>(bytes, dropped);
            self.base = self.base.wrapping_add(dropped);
            self.begins_line = bytes[dropped - 1] == b'\n';
            if let Some(wait) = &mut self.wait {
                wait.rebase(dropped);
            }
        }
        dropped
    }
}

impl<M: Machine> Default for Memory<M> {
    #[inline]
    fn default() -> Self {
        Self {
            ghosts: Default::default(),
            modes: Default::default(),
            layout: Default::default(),
            detour: None,
            base: 0,
            origin: Location::default(),
            begins_line: true,
            open: false,
            wait: None,
            ended_unclosed: false,
        }
    }
}

impl<M: Machine> Clone for Memory<M> {
    fn clone(&self) -> Self {
        Self {
            ghosts: self.ghosts.clone(),
            modes: self.modes.clone(),
            layout: self.layout.clone(),
            detour: self.detour.clone(),
            wait: self.wait.clone(),
            ..*self
        }
    }
}

/// A search that ran out of input. Taking it up where it stopped keeps a long token linear in small chunks.
#[derive(Clone)]
pub(crate) enum Wait {
    Scan { state: u32, at: usize },
    Nested(NestedSearch),
    Fence(FenceSearch),
}

impl Wait {
    /// Reads the bytes that are new, and says whether the token is worth another try.
    pub(crate) fn is_over<M: Machine>(&mut self, bytes: &[u8]) -> bool {
        match self {
            Self::Scan { state, at } => {
                while *at < bytes.len() {
                    *state = M::step(*state, bytes[*at]);
                    *at += 1;
                    if *state == DEAD || M::label(*state) & FINAL != 0 {
                        return true;
                    }
                }
                false
            }
            Self::Nested(search) => search.run(bytes, true).is_some(),
            Self::Fence(search) => search.run::<M>(bytes).is_some(),
        }
    }

    fn rebase(&mut self, dropped: usize) {
        match self {
            Self::Scan { at, .. } | Self::Nested(NestedSearch { at, .. }) => *at -= dropped,
            Self::Fence(FenceSearch { opener, at, .. }) => {
                *opener = opener.start - dropped..opener.end - dropped;
                *at -= dropped;
            }
        }
    }
}
