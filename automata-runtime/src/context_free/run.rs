//! A context-free recognizer part of the way through its input.

use core::fmt;

use super::language::{ContextFree, Engine, Meaning};
use crate::lr::List;

/// The root of the trie of names. No byte leads to it, so it also stands for a missing child.
const ROOT: u32 = 0;

/// The state of a recognizer for a context-free language after the input so far.
///
/// A struct with `#[automaton(grammar = "…")]` makes one with `start()`. Give it the input in any
/// number of pieces with [`feed`](Self::feed), and ask [`is_accepting`](Self::is_accepting) at any
/// point. Where one symbol's name begins with another's, the longest name is taken.
pub struct ContextFreeRun<G: ContextFree> {
    engine: G::Engine,
    /// The bytes that are not yet known to be a whole name, since a longer one may follow.
    pending: List<G::Numbers>,
    /// How far the trie has been walked with them.
    walk: Walk,
    last_read: LastRead,
    is_dead: bool,
}

/// A walk down the trie of names, along the pending bytes.
#[derive(Clone, Copy, Default)]
struct Walk {
    /// How many bytes it has taken.
    length: usize,
    node: u32,
    /// The longest name that it has passed.
    longest: Option<Name>,
}

#[derive(Clone, Copy)]
struct Name {
    length: usize,
    meaning: Meaning,
}

/// A separator may only stand between two symbols, so the run remembers what came last.
#[derive(Clone, Copy, PartialEq, Eq)]
enum LastRead {
    Nothing,
    Symbol,
    Separator,
}

impl<G: ContextFree> ContextFreeRun<G> {
    /// Reads the next piece of input, which may begin or end inside a symbol's name.
    pub fn feed(&mut self, input: impl AsRef<[u8]>) {
        for &byte in input.as_ref() {
            if self.is_dead {
                return;
            }
            // Most names are one byte that begins no other name, and those need no buffering.
            let node = G::child(ROOT, byte.into());
            if node >= G::FIRST_LEAF && self.pending.is_empty() {
                self.take(Meaning::of::<G>(node));
            } else {
                self.pending.push(byte.into());
                self.walk_pending();
            }
        }
    }

    /// Returns whether the input so far is in the language.
    pub fn is_accepting(&self) -> bool {
        if self.is_dead {
            return false;
        }
        if self.pending.is_empty() {
            return self.last_read != LastRead::Separator && self.engine.is_accepting();
        }
        if self.walk.longest.is_none() {
            return false;
        }
        let mut ended = self.clone();
        while !ended.is_dead && !ended.pending.is_empty() {
            ended.take_longest();
            ended.walk_pending();
        }
        ended.is_accepting()
    }

    /// Returns whether it is known that no further input can make the run accept.
    ///
    /// A wrong symbol shows only once its name is whole.
    pub fn is_dead(&self) -> bool {
        self.is_dead
    }

    // Every version of generated code calls this, so its signature cannot change.
    #[doc(hidden)]
    pub fn longest_prefix(input: &[u8]) -> Option<usize> {
        let mut run = Self::default();
        let mut longest = run.is_accepting().then_some(0);
        for (index, &byte) in input.iter().enumerate() {
            run.feed([byte]);
            if run.is_dead {
                break;
            }
            if run.is_accepting() {
                longest = Some(index + 1);
            }
        }
        longest
    }

    /// Takes names from the pending bytes, as long as more input could not make them longer.
    fn walk_pending(&mut self) {
        while !self.is_dead
            && let Some(&byte) = self.pending.get(self.walk.length)
        {
            let node = G::child(self.walk.node, byte);
            let length = self.walk.length + 1;
            self.walk.node = node;
            self.walk.length = length;
            if let Some(meaning) = Meaning::of::<G>(node) {
                self.walk.longest = Some(Name { length, meaning });
            }
            if node == ROOT || node >= G::FIRST_LEAF {
                self.take_longest();
            }
        }
    }

    /// Takes the longest name that the walk has passed, and begins a new walk after it.
    fn take_longest(&mut self) {
        let Some(name) = core::mem::take(&mut self.walk).longest else {
            self.is_dead = true;
            return;
        };
        self.take(Some(name.meaning));
        let left = self.pending.len() - name.length;
        self.pending.copy_within(name.length.., 0);
        self.pending.truncate(left);
    }

    #[inline]
    fn take(&mut self, meaning: Option<Meaning>) {
        match meaning {
            Some(Meaning::Terminal(terminal)) => {
                self.is_dead = !self.engine.push(terminal);
                self.last_read = LastRead::Symbol;
            }
            Some(Meaning::Separator) => {
                self.is_dead = self.last_read == LastRead::Nothing;
                self.last_read = LastRead::Separator;
            }
            Some(Meaning::Unused) | None => self.is_dead = true,
        }
    }
}

impl<G: ContextFree> Default for ContextFreeRun<G> {
    fn default() -> Self {
        Self {
            engine: Default::default(),
            pending: List::default(),
            walk: Walk::default(),
            last_read: LastRead::Nothing,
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
