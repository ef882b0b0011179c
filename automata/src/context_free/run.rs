//! A context-free recognizer part of the way through its input.

use core::fmt;

use super::list::List;
use super::{ContextFree, Engine};

/// The state of a recognizer for a context-free language after the input so far, made by `start()`.
pub struct ContextFreeRun<G: ContextFree> {
    engine: G::Engine,
    /// The bytes that may still be part of a longer name, how many of them the trie has taken, and where to.
    pending: List<G::Numbers>,
    taken: usize,
    node: u32,
    /// The length and the node of the longest name that they begin with.
    longest: Option<(usize, u32)>,
    /// Whether a symbol has just ended, if anything was read.
    after_symbol: Option<bool>,
    is_dead: bool,
}

impl<G: ContextFree> ContextFreeRun<G> {
    /// Reads the next piece of input, which may begin or end inside a symbol.
    pub fn feed(&mut self, input: impl AsRef<[u8]>) {
        for &byte in input.as_ref() {
            match G::child(0, byte.into()) {
                _ if self.is_dead => return,
                leaf if leaf >= G::FIRST_LEAF && self.pending.length == 0 => self.take(leaf),
                _ => {
                    self.pending.push(byte.into());
                    self.split(false);
                }
            }
        }
    }

    /// Whether the input so far is in the language.
    pub fn is_accepting(&self) -> bool {
        if self.longest.is_some() && !self.is_dead {
            let mut ended = self.clone();
            ended.split(true);
            return ended.is_accepting();
        }
        !self.is_dead
            && self.pending.is_empty()
            && self.after_symbol != Some(false)
            && self.engine.is_accepting()
    }

    /// Whether it is known that no further input can make it accept. That shows once a symbol is whole.
    pub fn is_dead(&self) -> bool {
        self.is_dead
    }

    #[doc(hidden)]
    pub fn longest_prefix(input: &[u8]) -> Option<usize> {
        let mut run = Self::default();
        let mut longest = run.is_accepting().then_some(0);
        for (length, byte) in (1..).zip(input) {
            run.feed([*byte]);
            if run.is_dead {
                break;
            }
            longest = run.is_accepting().then_some(length).or(longest);
        }
        longest
    }

    #[inline]
    fn take(&mut self, node: u32) {
        let name = G::NAMES[node as usize];
        self.is_dead = match name {
            1 => self.after_symbol.is_none(),
            _ => name == u32::MAX || !self.engine.push(name - 2),
        };
        self.after_symbol = Some(name != 1);
    }

    /// Takes the longest names from the pending bytes, as far as more input could not change them.
    fn split(&mut self, at_end: bool) {
        while !self.is_dead && (self.taken < self.pending.length || (at_end && self.taken > 0)) {
            self.node = self
                .pending
                .get(self.taken)
                .map_or(0, |&byte| G::child(self.node, byte));
            self.taken += 1;
            if G::NAMES[self.node as usize] != 0 {
                self.longest = Some((self.taken, self.node));
            }
            if self.node == 0 || self.node >= G::FIRST_LEAF {
                let Some((length, node)) = self.longest.take() else {
                    return self.is_dead = true;
                };
                self.take(node);
                self.pending.copy_within(length.., 0);
                (self.pending.length, self.taken, self.node) = (self.pending.length - length, 0, 0);
            }
        }
    }
}

impl<G: ContextFree> Default for ContextFreeRun<G> {
    fn default() -> Self {
        Self {
            engine: Default::default(),
            pending: List::default(),
            taken: 0,
            node: 0,
            longest: None,
            after_symbol: None,
            is_dead: false,
        }
    }
}

impl<G: ContextFree> Clone for ContextFreeRun<G> {
    fn clone(&self) -> Self {
        Self {
            engine: self.engine.clone(),
            pending: self.pending.clone(),
            ..*self
        }
    }
}

impl<G: ContextFree> fmt::Debug for ContextFreeRun<G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ContextFreeRun")
            .field("is_dead", &self.is_dead)
            .finish_non_exhaustive()
    }
}
